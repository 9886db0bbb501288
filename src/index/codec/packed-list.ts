import { after, both, type Eventually } from '../../util/eventually.js';
import { PLAIN_TABLE, type TableShape, tableShapeOf } from './block-table.js';
import { viewOf } from './bytes.js';
import type { TermEntry } from './dictionary.js';
import type { Extent } from './parts.js';
import { BLOCK, type Block, blockCount, decodeBlock, maskOf, OVERREAD } from './postings.js';
import { Span } from './span.js';

/** The bytes of a segment, as far as postings are read from them. */
export interface PostingBytes {
  read(extent: Extent): Eventually<Uint8Array>;
  span(extent: Extent): Eventually<Span>;
}

/** One term's postings of a block or more, as they are stored. Only the blocks that a search comes to are decoded. */
export class PackedList {
  readonly blocks: number;

  constructor(
    readonly length: number,
    private readonly span: Span,
    private readonly table: DataView,
    private readonly shape: TableShape,
  ) {
    this.blocks = blockCount(length);
  }

  static load(body: PostingBytes, entry: TermEntry): Eventually<PackedList> {
    const { documents, postingsAt, postingsEnd } = entry;
    const shape = tableShapeOf(entry);
    const tableAt = postingsEnd - blockCount(documents) * shape.entryBytes;
    const loaded = both(
      () => body.span([postingsAt, tableAt + OVERREAD - postingsAt]),
      () => body.read([tableAt, postingsEnd - tableAt]),
    );
    return after(loaded, ([span, table]) => new PackedList(documents, span, viewOf(table), shape));
  }

  /** Of what a plain `PostingWriter` has written for one term. */
  static inMemory(length: number, bytes: Uint8Array): PackedList {
    const table = bytes.subarray(bytes.length - blockCount(length) * PLAIN_TABLE.entryBytes);
    return new PackedList(length, new Span([bytes], 0), viewOf(table), PLAIN_TABLE);
  }

  /** -1 for the block before the first. */
  lastDocument(block: number): number {
    const { shape } = this;
    return block < 0 ? -1 : this.table.getInt32(block * shape.entryBytes, true) & shape.documentMask;
  }

  positionsEnd(block: number): number {
    const { shape } = this;
    return block < 0
      ? 0
      : this.table.getInt32(block * shape.entryBytes + shape.positionsAt, true) & shape.positionsMask;
  }

  bound(block: number): number {
    return this.table.getInt32(block * this.shape.entryBytes + this.shape.boundAt, true);
  }

  #countIn(block: number): number {
    return Math.min(BLOCK, this.length - block * BLOCK);
  }

  /** The first block from `from` on that reaches the document, or `blocks`. Gallops, so a near one costs little. */
  seek(from: number, document: number): number {
    const { blocks } = this;
    let low = from;
    let high = from;
    for (let step = 1; high < blocks && this.lastDocument(high) < document; step *= 2) {
      low = high + 1;
      high += step;
    }
    if (high > blocks) high = blocks;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lastDocument(middle) < document) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Where the block starts in `span.view`, until the next is located. */
  #locate(block: number): number {
    const { entryBytes, postingsAt, postingsMask } = this.shape;
    const entry = block * entryBytes + postingsAt;
    const from = block === 0 ? 0 : this.table.getInt32(entry - entryBytes, true) & postingsMask;
    return this.span.locate(from, (this.table.getInt32(entry, true) & postingsMask) + OVERREAD);
  }

  /** Returns how many postings it has. */
  decode(block: number, into: Block): number {
    const count = this.#countIn(block);
    const at = this.#locate(block);
    decodeBlock(this.span.view, at, count, this.lastDocument(block - 1), into);
    return count;
  }

  /** Appends the block's documents in [from, to) to the first `length` of `into`, and returns the new length. */
  readDocuments(block: number, from: number, to: number, into: Int32Array, length: number): number {
    const start = this.#locate(block);
    const { view } = this.span;
    const width = view.getUint8(start);
    const mask = maskOf(width);
    let end = length;
    let document = this.lastDocument(block - 1);
    for (let left = this.#countIn(block), bit = 16; left > 0; left--, bit += width) {
      document += ((view.getInt32(start + (bit >> 3), true) >> (bit & 7)) & mask) + 1;
      if (document >= to) break;
      if (document >= from) into[end++] = document;
    }
    return end;
  }

  /** Decodes the block's postings in [from, to), and returns how many they are. */
  readPostings(block: number, from: number, to: number, { documents, frequencies }: Block): number {
    const start = this.#locate(block);
    const { view } = this.span;
    const count = this.#countIn(block);
    const gapWidth = view.getUint8(start);
    const frequencyWidth = view.getUint8(start + 1);
    const gapMask = maskOf(gapWidth);
    const frequencyMask = maskOf(frequencyWidth);
    const frequenciesAt = start + 2 + ((count * gapWidth + 7) >> 3);
    let length = 0;
    let document = this.lastDocument(block - 1);
    for (let index = 0, gap = 16; index < count; index++, gap += gapWidth) {
      document += ((view.getInt32(start + (gap >> 3), true) >> (gap & 7)) & gapMask) + 1;
      if (document < from) continue;
      if (document >= to) break;
      const bit = index * frequencyWidth;
      documents[length] = document;
      frequencies[length++] = ((view.getInt32(frequenciesAt + (bit >> 3), true) >> (bit & 7)) & frequencyMask) + 1;
    }
    return length;
  }

  /**
   * Writes the frequency of each wanted document, or 0, at its index. The documents ascend, and `firstBlock` is where
   * the first would be. A block is read only as far as the last document that is wanted of it.
   */
  lookUp(firstBlock: number, wanted: Int32Array, length: number, frequencies: Float64Array): void {
    let at = 0;
    for (let block = firstBlock; block < this.blocks; block = this.seek(block + 1, wanted[at])) {
      const start = this.#locate(block);
      const { view } = this.span;
      const last = this.lastDocument(block);
      const gapWidth = view.getUint8(start);
      const frequencyWidth = view.getUint8(start + 1);
      const gapMask = maskOf(gapWidth);
      const frequencyMask = maskOf(frequencyWidth);
      const frequenciesAt = start + 2 + ((this.#countIn(block) * gapWidth + 7) >> 3);
      let document = this.lastDocument(block - 1);
      for (let index = -1, gap = 16; at < length && wanted[at] <= last; at++) {
        const target = wanted[at];
        for (; document < target; index++, gap += gapWidth) {
          document += ((view.getInt32(start + (gap >> 3), true) >> (gap & 7)) & gapMask) + 1;
        }
        const bit = index * frequencyWidth;
        frequencies[at] =
          document === target
            ? ((view.getInt32(frequenciesAt + (bit >> 3), true) >> (bit & 7)) & frequencyMask) + 1
            : 0;
      }
      if (at === length) return;
    }
    frequencies.fill(0, at, length);
  }
}
