// Searching while the repository changes, and under a token's filter.
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ADMIN_TOKEN } from '../support/client.js';
import { startGateway, useGateway } from '../support/gateway.js';
import { mergeNow, mergeSnapshot, snapshotOf, untilReindexed } from '../support/segments.js';
import { statementsDuring } from '../support/statements.js';
import { bodies } from './bodies.js';

const gateway = useGateway();
const EXACT = 'match: ALL, typos: false';
const many = (count, fieldsOf) =>
  Array.from({ length: count }, (_, index) => ({ id: String(index), fields: fieldsOf(index) }));
const updateField = (repository, input, client = gateway) =>
  client.data(
    'mutation($repository: String!, $input: UpdateFieldInput!) { updateField(repository: $repository, name: "body", input: $input) { name } }',
    { repository, input },
  );
const createField = (repository, input, client = gateway) =>
  client.data(
    'mutation($repository: String!, $input: FieldInput!) { createField(repository: $repository, input: $input) { name } }',
    { repository, input },
  );
const progressOf = async (repository, client = gateway) =>
  (
    await client.data('query($repository: String!) { repository(name: $repository) { reindexing { done total } } }', {
      repository,
    })
  ).repository.reindexing;

test('cursors neither skip nor repeat while writes change every score and merges run', async () => {
  const textOf = (index) => `${'oak '.repeat(1 + (index % 4))}${'elm '.repeat(index % 3)}${'ash '.repeat(index % 7)}`;
  const repository = await gateway.repository(
    { language: 'en', fields: [{ name: 'body' }] },
    many(60, (index) => ({ body: textOf(index) })),
  );
  const expected = await gateway.ids(repository, 'oak elm', 'match: ANY, first: 60');
  const seen = [];
  for (let page; !page || page.pageInfo.hasNextPage; ) {
    const after = JSON.stringify(page?.pageInfo.endCursor ?? null);
    page = await gateway.search(
      repository,
      'oak elm',
      `match: ANY, first: 7, after: ${after}`,
      'nodes { document { id } } pageInfo { hasNextPage endCursor }',
    );
    seen.push(...page.nodes.map((hit) => hit.document.id));
    await gateway.upsert(repository, bodies({ [`new${seen.length}`]: 'elm '.repeat(5) + 'pine '.repeat(400) }));
    await mergeNow(gateway, repository);
  }
  expect(seen.filter((id) => !id.startsWith('new'))).toEqual(expected);
});

test('single writes are merged in the background', async () => {
  const repository = await gateway.repository({ language: 'en', fields: [{ name: 'body' }] });
  for (const document of many(40, () => ({ body: 'oak' }))) await gateway.upsert(repository, [document]);
  await expect.poll(async () => (await snapshotOf(gateway, repository)).segments.length, { timeout: 20_000 }).toBe(1);
  expect((await gateway.search(repository, 'oak', '', 'totalCount')).totalCount).toBe(40);
});

test('a write is judged by the fields that another gateway has just made or deleted', async () => {
  const other = await startGateway({ DATABASE_URL: gateway.database.url });
  onTestFinished(() => other.stop());
  await other.services.engine.maintenance.stop();
  const repository = await gateway.repository();
  await other.upsert(repository, [{ id: 'a', fields: { year: 'soon' } }]);
  await createField(repository, { name: 'year', type: 'INT' });
  await expect(other.upsert(repository, [{ id: 'b', fields: { year: 'soon' } }])).rejects.toThrow(/"year"/);
  await gateway.data('mutation($repository: String!) { deleteField(repository: $repository, name: "year") }', {
    repository,
  });
  await other.upsert(repository, [{ id: 'c', fields: { year: 'soon' } }]);
  expect(await gateway.ids(repository, '')).toEqual(['a', 'c']);
});

