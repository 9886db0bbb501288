import { after, type Eventually } from '../../util/eventually.js';
import type { Statistics } from '../similarity/statistics.js';
import { NOTHING, type Query, scoreOf, type Weight } from './query.js';
import { type Hits, NO_MATCH, SCORE_UNIT, type Scorer, type Sieve } from './scorer.js';

/** Matches as its query does, and scores nothing. */
class FilterQuery implements Query {
  constructor(private readonly query: Query) {}

  weigh(statistics: Statistics, isProbed?: boolean): Eventually<Weight> {
    return after(this.query.weigh(statistics, isProbed), (inner) => constantWeight(inner, 0, 'filter'));
  }
}

export function asFilter(query: Query): Query {
  return query === NOTHING || query instanceof FilterQuery ? query : new FilterQuery(query);
}

/** Gives one score, in score units, to whatever another weight matches. */
export function constantWeight(inner: Weight, score: number, description: string): Weight {
  const weight: Weight = {
    empty: inner.empty,
    maxScore: score,
    scorer(segment) {
      const scorer = inner.scorer(segment, false);
      return scorer && new ConstantScorer(scorer, score);
    },
    explain: async (address) =>
      score > 0 && scoreOf(weight, address) > 0 ? { score: score / SCORE_UNIT, description } : undefined,
  };
  return weight;
}

export class ConstantScorer implements Scorer {
  readonly cost: number;

  constructor(
    private readonly inner: Scorer,
    private readonly score: number,
  ) {
    this.cost = inner.cost;
  }

  bound(from: number, to: number): number {
    return this.inner.bound(from, to) < 0 ? NO_MATCH : this.score;
  }

  collect(from: number, to: number, _floor: number, hits: Hits, sieve?: Sieve): void {
    this.inner.collect(from, to, 0, hits, sieve);
    hits.scores.fill(this.score, 0, hits.length);
  }

  scoreMatches(_from: number, _to: number, _minScore: number, { scores, length }: Hits): void {
    if (this.score > 0) for (let index = 0; index < length; index++) scores[index] += this.score;
  }

  probe(hits: Hits, scores: Float64Array): void {
    this.inner.probe(hits, scores);
    for (let index = 0; index < hits.length; index++) if (scores[index] >= 0) scores[index] = this.score;
  }
}
