import { after, type Eventually } from '../../util/eventually.js';
import { inflatePage, storedPage } from '../codec/deflate.js';
import type { DeflatedPages, Extent } from '../codec/parts.js';
import type { CacheTable } from '../store/cache.js';
import { Derivation, type Derived, type OpenSegment } from './open-segment.js';
import { readPaged } from './segment-body.js';

const INFLATED_PAGES = new Derivation<Uint8Array>('read');

/** What a deflated stretch of a segment holds. Its pages are cached inflated, so a warm read costs what any other does. */
export class InflatedBody {
  readonly #cached: CacheTable<string | number, Derived<Uint8Array>>;

  constructor(
    private readonly segment: OpenSegment,
    /** Where it is stored. */
    private readonly at: number,
    private readonly pages: DeflatedPages,
  ) {
    this.#cached = segment.tableOf(INFLATED_PAGES);
  }

  /** A stored page takes more than a byte, so the key is different for every page of the segment. */
  readonly #page = (page: number): Eventually<Uint8Array> =>
    this.#cached.peek(this.at + page)?.value ?? this.#inflate(page);

  #inflate(page: number): Eventually<Uint8Array> {
    return this.segment.derive(INFLATED_PAGES, this.at + page, () =>
      after(this.segment.body.read(storedPage(this.pages, page, this.at)), (stored) => {
        const value = inflatePage(stored);
        return { value, bytes: value.buffer.byteLength };
      }),
    );
  }

  read(extent: Extent): Eventually<Uint8Array> {
    return readPaged(extent, this.#page);
  }
}
