import { foldedOf, foldedTerm, wordTerm } from '../../../index/codec/streams.js';
import { afterPrefix, anyTerm, scannedTerms, type TermSet } from '../../../index/read/term-set.js';
import { MOST_WORDS, type QueryWord } from '../../similarity/nearness.js';
import { SHORT_QUERY_WORDS } from '../../similarity/weights.js';
import type { FormTerms } from '../../terms/word-forms.js';
import { formsOf, otherStemsOf } from '../analyze/forms.js';
import type { Slot, Unit } from '../analyze/units.js';
import type { LaneGroup, LaneTerms } from '../lanes/group.js';
import { slotTerms } from './phrases.js';
import { withJoinedTokens } from './respaced.js';
import { HAN, type WordsSource } from './units.js';

/** A query's words in their order, as one group of lanes reads them. */
export interface WordRow {
  group: LaneGroup;
  words: RowWord[];
}

export interface RowWord extends LaneTerms, Omit<QueryWord, 'idf'> {
  /** The surface word as it was typed or corrected. Undefined where any match of the word counts as that. */
  spelled: TermSet | undefined;
  /** Its forms that have another stem. */
  otherStems: TermSet | undefined;
  /** The surface words that are nearly spelled so. Few searches come to need them. */
  alike: (() => AlikeWords) | undefined;
}

export interface AlikeWords {
  endings: TermSet;
  /** Where there are any, `endings` count for less than these. */
  forms: FormTerms | undefined;
}

/** The route that follows the typed words one by one. The words of a synonym all share one place in the query. */
function typedRoute({ routes, word }: Unit): Slot[] {
  const whole = word && routes.find((route) => route.length === 1);
  if (whole) return whole;
  const typed = routes.filter((route) => route.every((slot, at) => at === 0 || slot.start > route[at - 1].start));
  return typed.reduce((longest, route) => (route.length > longest.length ? route : longest), typed[0] ?? routes[0]);
}

const ENDING = 2;

/** The words that differ only in their last letters: `jackets` has `jacket`, but `hospitality` has not `hospital`. */
function withOtherEndings(folded: string): TermSet {
  const start = folded.slice(0, Math.max(3, folded.length - ENDING));
  const accepts = (term: string) => term.startsWith(start) && foldedOf(term).length <= folded.length + ENDING;
  return scannedTerms({ key: `endings ${folded}`, label: folded, first: start, last: afterPrefix(start), accepts });
}

/** By each word's start. A Chinese character or a part of a code takes a position, which only indexing the query tells. */
function positionsAsIndexed({ group, units, text }: WordsSource): Map<number, number> | undefined {
  if (units.length < 2 || !(HAN.test(text) || /\p{Nd}/u.test(text))) return undefined;
  return new Map(group.analyzer.index(text).words.map(({ start, position }) => [start, position]));
}

/** A mistyped word is replaced by its corrections, so that it counts as if it had been typed right. */
function rowWord(source: WordsSource, unit: Unit, slot: Slot, offset: number): RowWord | undefined {
  const { group, analyzed, units, unfinished, replacements } = source;
  const replacement = replacements.get(slot) ?? replacements.get(unit);
  const corrected = replacement && !replacement.isNeighbour && unit !== unfinished ? replacement : undefined;
  const correctedKind = corrected?.tokens ? 'tokens' : 'words';
  const correctedTerms = corrected?.[correctedKind];
  const found = correctedTerms ? group.termsIn(correctedKind, correctedTerms) : slotTerms(source, slot);
  if (!found) return undefined;
  const { kind, rarity } = found;
  const terms = kind === 'tokens' ? withJoinedTokens(source, unit, found.terms) : found.terms;
  const isStopWord = kind === 'words';
  const isShort = units.length <= SHORT_QUERY_WORDS;
  const typed = isStopWord
    ? undefined
    : analyzed.words.find(({ start, end }) => start === slot.start && end === slot.end);
  const spellings = corrected?.spellings ?? (typed && [typed]);
  const spelled = spellings && anyTerm(spellings.map(wordTerm));
  const isInflected = typed && typed === unit.word && !corrected;
  const otherStems = isInflected ? otherStemsOf(group, unit) : undefined;
  const alike =
    typed && !corrected && isShort && typed.folded.length >= 3
      ? () => ({
          endings: withOtherEndings(foldedTerm(typed.folded)),
          forms: isInflected ? formsOf(group, unit) : undefined,
        })
      : undefined;
  return { kind, terms, rarity, offset, isStopWord, isPlaced: isShort || !isStopWord, spelled, otherStems, alike };
}

export function wordRowOf(source: WordsSource): WordRow {
  const { group, units } = source;
  const words: RowWord[] = [];
  const positions = positionsAsIndexed(source);
  let offset = 0;
  for (const unit of units) {
    offset = positions?.get(unit.start) ?? offset;
    for (const slot of typedRoute(unit)) {
      const word = rowWord(source, unit, slot, offset++);
      if (word && words.push(word) === MOST_WORDS) return { group, words };
    }
  }
  // A query of nothing but stop words has only their order to go by.
  if (words.every(({ isStopWord }) => isStopWord)) for (const word of words) word.isPlaced = true;
  return { group, words };
}
