// The process that imports one upload, as `glossa import` and `glossa dictionaries load` would. It reads the upload from
// standard input, and has no token or database: its gateway sends each request on, as the uploader's.
import { rmSync } from 'node:fs';
import { Client, RequestError } from '../../client/client.js';
import { badInput, GlossaError } from '../../errors.js';
import { DICTD_EXTENSION } from '../dictionaries/dictd.js';
import { nameOfFile, openDictionary } from '../dictionaries/files.js';
import { type DictionarySummary, uploadDictionary } from '../dictionaries/upload.js';
import { importFiles } from '../import-files.js';
import { IMPORT_LIMITS } from '../options.js';
import { Report } from '../report.js';
import { findSources } from '../sources.js';
import type { Answer, ImporterMessage, Manifest, Progress, UploadEvent } from './protocol.js';
import { receive } from './receive.js';

/** Progress is told even where there is none, so that no proxy takes the reply for dead. */
const PROGRESS_MILLISECONDS = 250;

const [folder] = process.argv.slice(2);
const tell = (message: ImporterMessage) => new Promise((sent) => process.send?.(message, sent));

function gatewayClient(): Client {
  const waiting = new Map<number, (answer: Answer) => void>();
  let count = 0;
  process.on('message', (answer: Answer) => {
    waiting.get(answer.request)?.(answer);
    waiting.delete(answer.request);
  });
  return new Client('', undefined, undefined, async (_url, init) => {
    const request = count++;
    const answered = new Promise<Answer>((resolve) => waiting.set(request, resolve));
    await tell({ request, body: String(init?.body) });
    const { status, body } = await answered;
    return new Response(body as BodyInit | undefined, { status });
  });
}

async function importDocuments(client: Client, { name, files, options }: Manifest, report: Report): Promise<void> {
  if (name === undefined) throw badInput('Name a repository.');
  const { sources, skipped } = await findSources([...new Set(files.map(({ path }) => path.split('/')[0]))], false);
  report.leftOut(skipped);
  const fields = options.fields && new Map(options.fields);
  await importFiles(client, name, sources, { ...options, fields, limits: IMPORT_LIMITS }, report);
}

async function* loadDictionaries(
  client: Client,
  { name, files, options: { languages, encoding } }: Manifest,
  report: Report,
): AsyncGenerator<DictionarySummary> {
  // A dictd dictionary's two files are one dictionary, which either of them names.
  const paths = new Map(files.map(({ path }) => [path.replace(DICTD_EXTENSION, '.index'), path]));
  if (name !== undefined && paths.size > 1) throw badInput('A name applies to one dictionary.');
  for (const path of paths.values()) {
    const source = await openDictionary(path, { languages, encoding, note: (message) => report.note(message, path) });
    yield uploadDictionary(client, name ?? nameOfFile(path), source, (count) =>
      report.progress('writing', source.share?.() ?? 0, count),
    );
  }
}

async function run(): Promise<UploadEvent> {
  let progress: Progress = { stage: 'reading', share: 0, records: 0 };
  const report = new Report({
    progress(stage, share, records) {
      progress = { stage, share, records };
    },
  });
  const dictionaries: DictionarySummary[] = [];
  let error: UploadEvent['error'];
  try {
    const manifest = await receive(process.stdin);
    setInterval(() => tell({ event: { progress } }), PROGRESS_MILLISECONDS);
    const client = gatewayClient();
    if (manifest.into === 'repository') await importDocuments(client, manifest, report);
    else for await (const loaded of loadDictionaries(client, manifest, report)) dictionaries.push(loaded);
  } catch (failure) {
    if (!(failure instanceof GlossaError || failure instanceof RequestError)) throw failure;
    error = { message: failure.message, code: failure.code as GlossaError['code'] };
  }
  const { imported, replaced, deleted, problemCount, problems, notes, choices } = report;
  return { outcome: { imported, replaced, deleted, problemCount, problems, notes, choices, dictionaries }, error };
}

function leave(): never {
  process.chdir('/');
  rmSync(folder, { recursive: true, force: true });
  process.exit();
}

// The gateway removes the folder too, unless it was killed.
process.on('disconnect', leave);
await tell({ event: await run() });
leave();
