// A list that is shorter than a block is numbers: the step from the document before, doubled, plus one if the term
// occurs once; otherwise the frequency follows.
//
// Any other is blocks, then a table by which a search goes straight to the blocks it needs. A block is two widths in
// bits, the gaps between its documents, and its frequencies less one, each packed at its width.
import { compactTableFor, PLAIN_TABLE } from './block-table.js';
import { blockBound, type Norms } from './bounds.js';
import { ByteReader, ByteWriter, IntList, viewOf } from './bytes.js';
import type { TermEntry } from './dictionary.js';
import { PositionPacker, skipPositions } from './positions.js';

export const BLOCK = 64;
/** Packed values are read a word at a time, so up to this many bytes after a block are read too. The table has them. */
export const OVERREAD = 4;

export const blockCount = (documents: number): number => Math.ceil(documents / BLOCK);
export const maskOf = (width: number): number => (width === 32 ? -1 : (1 << width) - 1);

/** Wider values could span five bytes, so they get whole words. */
const widthOf = (bits: number): number => (bits >= 1 << 24 ? 32 : 32 - Math.clz32(bits));

/** Takes each term's postings in order. A posting's positions must be written before it. */
export class PostingWriter {
  readonly postings = new ByteWriter();
  readonly positions = new ByteWriter();
  /** In a compact slice, positions go through this on their way to `positions`. */
  readonly packer = new PositionPacker();
  isCompact = false;
  /** Of the term that has just ended, where the dictionary is to hold it. Otherwise -1. */
  soleDocument = -1;
  /** Of a stream that is scored. */
  lengths: Norms | undefined;
  readonly #documents = new Int32Array(BLOCK);
  readonly #frequencies = new Int32Array(BLOCK);
  readonly #table = new IntList();
  #waiting = 0;
  /** The term's postings that are in blocks already, and the last of their documents. */
  #packed = 0;
  #last = -1;
  #postingsAt = 0;
  #positionsAt = 0;
  #positionsEnd = 0;

  clear(): void {
    this.postings.length = 0;
    this.positions.length = 0;
    this.packer.clear();
    this.#startTerm();
  }

