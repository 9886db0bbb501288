import { type Clause, group, markGershayim } from './clause.js';

const QUOTES = '"“”„«»＂「」';
/** A sign counts only at the start of a word, so that `wi-fi` and `a - b` exclude nothing. */
const PART = new RegExp(`((?<!\\S)[-+])?(?:[${QUOTES}]([^${QUOTES}]*)[${QUOTES}]|([^\\s${QUOTES}]+))`, 'g');

/** Two signs are punctuation. A sign before a digit is the number's where it opens the query, as in `-5 degrees`. */
function isOperator(word: string, isFirst: boolean): boolean {
  return !(isFirst ? /^[\d+-]/ : /^[+-]/).test(word);
}

/** The last word of a query that ends in a space is finished. */
export const isBeingTyped = (query: string): boolean => /\S/.test(query.at(-1) ?? '');

export function parsePlain(query: string, prefix: boolean): Clause {
  // To a keyword or n-gram tokenizer, the space around the words would be part of them.
  const text = query.trim();
  if (text === '') return { kind: 'all' };
  return { kind: 'words', text, at: query.search(/\S/), prefix: prefix && isBeingTyped(query) ? 'also' : undefined };
}

/** Words, "phrases", -excluded, +required and prefix*. Whatever is none of these, an unclosed quote too, is words. */
export function parseSimple(query: string, prefix: boolean): Clause {
  const lists: Record<'must' | 'not' | 'implied', Clause[]> = { must: [], not: [], implied: [] };
  // The plain words stay in their places and are analyzed together, since a synonym may span several.
  let plain = '';
  const first = query.search(/\S/);
  const marked = markGershayim(query);
  // `matchAll` would make a copy of the pattern for each query.
  PART.lastIndex = 0;
  for (let part = PART.exec(marked); part; part = PART.exec(marked)) {
    const { 0: whole, 1: sign, 2: phrase, 3: word, index } = part;
    const at = index + (sign?.length ?? 0);
    const list = sign && isOperator(word ?? '', index === first) ? (sign === '-' ? 'not' : 'must') : 'implied';
    const stem = word?.replace(/(?<!\*)\*+$/, '');
    if (phrase !== undefined) {
      lists[list].push({ kind: 'phrase', text: phrase, at: at + 1, slop: 0 });
    } else if (stem === '') {
      lists[list].push(...(query.trim() === whole ? [{ kind: 'all' } as const] : []));
    } else if (stem !== word) {
      lists[list].push({ kind: 'words', text: stem, at, prefix: 'only', whole: true });
    } else if (list !== 'implied') {
      lists[list].push({ kind: 'words', text: word, at, whole: true });
    } else {
      plain = plain.padEnd(index) + whole;
    }
  }
  if (plain !== '') lists.implied.unshift(parsePlain(plain, prefix && plain.length === query.length));
  return query.trim() === '' ? { kind: 'all' } : group(lists);
}
