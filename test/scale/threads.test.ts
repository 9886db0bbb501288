import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pino } from 'pino';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { usableCores } from '../../src/server/threads/machine.js';
import { ConnectionShares, isLastCoreWasted, sharedBytes, threadsThatFit } from '../../src/server/threads/shares.js';
import { PATIENT } from '../faults/workload.js';
import { ADMIN_TOKEN } from '../support/client.js';
import { useGateway } from '../support/gateway.js';
import { GatewayProcess } from '../support/process.js';

const MEGABYTE = 2 ** 20;
const GLOSSA_PLUGINS = fileURLToPath(new URL('plugins/toil.js', import.meta.url));
const HANDED_OVER = 'glossa_search_thread_requests_total';
const QUERIES = 'glossa_request_duration_seconds_count{kind="query"}';
const SEARCH = `query Find($name: String!, $words: String!) {
  search(repository: $name, query: $words) { totalCount nodes { score document { id fields } } }
}`;

async function metricsOf({ url }) {
  const text = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } })).text();
  return Object.fromEntries(
    [...text.matchAll(/^(glossa_\S+) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
  );
}

const atOnce = (count, ask) => Promise.all(Array.from({ length: count }, (_, index) => ask(index)));

async function createRepository(gateway, count) {
  await gateway.analyzer({ name: 'toil', chain: { tokenizer: { type: 'standard' }, filters: [{ type: 'toil' }] } });
  const fields = [
    { name: 'body', analyzer: 'toil' },
    { name: 'owner', type: 'KEYWORD' },
  ];
  const documents = Array.from({ length: count }, (_, at) => ({
    id: `d${at}`,
    language: 'en',
    fields: { body: `apple kind${at % 7} word${at}`, owner: `o${at % 3}` },
  }));
  await gateway.repository({ name: 'fruit', public: true, fields }, documents);
}

/** Keeps eight clients searching until the metrics pass a test. */
async function saturate(gateway, isEnough) {
  let isDone = false;
  const clients = atOnce(8, async () => {
    while (!isDone) await gateway.data(SEARCH, { name: 'fruit', words: 'toil apple' });
  });
  try {
    await expect.poll(async () => isEnough(await metricsOf(gateway)), { timeout: 50_000 }).toBe(true);
  } finally {
    isDone = true;
    await clients;
  }
}

describe('a saturated gateway', () => {
  const lines = [];
  const log = pino({ level: 'info' }, { write: (line) => lines.push(JSON.parse(line)) });
  const env = {
    ...PATIENT,
    GLOSSA_PLUGINS,
    GLOSSA_SEARCH_THREADS: '2',
    GLOSSA_CACHE_MB: '64',
    GLOSSA_LIMIT_REQUESTS_PER_SECOND: '30',
    GLOSSA_TRUSTED_PROXIES: 'loopback',
  };
  const pace = { spellMilliseconds: 100, idleMilliseconds: 600_000, pauseMilliseconds: 0 };
  const gateway = useGateway(env, { log, pace });
  const search = (words, options = {}) => gateway.request(SEARCH, { name: 'fruit', words }, options);
  let alone = null;

  /** Sends bursts of a request until the other thread has answered some, and gives every answer. */
  async function onBothThreads(ask) {
    const before = (await metricsOf(gateway))[HANDED_OVER];
    const answers = [];
    for (let burst = 0; burst < 20 && (await metricsOf(gateway))[HANDED_OVER] === before; burst++) {
      answers.push(...(await atOnce(8, ask)));
    }
    expect((await metricsOf(gateway))[HANDED_OVER]).toBeGreaterThan(before);
    return answers;
  }

  beforeAll(() => createRepository(gateway, 1000));

  test('keeps to one thread for one client, and starts another for eight', async () => {
    for (const end = performance.now() + 400; performance.now() < end; ) alone = (await search('toil kind3')).data;
    expect(await metricsOf(gateway)).toMatchObject({ glossa_search_threads: 1, [HANDED_OVER]: 0 });
    expect(gateway.services.engine.index.cache.capacity).toBe(64 * MEGABYTE);
    await saturate(gateway, (metrics) => metrics[HANDED_OVER] > 0);
    expect((await metricsOf(gateway)).glossa_search_threads).toBe(2);
  });

  test('gives the same answers, errors and headers on each thread', async () => {
    expect(alone.search.totalCount).toBe(143);
    for (const { data, headers } of await onBothThreads(() => search('toil kind3', { search: '?lang=fr' }))) {
      expect(data).toEqual(alone);
      expect([headers.get('content-language'), headers.get('set-cookie')]).toEqual([
        'fr',
        expect.stringMatching('=fr'),
      ]);
    }
    const typed = () => gateway.data('{ search(query: "toil kind3") { totalCount } }', {}, { path: '/graphql/fruit' });
    for (const data of await onBothThreads(typed)) expect(data.search.totalCount).toBe(143);
    const missing = () => gateway.errorCode(SEARCH, { name: 'nothing', words: 'apple' });
    expect(new Set(await onBothThreads(missing))).toEqual(new Set(['NOT_FOUND']));
  });

  test('logs and counts every request once, and divides one cache and one pool', async () => {
    const before = await metricsOf(gateway);
    lines.length = 0;
    const { length } = await onBothThreads(() => search('toil apple'));
    const after = await metricsOf(gateway);
    expect(after[QUERIES] - before[QUERIES]).toBe(length);
    expect(lines.filter(({ operation, user }) => operation === 'Find' && user === 'admin')).toHaveLength(length);
    const { cache, sql } = gateway.services.engine.index;
    expect([after.glossa_cache_capacity_bytes, cache.capacity, sql.options.max]).toEqual([
      64 * MEGABYTE,
      32 * MEGABYTE,
      7,
    ]);
    expect(after.glossa_cache_bytes).toBeGreaterThan(cache.bytes);
    expect(after.glossa_cache_hits_total).toBeGreaterThan(cache.hits);
  });

  test('shows a write on each thread at once', async () => {
    await gateway.upsert('fruit', [{ id: 'new', language: 'en', fields: { body: 'quince', owner: 'o9' } }]);
    for (const { data } of await onBothThreads(() => search('toil quince'))) expect(data.search.totalCount).toBe(1);
  });

  test("holds each thread to a token's filter", async () => {
    const filter = { in: { field: 'owner', values: ['o1'] } };
    const tokens = await atOnce(
      8,
      async () => (await gateway.signUp({ role: 'READER' }, { repositories: ['fruit'], filter })).token,
    );
    const answers = await onBothThreads((index) => search('toil apple', { token: tokens[index] }));
    for (const { data } of answers) expect(data.search.totalCount).toBe(333);
  });

  test('counts the request rate for the whole', async () => {
    const before = await metricsOf(gateway);
    const start = performance.now();
    const options = { token: null, headers: { 'x-forwarded-for': '192.0.2.1' } };
    const answers = await atOnce(70, () => search('apple', options));
    const allowed = answers.filter(({ status }) => status === 200).length;
    expect(allowed).toBeGreaterThanOrEqual(30);
    expect(allowed).toBeLessThanOrEqual(30 + (30 * (performance.now() - start)) / 1000);
    const after = await metricsOf(gateway);
    expect(after[HANDED_OVER]).toBeGreaterThan(before[HANDED_OVER]);
    expect(after['glossa_errors_total{code="LIMIT_EXCEEDED"}'] ?? 0).toBe(70 - allowed);
  });

  test('knows a persisted query on each thread', async () => {
    const query = '{ search(repository: "fruit", query: "toil kind1") { totalCount } }';
    const sha256Hash = createHash('sha256').update(query).digest('hex');
    const extensions = JSON.stringify({ persistedQuery: { version: 1, sha256Hash } });
    const headers = { authorization: `Bearer ${ADMIN_TOKEN}` };
    const get = async (given) =>
      (await fetch(`${gateway.url}/graphql?${new URLSearchParams(given)}`, { headers })).json();
    await get({ query, extensions });
    for (const { data } of await onBothThreads(() => get({ extensions }))) expect(data.search.totalCount).toBe(143);
  });

  test('leaves all but searches to the main thread, however they are spelled', async () => {
    const before = await metricsOf(gateway);
    const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-type': 'application/json' };
    const post = async (body) => (await fetch(`${gateway.url}/graphql`, { method: 'POST', headers, body })).json();
    const created = await atOnce(8, (index) =>
      post(`{"query": "\\u006dutation { createUser(input: { name: \\"search${index}\\" }) { name } }"}`),
    );
    expect(created.map(({ data }) => data.createUser.name)).toEqual(await atOnce(8, (index) => `search${index}`));
    const hidden = '{ ...Hidden } fragment Hidden on Query { search: repository(name: "fruit") { name } }';
    for (const data of await atOnce(8, () => gateway.data(hidden))) expect(data.search.name).toBe('fruit');
    expect((await metricsOf(gateway))[HANDED_OVER]).toBe(before[HANDED_OVER]);
  });

  test('replaces the connections of every thread when the database turns read-only, as after a failover', async () => {
    const { sql, name } = gateway.database;
    const sessions = () => sql`
      select pid from pg_stat_activity where datname = ${name} and application_name = 'glossa' and pid <> pg_backend_pid()`;
    await onBothThreads(() => search('toil apple'));
    const before = (await sessions()).map(({ pid }) => pid);
    await sql`create function glossa.frozen() returns trigger language plpgsql as
      'begin raise read_only_sql_transaction; end'`;
    await sql`create trigger frozen before insert on glossa.users execute function glossa.frozen()`;
    expect(await gateway.errorCode('mutation { createUser(input: { name: "late" }) { id } }')).toBe('UNAVAILABLE');
    await expect
      .poll(async () => (await sessions()).filter(({ pid }) => before.includes(pid)), { timeout: 10_000 })
      .toEqual([]);
  });

  test('answers on the main thread what fails on another, and logs the failure', async () => {
    for (const { data } of await atOnce(16, () => search('toil throws kind3')))
      expect(data.search.totalCount).toBe(143);
    expect(lines.some(({ stack }) => stack?.includes('A bug in a plug-in.'))).toBe(true);
  });

  test('loses no request and no count when a thread dies, and starts another', async () => {
    const before = await metricsOf(gateway);
    for (const { data } of await atOnce(16, () => search('toil exits kind3'))) expect(data.search.totalCount).toBe(143);
    const after = await metricsOf(gateway);
    expect(after.glossa_search_thread_deaths_total).toBe(1);
    for (const name of Object.keys(before).filter((each) => /_total|_count/.test(each))) {
      expect(after[name], name).toBeGreaterThanOrEqual(before[name]);
    }
    expect(lines.map(({ msg }) => msg)).toContain('a search thread died');
    await saturate(gateway, (metrics) => metrics.glossa_search_threads === 2);
  });

  test('gives the main thread the whole cache and pool back once it is quiet', async () => {
    pace.idleMilliseconds = 100;
    const { cache, sql } = gateway.services.engine.index;
    await expect.poll(() => [cache.capacity, sql.options.max], { timeout: 10_000 }).toEqual([64 * MEGABYTE, 10]);
    expect(await metricsOf(gateway)).toMatchObject({ glossa_search_threads: 1, glossa_search_thread_deaths_total: 1 });
  });
});

test.skipIf(usableCores() < 2)('by default, `glossa serve` uses a second core, and drains it on SIGTERM', async () => {
  const gateway = new GatewayProcess({ ...PATIENT, GLOSSA_PLUGINS, GLOSSA_SEARCH_THREADS: '' });
  onTestFinished(() => gateway.dispose());
  await createRepository(await gateway.start(), 7);
  await saturate(gateway, (metrics) => metrics[HANDED_OVER] > 0);
  const answers = Array.from({ length: 8 }, () => gateway.data(SEARCH, { name: 'fruit', words: 'toil stalls apple' }));
  await Promise.race(answers);
  expect(await gateway.stop()).toBe(0);
  for (const { search } of await Promise.all(answers)) expect(search.totalCount).toBe(7);
  expect(gateway.output).not.toMatch(/"level":"error"/);
});

test('the last core searches only where each thread can hold the whole index', () => {
  const needs = (indexMegabytes) => ({
    capacity: 384 * MEGABYTE,
    indexBytes: indexMegabytes * MEGABYTE,
    costlyBytes: 0,
  });
  expect(isLastCoreWasted(needs(40), 2, 2)).toBe(false);
  expect(isLastCoreWasted(needs(385), 2, 2)).toBe(true);
  expect(isLastCoreWasted(needs(385), 3, 4)).toBe(false);
});

test("a container's quota counts as its cores", () => {
  const coresUnder = (files) => {
    const folder = mkdtempSync(join(tmpdir(), 'glossa-cgroup-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    mkdirSync(join(folder, 'cpu'));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), `${text}\n`);
    return usableCores(folder);
  };
  const oldStyle = (quota) => ({ 'cpu/cpu.cfs_quota_us': quota, 'cpu/cpu.cfs_period_us': 100_000 });
  expect([{ 'cpu.max': '25000 100000' }, oldStyle(100_000)].map(coresUnder)).toEqual([1, 1]);
  for (const files of [{}, { 'cpu.max': 'max 100000' }, oldStyle(-1)]) {
    expect(coresUnder(files)).toBe(availableParallelism());
  }
});

test('on 64 cores, the threads together keep to the connections of one gateway', () => {
  for (let connections = 2; connections <= 60; connections++) {
    for (const isEmbedded of [false, true]) {
      const shares = new ConnectionShares(connections, 64, isEmbedded);
      const others = shares.threads - 1;
      const { engine, catalog } = shares.left(others);
      const whole = isEmbedded ? 90 : Math.ceil(connections * 1.5);
      expect(engine + catalog + others * (shares.each + 1)).toBeLessThanOrEqual(whole);
      expect(engine).toBeGreaterThanOrEqual(Math.min(4, connections));
      expect(Math.min(catalog, others > 0 ? shares.each : 1)).toBeGreaterThanOrEqual(1);
    }
  }
  expect(new ConnectionShares(10, 64, false).threads).toBe(5);
});

test('the cache takes only as many threads as have room for what each works out', () => {
  const needs = (index, costly) => ({
    capacity: 384 * MEGABYTE,
    indexBytes: index * MEGABYTE,
    costlyBytes: costly * MEGABYTE,
  });
  expect([needs(40, 10), needs(400, 60), needs(400, 200)].map(threadsThatFit)).toEqual([16, 3, 1]);
  const shared = [sharedBytes(needs(40, 10), 2), sharedBytes(needs(40, 10), 8), sharedBytes(needs(400, 60), 2)];
  expect(shared).toEqual([0, 40 * MEGABYTE, 192 * MEGABYTE]);
});
