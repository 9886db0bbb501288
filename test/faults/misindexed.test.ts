import { beforeAll, expect, test } from 'vitest';
import { decodeInfo, encodeInfo } from '../../src/index/codec/segment-info.js';
import { useGateway } from '../support/gateway.js';
import { mergeNow, snapshotOf } from '../support/segments.js';
import { check, deleteDocuments, repair } from './workload.js';

const FIELDS = [
  { name: 'body' },
  { name: 'tag', type: 'KEYWORD' },
  { name: 'year', type: 'INT' },
  { name: 'parts.color', type: 'KEYWORD' },
  { name: 'parts.size', type: 'INT' },
];
const OPENING = 'A long opening that fills the whole key by which a text is sorted. '.repeat(2);
const FLAT = { body: `${OPENING} red fox`, tag: 'animal', year: 1999 };
const parts = (...colors) => colors.map((color, size) => ({ color, size }));

const gateway = useGateway();
beforeAll(() => gateway.services.engine.maintenance.stop());

/** One segment with pages, in which the document `target` lies among others. Only a merge makes it compact. */
async function prepare(target, layout = 'compact') {
  const filler = (from) =>
    Array.from({ length: 150 }, (_, at) => ({
      id: `${from + at}`,
      fields: {
        body: { en: `dog n${from + at} `.repeat(at % 9), de: 'die Häuser' },
        year: at,
        parts: parts('a', `${at}`),
      },
    }));
  const name = await gateway.repository({ language: 'en', fields: FIELDS });
  const documents = [...filler(0), { id: 'target', fields: target }, ...filler(200)];
  if (layout === 'compact') await gateway.upsert(name, documents.splice(0, 150));
  await gateway.upsert(name, documents);
  await deleteDocuments(gateway, name, ['7', '207']);
  if (layout === 'compact') await mergeNow(gateway, name);
  return name;
}

async function store(name, fields) {
  const { repositoryId } = await snapshotOf(gateway, name);
  await gateway.database.sql`
    update glossa.documents set fields = ${JSON.stringify(fields)} where repository_id = ${repositoryId} and id = 'target'`;
}

const FOUND = [{ kind: 'MISINDEXED_DOCUMENTS', message: expect.stringContaining('("target")') }];

test('every kind of difference from the stored document is found, and is gone after a repair', async () => {
  const indexed = { ...FLAT, parts: parts('red', 'blue') };
  const name = await prepare(indexed);
  expect((await check(gateway, name)).problems).toEqual([]);
  for (const change of [
    { body: `${OPENING} red cat` },
    { body: `${OPENING} fox red` },
    { body: `${OPENING} red foxes` },
    { tag: 'plant' },
    { tag: null },
    { year: 2000 },
    { parts: parts('blue', 'red') },
  ]) {
    await store(name, { ...indexed, ...change });
    expect((await check(gateway, name)).problems, JSON.stringify(change)).toMatchObject(FOUND);
  }
  await store(name, { body: 'green frog' });
  expect((await repair(gateway, name)).problems).toMatchObject([{ ...FOUND[0], repaired: true }]);
  expect([await gateway.ids(name, 'frog'), await gateway.ids(name, 'fox', 'typos: false')]).toEqual([['target'], []]);
});

async function describeAsFormat1(name) {
  const { sql } = gateway.database;
  const [{ reader }] = (await snapshotOf(gateway, name)).segments;
  const [{ head }] = await sql`select head from glossa.segments where id = ${reader.id}`;
  await sql`update glossa.segments set head = ${encodeInfo(decodeInfo(reader.id, head), true)} where id = ${reader.id}`;
}

const changeAnalyzer = (name) =>
  gateway.data(`mutation { updateField(repository: "${name}", name: "body", input: { analyzer: "de" }) { name } }`);

test.for([
  ['is of format 1', describeAsFormat1, 'plain'],
  ['was analyzed in another way', changeAnalyzer, 'compact'],
])('a segment that %s raises no alarm, and is still compared by its whole values', async ([, outdate, layout]) => {
  const name = await prepare(FLAT, layout);
  await outdate(name);
  expect((await check(gateway, name)).problems).toEqual([]);
  for (const change of [{ body: 'banana' }, { tag: 'plant' }, { year: 2000 }]) {
    await store(name, { ...FLAT, ...change });
    expect((await check(gateway, name)).problems, JSON.stringify(change)).toMatchObject(FOUND);
  }
});
