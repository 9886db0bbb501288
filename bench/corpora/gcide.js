import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const DICTIONARY = '/usr/share/dictd/gcide';
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const PARTS_OF_SPEECH = {
  n: 'noun',
  a: 'adjective',
  adj: 'adjective',
  adv: 'adverb',
  'v. t': 'transitive verb',
  'v. i': 'intransitive verb',
  v: 'verb',
  'p. p': 'participle',
  prep: 'preposition',
  interj: 'interjection',
};
const PART_OF_SPEECH = new RegExp(`\\s(${Object.keys(PARTS_OF_SPEECH).join('|').replaceAll('.', '\\.')})\\.`);

const decodeNumber = (text) => [...text].reduce((value, digit) => value * 64 + DIGITS.indexOf(digit), 0);

/** The entries of Debian's dict-gcide. Several headwords may point to one entry, which is taken once. */
export function* gcideDocuments() {
  if (!existsSync(`${DICTIONARY}.index`)) throw new Error('GCIDE is missing: apt install dict-gcide');
  const text = gunzipSync(readFileSync(`${DICTIONARY}.dict.dz`));
  const entries = new Map();
  for (const line of readFileSync(`${DICTIONARY}.index`, 'utf8').trimEnd().split('\n')) {
    const [headword, offset, length] = line.split('\t');
    if (!entries.has(offset))
      entries.set(offset, { headword, start: decodeNumber(offset), length: decodeNumber(length) });
  }
  let number = 0;
  for (const { headword, start, length } of [...entries.values()].sort((a, b) => a.start - b.start)) {
    const body = text.toString('utf8', start, start + length).trim();
    const title = /^([^\\\n]+) \\/.exec(body)?.[1] ?? headword;
    const category = PARTS_OF_SPEECH[PART_OF_SPEECH.exec(body.slice(0, 160))?.[1]] ?? 'other';
    yield { id: `${number++}`, language: 'en', fields: { title, body, category, size: body.length } };
  }
}
