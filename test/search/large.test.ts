// What only shows at size: lists of many blocks, and streams of many slices.
import { randomBytes } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { seededRandom } from '../index/segments.js';
import { useGateway } from '../support/gateway.js';
import { mergeNow, snapshotOf } from '../support/segments.js';
import { statementsDuring } from '../support/statements.js';

const gateway = useGateway();
const random = seededRandom(29);
beforeAll(() => gateway.services.engine.maintenance.stop());

async function allPages(repository, query, args) {
  const found = [];
  for (let page; !page || page.pageInfo.hasNextPage; ) {
    const paging = `${args}, first: 97, after: ${JSON.stringify(page?.pageInfo.endCursor ?? null)}`;
    const selection = 'nodes { score document { id } } pageInfo { hasNextPage endCursor }';
    page = await gateway.search(repository, query, paging, selection);
    found.push(...page.nodes.map(({ score, document }) => ({ id: document.id, score })));
  }
  return found;
}

describe('among 4,000 documents with few words, some of them deleted', () => {
  const WORDS = ['the', 'of', 'oak', 'oaks', 'elm', 'ash', 'fir', 'yew', 'lime', 'box'];
  const wordsOf = () =>
    Array.from({ length: 1 + random() * 20 }, () => WORDS[Math.floor(random() ** 2 * WORDS.length)]);
  const written = Array.from({ length: 4000 }, (_, index) => ({
    id: String(index),
    fields: { body: wordsOf().join(' '), size: index % 9 ? Math.floor(random() * 50) : null, kind: 'abc'[index % 3] },
  }));
  const documents = written.filter((_, index) => index % 50 !== 0);
  let repository;
  beforeAll(async () => {
    const fields = [{ name: 'body' }, { name: 'size', type: 'INT' }, { name: 'kind', type: 'KEYWORD' }];
    repository = await gateway.repository({ language: 'en', fields }, written);
    await mergeNow(gateway, repository, (segments) => segments.slice(0, 3));
    const ids = written.filter((_, index) => index % 50 === 0).map(({ id }) => id);
    await gateway.data(`mutation($ids: [ID!]!) { deleteDocuments(repository: "${repository}", ids: $ids) { count } }`, {
      ids,
    });
  });

  test.each([
    ['"oak of yew"', /oaks? of yew/],
    ['"the box"', /the box/],
    ['"fir elm" -lime', /^(?!.*lime).*fir elm/],
    ['+yew +box', /^(?=.*yew).*box/],
    ['lime box', /lime|box/],
  ])('%s finds what a scan does, and its best ten head the whole list', async (query, pattern) => {
    const args = 'match: ANY, typos: false';
    const found = await allPages(repository, query, args);
    const expected = documents.filter(({ fields }) => pattern.test(fields.body)).map(({ id }) => id);
    expect(found.map(({ id }) => id).sort()).toEqual(expected.sort());
    const sorted = await gateway.ids(repository, query, `${args}, sort: { field: "_score", direction: DESC }`);
    expect(await gateway.ids(repository, query, args)).toEqual(sorted);
  });

  test.each([
    ['{ field: "size", direction: DESC }', (a, b) => (b.size ?? -1) - (a.size ?? -1)],
    [
      '[{ field: "kind" }, { field: "size" }]',
      (a, b) => a.kind.localeCompare(b.kind) || (a.size ?? 99) - (b.size ?? 99),
    ],
  ])('pages sorted by %s and filtered are those of a stable sort', async (sort, compare) => {
    const filter = '{ not: { in: { field: "kind", values: ["b"] } } }';
    const found = await allPages(repository, 'box', `sort: ${sort}, filter: ${filter}`);
    const expected = documents
      .filter(({ fields }) => fields.kind !== 'b' && fields.body.includes('box'))
      .sort((a, b) => compare(a.fields, b.fields));
    expect(found.map(({ id }) => id)).toEqual(expected.map(({ id }) => id));
  });
});

test('a segment too large to hold is merged in slices, passes the check, and is read ahead', async () => {
  const tagsOf = () => Array.from({ length: 30 }, () => randomBytes(96).toString('base64url'));
  const documents = Array.from({ length: 3000 }, (_, index) => ({ id: String(index), fields: { tags: tagsOf() } }));
  const repository = await gateway.repository({ fields: [{ name: 'tags', type: 'KEYWORD' }] }, documents);
  await mergeNow(gateway, repository);
  const [{ reader }, ...others] = (await snapshotOf(gateway, repository)).segments;
  expect([others.length, reader.stream('values:KEYWORD:tags').slices.length > 1]).toEqual([0, true]);
  expect(reader.info.bytes).toBeGreaterThan(8 * 1024 * 1024);
  const { checkIndex } = await gateway.data(`{ checkIndex(repository: "${repository}") { problems { kind } } }`);
  expect(checkIndex.problems).toEqual([]);

  const having = (tag) => `filter: { in: { field: "tags", values: ["${tag}"] } }`;
  for (const { id, fields } of documents.filter((_, index) => index % 15 === 0)) {
    expect(await gateway.ids(repository, '', having(fields.tags[0]))).toEqual([id]);
  }
  let next = 0;
  const pagesRead = async () => {
    const count = () => gateway.search(repository, '', having(documents[next++].fields.tags[1]), 'totalCount');
    const statements = await statementsDuring(() => Promise.all(Array.from({ length: 20 }, count)));
    return statements.filter((statement) => statement.includes('segment_pages')).length;
  };
  // Without reading ahead, 1,100 pages would take thousands of searches to meet.
  await expect.poll(pagesRead, { timeout: 10_000, interval: 500 }).toBe(0);
});

test('a prefix and a facet over more postings than one turn takes count each document once', async () => {
  const tagsOf = (index) =>
    Array.from({ length: 12 }, (_, tag) => `t${index % 2}x${index * 12 + tag}`).concat('shared');
  const documents = Array.from({ length: 2000 }, (_, index) => ({
    id: String(index),
    fields: { tags: tagsOf(index) },
  }));
  const repository = await gateway.repository({ fields: [{ name: 'tags', type: 'KEYWORD' }] }, documents);
  await mergeNow(gateway, repository);
  const selection = 'totalCount facet(field: "tags", first: 2) { value count }';
  const pages = await Promise.all(
    ['tags:t0*', 'tags:t*'].map((query) => gateway.search(repository, query, 'syntax: LUCENE', selection)),
  );
  const facetOf = (count) => [
    { value: 'shared', count },
    { value: 't0x0', count: 1 },
  ];
  expect(pages).toEqual([1000, 2000].map((totalCount) => ({ totalCount, facet: facetOf(totalCount) })));
});
