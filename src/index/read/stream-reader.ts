import { after, type Eventually, each } from '../../util/eventually.js';
import { FOR_SEARCHES, giveWay } from '../../util/give-way.js';
import { firstWhere } from '../../util/sorted.js';
import { inflateNorms } from '../codec/deflate.js';
import type { DictionaryCursor, TermEntry } from '../codec/dictionary.js';
import type { Extent, NormsInfo, StreamInfo } from '../codec/parts.js';
import { PositionReader } from '../codec/positions.js';
import { BLOCK, PostingReader } from '../codec/postings.js';
import { PAGE_BYTES } from '../store/pages.js';
import { Derivation, type Derived, type OpenSegment } from './open-segment.js';
import {
  EMPTY_LIST,
  forEachBlock,
  forEachBlockInTurns,
  type ImpactScale,
  type PostingList,
  shortList,
  type TermGroup,
} from './posting-list.js';
import { SliceReader } from './slice-reader.js';
import { loadStored, type Postings } from './stored-list.js';
import type { LiveFilter, TermDictionary, TermSet } from './term-set.js';
import { Unions } from './unions.js';

export type OccurrenceVisitor = (document: number, position: number, reader: PositionReader, term: string) => void;

/** The documents of a segment that a search may see. */
export interface LiveDocs {
  /** Names these very documents, for cache keys. */
  readonly id: number;
  readonly live?: Uint8Array;
}

const NORMS = new Derivation<Uint8Array>('costly');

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

const orElse = (found: Eventually<number | undefined>, other: number): Eventually<number> =>
  after(found, (unit) => unit ?? other);

const lastSliceUpTo = (slices: StreamInfo['slices'], term: string): number =>
  firstWhere(1, slices.length, (slice) => slices[slice].first > term) - 1;

export class StreamReader implements TermDictionary {
  readonly slices: SliceReader[];
  readonly #unions = new Unions(this);

  constructor(
    readonly segment: OpenSegment,
    readonly info: StreamInfo,
    /** Undefined in a stream that is not scored. */
    readonly normsInfo: NormsInfo | undefined,
  ) {
    this.slices = info.slices.map((slice) => new SliceReader(segment, slice));
  }

  /** Caches something under a key of this stream's own. */
  derive<T>(kind: Derivation<T>, key: string, compute: () => Eventually<Derived<T>>): Eventually<T> {
    return this.segment.derive(kind, `${this.info.slices[0].at[0]}/${key}`, compute);
  }

