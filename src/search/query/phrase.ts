import type { StoredPositions } from '../../index/codec/position-cursor.js';
import type { Postings } from '../../index/read/stored-list.js';
import type { Budget } from '../../util/budget.js';
import { after, both, type Eventually, each } from '../../util/eventually.js';
import { sortFew } from '../../util/sorted.js';
import { inEachSegment } from '../scope.js';
import type { Bm25 } from '../similarity/bm25.js';
import type { Idf, Rarity } from '../similarity/rarity.js';
import type { Statistics, StreamTerms } from '../similarity/statistics.js';
import { ConstantScorer } from './constant.js';
import { phraseFrequency } from './phrase-matcher.js';
import { postingsScorer } from './postings-scorer.js';
import {
  type DocumentAddress,
  EMPTY_WEIGHT,
  type Explanation,
  type Origin,
  type Query,
  scoreOf,
  type Weight,
} from './query.js';
import { type Hits, NO_MATCH, SCORE_UNIT, type Scorer } from './scorer.js';
import { loadWordPositions, WordPositions } from './word-positions.js';

export interface PhraseSlot extends StreamTerms {
  offset: number;
  rarity: Rarity;
}

/** Scored by BM25, with the sum of its words' rarities and the phrase's own frequency. */
export class PhraseQuery implements Query {
  readonly kind = 'phrase';

  constructor(
    /** Two or more, by ascending offset. */
    readonly slots: PhraseSlot[],
    readonly slop: number,
    readonly boost: number,
    readonly origin: Origin,
  ) {}

  weigh(statistics: Statistics): Eventually<Weight> {
    const { slots } = this;
    const found = each(slots, ({ stream, terms }) => statistics.ofTerms(stream, terms));
    return after(found, (words) => {
      const { bm25 } = words[0];
      if (!bm25 || words.some(({ matching }) => matching === 0)) return EMPTY_WEIGHT;
      // Positions are read only from the segments that have every word.
      const loaded = inEachSegment(statistics.scope, slots[0].stream, (first, segment, index) => {
        const lists = words.flatMap(({ lists }) => (lists[index]?.length ? lists[index] : []));
        if (lists.length < slots.length) return undefined;
        const read = both(
          () => each(slots, (slot) => loadWordPositions(segment, slot)),
          () => first.norms(),
        );
        return after(
          read,
          ([positions, norms]) => norms && { lists, positions, norms, budget: statistics.scope.budget },
        );
      });
      return after(loaded, (segments) =>
        after(
          each(slots, ({ rarity }) => rarity.idf(statistics)),
          (idfs): Weight => new PhraseWeight(this, idfs, bm25, segments),
        ),
      );
    });
  }
}

const rarestFirst = (a: { cost: number }, b: { cost: number }): number => a.cost - b.cost;

/** What one segment has of a phrase. */
interface SegmentPhrase {
  /** This and the next have an element for each slot. */
  lists: Postings[];
  positions: StoredPositions[][];
  norms: Uint8Array;
  budget: Budget;
}

class PhraseWeight implements Weight {
  readonly empty = false;
  readonly maxScore: number;
  readonly #idf: number;
  readonly #weight: number;

