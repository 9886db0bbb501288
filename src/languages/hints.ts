// Hints rank a near miss above a stranger: another derivation, a compound, a name spelled a little differently.
// What they are depends on a word's script, and only for alphabets on the language.
import type { AnalyzedQuery, Word } from '../analysis/analyzer.js';
import type { Hints } from '../analysis/create-analyzer.js';
import { codePointOffsets } from '../analysis/text/code-points.js';
import type { Token } from '../analysis/token.js';

/**
 * - `grams`: every four letters in a row. They cost a posting a letter, and pay where words are long or have prefixes.
 * - `prefix`: the first four letters. Nearly as good where a stemmer copes with the morphology.
 * - `syllables`: each word as it is spelled, and each two in a row, where spaces stand between syllables.
 */
export type HintStyle = 'grams' | 'prefix' | 'syllables';

/** Joins the fingerprint. Raise it when the hints of a text change; their weights do not count. */
export const HINTS_VERSION = '2';

type Emit = (hint: string, weight: number, word: Word) => void;

const GRAM = 4;
const LONGEST_WORD = 40;
/** Looking through so many is quicker than making a set of them. */
const FEW_TOKENS = 16;
const WEIGHTS = { grams: 0.9, prefixLetter: 0.09, character: 1.3, syllable: 1, pair: 0.5 };

const IDEOGRAPHIC = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]/u;
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]/u;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}ー]/u;
const HIRAGANA = /\p{sc=Hiragana}/u;
const EUROPEAN = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u;
const LETTERS = /^\p{L}[\p{L}\p{M}']*$/u;

/** A word's grams share its weight by their square root: a long word says more, but not in proportion. */
function emitGrams(word: Word, emit: Emit): void {
  const letters = `_${word.folded}`;
  const offsets = codePointOffsets(letters);
  const count = Math.max(1, offsets.length - GRAM);
  const weight = WEIGHTS.grams / Math.sqrt(count);
  for (let start = 0; start < count; start++) emit(letters.slice(offsets[start], offsets[start + GRAM]), weight, word);
}

function emitLetters(word: Word, style: HintStyle, emit: Emit): void {
  const { folded, spelling } = word;
  if (style === 'grams' || !EUROPEAN.test(folded)) emitGrams(word, emit);
  else if (style === 'syllables') emit(spelling, WEIGHTS.syllable, word);
  else emit(folded.slice(0, GRAM).toWellFormed(), WEIGHTS.prefixLetter * Math.min(folded.length, 12), word);
}

/** Folding makes all kana hiragana. Hints keep them apart, which ranks the script that was typed first. */
const lettersOf = ({ folded, spelling }: Word) => (KANA.test(spelling) ? spelling : folded);

/** Each two characters in a row, also across the end of a word, except where a Japanese phrase may end. */
function emitCharacterPairs(word: Word, previous: Word | undefined, emit: Emit): void {
  const touches = previous?.end === word.start && UNSPACED.test(previous.folded) && UNSPACED.test(word.folded);
  let before = touches ? [...lettersOf(previous)].at(-1) : undefined;
  for (const character of lettersOf(word)) {
    if (before && (!HIRAGANA.test(before) || HIRAGANA.test(character))) emit(before + character, WEIGHTS.pair, word);
    before = character;
  }
}

function emitHints(words: Word[], tokens: Token[], style: HintStyle, emit: Emit): void {
  const starts = tokens.length > FEW_TOKENS ? new Set(tokens.map(({ start }) => start)) : undefined;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const { folded } = word;
    const previous = index > 0 ? words[index - 1] : undefined;
    const isStopWord = !(starts?.has(word.start) ?? tokens.some(({ start }) => start === word.start));
    if (folded.length > LONGEST_WORD) continue;
    if (IDEOGRAPHIC.test(folded)) {
      emitCharacterPairs(word, previous, emit);
      if (!isStopWord)
        for (const character of folded) if (!KANA.test(character)) emit(character, WEIGHTS.character, word);
      continue;
    }
    if (style === 'syllables' && previous?.end === word.start - 1)
      emit(`${previous.folded} ${folded}`, WEIGHTS.pair, word);
    if (!isStopWord && LETTERS.test(folded)) emitLetters(word, style, emit);
  }
}

export function hintsOf(style: HintStyle): Hints {
  return {
    wordwise: style !== 'syllables',
    index(words, tokens) {
      const hints: string[] = [];
      emitHints(words, tokens, style, (hint) => hints.push(hint));
      return hints;
    },
    query(words, tokens) {
      const hints = new Map<string, AnalyzedQuery['hints'][number]>();
      emitHints(words, tokens, style, (term, weight, word) => {
        if (weight > (hints.get(term)?.weight ?? 0)) hints.set(term, { term, weight, word });
      });
      return [...hints.values()];
    },
  };
}
