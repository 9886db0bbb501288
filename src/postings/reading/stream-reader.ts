import { after, both, type Eventually, each } from '../eventually.js';
import { type BlockIndex, DictionaryCursor, decodeBlockIndex, type TermEntry } from '../format/dictionary.js';
import type { Extent, StreamHead } from '../format/head.js';
import { PositionCursor, PostingCursor } from '../format/postings.js';
import { firstWhere } from '../sorted.js';
import { PAGE_BYTES } from '../storage/pages.js';
import type { CacheTable } from './cache.js';
import { decodeList, EMPTY_LIST, type PostingList, type Saturation } from './posting-list.js';
import type { Derived, SegmentReader } from './segment-reader.js';
import type { TermSet } from './term-set.js';

/** Terms whose postings lie close together, with the bytes from the first one's to the last one's. */
export interface Run {
  entries: TermEntry[];
  postings: PostingCursor;
}

export type OccurrenceVisitor = (document: number, position: number, cursor: PositionCursor, term: string) => void;

/** One term's list that is shorter is decoded again for less than its entry would cost the garbage collector. */
const SHORTEST_CACHED = 128;

function groupNeighbours(entries: TermEntry[]): TermEntry[][] {
  const groups: TermEntry[][] = [];
  let end = Number.NEGATIVE_INFINITY;
  for (const entry of entries) {
    if (entry.postingsAt < end || entry.postingsAt - end > PAGE_BYTES / 8) groups.push([]);
    groups[groups.length - 1].push(entry);
    end = entry.postingsEnd;
  }
  return groups;
}

export class StreamReader {
  readonly #lists: CacheTable<string, PostingList>;
  readonly #keys: Record<'index' | 'lengths', string>;

  constructor(
    readonly segment: SegmentReader,
    readonly head: StreamHead,
  ) {
    this.#lists = segment.cache.table((list) => list.bytes);
    this.#keys = { index: `index/${head.name}`, lengths: `lengths/${head.name}` };
  }

  derive<T>(key: string, compute: () => Eventually<Derived<T>>): Eventually<T> {
    return this.segment.derive(`${key.length}/${key}/${this.head.name}`, compute);
  }

  #read([offset]: Extent, from: number, to: number): Eventually<Uint8Array> {
    return this.segment.read([offset + from, to - from]);
  }

  #blockIndex(): Eventually<BlockIndex> {
    return this.segment.structure(this.#keys.index, () =>
      after(this.segment.read(this.head.blockIndex), (bytes) => {
        const value = decodeBlockIndex(bytes, this.head.dictionary[1]);
        return { value, bytes: 600 + bytes.length * 2 + value.firstTerms.length * 40 };
      }),
    );
  }

  /** A cursor over the blocks that can hold the terms from `first` to `last`. */
  #blocks(first: string, last: string | undefined): Eventually<DictionaryCursor | undefined> {
    return after(this.#blockIndex(), ({ firstTerms, entriesAt, postingsAt, positionsAt }) => {
      const blocksUpTo = (term: string) => firstWhere(0, firstTerms.length, (block) => firstTerms[block] > term);
      const end = last === undefined ? firstTerms.length : blocksUpTo(last);
      const start = Math.max(0, (first === last ? end : blocksUpTo(first)) - 1);
      if (start >= end) return undefined;
      return after(
        this.#read(this.head.dictionary, entriesAt[start], entriesAt[end]),
        (bytes) => new DictionaryCursor(bytes, postingsAt[start], positionsAt[start]),
      );
    });
  }

  find(term: string): Eventually<TermEntry | undefined> {
    return after(this.#blocks(term, term), (cursor) => (cursor?.find(term) ? cursor.entry() : undefined));
  }

  /** Visits the terms from `first` to `last`, both included, until `visit` returns false. */
  scan(first: string, last: string | undefined, visit: (cursor: DictionaryCursor) => unknown): Eventually<void> {
    return after(this.#blocks(first, last), (cursor) => {
      while (cursor?.next()) {
        if (cursor.term < first) continue;
        if ((last !== undefined && cursor.term > last) || visit(cursor) === false) return;
      }
    });
  }

  /** A length code for each document; undefined in a stream that is not scored. */
  lengths(): Eventually<Uint8Array | undefined> {
    const extent = this.head.lengths?.extent;
    if (!extent) return undefined;
    return this.segment.structure(this.#keys.lengths, () =>
      after(this.segment.read(extent), (value) => ({ value, bytes: value.length })),
    );
  }

  runs(entries: TermEntry[]): Eventually<Run[]> {
    return each(groupNeighbours(entries), (group) =>
      after(this.#read(this.head.postings, group[0].postingsAt, group[group.length - 1].postingsEnd), (bytes) => ({
        entries: group,
        postings: new PostingCursor(bytes),
      })),
    );
  }

  /** The documents that have any of the terms. `key` must be `listKey(terms, saturation)`, made once for all segments. */
  list(key: string, terms: TermSet, saturation?: Saturation): Eventually<PostingList> {
    return (
      this.#lists.peek(key) ??
      after(this.#loadList(terms, saturation), (list) =>
        terms.isSingle && list.documents.length < SHORTEST_CACHED ? list : this.#lists.put(key, list),
      )
    );
  }

  #loadList(terms: TermSet, saturation: Saturation | undefined): Eventually<PostingList> {
    return after(terms.select(this), (entries) => {
      if (entries.length === 0) return EMPTY_LIST;
      const loaded = both(
        () => this.runs(entries),
        () => saturation && this.lengths(),
      );
      return after(loaded, ([runs, lengths]) => decodeList(runs, this.segment.head.documents, lengths, saturation));
    });
  }

  /** Loads the terms' positions, and returns a walk over them: term by term, then document by document. */
  async occurrences(terms: TermSet): Promise<(visit: OccurrenceVisitor) => void> {
    const runs = await this.runs(await terms.select(this));
    const positions = await each(runs, ({ entries }) =>
      this.#read(this.head.positions, entries[0].positionsAt, entries[entries.length - 1].positionsEnd),
    );
    return (visit) => {
      for (const [index, { entries, postings }] of runs.entries()) {
        const cursor = new PositionCursor(positions[index]);
        for (const { term, documents, postingsAt, positionsAt } of entries) {
          postings.open(postingsAt - entries[0].postingsAt);
          cursor.at = positionsAt - entries[0].positionsAt;
          for (let left = documents; left > 0; left--) {
            postings.next();
            for (let count = 0, position = 0; count < postings.frequency; count++) {
              position += cursor.step();
              visit(postings.document, position, cursor, term);
            }
          }
        }
      }
    };
  }

  release(): void {
    this.#lists.clear();
  }
}

export function listKey(terms: TermSet, saturation?: Saturation): string {
  return `${saturation?.key ?? ''}/${terms.key}`;
}
