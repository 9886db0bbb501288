// Terms are sorted by code unit and front-coded, in blocks that each start afresh. An entry is: units shared
// with the term before, the rest, the number of documents, and the byte lengths of postings and positions.
//
// Most terms occur just once. In a compact slice such a term has no postings: its number of documents is zero, and in
// place of their length stands the step, forward or back, from the block's last such document to its own.
import { ByteReader, ByteWriter } from './bytes.js';
import { TermUnits } from './term-units.js';

export const TERMS_PER_BLOCK = 32;

export interface TermEntry {
  term: string;
  /** How many documents have it, deleted ones included. */
  documents: number;
  /** Offsets in the segment's body. */
  postingsAt: number;
  postingsEnd: number;
  positionsAt: number;
  positionsEnd: number;
  /** Its one document, where that is stored in place of postings. Otherwise -1. */
  soleDocument: number;
  isCompact: boolean;
}

export class DictionaryWriter {
  readonly entries = new ByteWriter();
  readonly blockIndex = new ByteWriter();
  /** How many terms it has. */
  count = 0;
  readonly #previous = new TermUnits();
  #postingsAt = 0;
  #positionsAt = 0;
  #lastSole = 0;

  clear(): void {
    this.entries.length = 0;
    this.blockIndex.length = 0;
    this.count = 0;
    this.#postingsAt = 0;
    this.#positionsAt = 0;
  }

  add(term: TermUnits, documents: number, postingsEnd: number, positionsEnd: number, soleDocument: number): void {
    const { entries, blockIndex } = this;
    if (this.count++ % TERMS_PER_BLOCK === 0) {
      blockIndex.units(term.units, 0, term.length);
      blockIndex.number(entries.length);
      blockIndex.number(this.#postingsAt);
      blockIndex.number(this.#positionsAt);
      this.#previous.length = 0;
      this.#lastSole = 0;
    }
    const shared = term.sharedWith(this.#previous);
    entries.number(shared);
    entries.units(term.units, shared, term.length);
    if (soleDocument < 0) {
      entries.number(documents);
      entries.number(postingsEnd - this.#postingsAt);
    } else {
      const step = soleDocument - this.#lastSole;
      entries.number(0);
      entries.number((step << 1) ^ (step >> 31));
      this.#lastSole = soleDocument;
    }
    entries.number(positionsEnd - this.#positionsAt);
    this.#previous.setTo(term, shared);
    this.#postingsAt = postingsEnd;
    this.#positionsAt = positionsEnd;
  }
}

const TARGET = new TermUnits();

/** Walks the entries of one or more whole blocks, and is itself the current entry. */
export class DictionaryCursor implements TermEntry {
  documents = 0;
  postingsAt = 0;
  positionsAt = 0;
  soleDocument = -1;
  readonly #reader: ByteReader;
  #entries = 0;
  #lastSole = 0;
  #units: TermUnits | undefined;
  #term: string | undefined;

  constructor(
    blocks: Uint8Array,
    readonly isCompact: boolean,
    public postingsEnd = 0,
    public positionsEnd = 0,
  ) {
    this.#reader = new ByteReader(blocks);
  }

  get units(): TermUnits {
    this.#units ??= new TermUnits();
    return this.#units;
  }

  get term(): string {
    this.#term ??= this.units.toString();
    return this.#term;
  }

  next(): boolean {
    const reader = this.#reader;
    if (reader.done) return false;
    this.units.read(reader, reader.number());
    this.#term = undefined;
    this.#readNumbers();
    return true;
  }

  /** Moves to the first term that is not less than this one. False if there is none. */
  skipTo(term: string): boolean {
    TARGET.setText(term);
    while (this.next()) if (this.units.compare(TARGET) >= 0) return true;
    return false;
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
        this.#term = term;
        return true;
      }
    }
    return false;
  }

  #readNumbers(): void {
    if (this.#entries++ % TERMS_PER_BLOCK === 0) this.#lastSole = 0;
    const documents = this.#reader.number();
    const code = this.#reader.number();
    this.postingsAt = this.postingsEnd;
    if (documents === 0) this.#lastSole += (code >> 1) ^ -(code & 1);
    else this.postingsEnd += code;
    this.documents = documents === 0 ? 1 : documents;
    this.soleDocument = documents === 0 ? this.#lastSole : -1;
    this.positionsAt = this.positionsEnd;
    this.positionsEnd += this.#reader.number();
  }

  entry(): TermEntry {
    const { term, documents, postingsAt, postingsEnd, positionsAt, positionsEnd, soleDocument, isCompact } = this;
    return { term, documents, postingsAt, postingsEnd, positionsAt, positionsEnd, soleDocument, isCompact };
  }
}
