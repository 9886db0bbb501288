import { after, type Eventually, each } from '../../util/eventually.js';
import { sortFew } from '../../util/sorted.js';
import type { Statistics } from '../similarity/statistics.js';
import {
  type DocumentAddress,
  EMPTY_WEIGHT,
  type Explanation,
  explainParts,
  isSomething,
  NOTHING,
  type Query,
  scoreOf,
  scorersOf,
  type Weight,
  weighEach,
} from './query.js';
import { Hits, NO_MATCH, SCORE_UNIT, type Scorer, type Sieve, scoreMatches } from './scorer.js';
import { AnyScorer, collectUnion, type Member, probeUnion } from './union.js';

export interface Clauses<T> {
  must?: T[];
  should?: T[];
  not?: T[];
  /** Adds to the score, and never makes a match. */
  evidence?: T[];
}

/** Matches all of `must`, or where that is empty any of `should`, and none of `not`. Scores add up. */
class BooleanQuery implements Query {
  constructor(readonly clauses: Required<Clauses<Query>>) {}

  get matching(): Query[] {
    return this.clauses.must.concat(this.clauses.should);
  }

  weigh(statistics: Statistics, isProbed?: boolean): Eventually<Weight> {
    const { clauses } = this;
    const weighAll = (lists: Query[][]) => each(lists, (queries) => weighEach(queries, statistics, isProbed));
    return after(weighAll([clauses.must, clauses.should]), ([must, should]) => {
      // With many lanes most have no match, and their evidence is then not even looked up.
      if (must.length < clauses.must.length || must.length + should.length === 0) return EMPTY_WEIGHT;
      return after(
        weighAll([clauses.not, clauses.evidence]),
        ([not, evidence]) => new BooleanWeight(statistics, { must, should, not, evidence }),
      );
    });
  }
}

/** Flattens nested clauses where that changes nothing, since pruning works best on one flat sum. */
export function boolean({ must = [], should = [], not = [], evidence = [] }: Clauses<Query>): Query {
  if (must.includes(NOTHING)) return NOTHING;
  const flat: Required<Clauses<Query>> = {
    must: [],
    should: [],
    not: not.filter(isSomething),
    evidence: evidence.filter(isSomething),
  };
  for (const query of must) {
    if (query instanceof BooleanQuery && query.clauses.must.length > 0) {
      for (const kind of ['must', 'should', 'not', 'evidence'] as const) {
        for (const clause of query.clauses[kind]) flat[kind].push(clause);
      }
    } else {
      flat.must.push(query);
    }
  }
  for (const query of should) {
    const inner = query instanceof BooleanQuery ? query.clauses : undefined;
    if (inner && inner.must.length + inner.not.length + inner.evidence.length === 0) {
      for (const clause of inner.should) flat.should.push(clause);
    } else if (query !== NOTHING) {
      flat.should.push(query);
    }
  }
  const matching = flat.must.length + flat.should.length;
  if (matching === 0) return NOTHING;
  const isSingle = matching === 1 && flat.not.length + flat.evidence.length === 0;
  return isSingle ? (flat.must[0] ?? flat.should[0]) : new BooleanQuery(flat);
}

export const allOf = (must: Query[]): Query => boolean({ must });
export const anyOf = (should: Query[]): Query => boolean({ should });

export class BooleanWeight implements Weight {
  readonly empty = false;
  readonly maxScore: number;
  readonly #clauses: Required<Clauses<Weight>>;
  readonly #scoring: Weight[];

  constructor(
    private readonly statistics: Statistics,
    { must = [], should = [], not = [], evidence = [] }: Clauses<Weight>,
  ) {
    this.#clauses = { must, should, not, evidence };
    this.#scoring = must.concat(should, evidence);
    this.maxScore = this.#scoring.reduce((sum, { maxScore }) => sum + maxScore, 0);
  }

