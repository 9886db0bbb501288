import type { Sql } from 'postgres';
import { type Document, parseStored } from '../document.js';
import type { Eventually } from '../eventually.js';
import { damagedIndex } from '../storage/damage.js';
import { selectVersions } from '../storage/documents.js';
import type { Cache, CacheTable } from './cache.js';

interface Cached {
  document: Document;
  bytes: number;
}

/** Reads the documents of hits. A sequence number names one version for good, so it can be cached. */
export class DocumentReader {
  readonly #repositories = new Map<number, CacheTable<number, Cached>>();

  constructor(
    private readonly sql: Sql,
    private readonly cache: Cache,
  ) {}

  /** In one query. `sequences` must be distinct. */
  read(repositoryId: number, sequences: number[]): Eventually<Document[]> {
    const table = this.#repositories.get(repositoryId) ?? this.cache.table<number, Cached>(({ bytes }) => bytes);
    this.#repositories.set(repositoryId, table);
    const cached = sequences.map((sequence) => table.peek(sequence)?.document);
    if (cached.every((document) => document !== undefined)) return cached;

    const missing = sequences.filter((_, index) => !cached[index]);
    this.cache.misses += missing.length;
    return selectVersions(this.sql, repositoryId, missing).then((versions) =>
      sequences.map((sequence, index) => {
        const known = cached[index];
        if (known) return known;
        const version = versions.get(sequence);
        if (!version) throw damagedIndex(`the document with sequence number ${sequence} is not stored`);
        return table.put(sequence, { document: parseStored(version), bytes: 200 + version.json.length * 2 }).document;
      }),
    );
  }

  forget(repositoryId: number): void {
    this.#repositories.get(repositoryId)?.clear();
    this.#repositories.delete(repositoryId);
  }
}