describe('re-indexing', () => {
  test('searches and writes stay right throughout', async () => {
    const repository = await gateway.repository(
      { fields: [{ name: 'body', language: 'en' }] },
      many(4000, (index) => ({ body: `Die Häuser ${index}` })),
    );
    const count = async (query) => (await gateway.search(repository, query, EXACT, 'totalCount')).totalCount;
    expect(await count('Haus')).toBe(0);
    await updateField(repository, { language: 'de' });
    let replaced = 0;
    do {
      await gateway.upsert(repository, bodies({ [(replaced++ * 37) % 4000]: 'Der Garten' }));
      expect(await count('Häuser')).toBe(4000 - replaced);
    } while (await progressOf(repository));
    expect([await count('Haus'), await count('Gärten')]).toEqual([4000 - replaced, replaced]);
  });

  test('a new field reaches stored documents, and passes over the values that it cannot hold', async () => {
    const repository = await gateway.repository(
      {},
      many(3, (index) => ({ year: [1999, 'soon', 2024][index] })),
    );
    await createField(repository, { name: 'year', type: 'INT' });
    await untilReindexed(gateway, repository);
    expect(await gateway.ids(repository, '', 'sort: [{ field: "year", direction: DESC }]')).toEqual(['2', '0', '1']);
  });

  test('an analyzer saved under a language reaches the documents in that language', async () => {
    const repository = await gateway.repository({ fields: [{ name: 'body' }] }, bodies({ a: { 'es-MX': 'canción' } }));
    expect(await gateway.ids(repository, 'cancion', EXACT)).toEqual(['a']);
    await gateway.analyzer({ language: 'es-MX', chain: { tokenizer: { type: 'whitespace' } } });
    await untilReindexed(gateway, repository);
    expect([await gateway.ids(repository, 'cancion', EXACT), await gateway.ids(repository, 'canción', EXACT)]).toEqual([
      [],
      ['a'],
    ]);
  });
});

