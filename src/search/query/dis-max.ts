import { after, type Eventually } from '../../util/eventually.js';
import { sortFew } from '../../util/sorted.js';
import type { Statistics } from '../similarity/statistics.js';
import {
  EMPTY_WEIGHT,
  explainParts,
  isSomething,
  NOTHING,
  type Query,
  scoreOf,
  scorersOf,
  type Weight,
  weighEach,
} from './query.js';
import { Hits, NO_MATCH, SCORE_UNIT, type Scorer } from './scorer.js';
import { AnyScorer } from './union.js';

/** Matches what any of its parts does. It scores as the best of them, plus `tieBreaker` times each of the others. */
export class DisMaxQuery implements Query {
  /** A word's query is shared by the filter and the sum of a search, and by each of its runs. */
  #weighed: { statistics: Statistics; weight: Eventually<Weight> } | undefined;

  constructor(
    readonly matching: Query[],
    private readonly tieBreaker: number,
  ) {}

  weigh(statistics: Statistics): Eventually<Weight> {
    if (this.#weighed?.statistics !== statistics) this.#weighed = { statistics, weight: this.#weigh(statistics) };
    return this.#weighed.weight;
  }

  #weigh(statistics: Statistics): Eventually<Weight> {
    const { tieBreaker } = this;
    return after(weighEach(this.matching, statistics), (parts) => {
      if (parts.length <= 1) return parts[0] ?? EMPTY_WEIGHT;
      const weight: Weight = {
        empty: false,
        maxScore: combineAll(
          parts.map(({ maxScore }) => maxScore),
          tieBreaker,
        ),
        scorer(segment, needsScores) {
          const scorers = scorersOf(parts, segment, needsScores);
          if (scorers.length <= 1) return scorers[0];
          return needsScores ? new DisMaxScorer(scorers, tieBreaker) : new AnyScorer(scorers);
        },
        explain(address) {
          const score = scoreOf(weight, address) / SCORE_UNIT;
          const description = tieBreaker > 0 ? `best, plus ${tieBreaker} times the rest, of` : 'best of';
          return explainParts({ score, description }, parts, address, statistics);
        },
      };
      return weight;
    });
  }
}

export function disMax(queries: Query[], tieBreaker = 0): Query {
  const parts = queries.filter(isSomething);
  return parts.length > 1 ? new DisMaxQuery(parts, tieBreaker) : (parts[0] ?? NOTHING);
}

const combine = (best: number, sum: number, tieBreaker: number): number => best + Math.ceil(tieBreaker * (sum - best));

/** NO_MATCH where none of the scores is a match. */
function combineAll(scores: number[], tieBreaker: number): number {
  let best = NO_MATCH;
  let sum = 0;
  for (const score of scores) {
    if (score > best) best = score;
    if (score > 0) sum += score;
  }
  return best < 0 ? NO_MATCH : combine(best, sum, tieBreaker);
}

/** Merges `added` into `hits`, whose scores are each document's best so far, and keeps their sums in step. */
function mergeInto(hits: Hits, sums: Float64Array, added: Hits): void {
  const { documents, scores } = hits;
  // Going backwards, it overwrites only what has been moved already.
  let own = hits.length - 1;
  hits.length += added.length - hits.sharedWith(added);
  for (let other = added.length - 1, to = hits.length - 1; other >= 0; to--) {
    const difference = own < 0 ? -1 : documents[own] - added.documents[other];
    const score = difference > 0 ? 0 : added.scores[other];
    documents[to] = difference > 0 ? documents[own] : added.documents[other--];
    scores[to] = difference < 0 || score > scores[own] ? score : scores[own];
    sums[to] = difference < 0 ? score : score + sums[own--];
  }
}

/** Parts count as sparse beside a list that is this many times as long as they are together. */
const SPARSE = 4;

/** Matches what `rest` does, and scores what the whole dis-max has over its longest part. */
class SurplusScorer implements Scorer {
  readonly cost: number;

  constructor(
    private readonly whole: DisMaxScorer,
    private readonly rest: Scorer,
  ) {
    this.cost = rest.cost;
  }

  bound(from: number, to: number): number {
    const bound = this.rest.bound(from, to);
    // One more unit covers the rounding.
    return bound < 0 ? NO_MATCH : bound + 1;
  }

  #score(hits: Hits): void {
    if (hits.length > 0) this.whole.probeSurplus(hits);
  }

  collect(from: number, to: number, minScore: number, hits: Hits): void {
    this.rest.collect(from, to, minScore - 1, hits);
    this.#score(hits);
  }

  probe(hits: Hits, scores: Float64Array): void {
    this.rest.probe(hits, scores);
    const matched = Hits.borrow();
    for (let index = 0; index < hits.length; index++) {
      if (scores[index] >= 0) matched.documents[matched.length++] = hits.documents[index];
    }
    this.#score(matched);
    for (let index = 0, next = 0; next < matched.length; index++) {
      if (scores[index] >= 0) scores[index] = matched.scores[next++];
    }
    matched.giveBack();
  }
}

