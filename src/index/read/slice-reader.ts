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

const entryIn = (term: string, cursor: DictionaryCursor): TermEntry | undefined =>
  cursor.find(term) ? cursor.entry() : undefined;

/** The first term with a prefix is in the block where the prefix would stand, or it starts the next. */
function unitIn(prefix: string, index: BlockIndex, next: number, cursor?: DictionaryCursor): number | undefined {
  const unit = cursor?.unitAfter(prefix);
  if (unit !== undefined || next === index.blocks || cursor?.isDone === false) return unit;
  const first = index.firstTerm(next);
  return first.startsWith(prefix) ? first.charCodeAt(prefix.length) : undefined;
}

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

  #cursorOver(index: BlockIndex, start: number, bytes: Uint8Array): DictionaryCursor {
    return new DictionaryCursor(bytes, this.info.isCompact === true, index.postingsAt(start), index.positionsAt(start));
  }

  #cursor(index: BlockIndex, start: number, end: number): Eventually<DictionaryCursor> {
    const bytes = this.#entries.read([index.entriesAt(start), index.entriesAt(end) - index.entriesAt(start)]);
    if (bytes instanceof Promise) return bytes.then(this.#cursorOver.bind(this, index, start));
    return this.#cursorOver(index, start, bytes);
  }

  find(term: string, index = this.blockIndex()): Eventually<TermEntry | undefined> {
    if (index instanceof Promise) return index.then(this.find.bind(this, term));
    const next = index.blocksUpTo(term);
    if (next === 0) return undefined;
    const cursor = this.#cursor(index, next - 1, next);
    return cursor instanceof Promise ? cursor.then(entryIn.bind(null, term)) : entryIn(term, cursor);
  }

  /** As in `DictionaryCursor`. */
  unitAfter(prefix: string, index = this.blockIndex()): Eventually<number | undefined> {
    if (index instanceof Promise) return index.then(this.unitAfter.bind(this, prefix));
    const next = index.blocksUpTo(prefix);
    const cursor = next > 0 ? this.#cursor(index, next - 1, next) : undefined;
    if (cursor instanceof Promise) return cursor.then(unitIn.bind(null, prefix, index, next));
    return unitIn(prefix, index, next, cursor);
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
