import { describe, expect, test } from 'vitest';
import { useGateway } from '../support/gateway.js';
import { bodies } from './bodies.js';

const gateway = useGateway();
const english = (texts, field = {}) =>
  gateway.repository({ language: 'en', fields: [{ name: 'body', ...field }] }, bodies(texts));
const FILLER = ' and some other words that make this text a good deal longer than the rest of them';

describe('typos', () => {
  test.each([
    ['mountian', ['mountain']],
    ['ountain', ['mountain']],
    ['muontian', ['mountain']],
    ['lantren keeper', ['lanterns']],
    ['cta', []],
    ['hrabor', []],
    ['12354', []],
    ['model3b', []],
  ])('%s finds %j', async (query, expected) => {
    const repository = await english({
      mountain: 'mountain',
      lanterns: 'the keeper of lantern and lanterns',
      cat: 'cat harbour 12345 model3a',
    });
    expect(await gateway.ids(repository, query, 'match: ALL')).toEqual(expected);
  });

  test('an exact match outranks a corrected one, however weak it is', async () => {
    const repository = await english({ typo: 'mountian mountian lantern lantern', exact: `mountain lantern${FILLER}` });
    for (const query of ['mountain', 'mountain lantern'])
      expect(await gateway.ids(repository, query)).toEqual(['exact', 'typo']);
    expect(await gateway.ids(repository, 'mountain~', 'syntax: LUCENE')).toEqual(['exact', 'typo']);
  });

  test('a word that several documents have is taken as meant', async () => {
    const repository = await english({ a: 'house', b: 'house', c: 'houses', horse: 'horse' });
    expect(await gateway.ids(repository, 'house')).toEqual(['a', 'b', 'c']);
  });

  test('phrases and exclusions are never corrected', async () => {
    const repository = await english({ a: 'small mountain' });
    expect(await gateway.ids(repository, '"small mountian"')).toEqual([]);
    expect(await gateway.ids(repository, 'small -mountian')).toEqual(['a']);
  });

  test('didYouMean keeps the query and gives words as documents spell them', async () => {
    const repository = await english({ a: 'Running to the Cafés', b: 'small mountains' });
    const meant = async (query, args = '') => (await gateway.search(repository, query, args, 'didYouMean')).didYouMean;
    expect(await meant('Small  muontains -tunning "runnimg to" cavés')).toBe(
      'Small  mountains -tunning "running to" cafés',
    );
    expect(await meant('body:smoll AND mountains', 'syntax: LUCENE, typos: false')).toBe('body:small AND mountains');
    expect(await meant('small mountain')).toBeNull();
    expect(await meant('xylophone')).toBeNull();
  });
});

describe('as you type', () => {
  const TEXTS = { theory: 'A theory of running', runway: 'The runway', run: 'The run', cafe: 'Runners at the Café' };

  test('every start of a title finds it', async () => {
    const repository = await english(TEXTS);
    for (let length = 1; length <= TEXTS.theory.length; length++) {
      const typed = TEXTS.theory.slice(0, length);
      expect(await gateway.ids(repository, typed, 'prefix: true, match: ALL, typos: false'), typed).toContain('theory');
    }
  });

  test('the word itself comes first, a space finishes it, and typos are still forgiven', async () => {
    const repository = await english(TEXTS);
    expect((await gateway.ids(repository, 'run', 'prefix: true'))[0]).toBe('run');
    expect(await gateway.ids(repository, 'runw ', 'prefix: true, typos: false')).toEqual([]);
    expect(await gateway.ids(repository, 'tehor', 'prefix: true')).toEqual(['theory']);
  });

  test('suggestions are real words, counted among the documents with the words before', async () => {
    const repository = await english({ ...TEXTS, more: 'running running' });
    const suggest = async (prefix) => {
      const query =
        'query($repository: String!, $prefix: String!) { suggest(repository: $repository, prefix: $prefix, first: 3) { text documentCount } }';
      return (await gateway.data(query, { repository, prefix })).suggest.map(
        ({ text, documentCount }) => `${text} ${documentCount}`,
      );
    };
    expect(await suggest('RUN')).toEqual(['running 2', 'run 1', 'runners 1']);
    expect(await suggest('Theories ru')).toEqual(['Theories running 1']);
    expect(await suggest('cafe')).toEqual(['café 1']);
    expect(await suggest('')).toEqual([]);
  });
});