describe('with no background work', () => {
  const still = useGateway();
  async function halted(input, documents) {
    // Statements are counted for the whole process, so the other gateway must be still too.
    await Promise.all([still, gateway].map(({ services }) => services.engine.maintenance.stop()));
    return still.repository(input, documents);
  }

  test('a segment is searched and highlighted with the analysis that made it', async () => {
    const repository = await halted({ fields: [{ name: 'body', language: 'en' }] }, bodies({ old: 'carried' }));
    await updateField(repository, { language: 'de' }, still);
    await still.upsert(repository, bodies({ new: 'carried' }));
    expect(await progressOf(repository, still)).toEqual({ done: 1, total: 2 });
    const { nodes } = await still.search(
      repository,
      'carrying',
      EXACT,
      'nodes { document { id } highlights(field: "body") { html } }',
    );
    expect(nodes).toEqual([{ document: { id: 'old' }, highlights: [{ html: '<mark>carried</mark>' }] }]);
    expect((await still.ids(repository, 'carried', EXACT)).sort()).toEqual(['new', 'old']);
  });

  test('synonyms go on applying to the documents not yet reached', async () => {
    const settings = { extends: 'en', synonyms: ['couch, sofa'] };
    const analyzer = await still.analyzer(settings);
    const repository = await halted({ fields: [{ name: 'body', analyzer }] }, bodies({ a: 'sofa' }));
    await still.analyzer({ ...settings, name: analyzer, stopWords: ['red'] });
    expect(await progressOf(repository, still)).toEqual({ done: 0, total: 1 });
    expect(await still.ids(repository, 'couches', EXACT)).toEqual(['a']);
  });

  test('synonyms and boosts apply at once, with no re-indexing', async () => {
    const analyzer = await still.analyzer({ extends: 'en' });
    const repository = await halted({ fields: [{ name: 'body', analyzer }] }, bodies({ a: 'sofa' }));
    await still.analyzer({ name: analyzer, extends: 'en', synonyms: ['couch, sofa'] });
    await updateField(repository, { boost: 2 }, still);
    expect(await progressOf(repository, still)).toBeNull();
    expect(await still.ids(repository, 'couches', EXACT)).toEqual(['a']);
  });

  test('a filtered token sees nothing that its field has not reached yet', async () => {
    const repository = await halted({}, [{ id: 'a', fields: { secret: true } }]);
    await createField(repository, { name: 'secret', type: 'BOOLEAN' }, still);
    const token = await filteredToken(repository, { not: { in: { field: 'secret', values: [true] } } }, still);
    expect(await still.ids(repository, '', '', { token })).toEqual([]);
  });

  test('documents around a hit are read ahead, and never stand in for a later version', async () => {
    const documents = many(1100, (index) => ({ body: `oak ${index}`, note: index === 9 ? 'é'.repeat(20_000) : 'é\0' }));
    const repository = await halted({ language: 'en', fields: [{ name: 'body' }] }, documents);
    const read = async (number) =>
      (await still.search(repository, String(number), EXACT, 'nodes { document { id fields } }')).nodes[0].document;
    let next = 10;
    await expect.poll(async () => (await statementsDuring(() => read(next++))).length, { timeout: 10_000 }).toBe(1);
    expect([await read(500), await read(9)]).toEqual([documents[500], documents[9]]);
    await still.upsert(repository, bodies({ 500: 'elm 500' }));
    expect((await read(500)).fields).toEqual({ body: 'elm 500' });
  });

  test("a search after the gateway's own writes does not read the manifest, and one after another's does", async () => {
    const repository = await halted({ language: 'en', fields: [{ name: 'body' }] }, bodies({ a: 'oak', b: 'oak' }));
    const other = await startGateway({ DATABASE_URL: still.database.url });
    onTestFinished(() => other.stop());
    await other.services.engine.maintenance.stop();
    const search = async () => {
      let ids;
      const statements = await statementsDuring(async () => {
        ids = await still.ids(repository, 'oak');
      });
      return [ids, statements.some((statement) => statement.includes('json_agg'))];
    };
    await search();
    await still.upsert(repository, bodies({ a: 'elm', c: 'oak' }));
    await still.upsert(repository, bodies({ c: 'elm', d: 'oak' }));
    expect(await search()).toEqual([['b', 'd'], false]);
    await still.upsert(repository, bodies({ e: 'oak' }));
    await other.upsert(repository, bodies({ b: 'elm' }));
    await still.upsert(repository, bodies({ f: 'oak' }));
    expect(await search()).toEqual([['d', 'e', 'f'], true]);
  });

  test("a hit's fields are the same through POST and GET, and a cut one is an error", async () => {
    const fields = { body: 'oak "é" \ud800 \0', nested: [{ a: null }, 1.5] };
    const repository = await halted({ language: 'en', fields: [{ name: 'body' }] }, [{ id: 'whole', fields }]);
    const query = (word) =>
      `{ search(repository: "${repository}", query: "${word}") { nodes { document { a: fields b: fields } } } }`;
    const expected = { search: { nodes: [{ document: { a: fields, b: fields } }] } };
    const headers = { authorization: `Bearer ${ADMIN_TOKEN}` };
    const got = await fetch(`${still.url}/graphql?query=${encodeURIComponent(query('oak'))}`, { headers });
    expect([await still.data(query('oak')), (await got.json()).data]).toEqual([expected, expected]);
    await still.upsert(repository, bodies({ cut: 'elm' }));
    await still.database.sql`update glossa.documents set fields = left(fields, 9) where id = 'cut'`;
    // A search that skips the document does not read it, so the next one has to.
    const skipping = query('elm').replace('document', 'score document @skip(if: true)');
    await still.data(skipping);
    expect(await statementsDuring(() => still.request(query('elm')))).toHaveLength(2);
    expect((await still.request(query('elm'))).errors[0]).toMatchObject({
      message: expect.stringMatching(/"cut" cannot be read/),
      path: ['search', 'nodes', 0, 'document'],
    });
  });

  test('a search makes no query for each hit, and only one once it is warm', async () => {
    const repository = await halted(
      { language: 'en', fields: [{ name: 'body' }] },
      many(50, () => ({ body: 'oak' })),
    );
    const selection =
      'totalCount nodes { document { id language text(field: "body") } highlights(field: "body") { html } }';
    const statements = async (first) =>
      (await statementsDuring(() => still.search(repository, 'oak', `first: ${first}`, selection))).length;
    await statements(1);
    expect([await statements(50), await statements(50)]).toEqual([2, 1]);
  });
});

async function filteredToken(repository, filter, client = gateway) {
  const { id } = await client.signUp();
  const mutation =
    'mutation($id: ID!, $repository: String!, $filter: Filter) { createToken(userId: $id, repositories: [$repository], filter: $filter) { secret } }';
  return (await client.data(mutation, { id, repository, filter })).createToken.secret;
}

