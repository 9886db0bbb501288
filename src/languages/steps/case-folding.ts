import { z } from 'zod';
import { folding } from '../../analysis/filters/shapes.js';
import { defineTokenFilter } from '../../analysis/step.js';
import { isAscii } from '../../analysis/text/code-points.js';
import { compatibilityForm, isOrdinary } from './normalized.js';

export type Casing = 'default' | 'turkic' | 'irish';

const PLAIN = /^[a-z0-9]*$/;
const APOSTROPHES = /[‘’ʼʹ´`′＇׳]/g;
const EMOJI = /^[\p{Extended_Pictographic}\p{Regional_Indicator}]/u;
const INITIALS = /^\p{L}(?:\.\p{L})+$/u;
/** Stress is marked on vowels only, so Macedonian ѓ and ќ are safe. */
const STRESS = /(?<=[аеёиоуыэюяіїє])[\u0300\u0301]/g;
const NATIVE_DIGIT = /(?![0-9])\p{Nd}/gu;
/** The prefixes that Irish writes with a hyphen in lower case, as in nAthair and n-athair. */
const IRISH_PREFIX = /^[nth](?=[AEIOUÁÉÍÓÚ]\p{Ll})/u;

/** Unicode keeps each script's digits in order, from its zero. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

function lower(term: string, casing: Casing): string {
  if (casing === 'irish') return term.replace(IRISH_PREFIX, '').toLowerCase();
  return (casing === 'turkic' ? term.replaceAll('I', 'ı') : term).toLowerCase();
}

function foldBeyondAscii(term: string, casing: Casing): string {
  if (EMOJI.test(term)) return term.replace(/[\ufe0e\ufe0f]/g, '');
  return lower(compatibilityForm(term.replace(APOSTROPHES, "'")).replaceAll('İ', 'i'), casing)
    .replace(STRESS, '')
    .replace(/[ѐѝ]/g, (letter) => (letter === 'ѐ' ? 'е' : 'и'))
    .replace(/[\u0640՛՜՞]|(?<=i)\u0307/g, '')
    .replace(/[״”]/g, '"')
    .replace(/[٫٬♯]/g, (sign) => '.,#'['٫٬♯'.indexOf(sign)])
    .replace(NATIVE_DIGIT, asciiDigit);
}

/** Removes every difference that is no difference of spelling. */
export function foldCase(term: string, casing: Casing): string {
  if (PLAIN.test(term)) return term;
  if (isOrdinary(term)) return lower(term, casing);
  const folded = isAscii(term) ? lower(term, casing).replaceAll('`', "'") : foldBeyondAscii(term, casing);
  return folded.includes('.') && INITIALS.test(folded) ? folded.replaceAll('.', '') : folded;
}

export const caseFolding = defineTokenFilter({
  type: 'caseFolding',
  description:
    'Folds case, width, composition, apostrophes and native digits. Removes invisible characters, Cyrillic stress ' +
    'marks and the dots of U.S.A.',
  options: {
    rules: z
      .enum(['default', 'turkic', 'irish'])
      .default('default')
      .describe('`turkic` lowers I to ı, and `irish` drops the prefix of nAthair.'),
  },
  create: ({ rules }) => folding((term) => foldCase(term, rules), { respells: true }),
});
