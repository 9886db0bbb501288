import { after, type Eventually, each } from '../eventually.js';
import { type Extent, type SegmentHead, type StreamHead, slice } from '../format/head.js';
import { decodeSequences } from '../format/segment-writer.js';
import { PAGE_BYTES, type PageStore, pageCount, pageOf } from '../storage/pages.js';
import type { SequenceRange } from '../storage/replace.js';
import type { Cache, CacheTable } from './cache.js';
import { StreamReader } from './stream-reader.js';

/** Something worked out from a segment that is worth keeping. */
export interface Derived<T> {
  value: T;
  bytes: number;
}

const PAGES_AT_ONCE = 256;
const STRUCTURE_CHANCES = 16;

/** A segment's body as a file that is read a page at a time, through the cache. */
export class SegmentReader implements SequenceRange {
  readonly id: number;
  readonly firstSequence: number;
  readonly lastSequence: number;
  readonly #streams = new Map<string, StreamHead | StreamReader>();
  readonly #pages: CacheTable<number, Uint8Array>;
  readonly #derived: CacheTable<string, Derived<unknown>>;
  readonly #structures: CacheTable<string, Derived<unknown>>;

  constructor(
    record: SequenceRange & { id: number },
    readonly head: SegmentHead,
    private readonly inlineBody: Uint8Array | undefined,
    private readonly store: PageStore,
    readonly cache: Cache,
  ) {
    this.id = record.id;
    this.firstSequence = record.firstSequence;
    this.lastSequence = record.lastSequence;
    for (const stream of head.streams) this.#streams.set(stream.name, stream);
    this.#pages = cache.table((page) => page.length);
    this.#derived = cache.table(({ bytes }) => bytes);
    this.#structures = cache.table(({ bytes }) => bytes, STRUCTURE_CHANCES);
  }

  stream(name: string): StreamReader | undefined {
    const stream = this.#streams.get(name);
    if (stream === undefined || stream instanceof StreamReader) return stream;
    const reader = new StreamReader(this, stream);
    this.#streams.set(name, reader);
    return reader;
  }

  #page(page: number): Eventually<Uint8Array> {
    return this.#pages.peek(page) ?? this.#pages.get(page, () => this.store.read(this.id, page));
  }

  read([offset, length]: Extent): Eventually<Uint8Array> {
    if (this.inlineBody) return slice(this.inlineBody, [offset, length]);
    if (length === 0) return new Uint8Array();
    const first = Math.floor(offset / PAGE_BYTES);
    const skipped = offset - first * PAGE_BYTES;
    if (skipped + length <= PAGE_BYTES) return after(this.#page(first), (page) => slice(page, [skipped, length]));
    const numbers = Array.from({ length: pageCount(skipped + length) }, (_, index) => first + index);
    return after(
      each(numbers, (page) => this.#page(page)),
      (pages) => {
        const bytes = new Uint8Array(length);
        let at = 0;
        for (const page of pages) {
          const part = slice(page, [at === 0 ? skipped : 0, length - at]);
          bytes.set(part, at);
          at += part.length;
        }
        return bytes;
      },
    );
  }

  /** A copy of the whole body. It adds nothing to the cache. */
  async readAll(): Promise<Uint8Array> {
    if (this.inlineBody) return this.inlineBody.slice();
    const body = new Uint8Array(this.head.bytes);
    const pages = pageCount(body.length);
    for (let first = 0; first < pages; first += PAGES_AT_ONCE) {
      const numbers = Array.from({ length: Math.min(PAGES_AT_ONCE, pages - first) }, (_, index) => first + index);
      const read = await each(numbers, (page) => this.#pages.peek(page) ?? this.store.read(this.id, page));
      for (const [index, page] of read.entries()) body.set(page, (first + index) * PAGE_BYTES);
    }
    return body;
  }

  /** Spares the gateway that wrote a segment from reading it back. */
  seed(body: Uint8Array): void {
    if (this.inlineBody || body.length > this.cache.capacity / 4) return;
    for (let page = 0; page < pageCount(body.length); page++) this.#pages.put(page, pageOf(body, page).slice());
  }

  derive<T>(key: string, compute: () => Eventually<Derived<T>>): Eventually<T> {
    return after(this.#derived.get(key, compute) as Eventually<Derived<T>>, ({ value }) => value);
  }

  /** Like `derive`, for what serves many queries and takes a pass over a whole stream to make. It is kept longer. */
  structure<T>(key: string, compute: () => Eventually<Derived<T>>): Eventually<T> {
    return after(this.#structures.get(key, compute) as Eventually<Derived<T>>, ({ value }) => value);
  }

  /** Each document's sequence number, counted from `firstSequence`. */
  sequences(): Eventually<Int32Array> {
    return this.structure('sequences', () =>
      after(this.read(this.head.sequences), (bytes) => {
        const value = decodeSequences(bytes, this.head.documents);
        return { value, bytes: value.byteLength };
      }),
    );
  }

  /** Frees a retired segment's share of the cache. Searches that still read it go on working. */
  release(): void {
    this.#pages.clear();
    this.#derived.clear();
    this.#structures.clear();
    for (const stream of this.#streams.values()) if (stream instanceof StreamReader) stream.release();
  }
}
