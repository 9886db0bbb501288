import { Random } from '../random.js';
import { gcideDocuments } from './gcide.js';

const WORD = /[a-z]{3,}/gi;
const LETTERS = 'bcdfghjklmnpqrtvwxz';

/** Each line cut after every word that the whole dictionary uses once. */
function cutAtUniqueWords(entries) {
  const uses = new Map();
  for (const { fields } of entries) {
    for (const word of fields.body.toLowerCase().match(WORD) ?? []) uses.set(word, (uses.get(word) ?? 0) + 1);
  }
  const mark = (word) => (uses.get(word.toLowerCase()) === 1 ? `${word}\0` : word);
  return entries.map(({ fields }) =>
    fields.body
      .replace(WORD, mark)
      .split('\n')
      .map((line) => line.split('\0')),
  );
}

/**
 * GCIDE, then nine variations of each entry. Plain copies would tie in score and add no terms, so a variation swaps
 * half its lines for random lines of the dictionary, and makes new words of half the words that are used only once.
 */
export function* tenfoldDocuments() {
  const entries = [...gcideDocuments()];
  yield* entries;
  const random = new Random(10);
  const linesByEntry = cutAtUniqueWords(entries);
  const allLines = linesByEntry.flat();
  const ending = () => (random.below(2) ? random.pick(LETTERS) + random.pick(LETTERS) : '');
  const vary = (line) =>
    (random.below(2) ? line : random.pick(allLines)).reduce((text, rest) => text + ending() + rest);
  for (let round = 1; round < 10; round++) {
    for (const [number, { language, fields }] of entries.entries()) {
      const body = linesByEntry[number].map(vary).join('\n');
      yield { id: `${round * entries.length + number}`, language, fields: { ...fields, body, size: body.length } };
    }
  }
}
