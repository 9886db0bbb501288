import { DocumentSet } from '../../index/read/document-set.js';
import { Hits, NO_MATCH, type Scorer, type Sieve, WINDOW } from './scorer.js';

/** Fills the empty `into` with the documents of both, and the sum of their scores. */
function addUp(first: Hits, second: Hits, into: Hits): void {
  const { documents: left, scores: leftScores, length: leftLength } = first;
  const { documents: right, scores: rightScores, length: rightLength } = second;
  const { documents, scores } = into;
  let inLeft = 0;
  let length = 0;
  for (let inRight = 0; inRight < rightLength; inRight++) {
    const document = right[inRight];
    for (; inLeft < leftLength && left[inLeft] < document; inLeft++) {
      documents[length] = left[inLeft];
      scores[length++] = leftScores[inLeft];
    }
    documents[length] = document;
    scores[length++] =
      rightScores[inRight] + (inLeft < leftLength && left[inLeft] === document ? leftScores[inLeft++] : 0);
  }
  for (; inLeft < leftLength; inLeft++) {
    documents[length] = left[inLeft];
    scores[length++] = leftScores[inLeft];
  }
  into.length = length;
}

/** Gives both back, and borrows their sum. */
function merged(first: Hits, second: Hits): Hits {
  const sum = Hits.borrow();
  addUp(first, second, sum);
  first.giveBack();
  second.giveBack();
  return sum;
}

export interface Member {
  scorer: Scorer;
  /** Its scores below this cannot matter. */
  minScore: number;
}

/**
 * Collects what any of the members match, with the sum of their scores. Their lists are merged, since a total for each
 * of a window's documents would push all else out of the processor's cache.
 */
export function collectUnion(members: Member[], from: number, to: number, minScore: number, hits: Hits): void {
  if (members.length === 1) {
    members[0].scorer.collect(from, to, members[0].minScore, hits);
    return;
  }
  // Each is over twice as long as the next, so a long list is not copied again for every short one.
  const runs: Hits[] = [];
  for (const member of members) {
    let run = Hits.borrow();
    member.scorer.collect(from, to, member.minScore, run);
    while (runs.length > 0 && runs[runs.length - 1].length <= 2 * run.length) run = merged(runs.pop() as Hits, run);
    if (run.length > 0) runs.push(run);
    else run.giveBack();
  }
  if (runs.length === 0) return;
  const all = runs.reduceRight((shorter, run) => merged(run, shorter));
  hits.keepFrom(minScore, all);
  all.giveBack();
}

/** They are empty between uses. */
const spare: DocumentSet[] = [];

export function probeUnion(scorers: Scorer[], hits: Hits, scores: Float64Array): void {
  const lent = Hits.borrow();
  const probed = lent.scores;
  scores.fill(NO_MATCH, 0, hits.length);
  for (const scorer of scorers) {
    scorer.probe(hits, probed);
    for (let index = 0; index < hits.length; index++) {
      if (probed[index] >= 0) scores[index] = Math.max(0, scores[index]) + probed[index];
    }
  }
  lent.giveBack();
}

/** Matches what any of its scorers does, and scores nothing. */
export class AnyScorer implements Scorer {
  readonly cost: number;
  readonly #scorers: Scorer[] = [];

  constructor(scorers: Scorer[]) {
    this.cost = scorers.reduce((sum, { cost }) => sum + cost, 0);
    for (const scorer of scorers) {
      for (const own of scorer instanceof AnyScorer ? scorer.#scorers : [scorer]) this.#scorers.push(own);
    }
  }

  bound(from: number, to: number): number {
    return this.#scorers.some((scorer) => scorer.bound(from, to) >= 0) ? 0 : NO_MATCH;
  }

  collect(from: number, to: number, _floor: number, hits: Hits, sieve?: Sieve): void {
    const found = spare.pop() ?? new DocumentSet(WINDOW);
    let length = 0;
    for (const scorer of this.#scorers) {
      hits.length = 0;
      scorer.collect(from, to, 0, hits);
      if (hits.length > 0) sieve?.(hits);
      length += found.add(hits.documents, hits.length, from);
    }
    found.drain(hits.documents, length, from);
    hits.length = length;
    hits.scores.fill(0, 0, length);
    spare.push(found);
  }

  probe(hits: Hits, scores: Float64Array): void {
    probeUnion(this.#scorers, hits, scores);
    for (let index = 0; index < hits.length; index++) if (scores[index] > 0) scores[index] = 0;
  }
}
