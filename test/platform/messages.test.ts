import { expect, test } from 'vitest';
import { en } from '../../src/messages/en.js';
import { MESSAGES, word } from '../../src/messages/word.js';

const blanks = (template) => (template.match(/\{\w+\}/g) ?? []).sort();

test.each([...MESSAGES.keys()].filter((language) => language !== 'en'))(
  '%s has every message, with its blanks',
  (language) => {
    for (const [key, english] of Object.entries(en)) {
      const translated = MESSAGES.get(language)[key];
      expect(translated, key).not.toBe(english);
      expect(blanks(translated), key).toEqual(blanks(english));
    }
  },
);

test('a country falls back to its language, and a language without messages to English', () => {
  expect(word('fr-CA', 'unknownField', { field: '{field} $&' })).toBe('Le champ « {field} $& » n’existe pas.');
  expect(word('tlh', 'unknownField', { field: 'a' })).toBe('There is no field "a".');
});
