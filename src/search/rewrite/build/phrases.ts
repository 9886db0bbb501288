import { anyTerm, spellingsOf, unionOf } from '../../../index/read/term-set.js';
import { NOTHING, type Query } from '../../query/query.js';
import { completionsOf } from '../analyze/completions.js';
import type { Reading } from '../analyze/reading.js';
import type { Slot } from '../analyze/units.js';
import type { LaneTerms, PhraseWord } from '../lanes/group.js';
import type { RarityOf } from '../lanes/rarities.js';

/** A reading, and what its queries need to know of the other groups. */
export interface Source extends Reading {
  rarityOf: RarityOf;
}

/** An unfinished word is no rarer than the words that start so. A stray `c` must not outweigh the rest of `how to c`. */
export function raritiesIn(reading: Reading, rarityOf: RarityOf, termExpansion: number): RarityOf {
  const { group, unfinished } = reading;
  const completions = unfinished?.word && completionsOf(reading, unfinished, termExpansion);
  if (!completions) return rarityOf;
  const { rarity } = group.termsIn('words', completions, rarityOf(unfinished.word));
  return (word) => (word === unfinished.word ? rarity : rarityOf(word));
}

/** Tokens where the analyzer made any, so that other forms of the word match. A stop word is among the surface words. */
export function slotTerms(
  { group, analyzed, rarityOf }: Source,
  { terms, stopWords, start, end, rarity: atMost }: Slot,
): LaneTerms | undefined {
  const rarity = atMost ?? rarityOf(analyzed.words.find((word) => word.start === start && word.end === end));
  if (terms.length > 0) return group.termsIn('tokens', anyTerm(terms), rarity);
  return stopWords.length > 0
    ? group.termsIn('words', unionOf([...new Set(stopWords)].map(spellingsOf)), rarity)
    : undefined;
}

/** The slots in a row. With slop a stop word is only a hole, since any word may come between. */
export function routeAsPhrase(source: Source, route: Slot[], slop = 0, weight = 1): Query {
  const needsStopWords = slop === 0 || route.every(({ terms }) => terms.length === 0);
  const words: PhraseWord[] = [];
  for (const [offset, slot] of route.entries()) {
    const found = slot.terms.length > 0 || needsStopWords ? slotTerms(source, slot) : undefined;
    if (found) words.push({ kind: found.kind, terms: found.terms, rarity: found.rarity, offset });
  }
  if (words.length === 0) return NOTHING;
  const { group } = source;
  if (words.length > 1) return group.phraseQuery(words, slop, weight);
  return group.termQuery(words[0], words[0].kind === 'tokens' ? 'term' : 'word', weight);
}
