// Most words of a query have been asked for before, and what a snapshot's documents say about one does not change.
import { LRUCache } from 'lru-cache';
import type { Word } from '../../../analysis/analyzer.js';
import { wordTerm } from '../../../index/codec/streams.js';
import type { LaneGroup } from './group.js';

/** They take about 5 MB. */
const MOST_WORDS = 30_000;

/** Each is undefined until a search has needed it. */
export interface WordFacts {
  /** Where documents have it as two words. */
  cuts: readonly number[] | undefined;
  /** Whether documents have a form of it that its stem misses. */
  hasMissedForms: boolean | undefined;
}

const facts = new LRUCache<string, WordFacts>({ max: MOST_WORDS });

/** In the lanes that the group searches. */
export function factsOf(group: LaneGroup, word: Word): WordFacts {
  const key = `${group.searched} ${wordTerm(word)}`;
  let known = facts.get(key);
  if (!known) {
    known = { cuts: undefined, hasMissedForms: undefined };
    facts.set(key, known);
  }
  return known;
}
