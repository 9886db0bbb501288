// Scorers work on a window of documents at a time, in tight loops over typed arrays: a call for each document,
// as in Lucene's iterators, costs more in JavaScript than the scoring does.

export const WINDOW = 65_536;
export const NO_MATCH = -1;

/** Scores are whole numbers of these parts. Their sums are then exact in any order, and so are ties and cursors. */
export const SCORE_UNIT = 2 ** 24;

/** Drops some of a window's candidates. */
export type Sieve = (hits: Hits) => void;

export interface Scorer {
  /** About how many documents it has. */
  readonly cost: number;
  /** No score in [from, to) is higher. NO_MATCH where there is surely none. */
  bound(from: number, to: number): number;
  /**
   * Fills the empty `hits` with its matches in [from, to). It may leave out those that score below `minScore`, and may
   * let `sieve` drop candidates before it works on them.
   */
  collect(from: number, to: number, minScore: number, hits: Hits, sieve?: Sieve): void;
  /** Writes the score of each of the hits, or NO_MATCH, at its index in `scores`. They may lie in several windows. */
  probe(hits: Hits, scores: Float64Array): void;
  /** Scorers whose matches together are its own, and whose scores add up to its own. They can be pruned one by one. */
  summands?(): Scorer[];
  /** Does what the function `scoreMatches` does, where a scorer can be quicker than by `probe`. */
  scoreMatches?(from: number, to: number, minScore: number, hits: Hits): void;
}

const spare: Hits[] = [];

/** Ascending documents of one window, with their scores so far. */
export class Hits {
  readonly documents = new Int32Array(WINDOW);
  readonly scores = new Float64Array(WINDOW);
  length = 0;

  static borrow(): Hits {
    return spare.pop() ?? new Hits();
  }

  giveBack(): void {
    this.length = 0;
    spare.push(this);
  }

  /** Adds the scorer's scores, and drops the hits that are still below `minScore` or that a required one lacks. */
  add(scorer: Scorer, minScore: number, required: boolean): void {
    if (this.length === 0) return;
    const { documents, scores, length } = this;
    const lent = Hits.borrow();
    const probed = lent.scores;
    scorer.probe(this, probed);
    let kept = 0;
    // Which hits stay is a matter of chance, so they are counted: a branch would often be guessed wrong.
    for (let index = 0; index < length; index++) {
      const has = Number(probed[index] >= 0);
      const score = scores[index] + has * probed[index];
      documents[kept] = documents[index];
      scores[kept] = score;
      kept += Number(score >= minScore) & (has | Number(!required));
    }
    this.length = kept;
    lent.giveBack();
  }

  /** Takes those of some hits, which may be these very ones, whose mark at the same index is zero. */
  takeUnmarked({ documents, scores, length }: Hits, marks: Uint16Array): void {
    let kept = 0;
    for (let index = 0; index < length; index++) {
      if (marks[index] !== 0) continue;
      this.documents[kept] = documents[index];
      this.scores[kept++] = scores[index];
    }
    this.length = kept;
  }

  /** Keeps those of its own hits, or of others in their place, that reach the score. */
  keepFrom(minScore: number, { documents, scores, length }: Hits = this): void {
    const { documents: keptDocuments, scores: keptScores } = this;
    let kept = 0;
    for (let index = 0; index < length; index++) {
      keptDocuments[kept] = documents[index];
      keptScores[kept] = scores[index];
      kept += Number(scores[index] >= minScore);
    }
    this.length = kept;
  }

  /** Takes in other hits, whose scores replace its own. */
  overlay(other: Hits): void {
    const { documents, scores } = this;
    let own = this.length - 1;
    this.length += other.length - this.sharedWith(other);
    // Going backwards, it overwrites only what has been moved already.
    for (let next = other.length - 1, to = this.length - 1; next >= 0; to--) {
      const difference = own < 0 ? -1 : documents[own] - other.documents[next];
      documents[to] = difference > 0 ? documents[own] : other.documents[next];
      scores[to] = difference > 0 ? scores[own] : other.scores[next--];
      if (difference >= 0) own--;
    }
  }

  /** How many documents both have. */
  sharedWith(other: Hits): number {
    let shared = 0;
    for (let own = 0, next = 0; own < this.length && next < other.length; ) {
      const difference = this.documents[own] - other.documents[next];
      if (difference <= 0) own++;
      if (difference >= 0) next++;
      if (difference === 0) shared++;
    }
    return shared;
  }

  keepLive(live: Uint8Array): void {
    const { documents, scores, length } = this;
    let kept = 0;
    for (let index = 0; index < length; index++) {
      documents[kept] = documents[index];
      scores[kept] = scores[index];
      kept += live[documents[index]];
    }
    this.length = kept;
  }

  exclude(scorer: Scorer): void {
    if (this.length === 0) return;
    const { documents, scores, length } = this;
    const lent = Hits.borrow();
    scorer.probe(this, lent.scores);
    let kept = 0;
    for (let index = 0; index < length; index++) {
      if (lent.scores[index] >= 0) continue;
      documents[kept] = documents[index];
      scores[kept++] = scores[index];
    }
    this.length = kept;
    lent.giveBack();
  }
}

/** Adds its scores to hits in [from, to) that are known to match. It may drop those that stay below `minScore`. */
export function scoreMatches(scorer: Scorer, from: number, to: number, minScore: number, hits: Hits): void {
  if (hits.length === 0) return;
  if (scorer.scoreMatches) scorer.scoreMatches(from, to, minScore, hits);
  else hits.add(scorer, minScore, false);
}
