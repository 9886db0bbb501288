// The pieces of a word that people also write apart, or search for alone.

export interface Part {
  start: number;
  end: number;
}

/** A word with more is a hash or the like, whose pieces mean nothing. */
const MOST_CODE_PARTS = 6;
const MOST_NAME_PARTS = 8;

const DIGIT = /[\p{Nd}₀-₉²³]/u;
const LETTERS_OR_NUMBER = /[\p{L}\p{M}]+|(?:^\.)?[\p{Nd}₀-₉²³]+(?:[.,．٫٬]\p{Nd}+)*/gu;
const FROM_APOSTROPHE = /['‘’ʼʹ´`′＇׳].*/su;
const HEXADECIMAL = /^[\da-f]+$/;
const GROUP = /\p{Nd}+/gu;
/** Four groups with dots are rather an address. */
const THOUSANDS = /^[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.\d+)?|(?:\.\d{3}){1,2}(?:,\d+)?|(?:,\d\d)+,\d{3}(?:\.\d+)?)$/;

/** Where a global pattern matches. `matchAll` would copy the pattern, which takes longer than matching a word. */
export function partsOf(text: string, pattern: RegExp, offset = 0): Part[] {
  const parts: Part[] = [];
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    parts.push({ start: offset + found.index, end: offset + pattern.lastIndex });
  }
  return parts;
}

/** Whether digits with dots or commas are several numbers, as a version, a date or a list of sizes is. */
export function isSeveralNumbers(text: string): boolean {
  return /^\p{Nd}+(?:[.,]\p{Nd}+){2,}$/u.test(text) && !THOUSANDS.test(text);
}

/** The letters and the numbers of `KX450`, `500ml` or `v2.14.3`. None for a word that has only one of them. */
export function codeParts(word: string): Part[] {
  if (!DIGIT.test(word)) return [];
  const code = word.replace(FROM_APOSTROPHE, '');
  const runs = partsOf(code, LETTERS_OR_NUMBER);
  if (runs.length > MOST_CODE_PARTS || (runs.length > 3 && HEXADECIMAL.test(code))) return [];
  const parts = runs.flatMap((run) => {
    const text = code.slice(run.start, run.end);
    return isSeveralNumbers(text) ? partsOf(text, GROUP, run.start) : run;
  });
  return parts.length > 1 ? parts : [];
}

const HUMP = /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}/u;
/** The last of several capitals starts the next word, unless only a plural's `s` follows. */
const NAME_PART = /\p{Lu}+(?=\p{Lu}\p{Ll}{2})|\p{Lu}*[\p{Ll}\p{M}]+|\p{Lu}+/gu;

/** The words of `getUserProfile` or `XMLParser`. None for a word in one case. */
export function camelCaseParts(word: string): Part[] {
  if (!HUMP.test(word)) return [];
  const name = word.replace(FROM_APOSTROPHE, '');
  const parts = partsOf(name, NAME_PART);
  // Encoded data changes its case every other letter.
  return parts.length < 2 || parts.length > Math.min(MOST_NAME_PARTS, name.length / 2.4 + 1) ? [] : parts;
}