  scorer(segment: number, needsScores: boolean): Scorer | undefined {
    const { must, should, not, evidence } = this.#clauses;
    const required = scorersOf(must, segment, needsScores);
    if (required.length < must.length) return undefined;
    const optional = needsScores || must.length === 0 ? scorersOf(should, segment, needsScores) : [];
    if (required.length + optional.length === 0) return undefined;
    const excluded = scorersOf(not, segment, false);
    const added = needsScores ? scorersOf(evidence, segment, true) : [];
    if (required.length + optional.length + excluded.length + added.length === 1) return required[0] ?? optional[0];
    if (!needsScores && required.length + excluded.length === 0) return new AnyScorer(optional);
    return new BooleanScorer(required, optional, excluded, added);
  }

  explain(address: DocumentAddress): Promise<Explanation | undefined> {
    const score = scoreOf(this, address) / SCORE_UNIT;
    return explainParts({ score, description: 'sum of' }, this.#scoring, address, this.statistics);
  }
}

/** Asking the other clauses about a candidate takes about as long as reading this many postings. */
const CANDIDATE_COST = 2;

interface Part {
  scorer: Scorer;
  /** Whether it can make a match by itself. */
  leads: boolean;
  /** In the current window. */
  bound: number;
}

/**
 * Finds candidates with as few clauses as can reach the least score (MaxScore), then asks the others about those
 * candidates only, strongest first, dropping each as soon as what is left cannot lift it that far.
 */
export class BooleanScorer implements Scorer {
  readonly cost: number;
  /** Cheapest first. */
  readonly #must: Part[];
  /** Strongest first. */
  readonly #optional: Part[] = [];
  readonly #leading: Scorer[];
  #matching: Scorer | undefined;
  /** The window that was last measured, and its bound. */
  #from = -1;
  #to = -1;
  #bound = NO_MATCH;

  constructor(
    required: Scorer[],
    optional: Scorer[],
    private readonly not: Scorer[],
    evidence: Scorer[],
  ) {
    // One clause that is required is the same as one that is enough, and only the latter is pruned in parts.
    const isAlone = required.length === 1 && optional.length === 0 && required[0].summands !== undefined;
    const [must, should] = isAlone ? [optional, required] : [required, optional];
    const part = (scorer: Scorer, leads: boolean): Part => ({ scorer, leads, bound: 0 });
    this.#must = sortFew(
      must.map((scorer) => part(scorer, true)),
      cheapestFirst,
    );
    this.#leading = must.length === 0 ? should : [];
    const addOptional = (scorers: Scorer[], leads: boolean): void => {
      for (const scorer of scorers) {
        for (const summand of scorer.summands?.() ?? [scorer]) this.#optional.push(part(summand, leads));
      }
    };
    addOptional(should, must.length === 0);
    addOptional(evidence, false);
    this.cost = must.length > 0 ? this.#must[0].scorer.cost : should.reduce((sum, { cost }) => sum + cost, 0);
  }

  bound(from: number, to: number): number {
    if (this.#from !== from || this.#to !== to) {
      this.#from = from;
      this.#to = to;
      this.#bound = this.#measure(from, to);
    }
    return this.#bound;
  }

