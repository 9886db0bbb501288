import { type LaneStream, laneStream, type StreamName } from '../../index/codec/streams.js';
import type { Postings } from '../../index/read/stored-list.js';
import type { StreamReader } from '../../index/read/stream-reader.js';
import type { TermSet } from '../../index/read/term-set.js';
import { after, both, type Eventually, each } from '../../util/eventually.js';
import { stableHash } from '../../util/hash.js';
import type { Scope } from '../scope.js';
import { type Bm25, bm25For } from './bm25.js';
import { fullestLaneOf, type Lengths, lengthsOf } from './lengths.js';

export interface StreamTerms {
  stream: StreamName;
  terms: TermSet;
}

export interface TermStatistics {
  /** The terms' postings in each segment. */
  lists: (Postings | undefined)[];
  /** How many live documents have any of the terms. Where the stream is not scored, it only tells whether any has. */
  matching: number;
  /** Undefined for a stream that is not scored. */
  bm25: Bm25 | undefined;
}

export const sumOf = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);
export const greatestOf = (counts: number[]): number => counts.reduce((most, count) => Math.max(most, count), 0);

interface KnownStream {
  name: StreamName;
  readers: readonly (StreamReader | undefined)[];
  bm25: Eventually<Bm25 | undefined>;
  /** By the set's key, since a search asks for most terms several times. */
  terms: Map<string, Eventually<TermStatistics>>;
}

interface Used {
  stream: string;
  key: string;
  count: number;
}

/**
 * The counts that one search's scores rest on. A cursor carries those of the first page, so that later pages keep its
 * order even while documents are written.
 */
export class Statistics {
  readonly #streams = new Map<string, KnownStream>();
  /** These matter most, so they must be among those that a cursor has room for. */
  readonly #figures: Used[] = [];
  readonly #counts: Used[] = [];
  #documents: Eventually<number> | undefined;
  /** Whether a prefix or the like stood for more terms than it may, so that some may have been left out. */
  hasMetTooManyTerms = false;

  constructor(
    readonly scope: Scope,
    private readonly pinned?: ReadonlyMap<number, number>,
    /** Those of the other repositories that are searched with this one. A word's rarity goes by them all. */
    readonly peers: readonly Statistics[] = [],
  ) {}

  /** Whether some counts are an earlier page's, and not the snapshot's own. */
  get isPinned(): boolean {
    return this.pinned !== undefined;
  }

