// Finds words the way searchers type them. Unlike UAX #29, it splits file_names and host.names, keeps C++ and C#,
// and breaks where the script changes, as in iPhone을.
import { classTable, codePointAt, widthOf } from '../../analysis/text/code-points.js';
import { emojiEnd } from '../../analysis/tokenizers/emoji.js';
import type { TypedSpanVisitor } from '../../analysis/tokenizers/scanning.js';

export const WORD = '<ALPHANUM>';
export const NUMBER = '<NUM>';
export const HANGUL = '<HANGUL>';
/** Han and kana. */
export const IDEOGRAPHIC = '<CJ>';
/** Thai, Lao, Khmer and Burmese. */
export const SOUTHEAST_ASIAN = '<SOUTHEAST_ASIAN>';
const EMOJI = '<EMOJI>';

const MAX_WORD_LENGTH = 255;

// The classes up to UNSPACED make words, each with its own kind only, except that ALPHABET and DIGIT mix.
const ALPHABET = 1;
const DIGIT = 2;
const OTHER_LETTER = 3;
const SYLLABLE = 4;
const HAN = 5;
const UNSPACED = 6;
const MARK = 7;
const APOSTROPHE = 8;
const PICTOGRAPH = 9;
const BREAK = 10;

const TYPES = ['', WORD, NUMBER, WORD, HANGUL, IDEOGRAPHIC, SOUTHEAST_ASIAN];
const CLASSES: [RegExp, number][] = [
  [/['‘’ʼʹ´`′＇׳]/u, APOSTROPHE],
  [/[\p{Extended_Pictographic}\p{Regional_Indicator}]/u, PICTOGRAPH],
  // The signs of abbreviation and repetition in Thai, Lao and Khmer count as letters in Unicode.
  [/[\u200bฯๆຯໆៗ\p{Emoji_Modifier}]/u, BREAK],
  [/[\p{M}\p{Default_Ignorable_Code_Point}\u0640\u309b\u309c\uff9e\uff9f]/u, MARK],
  [/[\p{Nd}₀-₉]/u, DIGIT],
  [/(?=[\p{L}\p{Nl}\p{So}])[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ーｰ〆]/u, HAN],
  [/\P{Alphabetic}/u, BREAK],
  [/\p{sc=Hangul}/u, SYLLABLE],
  [/[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u, UNSPACED],
  [/[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]/u, ALPHABET],
];
const classOf = classTable((character) => CLASSES.find(([members]) => members.test(character))?.[1] ?? OTHER_LETTER);
const classAt = (text: string, offset: number) => (offset < text.length ? classOf(codePointAt(text, offset)) : BREAK);

const DIGIT_SEPARATORS = '.,．٫٬';
/** Hebrew abbreviations, Catalan l·l, and the marks that Armenian puts on a word's vowel. */
const INNER_PUNCTUATION = /(?<=\p{sc=Hebrew})["״”](?=\p{sc=Hebrew})|(?<=l)·(?=l)|[՛՜՞]/iuy;
const LANGUAGE_SIGN = /(?:[+＋]{2}|(?<=(?<![\p{L}\p{N}]).)[#＃♯])(?![\p{sc=Latin}+＋])/uy;
const SUPERSCRIPT = /(?<=(?<![\p{L}\p{M}])\p{L}{1,2})[²³]/uy;
const INITIALS = /\p{L}\p{M}*(?:[.．]\p{L}\p{M}*(?![\p{L}\p{M}\p{N}])){1,8}/uy;
const KEYCAP = /[#*0-9]\ufe0f?\u20e3/y;

function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** Whether the punctuation at an offset is inside a word, given the class before it. */
function isInside(text: string, offset: number, before: number): boolean {
  const after = classAt(text, offset + 1);
  if (after > OTHER_LETTER) return false;
  if (before === DIGIT && after === DIGIT) return DIGIT_SEPARATORS.includes(text[offset]);
  if (classAt(text, offset) === APOSTROPHE) return after === before || (before === DIGIT && after === ALPHABET);
  return after === before && matchEnd(INNER_PUNCTUATION, text, offset) > offset;
}

const isAsciiLetter = (code: number): boolean => ((code | 32) - 97) >>> 0 < 26;

function visitWord(text: string, start: number, first: number, visit: TypedSpanVisitor): number {
  const limit = Math.min(text.length, start + MAX_WORD_LENGTH - 1);
  let kind = first;
  let previous = first;
  let end = start;
  if (first === ALPHABET) while (end < limit && isAsciiLetter(text.charCodeAt(end))) end++;
  while (end < limit) {
    const code = codePointAt(text, end);
    if (code === 32) break;
    const current = classOf(code);
    if (current <= UNSPACED) {
      if (current !== previous && (current > DIGIT || previous > DIGIT)) break;
      if (current === ALPHABET) kind = ALPHABET;
      previous = current;
    } else if (current !== MARK && !isInside(text, end, previous)) break;
    end += widthOf(code);
  }
  if (kind === ALPHABET && end < limit && text.charCodeAt(end) !== 32) end = symbolsEnd(text, start, end);
  visit(start, end, TYPES[kind]);
  return end;
}

/** Where a word ends with what belongs to it: C++, F#, km², U.S.A. */
function symbolsEnd(text: string, start: number, end: number): number {
  const next = text[end];
  if (next === '.' || next === '．') return end - start > 2 ? end : Math.max(end, matchEnd(INITIALS, text, start));
  if (next === '²' || next === '³') return matchEnd(SUPERSCRIPT, text, end);
  return next === '+' || next === '#' || text.charCodeAt(end) > 255 ? matchEnd(LANGUAGE_SIGN, text, end) : end;
}

/** Visits words, numbers and emoji. A stretch of a script that has no spaces is visited whole. */
export function scanRuns(text: string, visit: TypedSpanVisitor): void {
  for (let start = 0; start < text.length; ) {
    const code = codePointAt(text, start);
    if (code <= 32) {
      start++;
      continue;
    }
    const first = classOf(code);
    let end = start;
    if (first === PICTOGRAPH) end = emojiEnd(text, start, Math.min(text.length, start + MAX_WORD_LENGTH));
    else if (code < 64 && text.charCodeAt(start + 1) >= 0x20e3) end = matchEnd(KEYCAP, text, start);

    if (end > start) visit(start, end, EMOJI);
    else end = first <= UNSPACED ? visitWord(text, start, first, visit) : start + widthOf(code);
    start = end;
  }
}