  #measure(from: number, to: number): number {
    let total = 0;
    for (const part of this.#must) {
      part.bound = part.scorer.bound(from, to);
      if (part.bound < 0) return NO_MATCH;
      total += part.bound;
    }
    let canMatch = this.#must.length > 0;
    for (const part of this.#optional) {
      part.bound = part.scorer.bound(from, to);
      if (part.bound < 0) continue;
      total += part.bound;
      canMatch ||= part.leads;
    }
    return canMatch ? total : NO_MATCH;
  }

  /**
   * How many of the strongest clauses are to find candidates. They are at least so many that the rest cannot reach
   * `minScore` without them, and more where reading a clause whole is less work than asking it about the candidates.
   */
  #essential(total: number, minScore: number, withEvidence: boolean): { count: number; work: number } {
    const optional = this.#optional;
    const best = { count: 0, work: Infinity };
    let rest = total;
    let cost = 0;
    for (let count = 1; count <= optional.length && optional[count - 1].bound >= 0 && cost < best.work; count++) {
      const { scorer, leads, bound } = optional[count - 1];
      if (!leads && !withEvidence) continue;
      rest -= bound;
      cost += scorer.cost;
      // The more the rest can add, the more candidates stay.
      const share = rest < minScore ? rest / minScore : 1;
      const work = cost * (1 + CANDIDATE_COST * share ** 3);
      if (work < best.work || rest + bound >= minScore) {
        best.count = count;
        best.work = rest < minScore ? work : Infinity;
      }
    }
    if (best.work === Infinity) best.work = cost * (1 + CANDIDATE_COST);
    return best;
  }

  collect(from: number, to: number, minScore: number, hits: Hits, sieve?: Sieve): void {
    const total = this.bound(from, to);
    if (total < 0 || total < minScore) return;
    const must = this.#must;
    const optional = this.#optional;
    sortFew(optional, strongestFirst);
    // What the clauses not yet asked could still add.
    let rest = total;
    let asked = 0;
    // A rare word's evidence may find fewer candidates than a common word would. It cannot make them matches, though.
    let withEvidence = false;
    let mayNotMatch = false;
    if (must.length > 0) {
      rest -= must[0].bound;
      must[0].scorer.collect(from, to, minScore - rest, hits, sieve);
      sieve?.(hits);
      for (let index = 1; index < must.length; index++) {
        rest -= must[index].bound;
        hits.add(must[index].scorer, minScore - rest, true);
      }
    } else {
      const leading = this.#essential(total, minScore, false);
      const any = this.#essential(total, minScore, true);
      withEvidence = any.work < leading.work;
      asked = (withEvidence ? any : leading).count;
      const essential: Member[] = [];
      for (let index = 0; index < asked; index++) {
        const { scorer, leads, bound } = optional[index];
        if (!leads && !withEvidence) continue;
        rest -= bound;
        essential.push({ scorer, minScore: minScore - (total - bound) });
        mayNotMatch ||= !leads;
      }
      collectUnion(essential, from, to, minScore - rest, hits);
    }
    for (const scorer of this.not) hits.exclude(scorer);
    for (let index = 0; index < optional.length && optional[index].bound >= 0 && hits.length > 0; index++) {
      const { scorer, leads, bound } = optional[index];
      if ((leads || withEvidence) && index < asked) continue;
      rest -= bound;
      hits.add(scorer, minScore - rest, false);
    }
    if (mayNotMatch) {
      this.#matching ??= new AnyScorer(this.#leading);
      hits.add(this.#matching, 0, true);
    }
  }

  scoreMatches(from: number, to: number, minScore: number, hits: Hits): void {
    let rest = this.bound(from, to);
    for (const { scorer, bound } of this.#must) {
      rest -= bound;
      scoreMatches(scorer, from, to, minScore - rest, hits);
    }
    const optional = this.#optional;
    sortFew(optional, strongestFirst);
    for (let index = 0; index < optional.length && optional[index].bound >= 0 && hits.length > 0; index++) {
      rest -= optional[index].bound;
      hits.add(optional[index].scorer, minScore - rest, false);
    }
  }

  probe(hits: Hits, scores: Float64Array): void {
    const kept = Hits.borrow();
    if (this.#must.length === 0) probeUnion(this.#leading, hits, scores);
    else scores.fill(0, 0, hits.length);
    for (let index = 0; index < hits.length; index++) {
      if (scores[index] < 0) continue;
      kept.documents[kept.length] = hits.documents[index];
      kept.scores[kept.length++] = scores[index];
    }
    for (const { scorer } of this.#must) kept.add(scorer, 0, true);
    for (const scorer of this.not) kept.exclude(scorer);
    for (const { scorer, leads } of this.#optional) if (!leads) kept.add(scorer, 0, false);
    for (let index = 0, next = 0; index < hits.length; index++) {
      const isKept = next < kept.length && kept.documents[next] === hits.documents[index];
      scores[index] = isKept ? kept.scores[next++] : NO_MATCH;
    }
    kept.giveBack();
  }
}

const cheapestFirst = (a: Part, b: Part): number => a.scorer.cost - b.scorer.cost;

/** By what a clause can add for each of its postings. */
const strongestFirst = (a: Part, b: Part): number => b.bound / b.scorer.cost - a.bound / a.scorer.cost;
