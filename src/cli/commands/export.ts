import { createWriteStream, type WriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { Command } from 'commander';
import { connect } from '../connection.js';
import { count, JSON_OPTION, show } from '../output.js';
import { ProgressLine } from '../progress.js';

interface Flags {
  output?: string;
  definitions?: boolean;
  json?: boolean;
}

/** An earlier backup is replaced only by a whole one. A pipe, a device or a link is never replaced. */
async function writeWhole(path: string, lines: Iterable<string> | AsyncIterable<string>): Promise<void> {
  const write = (file: WriteStream) =>
    /\.gz$/i.test(path) ? pipeline(lines, createGzip(), file) : pipeline(lines, file);
  const earlier = await stat(path).catch(() => null);
  if (earlier && !earlier.isFile()) return write(createWriteStream(path));
  const target = earlier ? await realpath(path) : path;
  const draft = `${target}.${process.pid}.part`;
  try {
    await write(createWriteStream(draft, { mode: 0o600, flush: true }));
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}

async function run(names: string[], { output, definitions: onlyDefinitions, json }: Flags): Promise<void> {
  const [{ exportDefinitions, exportLines }, yaml] = await Promise.all([
    import('../../import/backup.js'),
    import('yaml'),
  ]);
  const client = connect();
  const definitions = await exportDefinitions(client, names);
  const line = new ProgressLine();
  let documents = 0;
  const lines = onlyDefinitions
    ? [
        json || /\.json$/i.test(output ?? '')
          ? `${JSON.stringify(definitions, null, 2)}\n`
          : yaml.stringify(definitions),
      ]
    : exportLines(client, definitions, (done) => {
        documents = done;
        if (output || !process.stdout.isTTY) line.draw(`exporting ${count(done, 'document')}`);
      });
  await (output ? writeWhole(output, lines) : pipeline(lines, process.stdout, { end: false })).finally(() =>
    line.clear(),
  );
  if (!output) return;
  const repositories = definitions.repositories.map(({ name }) => name);
  const what = onlyDefinitions ? 'the definitions' : count(documents, 'document');
  show(
    { json },
    { output, repositories, documents },
    () => `Wrote ${what} of ${count(repositories.length, 'repository', 'repositories')} to ${output}.`,
  );
}

export function exportCommand(): Command {
  return new Command('export')
    .summary('write a backup')
    .description(
      'Writes analyzers, repositories, users and documents as JSON Lines, which "glossa restore" and "glossa import" read. ' +
        'Tokens are not included.',
    )
    .argument('[repositories...]', 'only these, and no users')
    .option('-o, --output <file>', 'in place of standard output; compressed if it ends in .gz', (path) =>
      path === '-' ? '' : path,
    )
    .option('--definitions', 'no documents: write the YAML that "glossa apply" reads')
    .option(...JSON_OPTION)
    .action(run);
}
