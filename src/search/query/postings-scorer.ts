// Scores one list of postings, for terms and for the leading word of a phrase.
import type { PackedList } from '../../index/codec/packed-list.js';
import { BLOCK, type Block } from '../../index/codec/postings.js';
import { BLOCK_BITS, PostingList } from '../../index/read/posting-list.js';
import type { Postings } from '../../index/read/stored-list.js';
import { indexOf, seek } from '../../util/sorted.js';
import type { BlockBounds, Bm25 } from '../similarity/bm25.js';
import { DisMaxScorer } from './dis-max.js';
import { Hits, NO_MATCH, type Scorer } from './scorer.js';

/** A place in an ascending list. Windows move forward, so the next place is usually near. */
class Place {
  #target = 0;
  #index = 0;

  constructor(private readonly documents: Int32Array) {}

  of(target: number): number {
    if (target !== this.#target) this.#index = seek(this.documents, target < this.#target ? 0 : this.#index, target);
    this.#target = target;
    return this.#index;
  }
}

/** Scores `weight` times each posting's impact, or just `weight` in a list without impacts. */
class DecodedScorer implements Scorer {
  readonly cost: number;
  readonly #from: Place;
  readonly #to: Place;

  constructor(
    private readonly list: PostingList,
    private readonly weight: number,
  ) {
    this.cost = list.documents.length;
    this.#from = new Place(list.documents);
    this.#to = new Place(list.documents);
  }

  bound(from: number, to: number): number {
    const start = this.#from.of(from);
    const end = this.#to.of(to);
    if (start === end) return NO_MATCH;
    const { bounds } = this.list;
    let most = bounds.length === 0 ? 1 : 0;
    for (let block = start >> BLOCK_BITS; block <= (end - 1) >> BLOCK_BITS && block < bounds.length; block++) {
      if (bounds[block] > most) most = bounds[block];
    }
    return Math.ceil(this.weight * most);
  }

  collect(from: number, to: number, minScore: number, hits: Hits): void {
    const { weight } = this;
    const { documents, impacts, bounds } = this.list;
    const { documents: found, scores } = hits;
    const end = this.#to.of(to);
    let at = this.#from.of(from);
    let length = 0;
    if (impacts.length === 0) {
      for (const score = Math.ceil(weight); at < end; at++) {
        found[length] = documents[at];
        scores[length++] = score;
      }
    }
    while (at < end) {
      const blockEnd = Math.min(end, ((at >> BLOCK_BITS) + 1) << BLOCK_BITS);
      if (Math.ceil(weight * bounds[at >> BLOCK_BITS]) < minScore) at = blockEnd;
      for (; at < blockEnd; at++) {
        const score = Math.ceil(weight * impacts[at]);
        if (score < minScore) continue;
        found[length] = documents[at];
        scores[length++] = score;
      }
    }
    hits.length = length;
  }

  probe({ documents: wanted, length }: Hits, scores: Float64Array): void {
    const { weight } = this;
    const { documents, impacts } = this.list;
    const end = documents.length;
    let at = this.#from.of(wanted[0]);
    for (let index = 0; index < length; index++) {
      const document = wanted[index];
      if (at < end && documents[at] < document) at = seek(documents, at + 1, document);
      if (at === end || documents[at] !== document) scores[index] = NO_MATCH;
      else scores[index] = Math.ceil(impacts.length === 0 ? weight : weight * impacts[at]);
    }
  }
}

const decoded: Block = { documents: new Int32Array(BLOCK), frequencies: new Int32Array(BLOCK) };
const blockNorms = new Int32Array(BLOCK);

interface Scoring {
  bm25: Bm25;
  norms: Uint8Array;
  bounds: BlockBounds;
}

/** Scores a long list where it is stored, and passes over the blocks that cannot reach the least score. */
class PackedScorer implements Scorer {
  readonly cost: number;
  /** The document last looked for, and its block. */
  #target = 0;
  #block = 0;

  constructor(
    private readonly list: PackedList,
    private readonly weight: number,
    /** Without it, every match scores `weight`. */
    private readonly scoring: Scoring | undefined,
  ) {
    this.cost = list.length;
  }

