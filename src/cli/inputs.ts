import { createReadStream, createWriteStream, rmSync } from 'node:fs';
import { mkdtemp, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { findSources, Source } from '../import/sources.js';

/** An import reads its input twice, so what comes through a pipe is kept in a file until the command ends. */
async function spool(path: string): Promise<Source> {
  const folder = await mkdtemp(join(tmpdir(), 'glossa-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const [signal, code] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const)
    process.once(signal, () => process.exit(code));
  const copy = join(folder, 'input');
  await pipeline(
    path === '-' || path === '/dev/stdin' ? process.stdin : createReadStream(path),
    createWriteStream(copy),
  );
  return new Source(copy, (await stat(copy)).size, 'stdin', path === '-' ? 'stdin' : path);
}

/** Files, folders, pipes, and - for standard input. */
export async function openInputs(paths: string[], takeAll = false): Promise<{ sources: Source[]; skipped: string[] }> {
  const piped: Source[] = [];
  const files: string[] = [];
  for (const path of paths) {
    const status = await stat(path).catch(() => null);
    if (path === '-' || status?.isFIFO() || status?.isSocket()) piped.push(await spool(path));
    else files.push(path);
  }
  const { sources, skipped } = files.length > 0 ? await findSources(files, takeAll) : { sources: [], skipped: [] };
  return { sources: [...piped, ...sources], skipped };
}
