// For each block of a slice's dictionary: its first term, and where its entries, postings and positions start.
import { ByteReader, IntList } from './bytes.js';
import { inflateIndex } from './deflate.js';
import { entriesOf, type SliceInfo } from './parts.js';
import { termKey } from './term-key.js';
import { TermUnits } from './term-units.js';

const KEY_BITS = 49;
const UNKNOWN_KEY = -1;

const units = new TermUnits();

/** A block's first term is decoded only once a look-up comes to it, so a large index is quick to open. */
export class BlockIndex {
  readonly blocks: number;
  readonly bytes: number;
  readonly #encoded: Uint8Array;
  /** Where each block's first term starts in `#encoded`. */
  readonly #termsAt: Int32Array;
  readonly #firstTerms: (string | undefined)[];
  /** Strings lie all over memory, so a look-up compares these numeric keys, and strings only on a tie. */
  readonly #keys: Float64Array;
  /** Three offsets for each block, and three more for the end of the last block. */
  readonly #offsets: Int32Array;

  constructor(stored: Uint8Array, slice: SliceInfo) {
    const encoded = slice.deflated ? inflateIndex(stored) : stored;
    const [postings, positions, positionsEnd] = slice.at;
    const [entries, entryBytes] = entriesOf(slice);
    const termsAt = new IntList();
    const offsets = new IntList();
    for (const reader = new ByteReader(encoded); !reader.done; ) {
      termsAt.push(reader.at);
      reader.skipNumbers(reader.number());
      offsets.push(entries + reader.number());
      offsets.push(postings + reader.number());
      offsets.push(positions + reader.number());
    }
    for (const offset of [entries + entryBytes, positions, positionsEnd]) offsets.push(offset);
    // A copy lets go of the page that the bytes lie in.
    this.#encoded = encoded.slice();
    this.blocks = termsAt.length;
    this.#termsAt = termsAt.toArray();
    this.#offsets = offsets.toArray();
    this.#firstTerms = new Array(this.blocks).fill(undefined);
    this.#keys = new Float64Array(this.blocks).fill(UNKNOWN_KEY);
    this.bytes = 600 + encoded.length * 3 + this.blocks * 52;
  }

  firstTerm(block: number): string {
    this.#firstTerms[block] ??= units.read(new ByteReader(this.#encoded, this.#termsAt[block]), 0).toString();
    return this.#firstTerms[block];
  }

  entriesAt(block: number): number {
    return this.#offsets[3 * block];
  }

  postingsAt(block: number): number {
    return this.#offsets[3 * block + 1];
  }

  positionsAt(block: number): number {
    return this.#offsets[3 * block + 2];
  }

  /** How many blocks start with the term or before it. At least `least` are known to, and often no more. */
  blocksUpTo(term: string, least = 0): number {
    const keys = this.#keys;
    const key = termKey(term, KEY_BITS);
    let low = least;
    let high = this.blocks;
    for (let middle = least > 0 ? least : high >> 1; low < high; middle = (low + high) >> 1) {
      if (keys[middle] === UNKNOWN_KEY) this.#learnKey(middle);
      if (keys[middle] > key || (keys[middle] === key && this.firstTerm(middle) > term)) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #learnKey(block: number): void {
    this.#keys[block] = termKey(this.firstTerm(block), KEY_BITS);
  }

  /** The first block that can hold terms from `first` to `last`, and the one after the last. */
  between(first: string, last: string | undefined): [number, number] {
    const upToFirst = this.blocksUpTo(first);
    return [Math.max(0, upToFirst - 1), last === undefined ? this.blocks : this.blocksUpTo(last, upToFirst)];
  }
}