  #blockOf(document: number): number {
    if (document !== this.#target) this.#block = this.list.seek(document < this.#target ? 0 : this.#block, document);
    this.#target = document;
    return this.#block;
  }

  bound(from: number, to: number): number {
    const { scoring, list } = this;
    let block = this.#blockOf(from);
    if (block === list.blocks) return NO_MATCH;
    if (!scoring) return Math.ceil(this.weight);
    let most = 0;
    do {
      const impact = scoring.bounds.maxImpact(list.bound(block));
      if (impact > most) most = impact;
    } while (list.lastDocument(block++) < to - 1 && block < list.blocks);
    return Math.ceil(this.weight * most);
  }

  collect(from: number, to: number, minScore: number, hits: Hits): void {
    const { scoring, weight, list } = this;
    for (let block = this.#blockOf(from); block < list.blocks && list.lastDocument(block - 1) < to - 1; block++) {
      if (!scoring) {
        hits.length = list.readDocuments(block, from, to, hits.documents, hits.length);
      } else if (minScore <= 0 || Math.ceil(weight * scoring.bounds.maxImpact(list.bound(block))) >= minScore) {
        this.#score(list.readPostings(block, from, to, decoded), minScore, hits, scoring);
      }
    }
    if (!scoring) hits.scores.fill(Math.ceil(weight), 0, hits.length);
  }

  #score(count: number, minScore: number, hits: Hits, { bm25, norms }: Scoring): void {
    const { weight } = this;
    const { documents, frequencies } = decoded;
    const { documents: found, scores } = hits;
    let { length } = hits;
    // Norms lie far apart in memory. In a loop that does nothing else, the processor fetches many at once.
    const codes = blockNorms;
    for (let index = 0; index < count; index++) codes[index] = norms[documents[index]];
    for (let index = 0; index < count; index++) {
      const score = Math.ceil(weight * bm25.impact(frequencies[index], codes[index]));
      if (score < minScore) continue;
      found[length] = documents[index];
      scores[length++] = score;
    }
    hits.length = length;
  }

  probe({ documents, length }: Hits, scores: Float64Array): void {
    const { weight, scoring } = this;
    this.list.lookUp(this.#blockOf(documents[0]), documents, length, scores);
    if (!scoring) {
      for (let index = 0; index < length; index++) scores[index] = scores[index] === 0 ? NO_MATCH : Math.ceil(weight);
      return;
    }
    const { bm25, norms } = scoring;
    const lent = Hits.borrow();
    const { documents: matched, scores: codes } = lent;
    let count = 0;
    for (let index = 0; index < length; index++) {
      matched[count] = index;
      count += Number(scores[index] !== 0);
      scores[index] += NO_MATCH * Number(scores[index] === 0);
    }
    // As in `#score`, the norms are fetched by themselves.
    for (let at = 0; at < count; at++) codes[at] = norms[documents[matched[at]]];
    for (let at = 0; at < count; at++) {
      scores[matched[at]] = Math.ceil(weight * bm25.impact(scores[matched[at]], codes[at] | 0));
    }
    lent.giveBack();
  }
}

/** Without `bm25` it only has to match. */
export function postingsScorer(list: Postings, weight: number, bm25: Bm25 | undefined): Scorer {
  if (list instanceof PostingList) return new DecodedScorer(list, weight);
  const { packed, norms, supplement } = list;
  const scoring = bm25 && norms && { bm25, norms: norms.codes, bounds: bm25.blockBounds(norms) };
  const scorer = new PackedScorer(packed, weight, scoring);
  // A document that is in both lists has its whole frequency in the supplement, and so its better score.
  return supplement ? new DisMaxScorer([scorer, new DecodedScorer(supplement.list, weight)], 0) : scorer;
}

/** How often a document has the terms of a list that is scored. */
export function frequencyIn(list: Postings, document: number): number {
  if (list instanceof PostingList) return list.frequencies[indexOf(list.documents, document)] ?? 0;
  const { packed, supplement } = list;
  const whole = supplement && frequencyIn(supplement.list, document);
  if (whole) return whole;
  const block = packed.seek(0, document);
  return block < packed.blocks && packed.readPostings(block, document, document + 1, decoded)
    ? decoded.frequencies[0]
    : 0;
}
