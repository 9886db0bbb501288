import { after, type Eventually } from '../../util/eventually.js';
import { BlockIndex } from '../codec/block-index.js';
import { DictionaryCursor, type TermEntry } from '../codec/dictionary.js';
import type { SliceInfo } from '../codec/parts.js';
import type { CacheTable } from '../store/cache.js';
import { InflatedBody } from './inflated-body.js';
import { Derivation, type Derived, type OpenSegment } from './open-segment.js';
import type { SegmentBody } from './segment-body.js';

const BLOCK_INDEX = new Derivation<BlockIndex>('costly');
const TERMS_OF_BLOCK = new Derivation<string[]>('read');

export function bytesOfStrings(strings: string[]): number {
  return strings.reduce((bytes, { length }) => bytes + 32 + length * 2, 0);
}

const entryIn = (cursor: DictionaryCursor, term: string): TermEntry | undefined =>
  cursor.find(term) ? cursor.entry() : undefined;

/** Reads the dictionary of one slice of a stream. */
export class SliceReader {
  /** Holds the dictionary's entries. */
  readonly #entries: Pick<SegmentBody, 'read'>;
  readonly #indexes: CacheTable<string | number, Derived<BlockIndex>>;

  constructor(
    private readonly segment: OpenSegment,
    readonly info: SliceInfo,
  ) {
    this.#entries = info.deflated ? new InflatedBody(segment, info.at[2], info.deflated) : segment.body;
    this.#indexes = segment.tableOf(BLOCK_INDEX);
  }

  /** Caches one thing of the kind for this slice. */
  derive<T>(kind: Derivation<T>, compute: () => Eventually<Derived<T>>): Eventually<T> {
    return this.segment.derive(kind, this.info.at[0], compute);
  }

  cached<T>(kind: Derivation<T>): T | undefined {
    return this.segment.cached(kind, this.info.at[0]);
  }

  readonly #decodeIndex = (): Eventually<Derived<BlockIndex>> => {
    const { at } = this.info;
    return after(this.segment.body.read([at[3], at[4] - at[3]]), (bytes) => {
      const value = new BlockIndex(bytes, this.info);
      return { value, bytes: value.bytes };
    });
  };

  blockIndex(): Eventually<BlockIndex> {
    return this.#indexes.peek(this.info.at[0])?.value ?? this.derive(BLOCK_INDEX, this.#decodeIndex);
  }

  #cursorOver(bytes: Uint8Array, index: BlockIndex, start: number): DictionaryCursor {
    return new DictionaryCursor(bytes, this.info.isCompact === true, index.postingsAt(start), index.positionsAt(start));
  }

  #cursor(index: BlockIndex, start: number, end: number): Eventually<DictionaryCursor> {
    const bytes = this.#entries.read([index.entriesAt(start), index.entriesAt(end) - index.entriesAt(start)]);
    if (bytes instanceof Promise) return bytes.then((read) => this.#cursorOver(read, index, start));
    return this.#cursorOver(bytes, index, start);
  }

  find(term: string, index = this.blockIndex()): Eventually<TermEntry | undefined> {
    if (index instanceof Promise) return index.then((loaded) => this.find(term, loaded));
    const next = index.blocksUpTo(term);
    if (next === 0) return undefined;
    const cursor = this.#cursor(index, next - 1, next);
    return cursor instanceof Promise ? cursor.then((loaded) => entryIn(loaded, term)) : entryIn(cursor, term);
  }

  /** As in `DictionaryCursor`. */
  unitAfter(prefix: string, index = this.blockIndex()): Eventually<number | undefined> {
    if (index instanceof Promise) return index.then((loaded) => this.unitAfter(prefix, loaded));
    const next = index.blocksUpTo(prefix);
    const goesOn = next < index.blocks && index.firstTerm(next).startsWith(prefix);
    const inNext = goesOn ? index.firstTerm(next).charCodeAt(prefix.length) : undefined;
    if (next === 0) return inNext;
    return after(this.#cursor(index, next - 1, next), (cursor) => cursor.unitAfter(prefix) ?? inNext);
  }

  /** A cursor over the blocks that can hold the terms from `first` to `last`. */
  blocks(first: string, last: string | undefined): Eventually<DictionaryCursor | undefined> {
    return after(this.blockIndex(), (index) => {
      const [start, end] = index.between(first, last);
      return start < end ? this.#cursor(index, start, end) : undefined;
    });
  }

  /** The terms of one block of the dictionary. */
  termsOf(block: number): Eventually<string[]> {
    // A block takes more than a byte of the index, so this number is different for every block of the segment.
    return this.segment.derive(TERMS_OF_BLOCK, this.info.at[3] + block, () =>
      after(
        after(this.blockIndex(), (index) => this.#cursor(index, block, block + 1)),
        (cursor) => {
          const value: string[] = [];
          while (cursor.next()) value.push(cursor.term);
          return { value, bytes: bytesOfStrings(value) };
        },
      ),
    );
  }
}
