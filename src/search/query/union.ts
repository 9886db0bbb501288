import { DocumentSet } from '../../index/read/document-set.js';
import { Hits, NO_MATCH, type Scorer, type Sieve, WINDOW } from './scorer.js';

/** Adds up scores for each document of a window. It is empty between uses. */
class Accumulator {
  readonly #totals = new Float64Array(WINDOW);
  /** Which totals to clear, as far as there is room, and how many scores were added. */
  readonly #slots = new Int32Array(WINDOW);
  #added = 0;
  /** The documents whose total is high enough, which are few. */
  readonly found = new DocumentSet(WINDOW);
  #length = 0;

  /** Uses up the hits. */
  add({ documents, scores, length }: Hits, from: number, minScore: number): void {
    const totals = this.#totals;
    if (this.#added + length <= WINDOW) this.#slots.set(documents.subarray(0, length), this.#added);
    this.#added += length;
    let kept = 0;
    for (let index = 0; index < length; index++) {
      const document = documents[index];
      const total = totals[document - from] + scores[index];
      totals[document - from] = total;
      if (total >= minScore) documents[kept++] = document;
    }
    this.#length += this.found.add(documents, kept, from);
  }

  drain(from: number, hits: Hits): void {
    const totals = this.#totals;
    const slots = this.#slots;
    const { documents, scores } = hits;
    const added = this.#added;
    const length = this.#length;
    this.found.drain(documents, length, from);
    for (let index = 0; index < length; index++) scores[index] = totals[documents[index] - from];
    if (added > WINDOW) totals.fill(0);
    else for (let index = 0; index < added; index++) totals[slots[index] - from] = 0;
    hits.length = length;
    this.#added = 0;
    this.#length = 0;
  }
}

const spare: Accumulator[] = [];

const borrowAccumulator = (): Accumulator => spare.pop() ?? new Accumulator();

export interface Member {
  scorer: Scorer;
  /** Its scores below this cannot matter. */
  minScore: number;
}

/** Collects what any of the members match, with the sum of their scores. */
export function collectUnion(members: Member[], from: number, to: number, minScore: number, hits: Hits): void {
  if (members.length === 1) {
    members[0].scorer.collect(from, to, members[0].minScore, hits);
    return;
  }
  const accumulator = borrowAccumulator();
  for (const member of members) {
    hits.length = 0;
    member.scorer.collect(from, to, member.minScore, hits);
    if (hits.length > 0) accumulator.add(hits, from, minScore);
  }
  accumulator.drain(from, hits);
  spare.push(accumulator);
}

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
    const accumulator = borrowAccumulator();
    const { found } = accumulator;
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
    spare.push(accumulator);
  }

  probe(hits: Hits, scores: Float64Array): void {
    probeUnion(this.#scorers, hits, scores);
    for (let index = 0; index < hits.length; index++) if (scores[index] > 0) scores[index] = 0;
  }
}
