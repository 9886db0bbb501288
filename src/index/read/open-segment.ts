import { after, type Eventually } from '../../util/eventually.js';
import type { SegmentInfo } from '../codec/segment-info.js';
import type { Cache, CacheTable, Worth } from '../store/cache.js';
import type { SegmentBody } from './segment-body.js';

/** Something worked out from a segment, with the memory that it takes. */
export interface Derived<T> {
  value: T;
  bytes: number;
}

/** A kind of thing that is worked out from segments and cached. Each kind has its own keys and its own type of value. */
export class Derivation<T> {
  /** Never set. It ties the kind to its type. */
  declare readonly type: T;

  constructor(readonly worth: Worth) {}
}

/** What the readers of a segment's parts share: its table of contents, its bytes and its share of the cache. */
export class OpenSegment {
  readonly #tables = new Map<Derivation<unknown>, CacheTable<string | number, Derived<unknown>>>();

  constructor(
    readonly info: SegmentInfo,
    readonly body: SegmentBody,
    readonly cache: Cache,
  ) {}

  /** The cache's table for a kind, for a caller that asks so often that it keeps the table at hand. */
  tableOf<T>(kind: Derivation<T>): CacheTable<string | number, Derived<T>> {
    let table = this.#tables.get(kind);
    if (!table) {
      table = this.cache.table(({ bytes }) => bytes, kind.worth);
      this.#tables.set(kind, table);
    }
    return table as CacheTable<string | number, Derived<T>>;
  }

  /** Searches that ask at the same time share one call of `compute`, so it must not go by the budget of one of them. */
  derive<T>(kind: Derivation<T>, key: string | number, compute: () => Eventually<Derived<T>>): Eventually<T> {
    return after(this.tableOf(kind).get(key, compute), ({ value }) => value);
  }

  /** What `derive` would give without any work. */
  cached<T>(kind: Derivation<T>, key: string | number): T | undefined {
    return this.#tables.get(kind)?.peek(key)?.value as T | undefined;
  }

  /** Frees a retired segment's share of the cache. Searches that still read it go on working. */
  release(): void {
    this.body.release();
    for (const table of this.#tables.values()) table.clear();
  }
}
