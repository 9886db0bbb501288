import { after, type Eventually } from '../eventually.js';
import type { SegmentHead, StreamHead } from '../format/head.js';
import { decodeSequences } from '../format/segment-writer.js';
import type { SequenceRange } from '../storage/replace.js';
import type { Cache, CacheTable } from './cache.js';
import type { SegmentBody } from './segment-body.js';
import { StreamReader } from './stream-reader.js';

/** Something worked out from a segment that is worth keeping. */
export interface Derived<T> {
  value: T;
  bytes: number;
}

/** A segment's streams, and what has been worked out from them. */
export class SegmentReader implements SequenceRange {
  readonly id: number;
  readonly firstSequence: number;
  readonly lastSequence: number;
  readonly #streams = new Map<string, StreamHead | StreamReader>();
  readonly #derived: CacheTable<string, Derived<unknown>>;
  readonly #structures: CacheTable<string, Derived<unknown>>;

  constructor(
    record: SequenceRange & { id: number },
    readonly head: SegmentHead,
    readonly body: SegmentBody,
    readonly cache: Cache,
  ) {
    this.id = record.id;
    this.firstSequence = record.firstSequence;
    this.lastSequence = record.lastSequence;
    for (const stream of head.streams) this.#streams.set(stream.name, stream);
    this.#derived = cache.table(({ bytes }) => bytes, 'passing');
    this.#structures = cache.table(({ bytes }) => bytes, 'costly');
  }

  stream(name: string): StreamReader | undefined {
    const stream = this.#streams.get(name);
    if (stream === undefined || stream instanceof StreamReader) return stream;
    const reader = new StreamReader(this, stream);
    this.#streams.set(name, reader);
    return reader;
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
      after(this.body.read(this.head.sequences), (bytes) => {
        const value = decodeSequences(bytes, this.head.documents);
        return { value, bytes: value.byteLength };
      }),
    );
  }

  /** Frees a retired segment's share of the cache. Searches that still read it go on working. */
  release(): void {
    this.body.release();
    this.#derived.clear();
    this.#structures.clear();
    for (const stream of this.#streams.values()) if (stream instanceof StreamReader) stream.release();
  }
}
