import type { Analyzer } from '../../../analysis/analyzer.js';
import type { LaneStream, StreamName } from '../../../index/codec/streams.js';
import type { TermSet } from '../../../index/read/term-set.js';
import type { Budget } from '../../../util/budget.js';
import { disMax } from '../../query/dis-max.js';
import type { PayloadScoring } from '../../query/payloads.js';
import { PhraseQuery } from '../../query/phrase.js';
import type { Origin, Query } from '../../query/query.js';
import { TermQuery } from '../../query/terms.js';
import type { FieldWeights } from '../../similarity/nearness.js';
import { Rarity } from '../../similarity/rarity.js';
import { FURTHER_FIELDS } from '../../similarity/weights.js';
import type { SearchLane } from './search-lanes.js';

/** About what one term takes in one lane, from its query to its scorer. */
const TERM_BYTES = 1000;

export interface Member extends FieldWeights {
  lane: SearchLane;
  /** The factor in `boost` for how well the lane's languages fit the query's. */
  fit: number;
}

export interface GroupSettings {
  /** All the lanes. Those that a language filter leaves out still count for rarity, so that it changes no score. */
  lanes: SearchLane[];
  /** Whether the query is surely in another group's language. */
  isForeign: boolean;
  /** Groups that share a field are alternatives, such as its translations, and have the same number here. */
  family: number;
  payloads: PayloadScoring | undefined;
  budget: Budget;
}

/** Terms that are to be looked for in one kind of stream of each lane. */
export interface LaneTerms {
  kind: LaneStream;
  terms: TermSet;
  rarity: Rarity;
}

export interface PhraseWord extends LaneTerms {
  offset: number;
}

const noStreams = (): Record<LaneStream, StreamName[] | undefined> => ({
  tokens: undefined,
  words: undefined,
  hints: undefined,
});

/** The lanes whose analyzer reads a query in the same way. It makes queries that search all their fields at once. */
export class LaneGroup {
  readonly analyzer: Analyzer;
  readonly isForeign: boolean;
  readonly family: number;
  /** Names the group, also after it has been scaled. */
  readonly key: string;
  #ids: string | undefined;
  readonly #searched = noStreams();
  readonly #counted = noStreams();

  constructor(
    /** The lanes that are searched. */
    readonly members: Member[],
    private readonly settings: GroupSettings,
    private readonly boost = 1,
  ) {
    const [first] = settings.lanes;
    this.analyzer = first.analyzer;
    this.isForeign = settings.isForeign;
    this.family = settings.family;
    this.key = first.streams.words;
  }

  /** Whether an earlier release's steps made its lanes, so that their tokens can no longer be made. */
  get drifted(): boolean {
    return this.settings.lanes[0].drifted;
  }

  /** Names the lanes that are searched, as one snapshot has them. */
  get searched(): string {
    this.#ids ??= this.members.map(({ lane }) => lane.id).join();
    return this.#ids;
  }

  scaled(factor: number): LaneGroup {
    return factor === 1 ? this : new LaneGroup(this.members, this.settings, this.boost * factor);
  }

  /** With those that a language filter leaves out. */
  get lanes(): SearchLane[] {
    return this.settings.lanes;
  }

  /** For a translation, to which the lanes are not foreign. */
  refitted(fit: number): LaneGroup {
    const members = this.members.map((member) => ({ ...member, boost: (member.boost * fit) / member.fit, fit }));
    return new LaneGroup(members, { ...this.settings, isForeign: false }, this.boost);
  }

  /** For a query that turns out to be in another language. */
  asForeign(): LaneGroup {
    return this.isForeign ? this : new LaneGroup(this.members, { ...this.settings, isForeign: true }, this.boost);
  }

  /** Whether a built-in analyzer reads its queries with no synonyms, so that a match starts much like the query's word. */
  get isPlain(): boolean {
    const [{ spec, drifted }] = this.settings.lanes;
    return this.analyzer.writing !== undefined && !spec.synonyms?.length && !drifted;
  }

  /** Only the lanes whose values are short, such as titles. */
  ofShortValues(): LaneGroup {
    return new LaneGroup(
      this.members.filter(({ lane }) => lane.hasShortValues),
      this.settings,
      this.boost,
    );
  }

  /** With the group's own factor. */
  boostOf({ boost }: Member): number {
    return boost * this.boost;
  }

  streams(kind: LaneStream): StreamName[] {
    this.#searched[kind] ??= this.members.map(({ lane }) => lane.streams[kind]);
    return this.#searched[kind];
  }

  /** `atMost` is the rarity of the word that the terms were made of. */
  termsIn(kind: LaneStream, terms: TermSet, atMost?: Rarity): LaneTerms {
    const { lanes, budget } = this.settings;
    budget.charge(lanes.length * TERM_BYTES);
    this.#counted[kind] ??= lanes.map(({ streams }) => streams[kind]);
    return { kind, terms, rarity: new Rarity(this.#counted[kind], terms, atMost) };
  }

  /** The best field counts in full, and the others in part. So one word in two fields is worth less than two words. */
  inEachField(role: Origin['role'], queryOf: (lane: SearchLane, boost: number, origin: Origin) => Query): Query {
    const queries = this.members.map(({ lane, boost }) =>
      queryOf(lane, boost * this.boost, { field: lane.field.name, analyzer: lane.spec.name, role }),
    );
    return disMax(queries, FURTHER_FIELDS);
  }

  termQuery({ kind, terms, rarity }: LaneTerms, role: Origin['role'], weight = 1): Query {
    const payloads = kind === 'tokens' ? this.settings.payloads : undefined;
    return this.inEachField(
      role,
      ({ streams }, boost, origin) =>
        new TermQuery({ stream: streams[kind], terms, rarity, boost: boost * weight, origin, payloads }),
    );
  }

  phraseQuery(words: PhraseWord[], slop: number, weight = 1, role: Origin['role'] = 'term'): Query {
    return this.inEachField(role, ({ streams }, boost, origin) => {
      const slots = words.map(({ kind, terms, rarity, offset }) => ({ stream: streams[kind], terms, rarity, offset }));
      return new PhraseQuery(slots, slop, boost * weight, origin);
    });
  }
}
