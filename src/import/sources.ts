import { createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { GlossaError } from '../errors.js';
import { CLUTTER } from './clutter.js';
import type { Format } from './options.js';
import { languagesInPaths } from './pages/path-language.js';

const EXTENSIONS: Record<Format, string[]> = {
  jsonl: ['.jsonl', '.ndjson'],
  json: ['.json', '.geojson'],
  csv: ['.csv'],
  tsv: ['.tsv', '.tab'],
  xlsx: ['.xlsx', '.xlsm'],
  xml: ['.xml', '.rss', '.atom', '.tmx', '.rdf', '.ead', '.tei', '.marcxml', '.mrx', '.wxr'],
  html: ['.html', '.htm', '.xhtml'],
  markdown: ['.md', '.markdown', '.mdx'],
  text: ['.txt', '.text', '.rst'],
  docx: ['.docx', '.docm'],
  odt: ['.odt'],
  pdf: ['.pdf'],
};

export class Source {
  /** How far the latest reading has come, in bytes of the file. */
  position = 0;

  constructor(
    readonly path: string,
    readonly size: number,
    /** The path from the folder that all inputs share, which does not depend on where the command runs. */
    readonly name: string,
    /** What messages call it. */
    readonly label = path,
    /** What its name or a folder says, as in index.fr.md or de/. */
    readonly language?: string,
    /** Whether it was found in a folder, and not named itself. */
    readonly inFolder = false,
  ) {}

  get format(): Format | undefined {
    return formatOf(this.path);
  }

  async *bytes(): AsyncGenerator<Buffer> {
    const file = createReadStream(this.path);
    for await (const chunk of /\.[gd]z$/i.test(this.path) ? pipeline(file, createGunzip(), () => {}) : file) {
      this.position = file.bytesRead;
      yield chunk;
    }
  }

  async head(): Promise<Buffer> {
    for await (const chunk of this.bytes()) return chunk;
    return Buffer.alloc(0);
  }
}

function formatOf(path: string): Format | undefined {
  const extension = extname(path.replace(/\.gz$/i, '')).toLowerCase();
  return (Object.keys(EXTENSIONS) as Format[]).find((format) => EXTENSIONS[format].includes(extension));
}

function sharedFolder(folders: string[]): string {
  return folders.reduce((shared, folder) => {
    let ancestor = shared;
    while (relative(ancestor, folder).split(sep)[0] === '..') ancestor = dirname(ancestor);
    return ancestor;
  });
}

/** The files to import, in a stable order, and those in folders whose extension names no format. */
export async function findSources(
  paths: string[],
  takeAll: boolean,
): Promise<{ sources: Source[]; skipped: string[] }> {
  const files: { path: string; size: number; named: boolean }[] = [];
  const skipped: string[] = [];
  const visited = new Set<string>();

  async function visit(path: string, named: boolean): Promise<void> {
    const status = await stat(path).catch(() => null);
    if (!status || !(status.isDirectory() || (status.isFile() && (named || takeAll || formatOf(path))))) {
      skipped.push(path);
      return;
    }
    const real = await realpath(path);
    if (visited.has(real)) return;
    visited.add(real);
    if (status.isFile()) files.push({ path, size: status.size, named });
    else for (const name of (await readdir(path)).sort()) if (!CLUTTER.test(name)) await visit(join(path, name), false);
  }

  const folders: string[] = [];
  for (const path of paths) {
    const status = await stat(path).catch(() => null);
    if (!status) throw new GlossaError('NOT_FOUND', `There is no file or folder "${path}".`);
    folders.push(status.isDirectory() ? resolve(path) : dirname(resolve(path)));
    await visit(path, true);
  }
  const base = sharedFolder(folders);
  const nameOf = (path: string) => relative(base, path).split(sep).join('/').normalize();
  const names = files.map(({ path }) => nameOf(path));
  const languages = languagesInPaths(names.map((name) => `${basename(base)}/${name}`));
  return {
    sources: files.map(({ path, size, named }, at) => new Source(path, size, names[at], path, languages[at], !named)),
    skipped,
  };
}
