import { isAscii } from './code-points.js';

export type UnicodeForm = 'nfc' | 'nfkc' | 'nfkc_cf';

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;
const CASED = /\p{Changes_When_Casefolded}/gu;
/** Normalizing sorts each run of marks in quadratic time. Unicode's stream-safe format allows 30 in a row. */
const LONG_MARK_RUN = /(?<=[\p{M}\uff9e\uff9f]{30})(?=[\p{M}\uff9e\uff9f])/u;

function normalize(text: string, form: string): string {
  if (text.length < 256) return text.normalize(form);
  return text
    .split(LONG_MARK_RUN)
    .map((piece) => piece.normalize(form))
    .join('');
}

function foldCase(letter: string): string {
  // Cherokee alone folds to its capitals.
  if (/\p{Script=Cherokee}/u.test(letter)) return letter.toUpperCase();
  return letter.toLowerCase().toUpperCase().toLowerCase();
}

/** Normalizes to NFC, NFKC or NFKC_Casefold, or to their decomposed forms. */
export function normalizer(form: UnicodeForm, decompose = false): (text: string) => string {
  const name = `${form === 'nfc' ? 'NF' : 'NFK'}${decompose ? 'D' : 'C'}`;
  if (form !== 'nfkc_cf') return (text) => (isAscii(text) ? text : normalize(text, name));
  return (text) => {
    if (isAscii(text)) return text.toLowerCase();
    return normalize(normalize(text, 'NFKD').replace(CASED, foldCase).replace(IGNORABLE, ''), name);
  };
}
