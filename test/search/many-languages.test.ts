// Where a query is plainly in one language, the other languages' values match only by its words as they are spelled.
import { beforeAll, describe, expect, test } from 'vitest';
import { useGateway } from '../support/gateway.js';

const gateway = useGateway();
const FIELDS = [{ name: 'title' }, { name: 'body' }];
const DOCUMENTS = [
  ['de', 'de', { body: 'Nikola Tesla baute die ersten Wechselstrommotoren für Westinghouse' }],
  ['en', 'en', { body: 'Tesla sold his patents, and the old motors die hard' }],
  ['stem', 'en', { body: 'Teslas are cars' }],
  ['es', 'es', { body: 'Las patentes de Tesla y los motores de corriente alterna' }],
  ['ru', 'ru', { body: 'Компания Westinghouse купила патенты' }],
  ['tr', 'tr', { body: 'Elektrik motorları ve patentler' }],
  ['two', 'de', { title: { en: 'Acoustic guitars' }, body: 'Gebrauchte Instrumente günstig kaufen' }],
  ['ja', 'ja', { body: '東京でトマトを買う' }],
  ['quoted', 'en', { body: 'The label says ミニトマト and nothing else' }],
].map(([id, language, fields]) => ({ id, language, fields }));
const GERMAN = 'Wann baute Tesla die Wechselstrommotoren für Westinghouse';

let repository;
beforeAll(async () => {
  repository = await gateway.repository({ fields: FIELDS }, DOCUMENTS);
});

const scored = async (name, query, args) =>
  (await gateway.search(name, query, args, 'nodes { score document { id } }')).nodes;

test('names are found in every language, and stop words and stems in none but the likely ones', async () => {
  const [best, ...others] = await gateway.ids(repository, GERMAN, 'match: ANY');
  expect(best).toBe('de');
  expect(others.sort()).toEqual(['en', 'es', 'ru']);
});

test('a name in another language is highlighted', async () => {
  const selection = 'nodes { highlights(field: "body") { html } }';
  const { nodes } = await gateway.search(repository, GERMAN, 'match: ANY, filter: { language: ["en"] }', selection);
  expect(nodes[0].highlights[0].html).toBe('<mark>Tesla</mark> sold his patents, and the old motors die hard');
});

test('a language that the request names is read by its own analyzer', async () => {
  expect(await gateway.ids(repository, GERMAN, 'match: ANY, language: "en"')).toContain('stem');
});

test('a query that mixes two languages finds the forms of both', async () => {
  expect(await gateway.ids(repository, 'gebrauchte guitar günstig kaufen', 'match: ALL')).toEqual(['two']);
});

test('a word that every language has is stemmed in each', async () => {
  expect((await gateway.ids(repository, 'patent')).sort()).toEqual(['en', 'es', 'tr']);
});

test('a Japanese word is found inside a longer one in an English text', async () => {
  expect((await gateway.ids(repository, 'トマト')).sort()).toEqual(['ja', 'quoted']);
});

test('a filter by language changes no score', async () => {
  const all = await scored(repository, GERMAN, 'match: ANY');
  const spanish = await scored(repository, GERMAN, 'match: ANY, filter: { language: ["es"] }');
  expect(spanish).toEqual(all.filter(({ document }) => document.id === 'es'));
});

test('a deleted document does not make its language likelier', async () => {
  const quoting = { id: 'quoting', language: 'en', fields: { body: `He asked: ${GERMAN}` } };
  const other = await gateway.repository({ fields: FIELDS }, [...DOCUMENTS, quoting]);
  expect(await gateway.ids(other, GERMAN, 'match: ANY')).toContain('stem');
  await gateway.data(`mutation { deleteDocuments(repository: "${other}", ids: ["quoting"]) { count } }`);
  expect(await scored(other, GERMAN, 'match: ANY')).toEqual(await scored(repository, GERMAN, 'match: ANY'));
});

describe('a short query that looks English', () => {
  const CATALOGUE = [
    ['en', 'Travel adapter'],
    ['de', 'Reiseadapter'],
    ['nl', 'Reisadapter'],
    ['en', 'Canon laser printer', 'Canon'],
    ['da', 'Laserprinter', 'Canon'],
    ['en', 'Wireless keyboard'],
    ['fr', 'Clavier sans fil'],
    ['en', 'Skateboard'],
    ['es', 'Skate board de madera'],
    ['en', 'Snow board'],
    ['it', 'Snowboard da donna'],
  ].map(([language, title, brand]) => ({ id: title, language, fields: { title, brand } }));
  let catalogue;
  beforeAll(async () => {
    const fields = [{ name: 'title' }, { name: 'brand', language: 'und' }];
    catalogue = await gateway.repository({ fields }, CATALOGUE);
  });

  test.each([
    ['in a compound', 'adapter', 'de', 'Reiseadapter'],
    ['in a compound', 'adapter', 'nl', 'Reisadapter'],
    ['mistyped', 'wireless keyboard lcavier', 'fr', 'Clavier sans fil'],
    ['as two words', 'skateboard', 'es', 'Skate board de madera'],
    ['as one word', 'snow board', 'it', 'Snowboard da donna'],
  ])('finds a word of another language %s: %s in %s', async (_, query, language, id) => {
    expect(await gateway.ids(catalogue, query, `filter: { language: ["${language}"] }`)).toEqual([id]);
  });

  test('finds a word of another language beside a brand that only a shared field has', async () => {
    expect(await gateway.ids(catalogue, 'canon printer', 'match: ALL')).toContain('Laserprinter');
  });
});
