// Prefixes, typos and suggestions where words are not simply what stands between spaces.
import { expect, test } from 'vitest';
import { chainOf } from '../analysis/support.js';
import { useGateway } from '../support/gateway.js';
import { bodies } from './bodies.js';

const gateway = useGateway();

const holding = (field, texts) => gateway.repository({ fields: [{ name: 'body', ...field }] }, bodies(texts));
const chained = async (tokenizer, filters) => ({
  analyzer: await gateway.analyzer({ chain: chainOf(tokenizer, filters) }),
});
const found = (repository, query, args = '') => gateway.ids(repository, query, `match: ALL, ${args}`);
const meant = async (repository, query, args = '') =>
  (await gateway.search(repository, query, args, 'didYouMean')).didYouMean;

test.each([
  ['th', 'มหาวิทยาลัย'],
  ['zh', '我在北京大学图书馆学习'],
  ['ja', '東京都の図書館でひまわりの本を読む'],
])('every start of a text in %s finds it, and is no typo', async (language, text) => {
  const repository = await holding({ language }, { text });
  const missed = [];
  for (let length = 1; length <= text.length; length++) {
    const selection = 'totalCount didYouMean';
    const answer = await gateway.search(repository, text.slice(0, length), 'prefix: true, match: ALL', selection);
    if (answer.totalCount === 0 || answer.didYouMean) missed.push(text.slice(0, length));
  }
  expect(missed).toEqual([]);
});

test('a Chinese prefix is found inside a longer word, as the word alone is', async () => {
  expect(await found(await holding({ language: 'zh' }, { a: '北京大学图书馆', b: '北京' }), '图书*')).toEqual(['a']);
});

test('the words that wordDelimiterGraph joins can be begun, matched by a pattern and mistyped', async () => {
  const field = await chained('whitespace', [{ type: 'wordDelimiterGraph', catenateWords: true }, 'lowercase', 'stop']);
  const repository = await holding(field, { a: 'Wi-Fi for the PowerShot camera', b: 'power' });
  for (const query of ['powers*', 'wif*', 'powershto', 'sho*', '"wi-fi for the power shot camera"']) {
    expect(await found(repository, query), query).toEqual(['a']);
  }
  expect(await found(repository, 'Power?hot', 'syntax: LUCENE')).toEqual(['a']);
  expect(await found(repository, 'PowerSh', 'prefix: true')).toEqual(['a']);
});

test('a word among shingles is corrected', async () => {
  const repository = await holding(await chained('standard', ['shingle']), { a: 'quick brown fox', b: 'quick fox' });
  expect(await found(repository, 'quick borwn fox')).toEqual(['a']);
  expect(await meant(repository, 'quick borwn fox')).toBe('quick brown fox');
});

test('the space around words is no part of them, even to the keyword tokenizer', async () => {
  const repository = await holding(await chained('keyword', ['lowercase']), { a: 'New York', b: 'York' });
  for (const query of [' new york ', '-york new york']) {
    expect(await found(repository, query, 'typos: false'), query).toEqual(['a']);
  }
  expect(await meant(repository, ' new yrok ')).toBe(' new york ');
});

test('a stop word that has a synonym still finds itself, and its synonym does not find it', async () => {
  const analyzer = await gateway.analyzer({ extends: 'en', synonyms: ['it, information technology', 'in, inch'] });
  const repository = await holding(
    { analyzer },
    { long: 'information technology staff', short: 'IT staff', size: '9 in' },
  );
  for (const query of ['it staff', '"it staff"']) {
    expect((await found(repository, query)).sort(), query).toEqual(['long', 'short']);
  }
  expect(await found(repository, '9 in')).toEqual(['size']);
  expect(await found(repository, 'information technology')).toEqual(['long']);
});

test('didYouMean gives a whole word for a mistyped start', async () => {
  expect(await meant(await holding({ language: 'en' }, { a: 'universities' }), 'unievr', 'prefix: true')).toBe(
    'universities',
  );
});

test('didYouMean and suggestions keep an elided article', async () => {
  const repository = await holding({ language: 'fr' }, { a: "L'hôtel" });
  expect(await meant(repository, "près de l'hotle")).toBe("près de l'hôtel");
  const query = `{ suggest(repository: "${repository}", prefix: "l’ho") { text word } }`;
  expect((await gateway.data(query)).suggest).toEqual([{ text: 'l’hôtel', word: 'hôtel' }]);
});