  #sliceWith(term: string): number {
    return this.slices.length === 1 ? 0 : lastSliceUpTo(this.info.slices, term);
  }

  find(term: string): Eventually<TermEntry | undefined> {
    return this.slices[this.#sliceWith(term)].find(term);
  }

  /** The least code unit that follows the prefix in any term, or END_OF_TERM. Undefined where no term starts so. */
  unitAfter(prefix: string): Eventually<number | undefined> {
    const slice = this.#sliceWith(prefix);
    const found = this.slices[slice].unitAfter(prefix);
    const next = slice + 1 < this.slices.length ? this.info.slices[slice + 1].first : undefined;
    return next?.startsWith(prefix) ? orElse(found, next.charCodeAt(prefix.length)) : found;
  }

  /** Visits the terms from `first` to `last`, both included, until `visit` returns false. Others go between slices. */
  scan(
    first: string,
    last: string | undefined,
    visit: (cursor: DictionaryCursor) => unknown,
    slice = this.#sliceWith(first),
  ): Eventually<void> {
    return after(this.slices[slice].blocks(first, last), (cursor) => {
      for (let more = cursor?.skipTo(first); cursor && more; more = cursor.next()) {
        if ((last !== undefined && cursor.term > last) || visit(cursor) === false) return;
      }
      const next = this.info.slices.at(slice + 1);
      if (!next || (last !== undefined && next.first > last)) return;
      return giveWay(FOR_SEARCHES).then(() => this.scan(first, last, visit, slice + 1));
    });
  }

  /** A length code for each document; undefined in a stream that is not scored. */
  norms(): Eventually<Uint8Array | undefined> {
    const extent = this.normsInfo?.extent;
    return extent && (this.segment.cached(NORMS, extent[0]) ?? this.#loadNorms(extent));
  }

  #loadNorms(extent: Extent): Eventually<Uint8Array> {
    return this.segment.derive(NORMS, extent[0], () => {
      const stored = new Uint8Array(extent[1]);
      const codes = after(this.segment.body.copy(extent, stored, 0), () =>
        this.normsInfo?.isDeflated ? inflateNorms(stored, this.segment.info.documents) : stored,
      );
      return after(codes, (value) => ({ value, bytes: value.length }));
    });
  }

  groups(entries: TermEntry[]): Eventually<TermGroup[]> {
    return each(groupNeighbours(entries), (group) => {
      const { postingsAt } = group[0];
      const bytes = this.segment.body.read([postingsAt, group[group.length - 1].postingsEnd - postingsAt]);
      return after(bytes, (read) => ({ entries: group, postings: new PostingReader(read), at: postingsAt }));
    });
  }

  /** The entries of a set's terms. Where it has too many, those that no live document has do not count. */
  select(terms: TermSet, docs?: LiveDocs): Eventually<TermEntry[]> {
    return terms.select(this, docs?.live && this.#liveFilter(docs.live));
  }

  #liveFilter(live: Uint8Array | undefined, onUse?: () => void): LiveFilter {
    return async (entries) => {
      onUse?.();
      if (!live) return entries;
      const kept = new Set<TermEntry>();
      await forEachBlockInTurns(await this.groups(entries), ({ documents }, count, entry) => {
        let index = 0;
        while (index < count && live[documents[index]] === 0) index++;
        if (index < count) kept.add(entry);
      });
      return [...kept];
    };
  }

  /**
   * The documents that have any of the terms. With a scale, they come ready to be scored. `onTooMany` is told if the
   * set has more terms than its limit, so that the list may lack some.
   */
  list(terms: TermSet, scale?: ImpactScale, docs?: LiveDocs, onTooMany?: () => void): Eventually<Postings> {
    if (terms.single === undefined) return this.#listOfSet(terms, scale, docs, onTooMany);
    const entry = this.find(terms.single);
    return entry instanceof Promise ? entry.then(this.#listOfTerm.bind(this, scale)) : this.#listOfTerm(scale, entry);
  }

  #listOfTerm(scale: ImpactScale | undefined, entry: TermEntry | undefined): Eventually<Postings> {
    if (!entry) return EMPTY_LIST;
    const norms = scale && this.norms();
    if (norms instanceof Promise) return norms.then(this.#listWithNorms.bind(this, entry, scale));
    return this.#listWithNorms(entry, scale, norms);
  }

  #listWithNorms(entry: TermEntry, scale: ImpactScale | undefined, codes?: Uint8Array): Eventually<Postings> {
    const { body } = this.segment;
    if (entry.documents < BLOCK) {
      const bytes = body.read([entry.postingsAt, entry.postingsEnd - entry.postingsAt]);
      if (bytes instanceof Promise) return bytes.then(shortList.bind(null, entry, scale, codes));
      return shortList(entry, scale, codes, bytes);
    }
    return loadStored(this, entry, codes);
  }

  #listOfSet(terms: TermSet, scale?: ImpactScale, docs?: LiveDocs, onTooMany?: () => void): Eventually<Postings> {
    const unions = this.#unions;
    let key = `${scale?.key ?? ''}/${terms.key}`;
    const shared = unions.cached(key, scale);
    if (shared) return shared;
    // A list is shared by all views of the segment, unless its terms depend on which documents are live.
    const ownKey = `${docs?.live ? docs.id : 'all'}@${key}`;
    const own = unions.cached(ownKey, scale);
    if (own) {
      onTooMany?.();
      return own;
    }
    const keepLive = this.#liveFilter(docs?.live, () => {
      key = ownKey;
      onTooMany?.();
    });
    return after(terms.select(this, keepLive), (entries) =>
      entries.length > 1 ? unions.make(key, entries, scale) : this.#listOfTerm(scale, entries.at(0)),
    );
  }

  /** A list of its own for the caller, with every posting decoded. */
  decoded(entries: TermEntry[], scale: ImpactScale): Eventually<PostingList> {
    return this.#unions.decoded(entries, scale, true);
  }

  /** Loads the terms' positions, and returns a walk over them: term by term, then document by document. */
  async occurrences(terms: TermSet): Promise<(visit: OccurrenceVisitor) => void> {
    const groups = await this.groups(await terms.select(this));
    const positions = await each(groups, ({ entries }) =>
      this.segment.body.read([
        entries[0].positionsAt,
        entries[entries.length - 1].positionsEnd - entries[0].positionsAt,
      ]),
    );
    return (visit) => {
      for (const [number, group] of groups.entries()) {
        const reader = new PositionReader(positions[number]);
        let current: TermEntry | undefined;
        forEachBlock([group], ({ documents, frequencies }, count, entry) => {
          if (entry !== current) reader.at = entry.positionsAt - group.entries[0].positionsAt;
          current = entry;
          reader.openBlock(entry.isCompact, frequencies, count);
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
    this.#unions.release();
  }
}