  constructor(
    private readonly query: PhraseQuery,
    private readonly words: Idf[],
    private readonly bm25: Bm25,
    private readonly segments: (SegmentPhrase | undefined)[],
  ) {
    this.#idf = words.reduce((sum, { idf }) => sum + idf, 0);
    this.#weight = query.boost * this.#idf * SCORE_UNIT;
    this.maxScore = Math.ceil(this.#weight);
  }

  /** The rarest word finds the candidates. Its own scores bound an exact phrase's, where both go by the same norms. */
  #lead({ lists }: SegmentPhrase, needsScores: boolean): [lead: Scorer, others: Scorer[]] {
    const { slots, slop } = this.query;
    const rarest = lists.reduce((best, { length }, slot) => (length < lists[best].length ? slot : best), 0);
    const isBound = needsScores && slop === 0 && slots[rarest].stream === slots[0].stream;
    const lead = postingsScorer(lists[rarest], this.#weight, isBound ? this.bm25 : undefined);
    const others = lists.toSpliced(rarest, 1).map((list) => postingsScorer(list, 0, undefined));
    sortFew(others, rarestFirst);
    return [isBound ? lead : new ConstantScorer(lead, this.maxScore), others];
  }

  scorer(segment: number, needsScores: boolean): PhraseScorer | undefined {
    const own = this.segments[segment];
    return own && new PhraseScorer(this.query, own, ...this.#lead(own, needsScores), this.#weight, this.bm25);
  }

  async explain(address: DocumentAddress): Promise<Explanation | undefined> {
    const { segment, document } = address;
    const frequency = this.scorer(segment, true)?.frequencyIn(document, 0);
    const norm = this.segments[segment]?.norms[document];
    if (!frequency || norm === undefined) return undefined;
    const { origin, boost, slots, slop } = this.query;
    const terms = slots.map((slot) => slot.terms.label).join(' ');
    return {
      score: scoreOf(this, address) / SCORE_UNIT,
      description: `${origin.field}: ${origin.role === 'translation' ? 'translated phrase' : 'phrase'} "${terms}"`,
      ...origin,
      terms,
      boost,
      idf: this.#idf,
      documentsWithTerm: this.words.map(({ documentsWithTerm }) => documentsWithTerm),
      documents: this.words[0].documents,
      ...this.bm25.explain(frequency, norm),
      slop,
    };
  }
}

class PhraseScorer implements Scorer {
  readonly cost: number;
  readonly #slots: WordPositions[];
  readonly #rarestFirst: WordPositions[];
  readonly #slop: number;
  readonly #norms: Uint8Array;
  readonly #budget: Budget;

  constructor(
    { slots, slop }: PhraseQuery,
    { positions, norms, budget }: SegmentPhrase,
    /** Matches the documents of one slot, and scores none of them lower than the phrase does. */
    private readonly lead: Scorer,
    /** Match those of the other slots, rarest first. */
    private readonly others: Scorer[],
    private readonly weight: number,
    private readonly bm25: Bm25,
  ) {
    this.#slots = positions.map((terms, slot) => new WordPositions(slots[slot].offset, terms));
    this.#rarestFirst = sortFew([...this.#slots], rarestFirst);
    this.#slop = slop;
    this.#norms = norms;
    this.#budget = budget;
    this.cost = lead.cost;
  }

  bound(from: number, to: number): number {
    return this.lead.bound(from, to);
  }

  #scoreOf(frequency: number, document: number): number {
    return Math.ceil(this.weight * this.bm25.impact(frequency, this.#norms[document]));
  }

  /** It may give 0 for a document that cannot reach `minScore`. */
  frequencyIn(document: number, minScore: number): number {
    const slots = this.#rarestFirst;
    let positions = 0;
    for (let index = 0; index < slots.length; index++) {
      const most = slots[index].moveTo(document);
      // An exact phrase is no more frequent than any of its words.
      if (most === 0 || (this.#slop === 0 && minScore > 0 && this.#scoreOf(most, document) < minScore)) return 0;
      positions += most;
    }
    this.#budget.step(positions);
    for (let index = 0; index < slots.length; index++) slots[index].readPositions();
    return phraseFrequency(this.#slots, this.#slop, this.#budget);
  }

  collect(from: number, to: number, minScore: number, hits: Hits): void {
    this.lead.collect(from, to, minScore, hits);
    // Few documents have every word, and finding those takes far less than opening a block's positions.
    for (const other of this.others) hits.add(other, 0, true);
    const { documents, scores, length } = hits;
    let kept = 0;
    for (let index = 0; index < length; index++) {
      const frequency = this.frequencyIn(documents[index], minScore);
      if (frequency === 0) continue;
      scores[kept] = this.#scoreOf(frequency, documents[index]);
      documents[kept++] = documents[index];
    }
    hits.length = kept;
  }

  probe({ documents, length }: Hits, scores: Float64Array): void {
    for (let index = 0; index < length; index++) {
      const frequency = this.frequencyIn(documents[index], 0);
      scores[index] = frequency === 0 ? NO_MATCH : this.#scoreOf(frequency, documents[index]);
    }
  }
}
