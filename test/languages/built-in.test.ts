import { describe, expect, test } from 'vitest';
import { LANGUAGES } from '../../src/languages/built-in.js';
import { useGateway } from '../support/gateway.js';
import { CASES } from './by-language.js';
import { searchCases } from './cases.js';

const gateway = useGateway();

test('every built-in language has cases', () => {
  expect(Object.keys(CASES).sort()).toEqual(LANGUAGES.map(({ tag }) => tag).sort());
});

describe.each(Object.entries(CASES))('%s', (language, table) => searchCases(gateway, { language }, table));

const IN_ANY_LANGUAGE = `
  café → «cafe\u0301» noir
  cafe\u0301 → café crème
  자전거 → ${'자전거 수리'.normalize('NFD')}
  ガラス → ${'ガラス'.normalize('NFD')} | ｶﾞﾗｽ | !カラス
  zebra42 → «ＺＥＢＲＡ４２»
  o'brien → O’Brien
  lantern → «lan\u00adtern» | lan\u2060tern | harbour \u0000 lantern | ${'f0'.repeat(5000)} lantern | \u202blantern\u202c
  молоко → молоко́
  🍕 → Lunch «🍕» | pizza🍕🍕 | !Lunch 🥗
  ❤ → ❤️
  👍 → 👍🏽
  🇫🇷 → 🇩🇪🇫🇷 | !🇫🇮🇷🇺
  c++ → Learning «C++» | C++17 | !Learning C# | !Learning C
  C# → Learning C# | !Learning C++
  budget → spring_«budget»_draft.xlsx
  budget_draft.xlsx → spring_budget_draft.xlsx | !spring_menu.xlsx
  9007199254740993 → Parcel 9007199254740993 | !Parcel 9007199254740992
  東京 → Visit 東京タワー today
  학교 → Visit 학교에서 today
  ตลาด → Visit แม่ไปตลาดเช้า today
  قلم → Visit قَلَم today
  бухгалтер → Remote job: «Бухгалтер»`;

// One language for each tokenizer, casing and kind of script. analyzers.test.ts covers the others' tokens.
describe.each(['en', 'de', 'tr', 'ru', 'ar', 'ja', 'zh', 'th', 'ko', 'vi', 'tlh'])('any text in %s', (language) =>
  searchCases(gateway, { language }, IN_ANY_LANGUAGE),
);

describe('with no language declared', () =>
  searchCases(
    gateway,
    {},
    `${IN_ANY_LANGUAGE}
    図書館 → «図書館»で本を借りました | 東京大学図書館 | !公園を散歩しました
    大学 → 大学の食堂でカレーを食べた | 这所大学的图书馆很大 | 東京大学図書館 | !今天天气很好
    東京の大学 → 東京大学図書館 | 東京大学
    电脑 → 我買了一台電腦 | 電腦
    寿司 → 寿司 | 寿司を食べる
    harbour → Winter Harbour | The harbour was full of boats that morning
    die hard → Die Hard | !Die Katze schläft auf dem Sofa
    horloge → L'horloge
    gardener → Gardener’s Tale
    chat → Chat | Le chat dort sur le canapé | We chat every evening after work
    Häuser → Das Haus steht am Ende der Straße
    livres → Elle a acheté un livre pour son frère`,
  ));

describe('with synonyms', () => {
  const extending = (language, synonyms) => async () => ({
    analyzer: await gateway.analyzer({ extends: language, synonyms }),
  });
  describe('en', () =>
    searchCases(
      gateway,
      extending('en', ['pos, point of sale', 'cc, credit card']),
      `pos → A point of sale terminal | !A garden hose
      cc → your credit cards | your cc | !a birthday card`,
    ));
  describe('zh', () =>
    searchCases(
      gateway,
      extending('zh', ['电脑, 计算机, 个人终端']),
      `电脑 → 一台计算机 | 一台電腦 | 新的个人终端 | !计算题
      "买计算机" → 他买电脑 | !电脑买了`,
    ));
  describe('ja', () => searchCases(gateway, extending('ja', ['車, 自動車']), '車 → 自動車を買う | 車を買う'));
  describe('ko', () => searchCases(gateway, extending('ko', ['핸드폰, 휴대폰']), '핸드폰을 → 휴대폰이 있다'));
  describe('fr', () =>
    searchCases(gateway, extending('fr', ['vélo, bicyclette']), 'velo → une bicyclette | un vélo | !une moto'));
});

describe('keepAccents', () =>
  searchCases(
    gateway,
    async () => ({ analyzer: await gateway.analyzer({ extends: 'fr', keepAccents: true }) }),
    `tâche → une tâche | des tâches | !une tache
    ÉCOLE → l’école | !ecole`,
  ));
