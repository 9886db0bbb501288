import { describe, expect, test } from 'vitest';
import { chainOf, loaded, streamOf, termsOf } from './support.js';

const refusal = (code, message) => ({ code, message: expect.stringContaining(message) });

test.each([
  ['lowercas', 'no token filter "lowercas". Did you mean "lowercase"?'],
  ['htmlStrip', 'only a char filter'],
  ['__proto__', 'no token filter "__proto__"'],
  [{ type: 'stop', ignorecase: true }, '"stop", there is no option "ignorecase". Did you mean "ignoreCase"?'],
  [{ type: 'lowercase', language: 'tr' }, 'It takes none.'],
  [{ type: 'stop', words: 'stopwords.txt' }, 'the option "words" is not valid'],
  [{ type: 'length', min: 1 }, 'the option "max" is required'],
  [{ type: 'length', min: 3, max: 2 }, '"min" (3) must not be above "max" (2)'],
  [{ type: 'snowballPorter', language: 'Englsh' }, 'Did you mean "English"?'],
  [{ type: 'synonymGraph', synonyms: ['a => b => c'] }, 'more than one =>'],
  [{ type: 'wordDelimiterGraph', types: ['ab => DIGIT'] }, 'the rule "ab => DIGIT"'],
  [{ type: 'patternReplace', pattern: '(a' }, 'a ( is never closed'],
  [{ type: 'patternReplace', pattern: 'a', replacement: '$1' }, 'names a group that the pattern does not have'],
  [{ type: 'patternReplace', pattern: '\\b.'.repeat(26) }, 'at most 100 Unicode classes'],
  [{ type: 'icuFolding', filter: '[a' }, 'not a set of characters'],
  [{ type: 'tee', name: 'x', when: { script: 'Elvish' } }, '"Elvish" is not a script'],
  [{ type: 'tee', name: 'x', when: { patern: 'a' } }, 'no option "when.patern". Did you mean "pattern"?'],
  [{ type: 'conditional', wrappedFilters: [{ type: 'stopp' }] }, 'Did you mean "stop"?'],
  [{ type: 'conditional', wrappedFilters: Array(51).fill({ type: 'stop' }) }, 'at most 50 others'],
])('refuses bad options (%#)', async (filter, message) => {
  await expect(loaded(chainOf('standard', [filter]))).rejects.toMatchObject(refusal('BAD_USER_INPUT', message));
});

test('takes options as strings, as Solr writes them', async () => {
  const grams = { type: 'EdgeNGram', minGramSize: '1', maxGramSize: '2', preserveOriginal: 'true' };
  expect(await termsOf(chainOf('keyword', [grams]), 'abc')).toEqual(['a', 'ab', 'abc']);
});

test('names a number or payload that cannot be read', async () => {
  const int = chainOf({ type: 'numeric', kind: 'int' });
  await expect(streamOf(int, '2147483648')).rejects.toMatchObject(
    refusal('BAD_USER_INPUT', '"2147483648" is not a valid int'),
  );
  const payloads = chainOf('whitespace', [{ type: 'delimitedPayload', encoder: 'float' }]);
  await expect(streamOf(payloads, 'a|b')).rejects.toMatchObject(refusal('BAD_USER_INPUT', '"b" is not a valid float'));
  expect((await loaded(payloads)).query('a|b', { phrase: false }).edges).toMatchObject([{ text: 'a' }]);
});

describe('limits', () => {
  const pattern = '(a+)+b';
  test.each([
    chainOf({ type: 'pattern', pattern }),
    chainOf('keyword', [], [{ type: 'patternReplace', pattern }]),
    chainOf('keyword', [{ type: 'patternReplace', pattern }]),
    chainOf('keyword', [{ type: 'keywordMarker', pattern }]),
    chainOf('keyword', [{ type: 'tee', name: 'x', when: { pattern } }]),
  ])('stop a pattern that backtracks (%#)', async (chain) => {
    const analyzer = await loaded(chain, {}, { patternMilliseconds: 30 });
    expect(() => analyzer.index('a'.repeat(60))).toThrow('patternMilliseconds');
  });

  test.each([
    chainOf({ type: 'nGram', maxGramSize: 1000 }),
    chainOf('whitespace', Array(40).fill('keywordRepeat')),
    chainOf('whitespace', Array(9).fill({ type: 'shingle', maxShingleSize: 9, outputUnigrams: false })),
    chainOf('keyword', [], Array(40).fill({ type: 'mapping', mapping: ['"a" => "aaaa"'] })),
  ])('stop a chain that blows up (%#)', async (chain) => {
    const analyzer = await loaded(chain, {}, { valueTokens: 10_000 });
    expect(() => analyzer.index('a '.repeat(500))).toThrow('valueTokens');
  });
});
