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

/** What follows a term's last code unit. It is less than any unit. */
export const END_OF_TERM = -1;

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

  /** Whether it has passed every entry. */
  get isDone(): boolean {
    return this.#reader.done;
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
    const reader = this.#reader;
    const shared = this.#passLesser(term);
    if (shared < 0) return false;
    this.units.setText(term).read(reader, shared);
    this.#term = undefined;
    this.#readNumbers();
    return true;
  }

  /** Moves to the term, if there is such a one. */
  find(term: string): boolean {
    if (this.unitAfter(term) !== END_OF_TERM) return false;
    this.#term = term;
    this.#readNumbers();
    return true;
  }

  /** What follows the prefix in the first term that starts with it. Undefined where none does. */
  unitAfter(prefix: string): number | undefined {
    const reader = this.#reader;
    const shared = this.#passLesser(prefix);
    if (shared < 0) return undefined;
    const length = shared + reader.number();
    if (length < prefix.length) return undefined;
    for (let index = shared; index < prefix.length; index++) {
      if (reader.number() !== prefix.charCodeAt(index)) return undefined;
    }
    return length === prefix.length ? END_OF_TERM : reader.number();
  }

  /**
   * Passes the terms that are less than this one, without decoding them. It stops inside the next entry, and returns
   * the number of units that this shares with the one before, and so with the term. It returns -1 at the end.
   */
  #passLesser(term: string): number {
    const reader = this.#reader;
    // How many of the term's first units the entry before has too.
    let matched = 0;
    while (!reader.done) {
      const shared = reader.number();
      if (this.#entries % TERMS_PER_BLOCK === 0) matched = 0;
      if (shared < matched) return shared;
      const restAt = reader.at;
      let left = reader.number();
      if (shared === matched) {
        let order = 0;
        for (; left > 0 && order === 0 && matched < term.length; left--) {
          order = reader.number() - term.charCodeAt(matched);
          if (order === 0) matched++;
        }
        if (order > 0 || matched === term.length) {
          reader.at = restAt;
          return shared;
        }
      }
      reader.skipNumbers(left);
      this.#readNumbers();
    }
    return -1;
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