  readonly #noteTooMany = (): void => {
    this.hasMetTooManyTerms = true;
  };

  #pin(stream: string, key: string, today: number, among = this.#counts): number {
    const count = this.pinned?.get(stableHash(stream + key)) ?? today;
    among.push({ stream, key, count });
    return count;
  }

  /** Gives the first page's figure in place of today's. For a figure that is no one stream's. */
  pin(key: string, figure: number): number {
    return this.#pin('', key, figure, this.#figures);
  }

  /** The same for any finite number, which takes the room of two counts. */
  pinReal(key: string, figure: number): number {
    const halves = new Uint32Array(Float64Array.of(figure).buffer).map((half, at) => this.pin(`${key} ${at}`, half));
    const [used] = new Float64Array(halves.buffer);
    return Number.isFinite(used) ? used : figure;
  }

  /** The counts for a cursor, by the hash of what each counts. Where there are too many, those of zero go first. */
  toPin(most: number): Map<number, number> {
    const all = this.#figures.toReversed().concat(this.#counts);
    const used = all.length > most ? all.filter(({ count }) => count > 0) : all;
    const byHash = new Map(used.map(({ stream, key, count }) => [stableHash(stream + key), count]));
    return new Map([...byHash].slice(0, most));
  }

  #bm25Of(name: StreamName, lengths: Lengths | null): Bm25 | undefined {
    if (!lengths) return undefined;
    const steps = this.#pin(name, 'length', lengths.steps);
    const wordSteps = lengths.wordSteps === undefined ? steps : this.#pin(lengths.words, 'length', lengths.wordSteps);
    return this.pinned ? bm25For(steps, wordSteps) : lengths.bm25;
  }

  #stream(name: StreamName): KnownStream {
    let known = this.#streams.get(name);
    if (known) return known;
    const { snapshot } = this.scope;
    const bm25 = after(lengthsOf(snapshot, name), (lengths) => this.#bm25Of(name, lengths));
    known = { name, readers: snapshot.readers(name), bm25, terms: new Map() };
    this.#streams.set(name, known);
    return known;
  }

  #count(name: StreamName, { key }: TermSet, bm25: Bm25 | undefined, lists: TermStatistics['lists']): TermStatistics {
    if (!bm25) return { lists, matching: lists.some((list) => list?.length) ? 1 : 0, bm25 };
    const { segments } = this.scope.snapshot;
    let matching = 0;
    for (let index = 0; index < lists.length; index++) {
      const list = lists[index];
      if (list) matching += segments[index].count(list);
    }
    return { lists, matching: this.#pin(name, key, matching), bm25 };
  }

  #load(known: KnownStream, terms: TermSet): Eventually<TermStatistics> {
    const { name, readers, bm25 } = known;
    if (bm25 instanceof Promise) return bm25.then((loaded) => this.#load({ ...known, bm25: loaded }, terms));
    const { snapshot, budget } = this.scope;
    const list = (reader: StreamReader | undefined, index: number) =>
      reader?.list(terms, bm25, snapshot.segments[index], this.#noteTooMany);
    // A single term takes microseconds in each segment, so only a set of terms is paced between them.
    const lists = each(readers, list, terms.single === undefined ? budget : undefined);
    if (lists instanceof Promise) return lists.then((loaded) => this.#count(name, terms, bm25, loaded));
    return this.#count(name, terms, bm25, lists);
  }

  /**
   * How many documents a word's rarity is measured against: those of the fullest lane. Counting every language's would
   * make the commonest words of each look rare.
   */
  documents(): Eventually<number> {
    this.#documents ??= after(
      both(
        () => fullestLaneOf(this.scope.snapshot),
        () => each(this.peers, (peer) => peer.documents()),
      ),
      ([own, ofPeers]) => this.pin('documents', own + sumOf(ofPeers)),
    );
    return this.#documents;
  }

  documentFrequency(stream: StreamName, terms: TermSet): Eventually<number> {
    const found = this.ofTerms(stream, terms);
    return found instanceof Promise ? found.then(({ matching }) => matching) : found.matching;
  }

  /** For another repository's terms. They are looked up in the lanes of the same analyzer, or failing any in all. */
  #frequencyLike(stream: StreamName, terms: TermSet): Eventually<number> {
    const { snapshot, budget } = this.scope;
    const kind = stream.slice(0, stream.indexOf(':')) as LaneStream;
    const alike = snapshot.lanes.filter(({ analyzer }) => stream.startsWith(laneStream(kind, { analyzer, field: '' })));
    const counts = each(
      alike.length > 0 ? alike : snapshot.lanes,
      (lane) => this.documentFrequency(laneStream(kind, lane), terms),
      budget,
    );
    return after(counts, greatestOf);
  }

  /** How many of the peers' documents have a word, each peer by the lane that has it most often. */
  frequencyInPeers(streams: readonly StreamName[], terms: TermSet): Eventually<number> {
    if (this.peers.length === 0 || streams.length === 0) return 0;
    const { budget } = this.scope;
    const counts = each(
      this.peers,
      (peer) =>
        after(
          each(streams, (stream) => peer.#frequencyLike(stream, terms), budget),
          greatestOf,
        ),
      budget,
    );
    const key = streams.map((stream) => stream + terms.key).join();
    return after(counts, (ofPeers) => this.#pin('peers', key, sumOf(ofPeers)));
  }

  ofTerms(name: StreamName, terms: TermSet): Eventually<TermStatistics> {
    const known = this.#stream(name);
    let found = known.terms.get(terms.key);
    if (!found) {
      const { budget } = this.scope;
      found = budget.due ? budget.pause().then(this.#load.bind(this, known, terms)) : this.#load(known, terms);
      known.terms.set(terms.key, found);
    }
    return found;
  }
}
