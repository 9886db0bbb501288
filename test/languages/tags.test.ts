import { expect, test } from 'vitest';
import { collation } from '../../src/languages/collation.js';
import * as tags from '../../src/languages/tags.js';

test('a tag is read in any case, with either separator', () => {
  expect(['fr_ca', 'FR-CA', 'zh-hant-tw', 'iw'].map(tags.parseTag)).toEqual(['fr-CA', 'fr-CA', 'zh-Hant-TW', 'he']);
  for (const text of ['', '*', 'en-', 'english', 'fr CA', 'en-x', '__proto__', 'en\n', `en${'-abcde'.repeat(50)}`]) {
    expect(tags.parseTag(text)).toBeUndefined();
  }
});

test('a tag falls back to its parents', () => {
  expect(tags.fallbacks('fr-CA')).toEqual(['fr-CA', 'fr']);
  expect(tags.fallbacks('zh-Hant-TW')).toEqual(['zh-Hant-TW', 'zh-Hant', 'zh-TW', 'zh']);
  expect(tags.languageAndCountry('de-CH-1996-u-co-phonebk')).toBe('de-CH');
});

test('the direction goes by the script', () => {
  expect(['ar', 'he', 'fa-AF', 'az-Arab'].map(tags.direction)).toEqual(['RTL', 'RTL', 'RTL', 'RTL']);
  expect(['en', 'az', 'ar-Latn', 'qaa'].map(tags.direction)).toEqual(['LTR', 'LTR', 'LTR', 'LTR']);
});

test('only real languages are known', () => {
  expect(['fr', 'pt_BR', 'fil', 'zh-Hans', 'es-419'].every(tags.isKnownLanguage)).toBe(true);
  expect(['url', 'new', 'cat', 'xx', 'is_active', 'to-date', 'und'].filter(tags.isKnownLanguage)).toEqual([]);
});

test('the nearest tag is the same, a parent or a sibling, for each wanted in turn', () => {
  expect(tags.nearest(['fr-FR', 'fr', 'fr-CA'], ['fr-CA'])).toBe('fr-CA');
  expect(tags.nearest(['fr-FR', 'fr'], ['fr-CA'])).toBe('fr');
  expect(tags.nearest(['en', 'fr-FR'], ['fr-CA', 'en'])).toBe('fr-FR');
  expect(tags.nearest(['zh', 'zh-Hant'], ['zh-TW'])).toBe('zh-Hant');
  expect(tags.nearest(['en', 'no'], ['nb-NO'])).toBe('no');
  expect(tags.nearest(['en'], ['de'])).toBeUndefined();
});

test.each([
  ['sv', null, 'apa orm zebra ål älg örn'],
  ['de', null, 'Acker Ärmel Mufti Müller Zug'],
  ['de', 'phonebook', 'Müller Mufti'],
  ['de-u-co-phonebk', null, 'Müller Mufti'],
  ['de', 'qc', 'Mufti Müller'],
  ['hu', null, 'alma cukor csend eper érem zab'],
  ['es', null, 'chico cuna nube ñu'],
  ['es', 'traditional', 'cuna chico'],
  ['zh', 'pinyin', '爱 北 一'],
  ['zh', 'stroke', '一 北 爱'],
])('%s with the variant %s sorts %s', (language, variant, sorted) => {
  expect(sorted.split(' ').reverse().sort(collation(language, variant).compare).join(' ')).toBe(sorted);
});

test('a collation has another key only where its variant counts', () => {
  expect(collation('de', 'qc').key).toBe(collation('de', null).key);
  expect(collation('de', 'phonebook').key).not.toBe(collation('de', null).key);
});
