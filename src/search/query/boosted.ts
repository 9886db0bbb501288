import { after, both, type Eventually } from '../../util/eventually.js';
import type { Statistics } from '../similarity/statistics.js';
import { NOTHING, type Query, scoreOf, type Weight } from './query.js';
import { Hits, NO_MATCH, SCORE_UNIT, type Scorer, type Sieve, scoreMatches } from './scorer.js';

/** A boost counts as sparse beside a query that has this many times its matches. */
const SPARSE = 16;

const raised = (score: number, share: number): number =>
  share > 0 && score > 0 ? score + Math.ceil((score * share) / SCORE_UNIT) : score;

/** A score below this stays below `minScore` when it is raised. */
const unraised = (minScore: number, share: number): number =>
  share > 0 ? Math.floor(minScore / (1 + share / SCORE_UNIT)) - 1 : minScore;

/** Matches as its query does, and multiplies each score by one plus what `boost` scores for the document. */
class BoostedQuery implements Query {
  readonly matching: Query[];

  constructor(
    private readonly query: Query,
    private readonly boost: Query,
  ) {
    this.matching = [query];
  }

  weigh(statistics: Statistics): Eventually<Weight> {
    const weights = both(
      () => this.query.weigh(statistics),
      () => this.boost.weigh(statistics),
    );
    return after(weights, ([inner, boost]) => {
      if (inner.empty || boost.empty) return inner;
      const weight: Weight = {
        empty: false,
        maxScore: raised(inner.maxScore, boost.maxScore),
        scorer(segment, needsScores) {
          const scorer = inner.scorer(segment, needsScores);
          const factor = scorer && needsScores ? boost.scorer(segment, true) : undefined;
          return scorer && factor ? new BoostedScorer(scorer, factor) : scorer;
        },
        async explain(address) {
          const [own, share] = [await inner.explain(address), await boost.explain(address)];
          if (!own || !share) return own;
          const score = scoreOf(weight, address) / SCORE_UNIT;
          const added = { score: score - own.score, description: 'the score above, times', details: [share] };
          return { score, description: 'sum of', details: [own, added] };
        },
      };
      return weight;
    });
  }
}

export function boosted(query: Query, boost: Query): Query {
  return query === NOTHING || boost === NOTHING ? query : new BoostedQuery(query, boost);
}

export class BoostedScorer implements Scorer {
  readonly cost: number;

  constructor(
    private readonly inner: Scorer,
    private readonly boost: Scorer,
  ) {
    this.cost = inner.cost;
  }

  bound(from: number, to: number): number {
    const bound = this.inner.bound(from, to);
    return bound === NO_MATCH ? bound : raised(bound, this.boost.bound(from, to));
  }

  #raise(hits: Hits, scores: Float64Array): void {
    if (hits.length === 0) return;
    const shares = Hits.borrow();
    this.boost.probe(hits, shares.scores);
    for (let index = 0; index < hits.length; index++) scores[index] = raised(scores[index], shares.scores[index]);
    shares.giveBack();
  }

  collect(from: number, to: number, minScore: number, hits: Hits, sieve?: Sieve): void {
    const share = this.boost.bound(from, to);
    if (share > 0 && minScore > 0 && this.boost.cost * SPARSE < this.cost) {
      this.#collectApart(from, to, minScore, hits);
      return;
    }
    this.inner.collect(from, to, unraised(minScore, share), hits, sieve);
    if (share > 0) this.#raise(hits, hits.scores);
  }

  /** The few documents that are raised are scored one by one, so that they do not lower the bar for all others. */
  #collectApart(from: number, to: number, minScore: number, hits: Hits): void {
    const few = Hits.borrow();
    this.boost.collect(from, to, 0, few);
    if (few.length > 0) this.probe(few, few.scores);
    this.inner.collect(from, to, minScore, hits);
    few.keepFrom(minScore);
    hits.overlay(few);
    few.giveBack();
  }

  scoreMatches(from: number, to: number, minScore: number, hits: Hits): void {
    const share = this.boost.bound(from, to);
    if (share > 0) this.#addRaised(from, to, minScore, share, hits);
    else scoreMatches(this.inner, from, to, minScore, hits);
  }

  /** What the hits have scored so far is not to be raised, so this scorer's part is worked out on a copy. */
  #addRaised(from: number, to: number, minScore: number, share: number, hits: Hits): void {
    const { documents, scores, length } = hits;
    const own = Hits.borrow();
    let best = 0;
    for (let index = 0; index < length; index++) {
      own.documents[index] = documents[index];
      own.scores[index] = 0;
      if (scores[index] > best) best = scores[index];
    }
    own.length = length;
    scoreMatches(this.inner, from, to, unraised(minScore - best, share), own);
    this.#raise(own, own.scores);
    for (let kept = 0, index = 0; kept < own.length; kept++) {
      while (documents[index] !== own.documents[kept]) index++;
      scores[kept] = scores[index] + own.scores[kept];
      documents[kept] = documents[index++];
    }
    hits.length = own.length;
    own.giveBack();
  }

  probe(hits: Hits, scores: Float64Array): void {
    this.inner.probe(hits, scores);
    this.#raise(hits, scores);
  }
}
