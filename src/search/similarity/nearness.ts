// What the places of a query's words say about a document. Reading them is costly, so only the best hits are asked.
import { NEARNESS } from './weights.js';

export interface QueryWord {
  idf: number;
  isStopWord: boolean;
  /** Whether its place and spelling count. Those of a long query's stop words do not. */
  isPlaced: boolean;
  /** Its position in the query. */
  offset: number;
}

/** Where a word stands in one field of a document: the first `end` of `positions`, ascending. */
export interface Places {
  positions: Int32Array;
  end: number;
}

/** A word's number and a position are packed into one sortable number, so a query may have this many words. */
export const MOST_WORDS = 64;

let packed = new Float64Array(256);
const inPassage = new Int32Array(MOST_WORDS);

function follows(word: Places, before: Places, gap: number): boolean {
  for (let at = 0, earlier = 0; at < word.end && earlier < before.end; ) {
    const distance = word.positions[at] - before.positions[earlier];
    if (distance === gap) return true;
    if (distance < gap) at++;
    else earlier++;
  }
  return false;
}

/** The most rarity that a few positions in a row hold, each word counting once. */
function bestPassage(words: QueryWord[], places: (Places | undefined)[]): number {
  const total = places.reduce((sum, own) => sum + (own?.end ?? 0), 0);
  if (packed.length < total) packed = new Float64Array(2 * total);
  let length = 0;
  for (let word = 0; word < words.length; word++) {
    const own = places[word];
    if (!own || words[word].isStopWord) continue;
    for (let at = 0; at < own.end; at++) packed[length++] = own.positions[at] * MOST_WORDS + word;
  }
  const sorted = packed.subarray(0, length).sort();
  inPassage.fill(0);
  let best = 0;
  for (let last = 0, first = 0, held = 0; last < length; last++) {
    const word = sorted[last] % MOST_WORDS;
    if (inPassage[word]++ === 0) held += words[word].idf;
    for (
      const start = sorted[last] - word - (NEARNESS.passageLength - 1) * MOST_WORDS;
      sorted[first] < start;
      first++
    ) {
      const left = sorted[first] % MOST_WORDS;
      if (--inPassage[left] === 0) held -= words[left].idf;
    }
    if (held > best) best = held;
  }
  return best;
}

/** What a document gains. The first two are added to its score, and the last is a share of that sum. */
export interface Gains {
  passage: number;
  coverage: number;
  order: number;
}

export interface FieldWeights {
  boost: number;
  /** The field's boost over the highest among the fields searched. */
  prominence: number;
}

const countPlaced = (count: number, { isPlaced }: QueryWord): number => count + Number(isPlaced);

/** Gathers one document's evidence, a field at a time. */
export class Nearness {
  /** For each word, from 0 to 1: how nearly some field spells it as it was typed. */
  readonly likeness: number[] = [];
  /** For each word, whether it stands after the word before it as it does in the query. */
  readonly #isInOrder: boolean[] = [];
  #pairs = 0;
  #passage = 0;
  #coverage = 0;
  readonly #placed: number;

  constructor(private readonly words: QueryWord[]) {
    this.#placed = words.reduce(countPlaced, 0);
  }

  /** Whether it gains anything by its order, so that its spellings matter. */
  get hasOrder(): boolean {
    return this.#pairs > 0 || this.#placed === 1;
  }

  /** `has` and `places` have an element for each word. Places are needed only where the field has two of the words. */
  addField({ boost, prominence }: FieldWeights, length: number, has: boolean[], places: (Places | undefined)[]): void {
    const { words } = this;
    let count = 0;
    let rarity = 0;
    let ofContentWords = 0;
    let contentWords = 0;
    for (let at = 0, lastPlaced = 0; at < words.length; at++) {
      const { idf, isStopWord, isPlaced, offset } = words[at];
      const before = lastPlaced;
      if (isPlaced) lastPlaced = at;
      if (!has[at]) continue;
      count++;
      rarity += idf;
      ofContentWords += isStopWord ? 0 : idf;
      contentWords += isStopWord ? 0 : 1;
      const [own, earlier] = [places[at], places[before]];
      if (
        !own ||
        !earlier ||
        before === at ||
        this.#isInOrder[at] ||
        !follows(own, earlier, offset - words[before].offset)
      )
        continue;
      this.#isInOrder[at] = true;
      this.#pairs++;
    }
    // A boost has counted in the first phase, so here it can only lower a field.
    const weight = Math.min(1, boost);
    this.#coverage += weight * prominence * rarity * Math.min(1, count / length);
    if (weight * ofContentWords <= this.#passage) return;
    this.#passage = Math.max(this.#passage, weight * (contentWords > 1 ? bestPassage(words, places) : ofContentWords));
  }

  gains(): Gains {
    const placed = this.#placed;
    const inOrder = placed > 1 ? this.#pairs / (placed - 1) : 1;
    const spelled = this.likeness.reduce((sum, likeness) => sum + likeness, 0) / Math.max(1, placed);
    return {
      passage: NEARNESS.passage * this.#passage,
      coverage: NEARNESS.coverage * this.#coverage,
      order: NEARNESS.order * inOrder ** 2 * spelled,
    };
  }
}
