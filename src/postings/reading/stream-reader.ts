import { setImmediate as nextTurn } from 'node:timers/promises';
import { after, both, type Eventually, each } from '../eventually.js';
import { BoundScale } from '../format/bounds.js';
import type { DictionaryCursor, TermEntry } from '../format/dictionary.js';
import type { StreamHead } from '../format/head.js';
import { PositionReader } from '../format/positions.js';
import { BLOCK, PostingReader } from '../format/postings.js';
import { firstWhere } from '../sorted.js';
import { PAGE_BYTES } from '../storage/pages.js';
import type { CacheTable, Worth } from './cache.js';
import { PackedList } from './packed-list.js';
import { PartReader } from './part-reader.js';
import {
  decodeOne,
  EMPTY_LIST,
  forEachBlock,
  type PostingList,
  type Run,
  type Saturation,
  type Scaling,
  SHORTEST_CACHED,
  saturate,
  TERM_COST,
} from './posting-list.js';
import type { Derived, SegmentReader } from './segment-reader.js';
import type { TermSet } from './term-set.js';
import { decodeUnion } from './union-list.js';

export type OccurrenceVisitor = (document: number, position: number, reader: PositionReader, term: string) => void;

/** One term's list of a block or more, which is scored as it is stored. */
export interface StoredList {
  length: number;
  entry: TermEntry;
  packed: PackedList;
  /** Undefined in a list that is not scored. */
  scaling: (Scaling & { bounds: BoundScale }) | undefined;
}

export type Postings = PostingList | StoredList;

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
  readonly parts: PartReader[];
  #lists: CacheTable<string, PostingList> | undefined;
  readonly #lengthsKey: string;

  constructor(
    readonly segment: SegmentReader,
    readonly head: StreamHead,
  ) {
    this.parts = head.parts.map((part) => new PartReader(segment, part));
    this.#lengthsKey = `lengths/${head.parts[0].at[0]}`;
  }

  derive<T>(key: string, compute: () => Eventually<Derived<T>>, worth?: Worth): Eventually<T> {
    return this.segment.derive(`${key.length}/${key}/${this.head.name}`, compute, worth);
  }

  #partWith(term: string): number {
    const { parts } = this.head;
    return firstWhere(1, parts.length, (part) => parts[part].first > term) - 1;
  }

  find(term: string): Eventually<TermEntry | undefined> {
    return after(this.parts[this.#partWith(term)].blocks(term, term), (cursor) =>
      cursor?.find(term) ? cursor.entry() : undefined,
    );
  }

  /** Visits the terms from `first` to `last`, both included, until `visit` returns false. Others go between parts. */
  scan(
    first: string,
    last: string | undefined,
    visit: (cursor: DictionaryCursor) => unknown,
    part = this.#partWith(first),
  ): Eventually<void> {
    return after(this.parts[part].blocks(first, last), (cursor) => {
      for (let more = cursor?.skipTo(first); cursor && more; more = cursor.next()) {
        if ((last !== undefined && cursor.term > last) || visit(cursor) === false) return;
      }
      const next = this.head.parts.at(part + 1);
      if (!next || (last !== undefined && next.first > last)) return;
      return nextTurn().then(() => this.scan(first, last, visit, part + 1));
    });
  }

  /** A length code for each document; undefined in a stream that is not scored. */
  lengths(): Eventually<Uint8Array | undefined> {
    const extent = this.head.lengths?.extent;
    if (!extent) return undefined;
    return this.segment.structure(this.#lengthsKey, () => {
      const value = new Uint8Array(extent[1]);
      return after(this.segment.body.copy(extent, value, 0), () => ({ value, bytes: value.length }));
    });
  }

  runs(entries: TermEntry[]): Eventually<Run[]> {
    return each(groupNeighbours(entries), (group) => {
      const { postingsAt } = group[0];
      const bytes = this.segment.body.read([postingsAt, group[group.length - 1].postingsEnd - postingsAt]);
      return after(bytes, (read) => ({ entries: group, postings: new PostingReader(read), at: postingsAt }));
    });
  }

  /** The documents that have any of the terms. */
  list(terms: TermSet, saturation?: Saturation): Eventually<Postings> {
    const key = terms.isSingle ? undefined : `${saturation?.key ?? ''}/${terms.key}`;
    return (
      (key && this.#lists?.peek(key)) ||
      after(terms.select(this), (entries): Eventually<Postings> => {
        if (entries.length === 0) return EMPTY_LIST;
        if (entries.length === 1 && entries[0].documents >= BLOCK) return this.#stored(entries[0], saturation);
        const work = entries.reduce((sum, { documents }) => sum + documents + TERM_COST, 0);
        if (!key || work < SHORTEST_CACHED) return this.decoded(entries, saturation, false);
        this.#lists ??= this.segment.cache.table((list) => list.bytes, 'passing');
        const lists = this.#lists;
        return after(this.decoded(entries, saturation, true), (list) => lists.put(key, list));
      })
    );
  }

  #stored(entry: TermEntry, saturation: Saturation | undefined): Eventually<StoredList> {
    const loaded = both(
      () => PackedList.load(this.segment.body, entry),
      () => saturation && this.lengths(),
    );
    const totals = this.head.lengths;
    return after(loaded, ([packed, lengths]) => ({
      length: packed.length,
      entry,
      packed,
      scaling: saturation && lengths && totals && { lengths, saturation, bounds: new BoundScale(totals, saturation) },
    }));
  }

  decoded(entries: TermEntry[], saturation: Saturation | undefined, isKept: boolean): Eventually<PostingList> {
    const loaded = both(
      () => this.runs(entries),
      () => saturation && this.lengths(),
    );
    return after(loaded, ([runs, lengths]) => {
      const scaling = saturation && lengths && { lengths, saturation };
      const list =
        entries.length === 1
          ? decodeOne(runs[0], scaling !== undefined, isKept)
          : decodeUnion(runs, this.segment.head.documents, scaling !== undefined, isKept);
      return scaling ? after(list, (decoded) => saturate(decoded, scaling)) : list;
    });
  }

  /** Loads the terms' positions, and returns a walk over them: term by term, then document by document. */
  async occurrences(terms: TermSet): Promise<(visit: OccurrenceVisitor) => void> {
    const runs = await this.runs(await terms.select(this));
    const positions = await each(runs, ({ entries }) =>
      this.segment.body.read([
        entries[0].positionsAt,
        entries[entries.length - 1].positionsEnd - entries[0].positionsAt,
      ]),
    );
    return (visit) => {
      for (const [number, run] of runs.entries()) {
        const reader = new PositionReader(positions[number]);
        let current: TermEntry | undefined;
        forEachBlock([run], ({ documents, frequencies }, count, entry) => {
          if (entry !== current) reader.at = entry.positionsAt - run.entries[0].positionsAt;
          current = entry;
          for (let index = 0; index < count; index++) {
            for (let left = frequencies[index], position = 0; left > 0; left--) {
              position += reader.step();
              visit(documents[index], position, reader, entry.term);
            }
          }
        });
      }
    };
  }

  release(): void {
    this.#lists?.clear();
  }
}
