import { after, type Eventually, each } from '../../util/eventually.js';
import type { Statistics } from '../similarity/statistics.js';
import { BooleanWeight } from './boolean.js';
import { constantWeight } from './constant.js';
import { EMPTY_WEIGHT, type Query, type Weight } from './query.js';
import { type Hits, NO_MATCH, type Scorer } from './scorer.js';

/** Matches the documents that match at least `least` of its parts, and scores nothing. */
export class AtLeastQuery implements Query {
  constructor(
    private readonly parts: Query[],
    private readonly least: number,
  ) {}

  weigh(statistics: Statistics): Eventually<Weight> {
    const { least } = this;
    return after(
      each(this.parts, (part) => part.weigh(statistics), statistics.scope.budget),
      (parts) => {
        const should = parts.filter(({ empty }) => !empty).map((part) => constantWeight(part, 1, ''));
        if (should.length < least) return EMPTY_WEIGHT;
        const count = new BooleanWeight(statistics, { should });
        return {
          empty: false,
          maxScore: 0,
          scorer(segment) {
            const counter = count.scorer(segment, true);
            return counter && new AtLeastScorer(counter, least);
          },
          explain: async () => undefined,
        };
      },
    );
  }
}

export class AtLeastScorer implements Scorer {
  readonly cost: number;

  constructor(
    /** Scores the number of parts that match. It skips what cannot reach a least score, as for any other. */
    private readonly counter: Scorer,
    private readonly least: number,
  ) {
    this.cost = Math.ceil(counter.cost / least);
  }

  bound(from: number, to: number): number {
    return this.counter.bound(from, to) < this.least ? NO_MATCH : 0;
  }

  collect(from: number, to: number, _minScore: number, hits: Hits): void {
    this.counter.collect(from, to, this.least, hits);
    const { documents, scores, length } = hits;
    hits.length = 0;
    for (let index = 0; index < length; index++)
      if (scores[index] >= this.least) documents[hits.length++] = documents[index];
    scores.fill(0, 0, hits.length);
  }

  scoreMatches(): void {}

  probe(hits: Hits, scores: Float64Array): void {
    this.counter.probe(hits, scores);
    for (let index = 0; index < hits.length; index++) scores[index] = scores[index] >= this.least ? 0 : NO_MATCH;
  }
}
