import { expect, test } from 'vitest';
import { useGateway } from '../support/gateway.js';
import { chainOf } from './support.js';

const gateway = useGateway({ GLOSSA_PLUGINS: './examples/part-of-speech/plugin.js' });

const operation = (selection) => `query($input: AnalyzeInput!) { analyze(input: $input) { ${selection} } }`;
const analyze = async (input, selection) => (await gateway.data(operation(selection), { input })).analyze;
const terms = async (input) => (await analyze(input, 'tokens { term }')).tokens.map(({ term }) => term);
const errorOf = (input, options = {}) => gateway.error(operation('finalOffset'), { input }, options);

test('shows each stage, and every part of a token', async () => {
  const chain = chainOf('whitespace', [{ type: 'delimitedPayload', encoder: 'integer' }, 'stop'], ['htmlStrip']);
  const selection = `analyzer { name } finalOffset finalPositionIncrement stages { type text tokens { term } }
    tokens { term start end position positionIncrement positionLength type keyword flags payload attributes }`;
  const token = { term: 'cat', start: 5, end: 10, position: 1, positionIncrement: 2, positionLength: 1, type: 'word' };
  const stage = (type, ...terms) => ({ type, text: null, tokens: terms.map((term) => ({ term })) });
  expect(await analyze({ text: 'a <b>cat|7 is', chain }, selection)).toEqual({
    analyzer: null,
    finalOffset: 13,
    finalPositionIncrement: 1,
    tokens: [{ ...token, keyword: false, flags: 0, payload: '00000007', attributes: null }],
    stages: [
      { type: 'htmlStrip', text: 'a cat|7 is', tokens: null },
      stage('whitespace', 'a', 'cat|7', 'is'),
      stage('delimitedPayload', 'a', 'cat', 'is'),
      stage('stop', 'cat'),
    ],
  });
});

test('shows the graph as DOT, and the automaton that a query is built from', async () => {
  const analyzer = await gateway.analyzer({ chain: chainOf('standard', ['stop']), synonyms: ['pos, point of sale'] });
  const selection = 'dot automaton { stateCount readings transitions { from to kind term } }';
  const { dot, automaton } = await analyze({ text: 'pos', analyzer, purpose: 'SEARCH' }, selection);
  expect(dot).toContain('0 -> 3 [label="pos"]');
  expect(automaton).toMatchObject({ stateCount: 4, readings: ['point of sale', 'pos'] });
  expect(automaton.transitions).toContainEqual({ from: 1, to: 2, kind: 'STOP_WORD', term: 'of' });
});

test('gives the chain that ran, but not the word lists of a saved analyzer to the anonymous user', async () => {
  const input = { text: "L'été des chevaux", language: 'fr' };
  const { chain } = await analyze(input, 'chain');
  expect(await terms({ text: input.text, chain })).toEqual(await terms(input));

  const analyzer = await gateway.analyzer({ chain: chainOf('standard', [{ type: 'stop', words: ['secret'] }]) });
  await gateway.repository({ public: true, fields: [{ name: 'text', analyzer }] });
  const anonymous = await gateway.data(operation('chain'), { input: { text: 'a', analyzer } }, { token: null });
  expect(anonymous.analyze.chain).toBeNull();
});

test('goes by the language, given or detected', async () => {
  const nameOf = async (input) => (await analyze(input, 'analyzer { name }')).analyzer.name;
  expect(await nameOf({ text: 'chevaux', language: 'fr-CA' })).toBe('fr');
  expect(await nameOf({ text: 'Die Kinder spielen heute nicht im Garten.' })).toBe('de');
  expect(await terms({ text: 'SOIRÉES', language: 'fr', purpose: 'NORMALIZE' })).toEqual(['soirees']);
});

test('goes by the field: its analyzers, gaps and type', async () => {
  const analyzer = await gateway.analyzer({ chain: chainOf('whitespace') });
  const searchAnalyzer = await gateway.analyzer({ chain: chainOf('keyword') });
  const repository = await gateway.repository({
    fields: [
      { name: 'text', analyzer, searchAnalyzer, positionGap: 5, offsetGap: 10 },
      { name: 'count', type: 'INT', precisionStep: 16 },
      { name: 'day', type: 'DATE', precisionStep: 64 },
    ],
  });
  const input = { repository, field: 'text', text: 'a b' };
  expect((await analyze({ ...input, moreTexts: ['c'] }, 'tokens { start position }')).tokens[2]).toEqual({
    start: 13,
    position: 7,
  });
  expect(await terms({ ...input, purpose: 'SEARCH' })).toEqual(['a b']);
  expect(await terms({ repository, field: 'count', text: '0' })).toEqual(['600800000000', '70020000']);
  expect(await terms({ repository, field: 'day', text: '1970-01-01' })).toEqual(['2001000000000000000000']);
  expect(await errorOf(input, { token: null })).toMatchObject({ code: 'NOT_FOUND' });
  expect(await errorOf({ text: 'a', analyzer }, { token: null })).toMatchObject({ code: 'NOT_FOUND' });
});

test("runs a plug-in's step and language, and a sink of its proper nouns", async () => {
  const { analysisSteps } = await gateway.data('{ analysisSteps { type kind options } }');
  expect(analysisSteps.find(({ type }) => type === 'partOfSpeech')).toMatchObject({
    kind: 'TOKEN_FILTER',
    options: { properties: { attribute: { type: 'string', default: 'partOfSpeech' } } },
  });
  const text = 'walking to Hastings';
  expect((await analyze({ text, language: 'en-GB' }, 'tokens { term attributes }')).tokens).toEqual([
    { term: 'walk', attributes: { partOfSpeech: 'verb' } },
    { term: 'hastings', attributes: { partOfSpeech: 'properNoun' } },
  ]);
  const analyzer = await gateway.analyzer({ chain: chainOf('keyword', ['uppercase']) });
  const sink = { fields: ['body'], name: 'properNouns' };
  const repository = await gateway.repository({
    fields: [
      { name: 'names', analyzer, sink },
      { name: 'body', analyzer: 'en-GB' },
    ],
  });
  expect(await terms({ repository, field: 'names', text })).toEqual(['HASTINGS']);
});

test.each([
  [{ chain: chainOf('standart') }, 'BAD_USER_INPUT', 'Did you mean "standard"?'],
  [{ chain: chainOf('standard'), analyzer: 'en' }, 'BAD_USER_INPUT', 'only one of'],
  [{ field: 'title' }, 'BAD_USER_INPUT', 'both "repository" and "field"'],
  [{ positionGap: -1 }, 'BAD_USER_INPUT', 'A gap must be'],
  [{ analyzer: 'nothing' }, 'NOT_FOUND', '"nothing"'],
  [{ chain: chainOf('whitespace', ['lowercase']), text: 'a '.repeat(60_000) }, 'LIMIT_EXCEEDED', 'analyzeTokens'],
])('refuses bad input (%#)', async (input, code, message) => {
  expect(await errorOf({ text: 'a', ...input })).toMatchObject({ code, message: expect.stringContaining(message) });
});
