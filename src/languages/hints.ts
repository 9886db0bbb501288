// Hints rank a near miss above a stranger: another derivation, a compound, a name spelled a little differently.
import type { Word } from '../analysis/analyzer.js';
import type { Hints } from '../analysis/create-analyzer.js';
import type { Token } from '../analysis/token.js';

/**
 * For words of scripts with an alphabet. `prefix` and `prefixes` suit languages that inflect at the end, and cost one or
 * two postings a word. `grams` cost one a letter, and pay where words have prefixes, infixes or compounds.
 */
export type HintStyle = 'prefix' | 'prefixes' | 'grams' | 'syllables';

/** Joins the fingerprint. Raise it when the hints of a text change; their weights do not count. */
export const HINTS_VERSION = '1';

type Emit = (hint: string, weight: number) => void;

const LONGEST_WORD = 40;
const SYLLABIC = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]/u;
const UNSPACED = /^[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const HIRAGANA = /^\p{sc=Hiragana}/u;
const LETTERS = /^\p{L}[\p{L}\p{M}']*$/u;

/** The grams of a word share its weight by their square root: a long word says more, but not in proportion. */
function emitGrams(text: string, size: number, weight: number, emit: Emit): void {
  const letters = [...text];
  const count = Math.max(1, letters.length - size + 1);
  for (let start = 0; start < count; start++)
    emit(letters.slice(start, start + size).join(''), weight / Math.sqrt(count));
}

function emitAlphabetic({ folded }: Word, style: HintStyle, emit: Emit): void {
  const length = Math.min(folded.length, 12);
  if (style === 'grams') emitGrams(`_${folded}_`, 4, 1, emit);
  else emit(folded.slice(0, 4), length / 10);
  if (style === 'prefixes' && length >= 6) emit(folded.slice(0, 6), length / 25);
}

/** Characters and their pairs, also across the end of a word, except where a Japanese phrase may end. */
function emitSyllabic(word: Word, previous: Word | undefined, emit: Emit): void {
  let before = previous?.end === word.start && SYLLABIC.test(previous.folded) ? [...previous.folded].at(-1) : undefined;
  for (const character of word.folded) {
    emit(character, 0.7);
    if (before && (!HIRAGANA.test(before) || HIRAGANA.test(character))) emit(before + character, 0.7);
    before = character;
  }
}

/** The words that are no stop words, which are those that a token starts at. */
function contentWords(words: Word[], tokens: Token[]): Word[] {
  if (words.length === 1) return tokens.length > 0 ? words : [];
  const starts = new Set(tokens.map(({ start }) => start));
  return words.filter(({ start }) => starts.has(start));
}

function emitHints(words: Word[], tokens: Token[], style: HintStyle, emit: Emit): void {
  let previous: Word | undefined;
  for (const word of contentWords(words, tokens)) {
    if (word.folded.length > LONGEST_WORD) continue;
    if (SYLLABIC.test(word.folded)) emitSyllabic(word, previous, emit);
    else if (UNSPACED.test(word.folded)) emitGrams(`_${word.folded}_`, 3, 1, emit);
    else if (LETTERS.test(word.folded)) emitAlphabetic(word, style, emit);
    previous = word;
  }
}

export function hintsOf(style: HintStyle): Hints {
  return {
    wordwise: true,
    index(words, tokens) {
      const hints: string[] = [];
      emitHints(words, tokens, style, (hint) => hints.push(hint));
      return hints;
    },
    query(words, tokens) {
      const weights = new Map<string, number>();
      emitHints(words, tokens, style, (hint, weight) => weights.set(hint, Math.max(weight, weights.get(hint) ?? 0)));
      return Array.from(weights, ([term, weight]) => ({ term, weight }));
    },
  };
}
