import { describe, expect, test } from 'vitest';
import { automatonOf, readingsOf } from '../../src/analysis/graph/automaton.js';
import { streamNotation } from '../../src/analysis/testing.js';
import { chainOf, loaded } from './support.js';

const ENGLISH = chainOf('standard', ['lowercase', 'stop', 'snowballPorter', 'asciiFolding']);
const POS = { type: 'synonymGraph', synonyms: ['pos, point of sale'] };

const placed = ({ words }) => words.map(({ folded, position }) => `${folded}@${position}`).join(' ');

/** Stop words are in brackets. */
function readings(analyzer, text, phrase = true) {
  const show = ({ kind, text }) => ({ term: text, stop: `[${text}]`, hole: '_' })[kind];
  const automaton = automatonOf(analyzer.query(text, { phrase }).edges);
  return [...readingsOf(automaton)].map((route) => route.map(show).join(' ')).sort();
}

describe('surface words', () => {
  test('are unstemmed, keep their accents for showing, and sit in the holes of stop words', async () => {
    const indexed = (await loaded(ENGLISH)).index('The Cafés of');
    expect(streamNotation(indexed.stream)).toBe('_ cafe _');
    expect(placed(indexed)).toBe('the@0 cafes@1 of@2');
    expect(indexed.words[1]).toMatchObject({ spelling: 'cafés', start: 4, end: 9 });
  });

  test('are the parts of a split word, and what is joined of them', async () => {
    const chain = chainOf('whitespace', [{ type: 'wordDelimiterGraph', catenateAll: true }, 'lowercase', 'stop']);
    const indexed = (await loaded(chain)).index('the State-of-theArt in WiFi');
    expect(streamNotation(indexed.stream)).toBe('_ stateoftheart:4/state _ _ art _ wifi:2/wi fi');
    expect(placed(indexed)).toBe('the@0 stateoftheart@1 state@1 of@2 the@3 art@4 in@5 wifi@6 wi@6 fi@7');
  });

  test('are words even where the tokens are grams, and have no payload', async () => {
    expect(placed((await loaded(chainOf('nGram'))).index('ab cd'))).toBe('ab@1 cd@7');
    const payloads = chainOf('whitespace', [{ type: 'delimitedPayload', encoder: 'float' }]);
    expect(placed((await loaded(payloads)).index('red|2 fox'))).toBe('red@0 fox@1');
  });

  test("include a synonym's stop words, in a flattened graph", async () => {
    const indexed = (await loaded(chainOf('standard', [POS, 'stop']))).index('a pos in town');
    expect(streamNotation(indexed.stream)).toBe('_ point/pos:3 _ sale _ town');
    expect(placed(indexed)).toBe('a@0 pos@1 of@2 in@4 town@5');
  });
});

describe('queries', () => {
  test('keep stop words, and make holes of other removed tokens', async () => {
    const analyzer = await loaded(chainOf('standard', ['lowercase', 'stop', { type: 'length', min: 3, max: 9 }]));
    expect(readings(analyzer, 'The ox of town')).toEqual(['[the] _ [of] town']);
    expect(readings(analyzer, 'To be')).toEqual(['[to] [be]']);
    expect(readings(analyzer, '')).toEqual([]);
  });

  test('keep stop words anywhere on a side path', async () => {
    const synonyms = { type: 'synonymGraph', synonyms: ['pos, point of sale, the till, paid for'] };
    expect(readings(await loaded(chainOf('standard', [synonyms, 'stop'])), 'pos x')).toEqual([
      '[the] till x',
      'paid [for] x',
      'point [of] sale x',
      'pos x',
    ]);
  });

  test('keep stop words that a later step moved', async () => {
    const analyzer = await loaded(chainOf('whitespace', ['stop', 'wordDelimiterGraph']));
    expect(readings(analyzer, 'the wi-fi of a town')).toEqual(['[the] wi fi [of] [a] town']);
  });

  test('have no hole beside a token that stayed', async () => {
    const analyzer = await loaded(chainOf('canned', [{ type: 'length', min: 2, max: 9 }]));
    expect(readings(analyzer, 'a/bb/cc dd')).toEqual(['bb dd', 'cc dd']);
  });

  test('use common grams for a phrase only', async () => {
    const analyzer = await loaded(chainOf('standard', ['commonGrams']));
    expect(readings(analyzer, 'big cat in the hat')).toEqual(['big cat_in in_the the_hat']);
    expect(readings(analyzer, 'big cat in the hat', false)).toEqual(['big cat in the hat']);
  });

  test("match an analyzer's synonyms in any case and inflection, without changing what is indexed", async () => {
    const analyzer = await loaded(ENGLISH, { synonyms: ['Car, automobile', 'POS => Points of Sale'] });
    expect(readings(analyzer, 'the CARS')).toEqual(['[the] automobil', '[the] car']);
    expect(readings(analyzer, 'pos')).toEqual(['point [of] sale']);
    expect(streamNotation(analyzer.index('cars').stream)).toBe('car');
    expect(analyzer.fingerprint).toBe((await loaded(ENGLISH)).fingerprint);
  });
});

test('normalizing runs only the steps that fold', async () => {
  const chain = chainOf(
    'standard',
    ['lowercase', 'stop', 'snowballPorter', { type: 'asciiFolding', preserveOriginal: true }],
    ['htmlStrip', { type: 'mapping', mapping: ['"&" => "+"'] }],
  );
  expect((await loaded(chain)).normalize('<b>The Cafés & Co')).toBe('<b>the cafes + co');
});

test('the fingerprint follows options and versions, not how they were written', async () => {
  const fingerprint = async (step, recipe = {}) => (await loaded(chainOf('standard', [step]), recipe)).fingerprint;
  const plain = await fingerprint('stop');
  expect(await fingerprint({ type: 'STOP', ignoreCase: 'false' })).toBe(plain);
  expect(await fingerprint({ type: 'stop', ignoreCase: true })).not.toBe(plain);
  expect(await fingerprint('stop', { version: '2' })).not.toBe(plain);
});

test('a text is split into words only where no token depends on its neighbours', async () => {
  const pieces = [];
  const text = 'A ﬁne day, (really).';
  const { split } = await loaded(chainOf('standard', ['lowercase'], ['icuNormalizer2']));
  split(text, (start, end) => pieces.push(text.slice(start, end)));
  expect(pieces).toEqual(['A', 'ﬁne', 'day', 'really']);
  expect((await loaded(chainOf('standard', ['shingle']))).split).toBeUndefined();
});

test('a tee sets tokens aside as they were, and a sink replays them through its own filters', async () => {
  const source = await loaded(
    chainOf('standard', [{ type: 'tee', name: 'names', when: { pattern: '\\p{Lu}.*' } }, 'lowercase']),
  );
  const { stream, tees } = source.index('from Lisbon to Geneva by rail');
  expect(streamNotation(stream)).toBe('from lisbon to geneva by rail');
  const sink = await loaded(chainOf('keyword', ['uppercase']));
  expect(streamNotation(sink.indexTokens(tees.get('names')).stream)).toBe('_ LISBON _ GENEVA _ _');
  expect(streamNotation(tees.get('names'))).toBe('_ Lisbon _ Geneva _ _');
});