test('to a filtered token, a repository looks just like one with only its documents', async () => {
  const fields = [{ name: 'body' }, { name: 'tenant', type: 'KEYWORD' }, { name: 'price', type: 'INT' }];
  const own = [
    { id: 'a', language: 'en', fields: { body: 'small lantern', tenant: 'ours', price: 1 } },
    { id: 'c', language: 'en', fields: { body: 'a lane', tenant: 'ours', price: 3 } },
  ];
  const theirs = [
    { id: 'b', language: 'en', fields: { body: 'lantern landslide takeover', tenant: 'theirs', price: 2 } },
    { id: 'd', language: 'de', fields: { body: 'Landhaus', tenant: 'theirs' } },
  ];
  const [alone, shared] = [
    await gateway.repository({ fields }, own),
    await gateway.repository({ fields }, [...own, ...theirs]),
  ];
  const token = await filteredToken(shared, { in: { field: 'tenant', values: ['ours'] } });
  const everything = `query($name: String!) {
    all: search(repository: $name, filter: { not: { exists: "price" } }) { totalCount }
    lantern: search(repository: $name, query: "lantern") { nodes { score explanation } }
    typo: search(repository: $name, query: "takeovre") { totalCount didYouMean }
    facets: search(repository: $name) {
      totalCount tenants: facet(field: "tenant") { value count } languages: facet(field: "_language") { value count }
      rangeFacet(field: "price", ranges: [{ gte: 0 }]) { count }
    }
    suggest(repository: $name, prefix: "lan") { text documentCount }
    repository(name: $name) {
      documentCount ours: document(id: "a") { id } theirs: document(id: "b") { id }
      documents { nodes { id } } fields { terms { nodes { text documentCount } } }
    }
  }`;
  const expected = await gateway.data(everything, { name: alone });
  expect(await gateway.data(everything, { name: shared }, { token })).toEqual(expected);
  expect(await gateway.data(everything, { name: shared })).not.toEqual(expected);
});

describe('a gateway that has just started', () => {
  const syllables = [...'bdfgklmnprstvz'].flatMap((consonant) => [...'aiou'].map((vowel) => consonant + vowel));
  const wordAt = (index) =>
    `${[index, index / 56, index / 3136].map((at) => syllables[Math.floor(at) % 56]).join('')}x`;
  let repository;
  beforeAll(async () => {
    const body = (index) => Array.from({ length: 3 }, (_, word) => wordAt(index * 3 + word)).join(' ');
    const documents = many(4200, (index) => ({ body: body(index) }));
    repository = await gateway.repository({ language: 'en', fields: [{ name: 'body' }] }, documents);
    // A merge in the middle of a test would empty the cache.
    const mergeAll = async () => mergeSnapshot(gateway, await snapshotOf(gateway, repository));
    await vi.waitUntil(mergeAll, 30_000);
  });

  async function another(options) {
    const started = await startGateway({ DATABASE_URL: gateway.database.url }, options);
    onTestFinished(() => started.stop());
    return started;
  }

  test('corrects a typo in the same way before and after it has made a large trie', async () => {
    const cold = await another();
    const { cache } = cold.services.engine.index;
    expect(cache.costlyBytes).toBe(0);
    const corrected = () => cold.ids(repository, `${wordAt(7777)}q`);
    expect(await corrected()).toEqual(['2592']);
    const before = cache.costlyBytes;
    for (let round = 0; round < 8; round++) expect(await corrected()).toEqual(['2592']);
    await expect.poll(() => cache.costlyBytes, { timeout: 10_000 }).toBeGreaterThan(before + 100_000);
    expect(await corrected()).toEqual(['2592']);
  });

  test('has rehearsed on the largest repository, and counts no request for it', async () => {
    const warm = await another({ rehearses: true });
    const { snapshots, cache } = warm.services.engine.index;
    await expect.poll(() => cache.costlyBytes, { timeout: 10_000 }).toBeGreaterThan(0);
    expect(snapshots.all.map(({ lineage }) => lineage.name)).toContain(repository);
    const metrics = await fetch(`${warm.url}/metrics`, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } });
    expect(await metrics.text()).not.toMatch(/kind="query"} [1-9]/);
  });
});
