import { after, both, type Eventually } from '../../util/eventually.js';
import { borrowInts } from '../../util/slab.js';
import { ByteReader } from './bytes.js';
import type { TermEntry } from './dictionary.js';
import { PackedList, type PostingBytes } from './packed-list.js';
import { PositionReader } from './positions.js';
import { BLOCK, type Block, decodeShort } from './postings.js';
import type { Span } from './span.js';

/** One term's postings and positions, as they are stored. */
export interface StoredPositions {
  entry: TermEntry;
  postings: PackedList | Uint8Array;
  positions: Span;
}

export function loadPositions(body: PostingBytes, entry: TermEntry): Eventually<StoredPositions> {
  const { documents, postingsAt, postingsEnd, positionsAt, positionsEnd } = entry;
  const loaded = both<StoredPositions['postings'], Span>(
    () => (documents < BLOCK ? body.read([postingsAt, postingsEnd - postingsAt]) : PackedList.load(body, entry)),
    () => body.span([positionsAt, positionsEnd - positionsAt]),
  );
  return after(loaded, ([postings, positions]) => ({ entry, postings, positions }));
}

/** Goes from document to document, forward as a rule, and decodes the positions only of those it is asked for. */
export class PositionCursor implements Block {
  readonly documents = borrowInts(BLOCK);
  readonly frequencies = borrowInts(BLOCK);
  readonly #list: PackedList | undefined;
  readonly #span: Span;
  #block = -1;
  /** The block holds the documents after the first of these, up to the second. */
  #before = -1;
  #last = -1;
  #index = 0;
  /** Where the block's positions start and end. */
  #from = 0;
  #to: number;
  /** How many postings the block has, and how many of them have had their positions passed by the reader. */
  #count: number;
  #passed = 0;
  #reader: PositionReader | undefined;
  readonly #isCompact: boolean;

  constructor({ entry, postings, positions }: StoredPositions) {
    this.#span = positions;
    this.#isCompact = entry.isCompact;
    this.#count = entry.documents;
    this.#to = entry.positionsEnd - entry.positionsAt;
    if (postings instanceof PackedList) {
      this.#list = postings;
    } else {
      decodeShort(new ByteReader(postings), entry, this);
      this.#last = this.documents[entry.documents - 1];
    }
  }

  #open(document: number): boolean {
    const list = this.#list;
    if (!list) return false;
    const block = list.seek(document > this.#last ? this.#block + 1 : 0, document);
    if (block === list.blocks) return false;
    this.#count = list.decode(block, this);
    this.#block = block;
    this.#before = list.lastDocument(block - 1);
    this.#last = list.lastDocument(block);
    this.#from = list.positionsEnd(block - 1);
    this.#to = list.positionsEnd(block);
    this.#index = 0;
    this.#reader = undefined;
    return true;
  }

  /** Returns how often the document has the term. */
  moveTo(document: number): number {
    if ((document > this.#last || document <= this.#before) && !this.#open(document)) return 0;
    const { documents } = this;
    let index = documents[this.#index] > document ? 0 : this.#index;
    while (documents[index] < document) index++;
    this.#index = index;
    return documents[index] === document ? this.frequencies[index] : 0;
  }

  /** The term's first document from one that it has just moved to on, or Infinity. */
  nextFrom(document: number): number {
    return document > this.#last ? Infinity : this.documents[this.#index];
  }

  /** Writes those of the document that it has moved to, which must have the term. Returns where they end. */
  readPositions(into: Int32Array, from: number): number {
    const { frequencies } = this;
    const index = this.#index;
    if (!this.#reader || index < this.#passed) {
      const start = this.#span.locate(this.#from, this.#to);
      this.#reader = new PositionReader(this.#span.bytes, start);
      this.#reader.openBlock(this.#isCompact, frequencies, this.#count);
      this.#passed = 0;
    }
    const reader = this.#reader;
    let skipped = 0;
    for (let posting = this.#passed; posting < index; posting++) skipped += frequencies[posting];
    reader.skip(skipped);
    const end = from + frequencies[index];
    for (let at = from, position = 0; at < end; at++) {
      position += reader.step();
      into[at] = position;
    }
    this.#passed = index + 1;
    return end;
  }
}
