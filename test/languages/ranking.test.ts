import { expect, test } from 'vitest';
import { useGateway } from '../support/gateway.js';

const gateway = useGateway();

const repositoryOf = (texts, language = undefined) =>
  gateway.repository(
    { language, fields: [{ name: 'body' }] },
    Object.entries(texts).map(([id, body]) => ({ id, fields: { body } })),
  );

test.each([
  ['en', 'bridge photography', 'bridge photos', 'bridge painter'],
  ['tr', 'köprü fotoğrafçılığı', 'köprü fotoğrafı', 'köprü resmi'],
  ['ar', 'جسر استانبول', 'جسر اسطانبول', 'جسر القاهرة'],
  ['zh', '北京 火车', '北京 汽车', '北京 天气'],
])('in %s a similar word adds to the score, but makes no match', async (language, query, near, far) => {
  const name = await repositoryOf({ a: far, near, z: far, alone: near.split(' ')[1] }, language);
  const ids = await gateway.ids(name, query, 'match: ANY, typos: false');
  expect(ids[0]).toBe('near');
  expect(ids).not.toContain('alone');
  expect(await gateway.ids(name, query, 'match: ALL, typos: false')).toEqual([]);
});

test('a long text that is about a word outranks a longer one that mentions it', async () => {
  const filler = (words) => Array.from({ length: words }, (_, index) => `w${index}`).join(' ');
  const texts = {
    aside: `${filler(900)} harbour harbour`,
    about: `${filler(150)} harbour harbour`,
    once: `${filler(150)} harbour`,
  };
  expect(await gateway.ids(await repositoryOf(texts, 'en'), 'harbour')).toEqual(['about', 'once', 'aside']);
});

test("the query's language breaks a tie between languages, whatever their hints", async () => {
  const documents = ['de', 'en', 'fr'].map((id) => ({ id, language: id, fields: { body: 'Kilimanjaro' } }));
  const name = await gateway.repository({ fields: [{ name: 'body' }] }, documents);
  for (const { id } of documents) expect((await gateway.ids(name, 'Kilimanjaro', `language: "${id}"`))[0]).toBe(id);
});

test('a question finds the text in its own language first', async () => {
  const name = await repositoryOf({
    en: 'Nikola Tesla was born in Smiljan and later moved to the United States',
    de: 'Nikola Tesla stammt aus Smiljan und zog später in die Vereinigten Staaten',
  });
  expect(await gateway.ids(name, 'Wann ist Nikola Tesla eigentlich gestorben?', 'match: ANY')).toEqual(['de', 'en']);
});
