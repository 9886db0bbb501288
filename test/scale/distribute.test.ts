import { execFile } from 'node:child_process';
import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { createDatabase } from '../support/database.js';
import { GatewayProcess, MAIN } from '../support/process.js';
import { addWorker, dropOnNode, findNodes, joinWorkers, nodeUrl } from './citus.js';
import { expectWritesSeenAcross, FIELDS, library, mergedDownTo, survey } from './workload.js';

const cluster = inject('clusterUrl');
const { workers } = await findNodes(cluster);
const spare = process.env.GLOSSA_TEST_SPARE_WORKER;
if (workers.length === 0) console.warn('Skipping the tests on Citus: GLOSSA_TEST_DATABASE_URL names no Citus cluster.');
else if (!spare) console.warn('Skipping the rebalancing test: GLOSSA_TEST_SPARE_WORKER is not set.');

function distribute(url, ...args) {
  const options = { cwd: tmpdir(), env: url ? { DATABASE_URL: url } : {} };
  return new Promise((resolve) =>
    execFile(process.execPath, [MAIN, 'distribute', ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, output: stdout + stderr }),
    ),
  );
}

const refusal = (pattern, status = 1) => ({ status, output: expect.stringMatching(pattern) });

describe('glossa distribute refuses', () => {
  test('to run without a database, or with a bad count of shards', async () => {
    expect(await distribute()).toEqual(refusal(/Set DATABASE_URL/));
    expect(await distribute(undefined, '--shards', '0')).toEqual(refusal(/whole number from 1/, 2));
  });

  test('a database without Citus, and leaves it empty', async ({ onTestFinished }) => {
    const database = await createDatabase({ bare: true });
    onTestFinished(() => database.drop());
    expect(await distribute(database.url)).toEqual(refusal(/CREATE EXTENSION citus/));
    expect(await database.sql`select from pg_namespace where nspname = 'glossa'`).toHaveLength(0);
  });

  test.skipIf(workers.length === 0)('a worker, and a coordinator without workers', async ({ onTestFinished }) => {
    expect(await distribute(nodeUrl(cluster, { node: workers[0] }))).toEqual(refusal(/must name the coordinator/));
    const database = await createDatabase({ bare: true });
    onTestFinished(() => database.drop());
    await database.sql`create extension citus`;
    expect(await distribute(database.url)).toEqual(refusal(/no workers/));
  });
});

describe.skipIf(workers.length === 0)('a repository on Citus', { timeout: 300_000 }, () => {
  let database: Awaited<ReturnType<typeof createDatabase>>;
  let gateways = [];
  let books = '';
  let expected = [];

  beforeAll(async () => {
    database = await createDatabase({ bare: true });
    await joinWorkers(cluster, database.name);
    const shared = { DATABASE_URL: database.url, GLOSSA_LIMIT_SEARCH_MILLISECONDS: '60000' };
    // With the smallest cache, the second gateway keeps reading from the database.
    gateways = [{}, { GLOSSA_CACHE_MB: '1' }].map((env) => new GatewayProcess({ ...shared, ...env }));
    await Promise.all(gateways.map((gateway) => gateway.start()));
    books = await gateways[0].repository({ fields: FIELDS }, library(6000));
    await mergedDownTo(database.sql, 3);
    expected = await survey(gateways[0], books);
  });

  afterAll(async () => {
    await Promise.all(gateways.map((gateway) => gateway.dispose()));
    await database.drop();
    if (spare) await dropOnNode(cluster, database.name, spare);
  });

  /** Searches and writes until `change` is over, then searches on a gateway that has nothing cached. */
  async function expectServiceDuring(change) {
    let over = false;
    const repeat = async (step) => {
      do await step();
      while (!over);
    };
    const added = [];
    const addNotes = async () => {
      const documents = library(120, `note${added.length}x`);
      await gateways[0].upsert(notes, documents);
      added.push(documents);
      await sleep(200);
    };
    const countNotes = async () => (await gateways[1].search(notes, '', '', 'totalCount')).totalCount;
    const relay = await gateways[0].repository({ fields: FIELDS });
    const notes = await gateways[0].repository({ fields: FIELDS });
    await Promise.all([
      change().finally(() => {
        over = true;
      }),
      repeat(async () => expect(await survey(gateways[1], books)).toEqual(expected)),
      repeat(() => expectWritesSeenAcross(gateways, relay, 5)),
      repeat(addNotes),
    ]);
    await gateways[1].stop();
    await gateways[1].start();
    expect(await survey(gateways[1], books)).toEqual(expected);
    expect(await countNotes()).toBe(added.flat().length);
    const [{ stored }] = await database.sql`select count(*)::int as stored from glossa.documents`;
    const [{ indexed }] = await database.sql`select sum(documents)::int as indexed from glossa.manifests`;
    expect(stored).toBe(indexed);
  }

  async function expectRowsOn(nodes) {
    for (const table of ['glossa.documents', 'glossa.segment_pages']) {
      const holders = await database.sql`
        select distinct nodename || ':' || nodeport as node
        from run_command_on_placements(${table}::text::regclass, 'select count(*) from %s') where result::int > 0`;
      expect(holders.map(({ node }) => node).sort()).toEqual(nodes.toSorted());
    }
  }

  test('spreads over the workers while it is searched and written', async () => {
    await expectServiceDuring(async () => {
      const output = expect.stringContaining(`glossa.segment_pages: 6 of its shards on ${workers[0]}`);
      expect(await distribute(database.url, '--shards', `${6 * workers.length}`)).toEqual({ status: 0, output });
    });
    await expectRowsOn(workers);
    const [{ bytes }] = await database.sql`select pg_relation_size('glossa.documents')::int as bytes`;
    expect(bytes).toBe(0);
  });

  test('stays as it is when the command runs again', async () => {
    const output = expect.stringContaining(`glossa.documents: 6 of its shards on ${workers[0]}`);
    expect(await distribute(database.url, '--shards', '50')).toEqual({ status: 0, output });
  });

  test.skipIf(!spare)('is rebalanced onto a new worker while it is searched and written', async () => {
    await expectServiceDuring(async () => {
      await addWorker(cluster, database.name, spare);
      await database.sql`select rebalance_table_shards(rebalance_strategy => 'by_shard_count')`;
    });
    await expectRowsOn([...workers, spare]);
  });
});