describe('synonyms', () => {
  const TEXTS = {
    long: 'A new point of sale terminal',
    short: 'A new POS terminal',
    apart: 'The sale had a point',
    near: 'new point in sale terminal',
  };
  const withSynonyms = async () =>
    english(TEXTS, { analyzer: await gateway.analyzer({ extends: 'en', synonyms: ['pos, point of sale'] }) });

  test.each([
    ['pos', 'long short'],
    ['"new pos terminal"', 'long short'],
    ['"new point of sale terminal"', 'long short'],
    ['point of sale', 'apart long near short'],
  ])('%s finds %s', async (query, expected) => {
    expect((await gateway.ids(await withSynonyms(), query, 'match: ALL, typos: false')).sort().join(' ')).toBe(
      expected,
    );
  });
});

describe('several fields and languages', () => {
  test('boosts of the field and of the request multiply', async () => {
    const repository = await gateway.repository(
      { language: 'en', fields: [{ name: 'title', boost: 3 }, { name: 'body' }] },
      [
        { id: 'body', fields: { title: 'other', body: 'lantern' } },
        { id: 'title', fields: { title: 'lantern', body: 'other' } },
      ],
    );
    expect(await gateway.ids(repository, 'lantern')).toEqual(['title', 'body']);
    expect(await gateway.ids(repository, 'lantern', 'fields: ["title", "body^4"]')).toEqual(['body', 'title']);
  });

  test('ALL takes each word from any field, whatever their languages', async () => {
    const repository = await gateway.repository(
      {
        fields: [
          { name: 'title', language: 'en' },
          { name: 'body', language: 'de' },
        ],
      },
      [
        { id: 'both', fields: { title: 'Gardens', body: 'Alte Häuser' } },
        { id: 'one', fields: { title: 'Gardens', body: 'Neue Wege' } },
      ],
    );
    expect(await gateway.ids(repository, 'the garden Haus', 'match: ALL, typos: false')).toEqual(['both']);
  });

  test('a stop word of one language is still needed in another', async () => {
    const repository = await gateway.repository({ fields: [{ name: 'body' }] }, [
      { id: 'both', language: 'en', fields: { body: 'war and peace' } },
      { id: 'one', fields: { body: { en: 'peace at last', de: 'Endlich Frieden' } } },
    ]);
    expect(await gateway.ids(repository, 'war peace', 'match: ALL, typos: false')).toEqual(['both']);
  });

  test("the query's language breaks ties, and translations do not add up", async () => {
    const repository = await gateway.repository({ fields: [{ name: 'body' }] }, [
      { id: 'fr', language: 'fr', fields: { body: '2024' } },
      { id: 'es', language: 'es', fields: { body: '2024' } },
      { id: 'many', fields: { body: { fr: '2024', es: '2024' } } },
    ]);
    expect(await gateway.ids(repository, '2024', 'language: "fr"')).toEqual(['fr', 'many', 'es']);
    expect(await gateway.ids(repository, '2024', 'language: "es"')).toEqual(['es', 'many', 'fr']);
  });

  test('index and search analyzers are set apart', async () => {
    const chain = (filters) =>
      gateway.analyzer({ chain: { tokenizer: { type: 'standard' }, filters: [{ type: 'lowercase' }, ...filters] } });
    const analyzer = await chain([{ type: 'edgeNGram', options: { minGramSize: 1, maxGramSize: 10 } }]);
    const repository = await english(
      { lantern: 'Lantern', lake: 'Lake' },
      { analyzer, searchAnalyzer: await chain([]) },
    );
    expect(await gateway.ids(repository, 'LAN', 'typos: false')).toEqual(['lantern']);
  });
});

