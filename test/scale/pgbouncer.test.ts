import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { createDatabase } from '../support/database.js';
import { GatewayProcess } from '../support/process.js';
import { PGBOUNCER, startPgBouncer } from './pgbouncer.js';
import { expectBatchesStayWhole, expectWritesSeenAcross, FIELDS, library, mergedDownTo, survey } from './workload.js';

if (!PGBOUNCER) console.warn('Skipping the tests through PgBouncer: pgbouncer is not installed.');

describe.skipIf(!PGBOUNCER)('two gateways behind PgBouncer in transaction mode', () => {
  let database: Awaited<ReturnType<typeof createDatabase>>;
  let pooler: Awaited<ReturnType<typeof startPgBouncer>>;
  let gateways = [];

  beforeAll(async () => {
    database = await createDatabase();
    pooler = await startPgBouncer(database.url);
    gateways = Array.from({ length: 2 }, () => new GatewayProcess({ DATABASE_URL: pooler.url }));
    await Promise.all(gateways.map((gateway) => gateway.start()));
  });

  afterAll(async () => {
    await Promise.all(gateways.map((gateway) => gateway.dispose()));
    await pooler?.stop();
    await database.drop();
  });

  test('import, merge and search', async () => {
    const repository = await gateways[0].repository({ fields: FIELDS }, library(3000));
    const before = await survey(gateways[1], repository);
    expect(before.map(({ nodes }) => nodes.length)).toEqual([10, 10, 50, 10, 10]);
    await mergedDownTo(database.sql, 1);
    for (const gateway of gateways) expect(await survey(gateway, repository)).toEqual(before);
  });

  test("show each other's writes at once", async () => {
    await expectWritesSeenAcross(gateways, await gateways[0].repository({ fields: FIELDS }), 20);
  });

  test('keep batches whole while both write the same ids', async () => {
    await expectBatchesStayWhole(gateways, await gateways[0].repository({ fields: FIELDS }), 20);
  });

  test('re-index for a new field', async () => {
    const documents = [{ id: 'noted', language: 'en', fields: { note: 'marginalia' } }];
    const repository = await gateways[0].repository({ fields: FIELDS }, documents);
    await gateways[0].data(`mutation { createField(repository: "${repository}", input: {name: "note"}) { name } }`);
    await vi.waitFor(async () => expect(await gateways[1].ids(repository, 'marginalia')).toEqual(['noted']), 20_000);
    for (const { output } of gateways) expect(output).not.toMatch(/failed/);
  });
});
