import type { PostingList } from '../../index/read/posting-list.js';
import { type Eventually, each } from '../../util/eventually.js';
import { type Idf, Rarity } from '../similarity/rarity.js';
import type { Statistics, StreamTerms, TermStatistics } from '../similarity/statistics.js';
import { type PayloadScoring, weighByPayloads } from './payloads.js';
import { frequencyIn, postingsScorer } from './postings-scorer.js';
import {
  type DocumentAddress,
  EMPTY_WEIGHT,
  type Explanation,
  type Origin,
  type Query,
  scoreOf,
  type Weight,
} from './query.js';
import { SCORE_UNIT, type Scorer } from './scorer.js';

const ROLES: Record<Origin['role'], string> = {
  term: 'term',
  word: 'word',
  form: 'another form of',
  compound: 'part of a compound',
  translation: 'translation',
  correction: 'corrected to',
  spelling: 'spelled as typed',
  hint: 'similar letters',
  value: 'value',
  whole: 'the whole value is',
  start: 'the value starts with',
};

export interface TermOptions extends StreamTerms {
  boost: number;
  origin: Origin;
  /** Default: by these terms in this stream. */
  rarity?: Rarity;
  payloads?: PayloadScoring;
}

/** Scored by BM25, as if its terms were one. In a stream that is not scored, every match scores the boost. */
export class TermQuery implements Query, TermOptions {
  readonly kind = 'terms';
  readonly stream: TermOptions['stream'];
  readonly terms: TermOptions['terms'];
  readonly boost: number;
  readonly origin: Origin;
  readonly rarity: Rarity | undefined;
  readonly payloads: PayloadScoring | undefined;

  constructor({ stream, terms, boost, origin, rarity, payloads }: TermOptions) {
    this.rarity = rarity;
    this.stream = stream;
    this.terms = terms;
    this.boost = boost;
    this.origin = origin;
    this.payloads = payloads;
  }

  weigh(statistics: Statistics, _isProbed?: boolean): Eventually<Weight> {
    const found = statistics.ofTerms(this.stream, this.terms);
    if (found instanceof Promise) return found.then(this.#weightOf.bind(this, statistics));
    return this.#weightOf(statistics, found);
  }

  #weightOf(statistics: Statistics, found: TermStatistics): Eventually<Weight> {
    if (found.matching === 0) return EMPTY_WEIGHT;
    const idf = found.bm25 && (this.rarity ?? new Rarity([this.stream], this.terms)).idf(statistics);
    if (idf instanceof Promise || this.payloads) return this.#lateWeightOf(statistics, found, idf);
    return new TermWeight(this, statistics, found, idf);
  }

  async #lateWeightOf(
    statistics: Statistics,
    found: TermStatistics,
    rarity: Eventually<Idf | undefined>,
  ): Promise<Weight> {
    const { payloads, stream: name, terms } = this;
    const { bm25 } = found;
    const idf = await rarity;
    if (!payloads || !bm25) return new TermWeight(this, statistics, found, idf);
    const lists = await each(found.lists, (list, index): Eventually<PostingList | undefined> => {
      const stream = statistics.scope.snapshot.segments[index].reader.stream(name);
      return list && stream && weighByPayloads(stream, terms, bm25, payloads);
    });
    return new TermWeight(this, statistics, { ...found, lists }, idf);
  }
}

class TermWeight implements Weight {
  readonly empty = false;
  readonly maxScore: number;
  readonly #weight: number;

  constructor(
    private readonly query: TermQuery,
    private readonly statistics: Statistics,
    private readonly found: TermStatistics,
    private readonly idf: Idf | undefined,
  ) {
    this.#weight = query.boost * (idf?.idf ?? 1) * SCORE_UNIT;
    this.maxScore = Math.ceil(this.#weight);
  }

  scorer(segment: number, needsScores: boolean): Scorer | undefined {
    const list = this.found.lists[segment];
    if (!list || list.length === 0) return undefined;
    return postingsScorer(list, this.#weight, needsScores ? this.found.bm25 : undefined);
  }

  async explain(address: DocumentAddress): Promise<Explanation | undefined> {
    const score = scoreOf(this, address) / SCORE_UNIT;
    const list = this.found.lists[address.segment];
    if (score < 0 || !list) return undefined;
    const { origin, boost, terms, payloads } = this.query;
    const description = `${origin.field}: ${ROLES[origin.role]} "${terms.label}"`;
    const plain = { score, description, ...origin, terms: terms.label, boost };
    const { idf } = this;
    const { bm25 } = this.found;
    const { reader } = this.statistics.scope.snapshot.segments[address.segment];
    const norm = (await reader.stream(this.query.stream)?.norms())?.[address.document];
    if (!bm25 || !idf || norm === undefined) return plain;
    const frequency = frequencyIn(list, address.document);
    const payloadFactor = score / (boost * idf.idf * bm25.impact(frequency, norm));
    return {
      ...plain,
      ...idf,
      ...bm25.explain(frequency, norm),
      ...(payloads && { payloadFactor: Number(payloadFactor.toPrecision(4)) }),
    };
  }
}
