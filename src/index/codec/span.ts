import { viewOf } from './bytes.js';
import type { Extent } from './parts.js';

/** With its checksum and key, a page just fills one of Postgres's blocks, and so is never toasted. */
export const PAGE_BYTES = 8112;

/** The numbers of the pages that a stretch lies in. */
export function pagesWith([offset, length]: Extent): number[] {
  const numbers: number[] = [];
  for (let page = Math.floor(offset / PAGE_BYTES); page * PAGE_BYTES < offset + length; page++) numbers.push(page);
  return numbers;
}

/** Copies a stretch of pages that follow one another. `from` counts from the start of the first. */
export function copyPages(pages: Uint8Array[], from: number, length: number, into: Uint8Array, at: number): void {
  for (let done = 0; done < length; ) {
    const page = Math.floor((from + done) / PAGE_BYTES);
    const start = from + done - page * PAGE_BYTES;
    const count = Math.min(PAGE_BYTES - start, length - done);
    into.set(count === PAGE_BYTES ? pages[page] : pages[page].subarray(start, start + count), at + done);
    done += count;
  }
}

/** A stretch of a segment's body that is read where the cache has it. Only what crosses two pages is copied. */
export class Span {
  /** Holds what was last located. */
  bytes: Uint8Array;
  #view: DataView | undefined;
  /** The offsets in the span that `bytes` starts and ends at. */
  #from: number;
  #to: number;

  constructor(
    private readonly pages: Uint8Array[],
    /** Where the span starts in its first page. */
    private readonly skipped: number,
  ) {
    this.bytes = pages[0];
    this.#from = -skipped;
    this.#to = pages[0].length - skipped;
  }

  get view(): DataView {
    this.#view ??= viewOf(this.bytes);
    return this.#view;
  }

  /** Puts the bytes from one offset to another into `bytes`, and returns where they start there. */
  locate(from: number, to: number): number {
    if (from < this.#from || to > this.#to) this.#move(from, to);
    return from - this.#from;
  }

  #move(from: number, to: number): void {
    const page = Math.floor((this.skipped + from) / PAGE_BYTES);
    this.#from = page * PAGE_BYTES - this.skipped;
    this.bytes = this.pages[page];
    this.#view = undefined;
    if (to > this.#from + PAGE_BYTES) {
      this.#from = from;
      this.bytes = unzeroed(to - from);
      copyPages(this.pages, this.skipped + from, to - from, this.bytes, 0);
    }
    this.#to = this.#from + this.bytes.length;
  }
}

/** Small arrays come from Node's pool. It is no Buffer, since code that reads bytes is faster with one class of them. */
export function unzeroed(length: number): Uint8Array {
  const { buffer, byteOffset } = Buffer.allocUnsafe(length);
  return new Uint8Array(buffer, byteOffset, length);
}
