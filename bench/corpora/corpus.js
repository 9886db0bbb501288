import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gcideDocuments } from './gcide.js';
import { helpDocuments } from './help.js';
import { SHOP_FIELDS, shopDocuments } from './shop.js';
import { tenfoldDocuments } from './tenfold.js';

export const DATA = fileURLToPath(new URL('../.data', import.meta.url));
export const NEWLINE = 10;

/** Every document is `{id, language, fields: {title, body, category, size}}`, and may have the corpus's `moreFields`. */
export const CORPORA = {
  gcide: { documents: gcideDocuments, queriesFrom: 'gcide' },
  help: { documents: helpDocuments, queriesFrom: 'help', multilingual: true },
  tenfold: { documents: tenfoldDocuments, queriesFrom: 'gcide' },
  shop: { documents: shopDocuments, queriesFrom: 'gcide', moreFields: SHOP_FIELDS },
};

/** The path of a JSONL file under bench/.data, which `records()` fills the first time. */
export function cachedJsonl(name, records) {
  const path = join(DATA, `${name}.jsonl`);
  if (existsSync(path)) return path;
  mkdirSync(DATA, { recursive: true });
  const draft = `${path}.${process.pid}`;
  const file = openSync(draft, 'w');
  let pending = '';
  for (const record of records()) {
    pending += `${JSON.stringify(record)}\n`;
    if (pending.length < 1 << 20) continue;
    writeFileSync(file, pending);
    pending = '';
  }
  writeFileSync(file, pending);
  closeSync(file);
  renameSync(draft, path);
  return path;
}

export function parseJsonl(bytes) {
  return bytes
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export const toJsonl = (records) => Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(''));

/** Held as bytes, outside the heap, so that the client's garbage collector stays out of the timings. */
export class Corpus {
  #bytes;
  #starts = [0];

  /** Without `jsonl`, it is the corpus of that name. It takes only the first `most` documents. */
  constructor(name, { jsonl, most = Infinity } = {}) {
    this.name = name;
    this.multilingual = CORPORA[name]?.multilingual ?? false;
    this.moreFields = CORPORA[name]?.moreFields ?? [];
    this.#bytes = jsonl ?? readFileSync(cachedJsonl(name, CORPORA[name].documents));
    let end = this.#bytes.indexOf(NEWLINE);
    for (; end >= 0 && this.#starts.length <= most; end = this.#bytes.indexOf(NEWLINE, end + 1)) {
      this.#starts.push(end + 1);
    }
    this.size = this.#starts.length - 1;
    this.bytes = this.#starts[this.size];
  }

  /** The same documents, with no language declared. */
  undeclared() {
    const documents = this.documents(0, this.size).map(({ id, fields }) => ({ id, fields }));
    return new Corpus(this.name, { jsonl: toJsonl(documents) });
  }

  /** A corpus for each language, by its tag. */
  byLanguage() {
    const documents = this.documents(0, this.size);
    const part = (tag) => toJsonl(documents.filter(({ language }) => language === tag));
    const tags = [...new Set(documents.map(({ language }) => language))];
    return new Map(tags.map((tag) => [tag, new Corpus(`${this.name}_${tag.toLowerCase()}`, { jsonl: part(tag) })]));
  }

  /** JSONL. */
  batch(from, count) {
    return this.#bytes.subarray(this.#starts[from], this.#starts[Math.min(from + count, this.size)]);
  }

  documents(from, count) {
    return parseJsonl(this.batch(from, count));
  }
}
