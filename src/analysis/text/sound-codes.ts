import { doubleMetaphone } from 'double-metaphone';

const SOUNDEX_DIGITS = '01230120022455012623010202';
const REFINED_SOUNDEX_DIGITS = '01360240043788015936020505';

const digitsOf = (letters: string, digits: string) =>
  letters.replace(/./g, (letter) => digits[letter.charCodeAt(0) - 65]);
const withoutRepeats = (code: string) => code.replace(/(.)\1+/g, '$1');

/** Empty for a word with letters beyond A to Z, which Soundex does not cover. */
function englishLetters(word: string): string {
  const letters = word.replace(/\P{L}/gu, '').toUpperCase();
  return /^[A-Z]+$/.test(letters) ? letters : '';
}

export function soundex(word: string): string {
  const letters = englishLetters(word);
  if (letters === '') return '';
  const digits = withoutRepeats(digitsOf(letters[0] + letters.slice(1).replace(/[HW]/g, ''), SOUNDEX_DIGITS));
  return (letters[0] + digits.slice(1).replaceAll('0', '')).padEnd(4, '0').slice(0, 4);
}

export function refinedSoundex(word: string): string {
  const letters = englishLetters(word);
  return letters.slice(0, 1) + withoutRepeats(digitsOf(letters, REFINED_SOUNDEX_DIGITS));
}

/** Postel's table: the first rule that fits a letter gives its digits. */
const COLOGNE_RULES: [RegExp, string][] = [
  [/[AEIJOUY]/y, '0'],
  [/B|P(?!H)/y, '1'],
  [/[DT](?![CSZ])/y, '2'],
  [/[FVWP]/y, '3'],
  [/[GKQ]|^C(?=[AHKLOQRUX])|(?<![SZ])C(?=[AHKOQUX])/y, '4'],
  [/(?<![CKQ])X/y, '48'],
  [/L/y, '5'],
  [/[MN]/y, '6'],
  [/R/y, '7'],
  [/H/y, '-'],
  [/./y, '8'],
];

export function cologne(word: string): string {
  const letters = word
    .toUpperCase()
    .replace(/[ÄÖÜ]/g, 'A')
    .replace(/[^A-Z]/g, '');
  const digits = letters.replace(/./g, (_, offset: number) => {
    const rule = COLOGNE_RULES.find(([fits]) => Object.assign(fits, { lastIndex: offset }).test(letters));
    return rule?.[1] ?? '';
  });
  return withoutRepeats(digits)
    .replaceAll('-', '')
    .replace(/(?!^)0/g, '');
}

/** The primary code, then the alternate one. */
export function metaphones(word: string, maxLength: number): string[] {
  return doubleMetaphone(word.trim()).map((code) => code.slice(0, maxLength));
}
