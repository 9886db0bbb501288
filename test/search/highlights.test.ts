import { expect, test } from 'vitest';
import { useGateway } from '../support/gateway.js';
import { bodies } from './bodies.js';

const gateway = useGateway();

async function highlights(body, query, { field = { language: 'en' }, args = '', size = '', options = {} } = {}) {
  const repository = await gateway.repository({ fields: [{ name: 'body', ...field }] }, bodies({ body }));
  const { nodes } = await gateway.search(
    repository,
    query,
    args,
    `nodes { highlights(field: "body", ${size}) { html } }`,
    options,
  );
  return nodes[0].highlights.map(({ html }) => html);
}

test.each([
  ['She runs; he is Running.', 'run', 'She <mark>runs</mark>; he is <mark>Running</mark>.'],
  ['<b>"Tom" & keeper</b>', 'keeper', '&lt;b&gt;&quot;Tom&quot; &amp; <mark>keeper</mark>&lt;/b&gt;'],
  ['A red door, a red house, a house', '"red house"', 'A red door, a <mark>red</mark> <mark>house</mark>, a house'],
  ['The edge of the wood', '"edge of the"', 'The <mark>edge</mark> <mark>of</mark> <mark>the</mark> wood'],
  ['The mountain', 'the mountian', 'The <mark>mountain</mark>'],
  ['A horse, a house, a mountain', 'house mountian', 'A horse, a <mark>house</mark>, a <mark>mountain</mark>'],
  ['Far, far away, far', '"far far"', '<mark>Far</mark>, <mark>far</mark> away, far'],
  ['🎈🎈 harbours', 'harb* -x', '🎈🎈 <mark>harbours</mark>'],
])('%s for %s', async (body, query, expected) => {
  expect(await highlights(body, query)).toEqual([expected]);
});

test('a prefix that stands for a great many words is marked', async () => {
  const body = Array.from({ length: 30_000 }, (_, index) => `w${index}`).join(' ');
  expect(await highlights(body, 'w*', { size: 'first: 1, length: 5' })).toEqual(['<mark>w0</mark> <mark>w1</mark>']);
});

test.each([' ', '𠮷'])('a long text is marked piece by piece under any chain, joined by "%s"', async (filler) => {
  const chain = { tokenizer: { type: 'standard' }, filters: [{ type: 'cjkBigram' }, { type: 'shingle' }] };
  const field = { analyzer: await gateway.analyzer({ chain }) };
  const body = `${`x${filler}`.repeat(25_000)} keeper`;
  expect(await highlights(body, 'keeper', { field, size: 'length: 6' })).toEqual(['<mark>keeper</mark>']);
});

test('a sloppy phrase marks its words and not those between', async () => {
  const marked = await highlights('small red lantern, far from any other small thing', '"small lantern"~1', {
    args: 'syntax: LUCENE',
  });
  expect(marked).toEqual(['<mark>small</mark> red <mark>lantern</mark>, far from any other small thing']);
});

test('offsets pass through char filters, synonyms and bigrams', async () => {
  const chain = {
    charFilters: [{ type: 'htmlStrip' }],
    tokenizer: { type: 'standard' },
    filters: [{ type: 'cjkBigram' }],
  };
  const field = { analyzer: await gateway.analyzer({ chain, synonyms: ['nyc, new york'] }) };
  expect(await highlights('<p>caf&eacute; in new york, new</p>', 'café nyc', { field })).toEqual([
    '&lt;p&gt;<mark>caf&amp;eacute;</mark> in <mark>new</mark> <mark>york</mark>, new&lt;/p&gt;',
  ]);
  expect(await highlights('私は図書館へ', '図書館', { field })).toEqual(['私は<mark>図書館</mark>へ']);
});

test('the fragment with the most of the query comes first, and starts at its sentence', async () => {
  const filler = 'Nothing of note happened on that day at all. '.repeat(500);
  const body = `A lantern, a lantern. ${filler}At dusk the keeper lit the lantern again. ${filler}`;
  expect(await highlights(body, 'keeper lantern', { size: 'first: 2, length: 50' })).toEqual([
    'At dusk the <mark>keeper</mark> lit the <mark>lantern</mark> again. Nothing',
    'A <mark>lantern</mark>, a <mark>lantern</mark>. Nothing of note happened on',
  ]);
});

test("of several translations, the reader's is marked if it matches, and otherwise one that does", async () => {
  const body = { en: 'A house in Paris', fr: 'Une maison à Paris' };
  const inFrench = { field: {}, options: { search: '?lang=fr-CA' } };
  expect(await highlights(body, 'Paris', inFrench)).toEqual(['Une maison à <mark>Paris</mark>']);
  expect(await highlights(body, 'houses', inFrench)).toEqual(['A <mark>house</mark> in Paris']);
});

test('of translations that match, the one that is spelled as typed is marked', async () => {
  const body = { de: 'Suppe aus Tomaten', fr: 'Soupe de tomates' };
  expect(await highlights(body, 'tomates', { field: {} })).toEqual(['Soupe de <mark>tomates</mark>']);
  expect(await highlights(body, 'Tomaten', { field: {} })).toEqual(['Suppe aus <mark>Tomaten</mark>']);
});

test('each value has its own fragments, keywords too, and no match gives none', async () => {
  expect(await highlights(['red door', 'blue', 'red'], 'red')).toEqual(['<mark>red</mark> door', '<mark>red</mark>']);
  expect(await highlights(['sea', 'land'], 'body:sea', { field: { type: 'KEYWORD' }, args: 'syntax: LUCENE' })).toEqual(
    ['<mark>sea</mark>'],
  );
  expect(await highlights('red door', '')).toEqual([]);
});
