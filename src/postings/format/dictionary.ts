// Terms are sorted by code unit and front-coded, in blocks that each start afresh. An entry is: units shared
// with the term before, the rest, the number of documents, and the byte lengths of postings and positions.
// The block index gives each block's first term and where its entries, postings and positions start.
import { ByteReader, ByteWriter, IntList } from './bytes.js';

const TERMS_PER_BLOCK = 32;

export interface TermEntry {
  term: string;
  /** Deleted ones included. */
  documents: number;
  /** Offsets within the stream's postings and positions. */
  postingsAt: number;
  postingsEnd: number;
  positionsAt: number;
  positionsEnd: number;
}

function sharedPrefix(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let shared = 0;
  while (shared < most && a.charCodeAt(shared) === b.charCodeAt(shared)) shared++;
  return shared;
}

export class DictionaryWriter {
  readonly entries = new ByteWriter();
  readonly blockIndex = new ByteWriter();
  #count = 0;
  #previous = '';
  #postingsAt = 0;
  #positionsAt = 0;

  clear(): void {
    this.entries.length = 0;
    this.blockIndex.length = 0;
    this.#count = 0;
    this.#postingsAt = 0;
    this.#positionsAt = 0;
  }

  add(term: string, documents: number, postingsEnd: number, positionsEnd: number): void {
    const { entries, blockIndex } = this;
    if (this.#count++ % TERMS_PER_BLOCK === 0) {
      blockIndex.text(term);
      blockIndex.number(entries.length);
      blockIndex.number(this.#postingsAt);
      blockIndex.number(this.#positionsAt);
      this.#previous = '';
    }
    const shared = sharedPrefix(this.#previous, term);
    entries.number(shared);
    entries.text(term, shared);
    entries.number(documents);
    entries.number(postingsEnd - this.#postingsAt);
    entries.number(positionsEnd - this.#positionsAt);
    this.#previous = term;
    this.#postingsAt = postingsEnd;
    this.#positionsAt = positionsEnd;
  }
}

export interface BlockIndex {
  firstTerms: string[];
  /** Has one more element, the end of the last block. */
  entriesAt: Int32Array;
  postingsAt: Int32Array;
  positionsAt: Int32Array;
}

export function decodeBlockIndex(bytes: Uint8Array, dictionaryLength: number): BlockIndex {
  const firstTerms: string[] = [];
  const [entriesAt, postingsAt, positionsAt] = [new IntList(), new IntList(), new IntList()];
  for (const reader = new ByteReader(bytes); !reader.done; ) {
    firstTerms.push(reader.text());
    entriesAt.push(reader.number());
    postingsAt.push(reader.number());
    positionsAt.push(reader.number());
  }
  entriesAt.push(dictionaryLength);
  return {
    firstTerms,
    entriesAt: entriesAt.toArray(),
    postingsAt: postingsAt.toArray(),
    positionsAt: positionsAt.toArray(),
  };
}

/** Walks the entries of one or more whole blocks, and is itself the current entry. */
export class DictionaryCursor implements TermEntry {
  term = '';
  documents = 0;
  postingsAt = 0;
  positionsAt = 0;
  readonly #reader: ByteReader;
  readonly #units: number[] = [];

  constructor(
    blocks: Uint8Array,
    public postingsEnd = 0,
    public positionsEnd = 0,
  ) {
    this.#reader = new ByteReader(blocks);
  }

  next(): boolean {
    const reader = this.#reader;
    if (reader.done) return false;
    this.term = reader.text(this.#units, reader.number());
    this.#readNumbers();
    return true;
  }

  /** Moves to the term, within a single block, without making strings of those before it. */
  find(term: string): boolean {
    const reader = this.#reader;
    let matched = 0;
    while (!reader.done) {
      const shared = reader.number();
      const length = shared + reader.number();
      if (shared < matched) return false;
      for (let index = shared; index < length; index++) {
        const unit = reader.number();
        if (index !== matched) continue;
        if (index === term.length || unit > term.charCodeAt(index)) return false;
        if (unit === term.charCodeAt(index)) matched++;
      }
      this.#readNumbers();
      if (matched === length && length === term.length) {
        this.term = term;
        return true;
      }
    }
    return false;
  }

  #readNumbers(): void {
    this.documents = this.#reader.number();
    this.postingsAt = this.postingsEnd;
    this.postingsEnd += this.#reader.number();
    this.positionsAt = this.positionsEnd;
    this.positionsEnd += this.#reader.number();
  }

  entry(): TermEntry {
    const { term, documents, postingsAt, postingsEnd, positionsAt, positionsEnd } = this;
    return { term, documents, postingsAt, postingsEnd, positionsAt, positionsEnd };
  }
}
