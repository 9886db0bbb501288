// Words in a row that people also write as one: Wi-Fi, KX-450, and the groups of a telephone number.
import { isSeveralNumbers, type Part } from './parts.js';

/** What the words from `first` to `last` are as one. */
export interface Join {
  first: number;
  last: number;
  text: string;
}

const MOST_HYPHENATED = 4;
const MOST_CODE_WORDS = 6;
const LONGEST_JOIN = 30;
/** Fewer digits are another number once they are joined: 3/4 is not 34. */
export const LEAST_DIGITS = { alone: 7, afterLetters: 5 };
const MOST_DIGITS = 17;
const LONGEST_INITIALS = 3;

/** A Japanese keyboard gives the long mark, or a minus sign, for the hyphen's key. */
const HYPHENS = '\\-‐‑－−ーｰ';
const HYPHEN = new RegExp(`^[${HYPHENS}]$`);
const CODE_LINK = new RegExp(`^[${HYPHENS}–_/.]$`);
const NUMBER_LINK = new RegExp(`^[ \u00a0\u2009\u202f]?[${HYPHENS}–/.()（）]?[ \u00a0(]?$`);
const BETWEEN_DIGITS = /^[ \u00a0\u2009\u202f'’‐‑－−–/.()（）-]+$/;
const LONG_MARK = /[ーｰ]/;
const AMPERSAND = /^&$/;
const SPACED_WORD = /^[^\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]+$/u;
const LETTERS = /^[\p{L}\p{M}]+$/u;
const CODE_WORD = /^[\p{L}\p{M}\p{Nd}.,]+$/u;
const DIGITS = /^\p{Nd}+$/u;

/** Whether a word is of a script that has spaces between its words, and has nothing but letters. */
export const isPlainWord = (word: string): boolean => LETTERS.test(word) && SPACED_WORD.test(word);

/** The long mark of ＫＸー４５０ is no word, but what a Japanese keyboard gives for a hyphen. */
export function isLongMarkAsHyphen(text: string, start: number, end: number): boolean {
  if (end !== start + 1 || text.charCodeAt(start) <= 255 || !LONG_MARK.test(text[start])) return false;
  return /^[\p{sc=Latin}\p{Nd}].[\p{sc=Latin}\p{Nd}]$/u.test(text.slice(Math.max(0, start - 1), end + 1));
}

/** Whether what stands between two words may tie them together. It depends on no more than their touching ends. */
export function mayLink(text: string, end: number, start: number): boolean {
  if (text.charCodeAt(end) > 255 && LONG_MARK.test(text[end])) return isLongMarkAsHyphen(text, end, start);
  if (start === end + 1 && text.charCodeAt(end) !== 32 && (text[end] === '&' || CODE_LINK.test(text[end]))) return true;
  const last = text.charCodeAt(end - 1);
  if (start === end || start > end + 3 || (last > 57 && last < 0x660)) return false;
  return DIGITS.test(text[end - 1] + text[start]) && BETWEEN_DIGITS.test(text.slice(end, start));
}

/** The words, and what stands before each. */
interface Row {
  words: string[];
  gaps: string[];
}

type Run = [first: number, last: number];

/** The longest runs of fitting words with fitting gaps between them. */
function runsOf({ words, gaps }: Row, fits: (word: string, at: number) => boolean, link: RegExp): Run[] {
  const runs: Run[] = [];
  for (let first = 0; first < words.length; first++) {
    if (!fits(words[first], first)) continue;
    let last = first;
    while (last + 1 < words.length && gaps[last + 1] && link.test(gaps[last + 1]) && fits(words[last + 1], last + 1))
      last++;
    runs.push([first, last]);
    first = last;
  }
  return runs;
}

const joinOf = ({ words }: Row, first: number, last: number): Join => ({
  first,
  last,
  text: words.slice(first, last + 1).join(''),
});

/** Each two words, and all of them: `e-mail-based`, `mother-in-law`. */
function hyphenated(row: Row): Join[] {
  return runsOf(row, isPlainWord, HYPHEN).flatMap(([first, last]) => {
    if (last - first >= MOST_HYPHENATED) return [];
    const pairs = Array.from({ length: last - first }, (_, at) => joinOf(row, first + at, first + at + 1));
    return pairs.length > 1 ? [joinOf(row, first, last), ...pairs] : pairs;
  });
}

/** AT&T, H&M. */
function initials(row: Row): Join[] {
  const fits = (word: string) => word.length <= LONGEST_INITIALS && isPlainWord(word);
  return runsOf(row, fits, AMPERSAND).flatMap(([first, last]) => (last === first + 1 ? joinOf(row, first, last) : []));
}

/** Whether words with spaces between them have letters and digits, and keep their numbers once they are joined. */
export function isCode(spaced: string, leastDigits: number): boolean {
  if (!/\p{L}/u.test(spaced) || !/\p{Nd}/u.test(spaced)) return false;
  const numbers = spaced.match(/\p{Nd}+(?: \p{Nd}+)+/gu) ?? [];
  return numbers.every((groups) => groups.replaceAll(' ', '').length >= leastDigits);
}

function codes(row: Row): Join[] {
  const fits = (word: string) => CODE_WORD.test(word) && SPACED_WORD.test(word);
  return runsOf(row, fits, CODE_LINK).flatMap(([first, last]) => {
    if (first === last || last - first >= MOST_CODE_WORDS) return [];
    return isCode(row.words.slice(first, last + 1).join(' '), LEAST_DIGITS.afterLetters)
      ? joinOf(row, first, last)
      : [];
  });
}

const SPACED_THOUSANDS = /^[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?$/;
/** Each would be joined to the digits of another: 1/11/2024 and 11/1/2024, 10.1.11.1 and 10.11.1.1. */
const UNPADDED_DATE = /^(?:\d{4}\D(?:\d\D\d\d?|\d\d\D\d)|(?:\d\D\d\d?|\d\d\D\d)\D\d{4})$/;
const VERSION_OR_ADDRESS = /^\d{1,3}(?:\.\d{1,3}){3}$|^(?=.*\b\d\b)[\d.]+$/;
const YEARS = /^(?:(?:1[5-9]|20)\d\d\D*)+$/;
/** The countries' calling codes have three digits, but for these. */
const CALLING_CODE = /^(?:[17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|\d{3})0?/;

function numberOf({ words, gaps }: Row, first: number, last: number): Join[] {
  let written = words[first];
  for (let at = first + 1; at <= last; at++) written += gaps[at] + words[at];
  if (SPACED_THOUSANDS.test(written)) return [{ first, last, text: written.replaceAll(' ', '') }];
  const text = written.replace(/[^\p{Nd}xX]/gu, '');
  const least = text.startsWith('0') && !written.includes(' ') ? LEAST_DIGITS.afterLetters : LEAST_DIGITS.alone;
  if (text === written || text.length < least || text.length > MOST_DIGITS) return [];
  return UNPADDED_DATE.test(written) || VERSION_OR_ADDRESS.test(written) || YEARS.test(written)
    ? []
    : [{ first, last, text }];
}

/** Most countries dial 00 for the plus sign. */
const EXIT_CODE = /^00(?=[1-9]\d{9})/;
/** What North America and Russia dial before an area code. */
const TRUNK_CODE = /^[18] (?=\d{3} )/;

/** A telephone number as it is dialled inside its country. */
function nationalNumbers(row: Row, first: number, last: number): Join[] {
  const { text } = joinOf(row, first, last);
  const all = text.replace(/\D/g, '');
  if (!row.gaps[first].endsWith('+') && !EXIT_CODE.test(all)) {
    const hasTrunk =
      all.length === 11 && row.gaps[first + 1] === '-' && TRUNK_CODE.test(row.words.slice(first).join(' '));
    return hasTrunk ? [{ first: first + 1, last, text: all.slice(1) }] : [];
  }
  const national = all.replace(EXIT_CODE, '').replace(CALLING_CODE, '');
  if (national.length < LEAST_DIGITS.alone || text.length > MOST_DIGITS) return [];
  return [national, `0${national}`].map((digits) => ({ first, last, text: digits }));
}

function numbers(row: Row, withPieces: boolean): Join[] {
  const { words, gaps } = row;
  // An ISBN may end in X, and a sum in its decimals. A tax number may look like a sum before its check digits.
  const fits = (word: string, at: number) =>
    DIGITS.test(word) ||
    (isSeveralNumbers(word) && !word.includes(',')) ||
    (/^\d{1,3}\.\d{3}\.\d{3}$/.test(word) && /^[-/]\d+$/.test(gaps[at + 1] + words[at + 1])) ||
    (/^[xX]$/.test(word) && HYPHEN.test(gaps[at])) ||
    (/^\d{3}[.,]\d+$/.test(word) && /^ $|\) ?$/.test(gaps[at]));
  return runsOf(row, fits, NUMBER_LINK).flatMap(([first, last]) => {
    const joins = [...numberOf(row, first, last), ...nationalNumbers(row, first, last)];
    const isSum =
      joins.length > 0 &&
      words.slice(first + 1, last + 1).every((word) => /^\d{3}\b/.test(word)) &&
      gaps[first + 1] === ' ';
    if (!withPieces || (isSum && !gaps[first].endsWith('+'))) return joins;
    // What stands between spaces may be a number of its own, and the last groups are one without its area code.
    for (let from = first, to = first; to <= last; to++) {
      if (to < last && !gaps[to + 1].includes(' ')) continue;
      if (from > first || to < last) joins.push(...numberOf(row, from, to));
      if (from > first && to < last && last - first < MOST_CODE_WORDS) joins.push(...numberOf(row, from, last));
      from = to + 1;
    }
    return joins;
  });
}

/** With `withPieces`, as for the index, also the shorter numbers that a row of groups may hold. */
export function joinsIn(text: string, spans: readonly Part[], withPieces: boolean): Join[] {
  const joins: Join[] = [];
  for (let first = 0, last = 0; first < spans.length; first = ++last) {
    while (last + 1 < spans.length && mayLink(text, spans[last].end, spans[last + 1].start)) last++;
    if (first === last && text.charCodeAt(spans[first].start) > 57) continue;
    const linked = spans.slice(first, last + 1);
    const row = {
      words: linked.map(({ start, end }) => text.slice(start, end)),
      gaps: linked.map(({ start }, at) => text.slice(spans[first + at - 1]?.end ?? 0, start)),
    };
    for (const join of [...hyphenated(row), ...initials(row), ...codes(row), ...numbers(row, withPieces)]) {
      if (join.text.length <= LONGEST_JOIN) joins.push({ ...join, first: first + join.first, last: first + join.last });
    }
  }
  return joins;
}