  #startTerm(): void {
    this.#waiting = 0;
    this.#packed = 0;
    this.#last = -1;
    this.#table.length = 0;
    this.#postingsAt = this.postings.length;
    this.#positionsAt = this.positions.length;
    this.#positionsEnd = this.positions.length;
  }

  add(document: number, frequency: number): void {
    this.#documents[this.#waiting] = document;
    this.#frequencies[this.#waiting] = frequency;
    if (++this.#waiting === BLOCK) this.#writeBlock();
  }

  #writeBlock(): void {
    const { postings, positions, lengths } = this;
    const gaps = this.#documents;
    const frequencies = this.#frequencies;
    const count = this.#waiting;
    const bound = lengths ? blockBound(lengths, gaps, frequencies, count) : 0;
    let last = this.#last;
    let gapBits = 0;
    let frequencyBits = 0;
    let occurrences = 0;
    for (let index = 0; index < count; index++) {
      const document = gaps[index];
      gaps[index] = document - last - 1;
      last = document;
      gapBits |= gaps[index];
      occurrences += frequencies[index]--;
      frequencyBits |= frequencies[index];
    }
    postings.number(widthOf(gapBits));
    postings.number(widthOf(frequencyBits));
    postings.packed(gaps, count, widthOf(gapBits));
    postings.packed(frequencies, count, widthOf(frequencyBits));
    if (this.isCompact) {
      this.packer.endBlock(positions);
      this.#positionsEnd = positions.length;
    } else if (positions.length > 0) {
      this.#positionsEnd = skipPositions(positions.buffer, this.#positionsEnd, occurrences);
    }
    this.#table.push(last);
    this.#table.push(postings.length - this.#postingsAt);
    this.#table.push(this.#positionsEnd - this.#positionsAt);
    this.#table.push(bound);
    this.#last = last;
    this.#packed += count;
    this.#waiting = 0;
  }

  #writeTable(blocks: number): void {
    const { postings, positions } = this;
    const shape = this.isCompact
      ? compactTableFor(blocks, postings.length - this.#postingsAt, positions.length - this.#positionsAt)
      : PLAIN_TABLE;
    shape.write(postings, this.#table);
  }

  #writeShort(): void {
    const { postings } = this;
    for (let index = 0, previous = 0; index < this.#waiting; previous = this.#documents[index++]) {
      const frequency = this.#frequencies[index];
      postings.number((this.#documents[index] - previous) * 2 + (frequency === 1 ? 1 : 0));
      if (frequency !== 1) postings.number(frequency);
    }
  }

  /** Returns how many postings the term had. */
  endTerm(): number {
    const count = this.#packed + this.#waiting;
    this.soleDocument = this.isCompact && count === 1 && this.#frequencies[0] === 1 ? this.#documents[0] : -1;
    if (count < BLOCK) {
      if (this.soleDocument < 0) this.#writeShort();
      if (this.isCompact) this.packer.endBlock(this.positions);
    } else {
      if (this.#waiting > 0) this.#writeBlock();
      this.#writeTable(blockCount(count));
    }
    this.#startTerm();
    return count;
  }
}

/** Up to a block of postings, decoded. */
export interface Block {
  documents: Int32Array;
  frequencies: Int32Array;
}

/** `before` is the last document of the block before, or -1. Returns where the block ends. */
export function decodeBlock(view: DataView, at: number, count: number, before: number, into: Block): number {
  const { documents, frequencies } = into;
  const gapWidth = view.getUint8(at);
  const frequencyWidth = view.getUint8(at + 1);
  const gapMask = maskOf(gapWidth);
  const frequencyMask = maskOf(frequencyWidth);
  const gapsAt = at + 2;
  const frequenciesAt = gapsAt + ((count * gapWidth + 7) >> 3);
  for (let index = 0, gap = 0, bit = 0, document = before; index < count; index++) {
    document += ((view.getInt32(gapsAt + (gap >> 3), true) >> (gap & 7)) & gapMask) + 1;
    documents[index] = document;
    frequencies[index] = ((view.getInt32(frequenciesAt + (bit >> 3), true) >> (bit & 7)) & frequencyMask) + 1;
    gap += gapWidth;
    bit += frequencyWidth;
  }
  return frequenciesAt + ((count * frequencyWidth + 7) >> 3);
}

/** What it takes to decode a list, beside its bytes. */
export type ListEntry = Pick<TermEntry, 'documents' | 'soleDocument'>;

export function decodeShort(reader: ByteReader, entry: ListEntry, { documents, frequencies }: Block): void {
  const count = entry.documents;
  if (entry.soleDocument >= 0) {
    documents[0] = entry.soleDocument;
    frequencies[0] = 1;
    return;
  }
  for (let index = 0, document = 0; index < count; index++) {
    const code = reader.number();
    document += code >>> 1;
    documents[index] = document;
    frequencies[index] = code & 1 ? 1 : reader.number();
  }
}

const SHARED: Block = { documents: new Int32Array(BLOCK), frequencies: new Int32Array(BLOCK) };

/** Reads whole lists, a block at a time. All readers share the two arrays, which hold until any of them reads on. */
export class PostingReader extends ByteReader implements Block {
  readonly documents = SHARED.documents;
  readonly frequencies = SHARED.frequencies;
  #view: DataView | undefined;
  #left = 0;
  /** Set while a short list is open. */
  #short: ListEntry | undefined;
  #last = -1;

  open(at: number, entry: ListEntry): void {
    this.at = at;
    this.#left = entry.documents;
    this.#short = entry.documents < BLOCK ? entry : undefined;
    this.#last = -1;
  }

  /** Returns how many postings it has read: none at the end of the list. */
  next(): number {
    const count = Math.min(BLOCK, this.#left);
    if (count === 0) return 0;
    this.#left -= count;
    if (this.#short) {
      decodeShort(this, this.#short, SHARED);
    } else {
      this.#view ??= viewOf(this.bytes);
      this.at = decodeBlock(this.#view, this.at, count, this.#last, SHARED);
      this.#last = SHARED.documents[count - 1];
    }
    return count;
  }
}
