// The list of a set of terms takes one of three forms. Where the terms have few postings, they are decoded. Where one
// has most, its list stays as it is stored, with a supplement. Where there are many, they are packed into a new list.
import { after, both, type Eventually } from '../../util/eventually.js';
import type { TermEntry } from '../codec/dictionary.js';
import { PackedList } from '../codec/packed-list.js';
import { BLOCK } from '../codec/postings.js';
import type { CacheTable } from '../store/cache.js';
import {
  decodeOne,
  type ImpactScale,
  PostingList,
  SHORTEST_CACHED,
  TERM_COST,
  type TermGroup,
  withImpacts,
} from './posting-list.js';
import { loadStored, normsWith, type Postings, type StreamOfSegment, storedList } from './stored-list.js';
import { dominantIn, type Supplement, supplementOf } from './supplement.js';
import { decodeUnion, packUnion } from './union-list.js';

/** A set is packed if it has this many postings, and one for every few documents. */
const PACKED = { leastPostings: 4096, documentsPerPosting: 16 };

interface Stream extends StreamOfSegment {
  groups(entries: TermEntry[]): Eventually<TermGroup[]>;
  norms(): Eventually<Uint8Array | undefined>;
}

interface PackedUnion {
  /** Below zero, since a term's list goes by its offset. */
  id: number;
  packed: PackedList;
  bytes: number;
}

type Union = PostingList | Supplement | PackedUnion;

let packedUnions = 0;

/** Makes and caches the lists of one stream's sets of terms. */
export class Unions {
  #passing: CacheTable<string, Union> | undefined;
  /** Those of a word's first letters take long to make, and everyone who types asks for the same few. */
  #packed: CacheTable<string, PackedUnion> | undefined;

  constructor(private readonly stream: Stream) {}

  cached(key: string, scale: ImpactScale | undefined): Eventually<Postings> | undefined {
    const union = this.#passing?.peek(key) ?? this.#packed?.peek(key);
    return union && this.#listOf(scale, union);
  }

  make(key: string, entries: TermEntry[], scale: ImpactScale | undefined): Eventually<Postings> {
    return after(this.#unite(key, entries, scale), (union) => this.#listOf(scale, union));
  }

  decoded(entries: TermEntry[], scale: ImpactScale | undefined, isKept: boolean): Eventually<PostingList> {
    return after(this.#decode(entries, scale, isKept), ([list, norms]) =>
      scale && norms ? withImpacts(list, scale, norms) : list,
    );
  }

  release(): void {
    this.#passing?.clear();
    this.#packed?.clear();
  }

  #listOf(scale: ImpactScale | undefined, union: Union): Eventually<Postings> {
    if (union instanceof PostingList) return union;
    const { stream } = this;
    return after(scale && stream.norms(), (codes) =>
      'packed' in union
        ? storedList(union.id, normsWith(stream, codes), undefined, union.packed)
        : loadStored(stream, union.commonest, codes, union),
    );
  }

  #unite(key: string, entries: TermEntry[], scale: ImpactScale | undefined): Eventually<Union> {
    const { cache, info } = this.stream.segment;
    const dominant = dominantIn(entries);
    const others = dominant < 0 ? entries : entries.toSpliced(dominant, 1);
    const postings = others.reduce((sum, { documents }) => sum + documents, 0);
    const isDense = postings >= Math.max(PACKED.leastPostings, info.documents / PACKED.documentsPerPosting);
    // Less than a block of documents cannot be packed.
    if (isDense && entries.some(({ documents }) => documents >= BLOCK)) {
      this.#packed ??= cache.table(({ bytes }) => bytes, 'read');
      return this.#packed.get(key, () => this.#pack(entries, scale));
    }
    const isKept = postings + others.length * TERM_COST >= SHORTEST_CACHED;
    const make = (): Eventually<Union> =>
      dominant < 0 ? this.decoded(entries, scale, isKept) : this.#supplement(entries[dominant], others, scale, isKept);
    if (!isKept) return make();
    this.#passing ??= cache.table(({ bytes }) => bytes, 'passing');
    return this.#passing.get(key, make);
  }

  #load(entries: TermEntry[], scale: ImpactScale | undefined): Eventually<[TermGroup[], Uint8Array | undefined]> {
    return both(
      () => this.stream.groups(entries),
      () => scale && this.stream.norms(),
    );
  }

  async #pack(entries: TermEntry[], scale: ImpactScale | undefined): Promise<PackedUnion> {
    const { stream } = this;
    const [groups, codes] = await this.#load(entries, scale);
    const { length, bytes } = await packUnion(groups, stream.segment.info.documents, normsWith(stream, codes));
    return { id: -++packedUnions, packed: PackedList.inMemory(length, bytes), bytes: 500 + bytes.length };
  }

  #supplement(
    commonest: TermEntry,
    others: TermEntry[],
    scale: ImpactScale | undefined,
    isKept: boolean,
  ): Eventually<Supplement> {
    const loaded = both(
      () => PackedList.load(this.stream.segment.body, commonest),
      () => this.#decode(others, scale, isKept),
    );
    return after(loaded, ([packed, [list, norms]]) => {
      const supplement = supplementOf(commonest, packed, list, isKept);
      if (scale && norms) withImpacts(list, scale, norms);
      return supplement;
    });
  }

  /** Gives the list without its impacts, and the norms to work them out with. */
  #decode(
    entries: TermEntry[],
    scale: ImpactScale | undefined,
    isKept: boolean,
  ): Eventually<[PostingList, Uint8Array | undefined]> {
    return after(this.#load(entries, scale), ([groups, norms]) => {
      const list =
        entries.length === 1
          ? decodeOne(groups[0], norms !== undefined, isKept)
          : decodeUnion(groups, this.stream.segment.info.documents, norms !== undefined, isKept);
      return after(list, (decoded) => [decoded, norms]);
    });
  }
}
