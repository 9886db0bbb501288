import { OptionError } from '../step.js';
import { classTable } from './code-points.js';
import { readEscapes } from './escapes.js';
import { entriesOf } from './word-list.js';

const LOWER = 1;
const UPPER = 2;
export const ALPHA = LOWER | UPPER;
export const DIGIT = 4;
const DELIMITER = 8;
const TYPES = new Map(
  Object.entries({ LOWER, UPPER, ALPHA, DIGIT, ALPHANUM: ALPHA | DIGIT, SUBWORD_DELIM: DELIMITER }),
);

/** By UTF-16 code unit. Half a surrogate pair goes with letters and digits alike, so that no pair is split. */
const typeByCategory = classTable((unit) => {
  if (/\p{Lu}/u.test(unit)) return UPPER;
  if (/\p{Ll}/u.test(unit)) return LOWER;
  if (/[\p{L}\p{M}]/u.test(unit)) return ALPHA;
  if (/\p{N}/u.test(unit)) return DIGIT;
  return /\p{Cs}/u.test(unit) ? ALPHA | DIGIT : DELIMITER;
});

/** Without rules of the user's, Lucene reads these few otherwise than by their category. */
const LATIN_1_TYPES = ['ª => LOWER', 'º => LOWER', ...[...'²³¹¼½¾'].map((number) => `${number} => SUBWORD_DELIM`)];

function parseTypeRule(rule: string): [unit: number, type: number] {
  const arrow = rule.lastIndexOf('=>');
  const unit = readEscapes(rule.slice(0, Math.max(arrow, 0)).trim());
  const type = TYPES.get(rule.slice(arrow + 2).trim());
  if (unit.length !== 1 || !type) {
    throw new OptionError(`the rule "${rule}" is not a character, => and one of ${[...TYPES.keys()].join(', ')}.`);
  }
  return [unit.charCodeAt(0), type];
}

export interface Subword {
  start: number;
  end: number;
  /** ALPHA, DIGIT or both. */
  type: number;
}

export interface SubwordRules {
  splitOnCaseChange: boolean;
  splitOnNumerics: boolean;
  stemEnglishPossessive: boolean;
  types?: string[];
}

export function subwordFinder(rules: SubwordRules): (term: string) => Subword[] {
  const overrides = new Map(entriesOf(rules.types ?? LATIN_1_TYPES).map(parseTypeRule));
  const breaksBetween = (before: number, after: number) => {
    if (before & after) return false;
    if (before & ALPHA && after & ALPHA) return rules.splitOnCaseChange && !(before & UPPER);
    return after === DELIMITER || rules.splitOnNumerics;
  };
  return (term) => {
    const typeAt = (offset: number) =>
      offset < term.length
        ? (overrides.get(term.charCodeAt(offset)) ?? typeByCategory(term.charCodeAt(offset)))
        : DELIMITER;
    const subwords: Subword[] = [];
    for (let start = 0; start < term.length; ) {
      const type = typeAt(start);
      let end = start + 1;
      if (type !== DELIMITER) {
        while (!breaksBetween(typeAt(end - 1), typeAt(end))) end++;
        subwords.push({ start, end, type: type & ALPHA ? type | ALPHA : type });
        const endsInS = term[end] === "'" && /[sS]/.test(term.charAt(end + 1)) && typeAt(end + 2) === DELIMITER;
        if (rules.stemEnglishPossessive && endsInS && typeAt(end - 1) & ALPHA) end += 2;
      }
      start = end;
    }
    return subwords;
  };
}