const longestFirst = (a: Scorer, b: Scorer): number => b.cost - a.cost;

export class DisMaxScorer implements Scorer {
  readonly cost: number;
  /** Of each scorer, in the window below. */
  readonly #bounds: number[];
  /** The window that was last measured, and its bound. */
  #from = -1;
  #to = -1;
  #bound = NO_MATCH;

  constructor(
    private readonly scorers: Scorer[],
    private readonly tieBreaker: number,
  ) {
    this.cost = scorers.reduce((sum, { cost }) => sum + cost, 0);
    // The longest list comes first, so that the others are merged into it.
    sortFew(scorers, longestFirst);
    this.#bounds = scorers.map(() => NO_MATCH);
  }

  bound(from: number, to: number): number {
    if (this.#from !== from || this.#to !== to) {
      const { scorers } = this;
      for (let index = 0; index < scorers.length; index++) this.#bounds[index] = scorers[index].bound(from, to);
      this.#from = from;
      this.#to = to;
      this.#bound = combineAll(this.#bounds, this.tieBreaker);
    }
    return this.#bound;
  }

  /**
   * A word is mostly in many bodies and few titles. Taken together, one title would raise the bound of a whole window
   * of bodies, so the longest list stands by itself, beside what the others add to it.
   */
  summands(): Scorer[] {
    const [longest, ...others] = this.scorers;
    if (longest.cost < SPARSE * (this.cost - longest.cost)) return [this];
    const rest = others.length === 1 ? others[0] : new DisMaxScorer(others, this.tieBreaker);
    return [...(longest.summands?.() ?? [longest]), new SurplusScorer(this, rest)];
  }

  /** Below this, one part's score cannot lift a document to `minScore`, whatever the other parts add. */
  #leastUseful(part: number, minScore: number): number {
    const { tieBreaker } = this;
    if (tieBreaker === 0) return minScore;
    const bounds = this.#bounds;
    let best = 0;
    let sum = 0;
    for (let index = 0; index < bounds.length; index++) {
      if (index === part || bounds[index] < 0) continue;
      if (bounds[index] > best) best = bounds[index];
      sum += bounds[index];
    }
    const asBest = minScore - 2 - tieBreaker * sum;
    return asBest >= best ? asBest : (minScore - 2 - best) / tieBreaker - (sum - best);
  }

  collect(from: number, to: number, minScore: number, hits: Hits): void {
    if (this.bound(from, to) < minScore) return;
    const { scorers, tieBreaker } = this;
    let lent: [added: Hits, totals: Hits] | undefined;
    for (let part = 0; part < scorers.length; part++) {
      const least = this.#leastUseful(part, minScore);
      if (this.#bounds[part] < Math.max(0, least)) continue;
      if (hits.length === 0) {
        scorers[part].collect(from, to, least, hits);
        continue;
      }
      if (!lent) {
        lent = [Hits.borrow(), Hits.borrow()];
        lent[1].scores.set(hits.scores.subarray(0, hits.length));
      }
      lent[0].length = 0;
      scorers[part].collect(from, to, least, lent[0]);
      mergeInto(hits, lent[1].scores, lent[0]);
    }
    if (!lent) return;
    const { scores, length } = hits;
    const sums = lent[1].scores;
    for (let index = 0; index < length; index++) scores[index] = combine(scores[index], sums[index], tieBreaker);
    for (const borrowed of lent) borrowed.giveBack();
  }

  probe(hits: Hits, scores: Float64Array): void {
    this.scorers[0].probe(hits, scores);
    this.#addOthers(hits, scores);
  }

  /** Scores hits that match with what they have over their score in the longest part. */
  probeSurplus(hits: Hits): void {
    const { scores, length } = hits;
    const lent = Hits.borrow();
    const ofLongest = lent.scores;
    this.scorers[0].probe(hits, ofLongest);
    for (let index = 0; index < length; index++) scores[index] = ofLongest[index];
    this.#addOthers(hits, scores);
    for (let index = 0; index < length; index++) if (ofLongest[index] > 0) scores[index] -= ofLongest[index];
    lent.giveBack();
  }

  /** `scores` are those of the longest part. */
  #addOthers(hits: Hits, scores: Float64Array): void {
    const { scorers, tieBreaker } = this;
    const { length } = hits;
    const lent = Hits.borrow();
    const totals = Hits.borrow();
    const probed = lent.scores;
    const sums = totals.scores;
    for (let index = 0; index < length; index++) sums[index] = scores[index] + Number(scores[index] < 0);
    for (let part = 1; part < scorers.length; part++) {
      scorers[part].probe(hits, probed);
      for (let index = 0; index < length; index++) {
        if (probed[index] < 0) continue;
        if (probed[index] > scores[index]) scores[index] = probed[index];
        sums[index] += probed[index];
      }
    }
    for (let index = 0; index < length; index++) {
      if (sums[index] > scores[index] && scores[index] > 0)
        scores[index] = combine(scores[index], sums[index], tieBreaker);
    }
    totals.giveBack();
    lent.giveBack();
  }
}
