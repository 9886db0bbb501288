import { Command } from 'commander';
import { DeleteAnalyzer } from '../../client/catalog.js';
import { graphql } from '../../client/generated/gql.js';
import { badInput, GlossaError } from '../../errors.js';
import { languageTag } from '../arguments.js';
import { type ChangeFlags, makeChanges } from '../changes.js';
import { connect } from '../connection.js';
import { JSON_OPTION, show, table } from '../output.js';

const AnalyzerList = graphql(`
  query AnalyzerList { analyzers { name language variant builtIn } }
`);

interface LoadFlags extends ChangeFlags {
  name?: string;
  extends?: string;
  language?: string;
  variant?: string;
}

async function load(paths: string[], flags: LoadFlags): Promise<void> {
  const [{ assignLanguages, readAnalyzerMap, readAnalyzerXml }, { currentDefinitions }, { planChanges }] =
    await Promise.all([
      import('../../import/definitions/files.js'),
      import('../../import/definitions/current.js'),
      import('../../import/definitions/changes.js'),
    ]);
  const client = connect();
  const [current, { analyzers: all }] = await Promise.all([
    currentDefinitions(client, false),
    client.request(AnalyzerList, {}),
  ]);
  const saved = new Map(current.analyzers.map((analyzer) => [analyzer.name, analyzer]));
  const maps = paths.filter((path) => /\.properties$/i.test(path));
  const settings = paths.filter((path) => !maps.includes(path));
  if (settings.length !== 1 && (flags.name || flags.language))
    throw badInput('--name and --language apply to one XML file.');

  for (const path of settings) {
    const read = await readAnalyzerXml(path);
    const isTaken = all.some(({ name, builtIn }) => builtIn && name === read.name);
    const name = flags.name ?? (isTaken ? `${read.name}-custom` : read.name);
    const parent = flags.extends ?? read.extends;
    if (!parent)
      throw badInput(`${path}: the root element names no language, as <french> does. Name an analyzer with --extends.`);
    const { language, variant } = flags.language ? flags : (saved.get(name) ?? flags);
    saved.set(name, { ...read, name, extends: parent, language, variant });
  }
  for (const path of maps) {
    const assignments = await readAnalyzerMap(path);
    const unknown = assignments.find(
      ({ analyzer }) => !saved.has(analyzer) && !all.some(({ name }) => name === analyzer),
    );
    if (unknown) throw new GlossaError('NOT_FOUND', `${path}: there is no analyzer "${unknown.analyzer}".`);
    for (const analyzer of assignLanguages(assignments, [...saved.values()])) saved.set(analyzer.name, analyzer);
  }
  await makeChanges(
    client,
    planChanges(current, { analyzers: [...saved.values()], repositories: [], users: [] }),
    flags,
  );
}

export function analyzersCommand(): Command {
  const command = new Command('analyzers').description('list, load and delete analyzers');
  command
    .command('list', { isDefault: true })
    .description('list built-in and saved analyzers')
    .option(...JSON_OPTION)
    .action(async (flags) => {
      const { analyzers } = await connect().request(AnalyzerList, {});
      const rows = analyzers.map(({ name, language, variant, builtIn }) => [
        name,
        language,
        variant,
        builtIn ? 'built-in' : 'saved',
      ]);
      show(flags, analyzers, () => table(['name', 'language', 'variant', 'kind'], rows));
    });
  command
    .command('load')
    .description("save an analyzer's settings from XML, and the analyzers of languages from a .properties file")
    .argument('<files...>', '<french useStopWords="true">…</french>, or lines such as fr.analyzer=name')
    .option('--name <name>', "of the analyzer (default: the file's name)")
    .option('--extends <analyzer>', 'to adjust (default: that of the language that the root element names)')
    .option('--language <tag>', 'make it the analyzer of this language', languageTag)
    .option('--variant <name>', 'and of this variant')
    .option('-n, --dry-run', 'print the changes, but make none')
    .option(...JSON_OPTION)
    .action(load);
  command
    .command('delete')
    .description('delete a saved analyzer that nothing uses')
    .argument('<name>')
    .option(...JSON_OPTION)
    .action(async (name: string, flags) => {
      const { deleteAnalyzer } = await connect().request(DeleteAnalyzer, { name });
      if (!deleteAnalyzer) throw new GlossaError('NOT_FOUND', `There is no analyzer "${name}".`);
      show(flags, { deleted: name }, () => `Deleted the analyzer "${name}".`);
    });
  return command;
}
