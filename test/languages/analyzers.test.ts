import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assertValidAnalysis } from '../../src/analysis/testing.js';
import { AnalyzerLibrary } from '../../src/languages/library.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';

const library = await AnalyzerLibrary.load({ limits: DEFAULT_LIMITS, plugins: [] });

async function analyzerOf(base, settings = {}) {
  const analyzer = library.build({ name: 'a', base: typeof base === 'string' ? { builtIn: base } : base, ...settings });
  await analyzer.load();
  return analyzer;
}

const termsOf = (analyzer, text) => analyzer.index(text).stream.tokens.map(({ term }) => term);
const terms = async (base, settings, text) => termsOf(await analyzerOf(base, settings), text).join(' ');

const PIECES = [
  ...' -_.,\'’#+²·"\0\u00ad\u200b\u200c\u200d\u0301\u3099\ufe0f\u20e3\u0640ﷺ㍿ﾞー々½×&',
  ...'the Straße İI l C 12 ٣ ﬁ й ς Ａ می ها وال ספר हिन्दी น้ำ ผลไม้ 図書館で 電腦 𠮷 ｶﾞ を が 학교에 👍🏽 🇫🇷 \ud800'.split(
    ' ',
  ),
];
const texts = fc.array(
  fc.oneof(fc.constantFrom(...PIECES), fc.constantFrom(...PIECES), fc.string({ unit: 'binary', maxLength: 2 })),
  { maxLength: 12 },
);

describe.each(library.builtInNames)('%s', (name) => {
  test('keeps the invariants of a stream, whole and in pieces', async () => {
    const analyzer = await analyzerOf(name);
    const numRuns = ['default', 'de', 'fa', 'ja', 'zh', 'th'].includes(name) ? 600 : 40;
    fc.assert(
      fc.property(texts, (parts) => assertValidAnalysis(analyzer, parts.join(''))),
      { seed: 5, numRuns },
    );
  });

  test.each([
    ['café Ångström й ガラス 학교', 'café Ångström й ガラス 학교'.normalize('NFD')],
    ['zebra 42 デジタル c++', 'ｚｅｂｒａ　４２ ﾃﾞｼﾞﾀﾙ ｃ＋＋'],
    ["o'brien's", 'o’brien’s'],
    ['lantern молоко', 'lan\u00adtern молоко\u0301'],
  ])('reads %s in any of its forms', async (plain, variant) => {
    const analyzer = await analyzerOf(name);
    expect(termsOf(analyzer, variant)).toEqual(termsOf(analyzer, plain));
  });
});

describe('settings', () => {
  test('adjust a built-in analyzer', async () => {
    expect(await terms('fr', {}, 'Le château de sable')).toBe('chateau sabl');
    expect(await terms('fr', { useStopWords: false }, 'Le château de sable')).toBe('le chateau de sabl');
    expect(await terms('fr', { stopWords: ['CHÂTEAU'] }, 'Le chateau de sable')).toBe('le de sabl');
    expect(await terms('fr', { keepAccents: true }, 'Le château')).toBe('château');
    expect(await terms('de', { keepAccents: true }, 'schöne schon')).toBe('schön schon');
    expect(await terms('es', { keepAccents: true }, 'lámparas')).toBe('lámp');
    expect(await terms('ja', { useStopWords: false }, '本を')).toBe('本 を');
  });

  test('adjust a chain', async () => {
    const filters = [{ type: 'lowercase' }, { type: 'stop' }, { type: 'asciiFolding' }];
    const base = { chain: { tokenizer: { type: 'standard' }, filters } };
    expect(await terms(base, {}, 'The café')).toBe('cafe');
    expect(await terms(base, { useStopWords: false, keepAccents: true }, 'The café')).toBe('the café');
    expect(await terms(base, { stopWords: ['Café'] }, 'The café')).toBe('the');
  });

  test('change the fingerprint, unless they are synonyms', async () => {
    const { fingerprint } = await analyzerOf('en');
    expect((await analyzerOf('en', { synonyms: ['a, b'] })).fingerprint).toBe(fingerprint);
    expect((await analyzerOf('en', { keepAccents: true })).fingerprint).not.toBe(fingerprint);
  });
});

test('an unknown built-in analyzer is bad input', () => {
  expect(() => library.build({ name: 'a', base: { builtIn: '__proto__' } })).toThrow(/no built-in analyzer/);
});

test('a language is found by its tag or an alias', () => {
  expect(['no', 'nb', 'fr-CA', 'tlh'].map((tag) => library.builtInFor(tag))).toEqual([
    'no',
    'no',
    undefined,
    undefined,
  ]);
});

test('the Chinese and Thai tokenizers can leave a gap between sentences', async () => {
  for (const [type, text] of [
    ['chinese', '北京。上海'],
    ['thai', 'ตลาด! Yes'],
  ]) {
    const { tokens } = (await analyzerOf({ chain: { tokenizer: { type, options: { sentenceGap: 9 } } } })).index(
      text,
    ).stream;
    expect(tokens.map(({ positionIncrement }) => positionIncrement)).toEqual([1, 10]);
  }
});

test('the manual has a row for every language', () => {
  const manual = readFileSync(new URL('../../docs/search-in-any-language.md', import.meta.url), 'utf8');
  expect(library.builtInNames.filter((name) => !manual.includes(`| \`${name}\``))).toEqual([]);
});
