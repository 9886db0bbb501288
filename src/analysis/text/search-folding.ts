import { foldToAscii } from './ascii.js';
import { isAscii } from './code-points.js';
import { normalizer } from './unicode-forms.js';

const DIGIT = /\p{Nd}/u;
const OTHER_DIGITS = /(?![0-9])\p{Nd}/gu;

/** Unicode encodes each script's digits in a row, from zero. */
function valueOfDigit(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

export function foldDigits(text: string): string {
  return isAscii(text) ? text : text.replace(OTHER_DIGITS, valueOfDigit);
}

const decompose = normalizer('nfkc_cf', true);
const DIACRITICS = /[\u0300-\u036f\u0591-\u05bd\u0653-\u0655]|\p{Diacritic}|\u05c5|\u05c7|\u0640/gu;

/** The foldings of UTR #30. */
export function foldForSearch(text: string): string {
  const bare = decompose(text).replace(DIACRITICS, '');
  if (isAscii(bare)) return bare;
  return foldDigits(bare)
    .replace(/[\p{sc=Latin}\p{P}]/gu, foldToAscii)
    .replace(/\p{Dash}/gu, '-')
    .toLowerCase()
    .normalize('NFC');
}
