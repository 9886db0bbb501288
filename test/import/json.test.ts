import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openJson } from '../../src/import/formats/json.js';
import { IMPORT_LIMITS } from '../../src/import/options.js';
import { useImporter } from './support.js';

const { gateway, load } = useImporter();

const BOOKS = [
  { id: '007', title: 'Emma', pages: 474 },
  { id: '008', title: 'Persuasion ]} "', pages: 249 },
];
const DOCUMENTS = Object.fromEntries(BOOKS.map(({ id, ...fields }) => [id, fields]));
const lines = (objects) => objects.map((object) => `${JSON.stringify(object)}\n`).join('');
const indented = (value) => JSON.stringify(value, null, 2);

it.each([
  ['flat lines', 'a.jsonl', lines(BOOKS)],
  ["the API's shape", 'a.jsonl', lines(BOOKS.map(({ id, ...fields }) => ({ id, fields })))],
  ['lines under the name of JSON', 'a.json', lines(BOOKS)],
  ['compressed lines', 'a.jsonl.gz', gzipSync(lines(BOOKS))],
  ['indented objects under the name of lines', 'a.jsonl', BOOKS.map(indented).join('\n')],
  ['an array', 'a.json', indented(BOOKS)],
  ['an array with comments and a last comma', 'a.json', `// books\n[${BOOKS.map(indented).join(', /* and */')},]`],
  ['a wrapper', 'a.json', indented({ status: 'ok', links: [{ rel: 'next' }], result: { books: BOOKS } })],
  ['an object keyed by id', 'a.json', indented(DOCUMENTS)],
  ['rows of cells', 'a.json', indented([Object.keys(BOOKS[0]), ...BOOKS.map(Object.values)])],
  [
    'hits of Elasticsearch',
    'a.json',
    indented({ hits: { hits: BOOKS.map(({ id, ..._source }) => ({ _id: id, _source })) } }),
  ],
  ['an export of MongoDB', 'a.json', lines(BOOKS.map(({ id, ...rest }) => ({ _id: { $oid: id }, ...rest })))],
])('reads %s', async (_, name, content) => {
  const { documents, problems } = await load({ [name]: content });
  expect({ documents, problems }).toEqual({ documents: DOCUMENTS, problems: [] });
});

it('takes one object for one document, though it holds a list', async () => {
  const post = {
    title: 'Hello',
    body: 'Hi',
    comments: [{ text: 'A long first comment' }, { text: 'And a second one' }],
  };
  expect(Object.keys((await load({ 'post.json': indented(post) })).documents)).toEqual(['post.json']);
  expect((await load({ 'post.json': indented(post) }, { records: 'comments' })).report.imported).toBe(2);
});

it('indexes nested values under dotted names, and keeps their shape', async () => {
  const book = {
    title: { en: 'Horses', fr: 'Chevaux' },
    author: { id: 'x', name: 'Austen' },
    reviews: [{ text: 'witty' }, { text: 'slow' }],
  };
  const { name, types, documents } = await load({
    'a.jsonl': lines([
      { id: 1, ...book },
      { id: 2, author: 'Anonymous' },
    ]),
  });
  expect(types).toEqual({
    title: 'TEXT',
    author: 'TEXT',
    'author.id': 'KEYWORD',
    'author.name': 'TEXT',
    'reviews.text': 'TEXT',
  });
  expect(documents[1]).toMatchObject({ title: book.title, reviews: book.reviews, 'author.name': 'Austen' });
  for (const word of ['cheval', 'austen', 'witty']) expect(await gateway.ids(name, word)).toEqual(['1']);
});

it('keeps long integers, odd keys and odd text', async () => {
  const line =
    '{"id":12345678901234567891,"views":9007199254740993,"text":" 12345678901234567891\\u0000\\ud800","__proto__":"p","Text":"T"}';
  const { documents } = await load({ 'a.jsonl': line });
  expect(Object.entries(documents['12345678901234567891'])).toEqual([
    ['views', '9007199254740993'],
    ['text', ' 12345678901234567891\0\ud800'],
    ['__proto__', 'p'],
    ['Text', 'T'],
  ]);
});

it('reports a bad line or element, and goes on', async () => {
  const { problems, documents } = await load({
    'a.jsonl': '{"id":1,"text":"a"}\n\n{"id":2,"text":\n42\n{"id":3,"text":"c"}\n',
    'b.json': '[\n{"id":4,"text":oops},\n{"id":5,"text":"e"},\n{"id":6,"text":"cut',
  });
  expect(problems.map((problem) => problem.split(': ')[0])).toEqual(['a.jsonl:3', 'a.jsonl:4', 'b.json:2', 'b.json:4']);
  expect(Object.keys(documents)).toEqual(['1', '3', '5']);
});

it('refuses a record beyond the limit', async () => {
  const { problems } = await load(
    { 'a.json': indented([{ text: 'x'.repeat(300_000) }]) },
    { limits: { recordLength: 1000 } },
  );
  expect(problems).toEqual([expect.stringMatching(/LIMIT_EXCEEDED.*recordLength/)]);
});

it('finds the same elements as JSON.parse, wherever the chunks end', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.string(), fc.jsonValue())),
    fc.integer({ min: 1, max: 30 }),
    async (pairs, size) => {
      const text = indented(pairs.map(([title, more]) => ({ title, more })));
      async function* chunks() {
        for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size);
      }
      const titles = [];
      const read = await openJson({ head: text, chunks }, 'a.json', false, { limits: IMPORT_LIMITS });
      for await (const { values } of read()) titles.push(values.get('title'));
      expect(titles).toEqual(pairs.map(([title]) => title));
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 200 });
});
