import { after, type Eventually, each } from '../../util/eventually.js';
import { bytesAt, type Extent } from '../codec/parts.js';
import { copyPages, pagesWith, Span, unzeroed } from '../codec/span.js';
import type { Cache, CacheTable } from '../store/cache.js';
import { PAGE_BYTES, type PageStore, pageCount, pageOf } from '../store/pages.js';
import type { SegmentIdentity } from '../store/segment-rows.js';
import { segmentKey } from '../store/shared-pages.js';
import type { ReadAhead } from './read-ahead.js';

/** Where a search misses a page, those around it are read ahead. */
const PAGES_AHEAD = 32;
const NO_BYTES = new Uint8Array();

export interface SegmentBody {
  read(extent: Extent): Eventually<Uint8Array>;
  /** Like `read`, but gives the pages themselves instead of a copy. The extent must not be empty. */
  span(extent: Extent): Eventually<Span>;
  /** For bytes that are read once. It adds nothing to the cache. */
  copy(extent: Extent, into: Uint8Array, at: number): Eventually<void>;
  release(): void;
}

export class InlineBody implements SegmentBody {
  constructor(private readonly bytes: Uint8Array) {}

  read(extent: Extent): Uint8Array {
    return bytesAt(this.bytes, extent);
  }

  span([offset]: Extent): Span {
    return new Span([this.bytes], offset);
  }

  copy(extent: Extent, into: Uint8Array, at: number): void {
    into.set(this.read(extent), at);
  }

  release(): void {}
}

const partOf = (from: number, length: number, page: Uint8Array): Uint8Array => page.subarray(from, from + length);

function readAcross(extent: Extent, pageAt: (page: number) => Eventually<Uint8Array>): Eventually<Uint8Array> {
  return after(each(pagesWith(extent), pageAt), (pages) => {
    const bytes = unzeroed(extent[1]);
    copyPages(pages, extent[0] % PAGE_BYTES, extent[1], bytes, 0);
    return bytes;
  });
}

/** Only a stretch that crosses from one page to another is copied. */
export function readPaged(extent: Extent, pageAt: (page: number) => Eventually<Uint8Array>): Eventually<Uint8Array> {
  const [offset, length] = extent;
  if (length === 0) return NO_BYTES;
  const skipped = offset % PAGE_BYTES;
  if (skipped + length > PAGE_BYTES) return readAcross(extent, pageAt);
  const page = pageAt((offset - skipped) / PAGE_BYTES);
  return page instanceof Promise ? page.then(partOf.bind(null, skipped, length)) : partOf(skipped, length, page);
}

export interface PageSource {
  store: Pick<PageStore, 'read'>;
  cache: Cache;
  readAhead: Pick<ReadAhead, 'want'>;
}

/** A body that is read a page at a time, through the cache. */
export class PagedBody implements SegmentBody {
  readonly #pages: CacheTable<number, Uint8Array>;
  /** Of shared pages. They are cheap to copy again, so they must not push out what a thread has worked out. */
  #copies: CacheTable<number, Uint8Array> | undefined;
  #sharedKey: Int32Array | undefined;
  #isReleased = false;

  constructor(
    private readonly segment: SegmentIdentity,
    private readonly length: number,
    private readonly source: PageSource,
  ) {
    const share = (page: number, bytes: Uint8Array) => source.cache.sharedPages?.put(this.#key(), page, bytes);
    this.#pages = source.cache.table((page) => page.length, 'read', share);
  }

  #key(): Int32Array {
    this.#sharedKey ??= segmentKey(this.segment.stamp);
    return this.#sharedKey;
  }

  #shared(page: number): Uint8Array | undefined {
    const { cache } = this.source;
    const bytes = cache.sharedPages?.get(this.#key(), page);
    if (bytes) cache.hits++;
    return bytes;
  }

  #copyShared(page: number): Uint8Array | undefined {
    const bytes = this.#shared(page);
    if (!bytes) return undefined;
    this.#copies ??= this.source.cache.table((copy) => copy.length, 'passing');
    return this.#copies.put(page, bytes);
  }

  /** Spares the gateway that wrote a segment from reading it back. */
  seed(body: Uint8Array): void {
    for (let page = 0; page < pageCount(body.length); page++) this.#pages.put(page, pageOf(body, page).slice());
  }

  readonly #load = (page: number): Promise<Uint8Array> => this.source.store.read(this.segment, page);

  async #readAround(first: number): Promise<void> {
    const loads: Eventually<Uint8Array>[] = [];
    for (let page = first; page < Math.min(first + PAGES_AHEAD, pageCount(this.length)) && !this.#isReleased; page++) {
      if (this.#pages.has(page) || this.#shared(page)) continue;
      loads.push(this.#load(page).then((bytes) => this.#pages.put(page, bytes)));
    }
    await Promise.all(loads);
  }

  readonly #page = (page: number): Eventually<Uint8Array> => this.#pages.peek(page) ?? this.#missed(page);

  #missed(page: number): Eventually<Uint8Array> {
    const shared = this.#copies?.peek(page) ?? this.#copyShared(page);
    if (shared) return shared;
    const first = page - (page % PAGES_AHEAD);
    this.source.readAhead.want(`pages ${this.segment.stamp} ${first}`, () => this.#readAround(first));
    return this.#pages.get(page, this.#load);
  }

  read(extent: Extent): Eventually<Uint8Array> {
    return readPaged(extent, this.#page);
  }

  span(extent: Extent): Eventually<Span> {
    return after(each(pagesWith(extent), this.#page), (pages) => new Span(pages, extent[0] % PAGE_BYTES));
  }

  copy(extent: Extent, into: Uint8Array, at: number): Eventually<void> {
    const [offset, length] = extent;
    if (length === 0) return;
    return after(
      each(pagesWith(extent), (page) => this.#pages.peek(page) ?? this.#shared(page) ?? this.#load(page)),
      (pages) => copyPages(pages, offset % PAGE_BYTES, length, into, at),
    );
  }

  release(): void {
    this.#isReleased = true;
    this.#pages.clear();
    this.#copies?.clear();
  }
}