describe('chains of Lucene', () => {
  const chained = async (texts, filters) =>
    english(texts, { analyzer: await gateway.analyzer({ chain: { tokenizer: { type: 'whitespace' }, filters } }) });
  const explained = async (repository, query, args = '') =>
    (await gateway.search(repository, query, args, 'nodes { score explanation }')).nodes;

  test('a phrase uses common grams, and single words do not', async () => {
    const repository = await chained({ a: 'edge of the forest', b: 'the edge of a forest' }, [{ type: 'commonGrams' }]);
    const hits = await explained(repository, '"of the forest"');
    expect(hits.map(({ explanation }) => explanation.terms)).toEqual(['of_the the_forest']);
    expect((await gateway.ids(repository, 'forest the', 'match: ALL')).sort()).toEqual(['a', 'b']);
  });

  test('shingles rank neighbours first and hide nothing', async () => {
    const repository = await chained({ apart: 'fox quick brown', together: 'quick brown fox' }, [{ type: 'shingle' }]);
    expect((await gateway.ids(repository, 'quick brown fox', 'match: ALL')).sort()).toEqual(['apart', 'together']);
    expect((await gateway.ids(repository, 'brown fox', 'match: ALL'))[0]).toBe('together');
    expect(await gateway.ids(repository, '"quick brown fox"')).toEqual(['together']);
  });

  test('payloads are read back and weigh the score', async () => {
    const texts = { light: 'oak|0.5 elm|9', heavy: 'oak|2 oak|4', plain: 'oak elm' };
    const repository = await chained(texts, [{ type: 'delimitedPayload', options: { encoder: 'float' } }]);
    const { nodes } = await gateway.search(
      repository,
      'oak',
      'payloads: { function: MAX }',
      'nodes { document { id } payloads(field: "body") { term position payload value } }',
    );
    expect(nodes.map((hit) => hit.document.id)).toEqual(['heavy', 'plain', 'light']);
    expect(nodes[0].payloads).toEqual([
      { term: 'oak', position: 0, payload: '40000000', value: 2 },
      { term: 'oak', position: 1, payload: '40800000', value: 4 },
    ]);
  });

  test('a sink takes from tees in any order of fields', async () => {
    const teeing = await gateway.analyzer({
      chain: {
        tokenizer: { type: 'whitespace' },
        filters: [{ type: 'tee', options: { name: 'raw' } }, { type: 'lowercase' }],
      },
    });
    const long = await gateway.analyzer({
      chain: { tokenizer: { type: 'whitespace' }, filters: [{ type: 'length', options: { min: 6, max: 99 } }] },
    });
    const fields = [
      { name: 'names', analyzer: long, sink: { fields: ['a', 'b'], name: 'raw' } },
      { name: 'a', analyzer: teeing },
      { name: 'b', analyzer: teeing },
    ];
    const repository = await gateway.repository({ fields }, [{ id: '1', fields: { a: 'Visit Lisbon', b: 'Geneva' } }]);
    const inSink = (query) => gateway.ids(repository, query, 'fields: ["names"], match: ALL, typos: false');
    expect([
      await inSink('Lisbon Geneva'),
      await inSink('lisbon'),
      await inSink('Visit'),
      await inSink('"Lisbon Geneva"'),
    ]).toEqual([['1'], [], [], []]);
  });

  test('an explanation adds up to the score and names the analyzer', async () => {
    const repository = await english({ a: 'small lanterns, small boats', b: 'small' });
    const [{ score, explanation }] = await explained(repository, 'small lantern', 'typos: false');
    expect(explanation.score).toBe(score);
    expect(explanation.details.reduce((sum, detail) => sum + detail.score, 0)).toBe(score);
    const [small] = explanation.details;
    expect(small).toMatchObject({
      field: 'body',
      analyzer: 'en',
      terms: 'small',
      frequency: 2,
      length: 4,
      documents: 2,
      documentsWithTerm: 2,
    });
    const { boost, idf, frequency, k1, b, length, meanLength } = small;
    expect((boost * idf * frequency) / (frequency + k1 * (1 - b + (b * length) / meanLength))).toBeCloseTo(
      small.score,
      5,
    );
  });
});
