// An upload is read in a process of its own. However a file behaves there, it cannot hold up a search or take the
// gateway's memory, and ending the process ends all of it.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GlossaError } from '../../errors.js';
import type { Reply } from '../../server/http.js';
import type { ImporterMessage, UploadEvent } from './protocol.js';

/** The same place from src/ and from dist/. */
const PROGRAM = new URL('../../../dist/import/upload/importer.js', import.meta.url);
const HEAP_MEGABYTES = 1024;
const LONGEST_COMPLAINT = 4000;

export interface ImporterHost {
  /** Ends the process. */
  signal: AbortSignal;
  graphql(body: string): Promise<Reply>;
  onEvent(event: UploadEvent): void;
}

/** It reads to the end even if the process has stopped listening, as a browser reads no reply before it has sent all. */
async function feed({ stdin }: ChildProcess, body: AsyncIterable<Uint8Array>): Promise<void> {
  stdin?.on('error', () => {});
  for await (const chunk of body) await new Promise((written) => stdin?.write(chunk, written));
  stdin?.end();
}

function supervise(child: ChildProcess, { graphql, onEvent }: ImporterHost): Promise<void> {
  let complaint = '';
  let isFinished = false;
  child.stderr?.on('data', (text) => {
    if (complaint.length < LONGEST_COMPLAINT) complaint += text;
  });
  return new Promise((resolve, reject) => {
    child.on('message', (message: ImporterMessage) => {
      if ('event' in message) {
        isFinished ||= message.event.outcome !== undefined;
        return onEvent(message.event);
      }
      const answer = ({ status, body }: Reply) => child.send({ request: message.request, status, body }, () => {});
      graphql(message.body).then(answer, reject);
    });
    child.on('error', reject).on('close', (code, signal) => {
      if (isFinished) resolve();
      else if (complaint.includes('heap out of memory'))
        reject(new GlossaError('LIMIT_EXCEEDED', `Reading it takes over ${HEAP_MEGABYTES} MB. Use "glossa import".`));
      else reject(new Error(`The importer ended with ${signal ?? code}. ${complaint}`));
    });
  });
}

/** Settles once the process and its temporary files are gone. */
export async function runImporter(body: AsyncIterable<Uint8Array>, host: ImporterHost): Promise<void> {
  const { signal } = host;
  const folder = await mkdtemp(join(tmpdir(), 'glossa-upload-'));
  try {
    const cwd = join(folder, 'files');
    await mkdir(cwd);
    const child = fork(PROGRAM, [folder], {
      cwd,
      // It gets none of the gateway's secrets, and the importers' own temporary files go with the folder.
      env: { TMPDIR: folder, TEMP: folder, TZ: process.env.TZ },
      execArgv: [`--max-old-space-size=${HEAP_MEGABYTES}`],
      stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
    });
    const closed = new Promise((resolve) => child.once('close', resolve));
    try {
      signal.throwIfAborted();
      await Promise.race([Promise.all([feed(child, body), supervise(child, host)]), once(signal, 'abort')]);
      signal.throwIfAborted();
    } finally {
      child.kill('SIGKILL');
      await closed;
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
