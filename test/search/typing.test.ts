// Prefixes, typos and suggestions where words are not simply what stands between spaces.
import { describe, expect, test } from 'vitest';
import { chainOf } from '../analysis/support.js';
import { searchCases } from '../languages/cases.js';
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

describe('while typing', () => {
  const typing = (language, table) =>
    describe(language, () => searchCases(gateway, { language }, table, 'prefix: true'));

  typing(
    'en',
    `runni → ^«running» late | «run» late | !rung
    carp → carpet | !car
    tablet → !table
    the → theory`,
  );
  typing(
    'de',
    `fahrr → ^«Fahrrad» rot | «Kinderfahrrad» rot | !Fahrer
    was → «Mineralwasser»
    wein → Rotwein | !Schwein`,
  );
  typing(
    'fr',
    `l'h → «l'hôtel» | un «homme» | !la table
    histoire de l → ^histoire de la table | «histoire» de l'art | !la lune`,
  );
  typing(
    'ar',
    `مدر → ^«مدرسة» جديدة | «المدرسة» جديدة | «بالمدرسة» | !كرسي
    المدر → ^المدرسة جديدة | مدرسة جديدة | بالمدرسة`,
  );
  typing('he', 'מכו → ^«מכונית» | «המכונית» | «ובמכונית» | !מחשב');
  typing(
    'ko',
    `냉ㅈ → ^«냉장고» | «김치냉장고» | !냉면
    삭 → ^«삭제» | «사과» | !사람
    고 → ^고양이 | 과일 | 공부 | !구두
    달 → 닭 | 다리 | !단추
    ㄴ → 냉면 | !구두`,
  );
  typing(
    'ja',
    `かめ → ^«かめ»の飼い方 | «カメラ»の選び方 | !かさ
    かm → «カメラ»の選び方 | !かさ
    かめｒ → «カメラ»の選び方 | !かめの飼い方
    ヴ → ヴァイオリン
    ラー → 醤油らーめん
    イヤホ → ワイヤレス«イヤホン»
    赤いかめ → !赤い自転車
    白いt → 白いTシャツ`,
  );
});

test('a start that is found in another way is no typo', async () => {
  const starts = [
    ['de', 'fahrr', { a: 'Kinderfahrrad', b: 'Fahrer' }],
    ['ko', '냉장ㄱ', { a: '냉장고' }],
    ['ar', 'مدرس', { a: 'المدرسة', b: 'مدرب' }],
  ];
  for (const [language, start, texts] of starts) {
    expect(await meant(await holding({ language }, texts), start, 'prefix: true'), start).toBeNull();
  }
});

describe('suggest', () => {
  test('what stands before a hyphen narrows the completions', async () => {
    expect(await suggested(await holding({ language: 'en' }, { a: 'Wi-Fi', b: 'fridge' }), 'wi-f')).toEqual(['wi-fi']);
  });

  async function suggested(repository, prefix, args = '', options = {}) {
    const query = `{ suggest(repository: "${repository}", prefix: "${prefix}", ${args}) { text } }`;
    return (await gateway.data(query, {}, options)).suggest.map(({ text }) => text);
  }

  test.each([
    ['ko', ['냉장고', '냉면'], '냉ㅈ', ['냉장고']],
    ['ko', ['빨간 사과', '파란 사과', '삭제', '사람'], '삭', ['사과', '삭제']],
    ['ar', ['المدرسة', 'كرسي'], 'مدر', ['المدرسة']],
    ['ar', ['مدرسة', 'كرسي'], 'المدر', ['مدرسة']],
    ['he', ['המכונית', 'מחשב'], 'מכו', ['המכונית']],
    ['ja', ['カメラの選び方', 'ラジオ'], 'かめ', ['カメラ']],
    ['ja', ['カメラの選び方', 'ラジオ'], 'かめら', ['カメラ']],
    ['ja', ['カメラの選び方', 'かさ'], 'かm', ['カメラ']],
    ['ja', ['赤いカメラ', '青いカバン'], '赤いか', ['赤いカメラ']],
    ['th', ['มหาวิทยาลัย'], 'มหาวิท', ['มหาวิทยาลัย']],
    ['de', ['Kinderfahrrad', 'Fahrer'], 'fahrr', ['kinderfahrrad']],
    ['de', ['Kinderfahrrad', 'Fahrrad'], 'fahrr', ['fahrrad']],
    ['en', ['Olive oil', 'Olive tree'], 'Olive o', ['Olive oil', 'Olive olive']],
  ])('in %s %j, %s gives %j', async (language, texts, prefix, expected) => {
    expect(await suggested(await holding({ language }, { ...texts }), prefix)).toEqual(expected);
  });

  test("keeps to the query's language, unless that has nothing", async () => {
    const titles = [
      ['de', 'Tasche'],
      ['de', 'Tasche und Zelt'],
      ['fr', 'Tabouret'],
      ['en', 'Tankard'],
    ];
    const documents = titles.map(([language, title], id) => ({ id: String(id), language, fields: { title } }));
    const repository = await gateway.repository({ fields: [{ name: 'title' }] }, documents);
    expect(await suggested(repository, 'ta', 'language: "fr-CA"')).toEqual(['tabouret']);
    expect(await suggested(repository, 'ta', '', { search: '?lang=de' })).toEqual(['tasche']);
    expect(await suggested(repository, 'ta', '', { headers: { 'accept-language': 'fr' } })).toEqual(['tabouret']);
    expect(await suggested(repository, 'ze', 'language: "fr"')).toEqual(['zelt']);
    expect(await suggested(repository, 'ta', 'language: "it"')).toEqual(['tasche', 'tabouret', 'tankard']);
    // The application's language says little about the visitor, so it only comes first.
    expect(await suggested(repository, 'ta')).toEqual(['tankard', 'tasche', 'tabouret']);
  });

  test('offers everyone a field that is not translated, and is not led by a few stray values', async () => {
    const fields = [{ name: 'title' }, { name: 'brand' }];
    const translated = await gateway.repository({ fields }, [
      { id: 'a', language: 'de', fields: { title: { de: 'Tasche', fr: 'Tapis' }, brand: 'Tatonka' } },
    ]);
    expect(await suggested(translated, 'ta', 'language: "fr"')).toEqual(['tapis', 'tatonka']);
    const german = Array.from({ length: 20 }, (_, id) => ({
      id: String(id),
      language: 'de',
      fields: { title: 'Tasche' },
    }));
    const stray = await gateway.repository({ fields }, [
      ...german,
      { id: 'x', language: 'fr', fields: { title: 'Tapis' } },
    ]);
    expect(await suggested(stray, 'ta', '', { headers: { 'accept-language': 'fr' } })).toEqual(['tasche', 'tapis']);
  });
});
