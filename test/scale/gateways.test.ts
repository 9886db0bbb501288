import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createDatabase } from '../support/database.js';
import { GatewayProcess } from '../support/process.js';
import { expectBatchesStayWhole, expectWritesSeenAcross, FIELDS, library, mergedDownTo, survey } from './workload.js';

describe('three gateways on one database', () => {
  let database: Awaited<ReturnType<typeof createDatabase>>;
  let gateways = [];

  beforeAll(async () => {
    database = await createDatabase();
    const env = { DATABASE_URL: database.url, GLOSSA_LOG_LEVEL: 'debug' };
    gateways = Array.from({ length: 3 }, () => new GatewayProcess(env));
    await Promise.all(gateways.map((gateway) => gateway.start()));
  });

  afterAll(async () => {
    await Promise.all(gateways.map((gateway) => gateway.dispose()));
    await database.drop();
  });

  const logged = (message) =>
    gateways.flatMap(({ output }) =>
      output
        .split('\n')
        .filter((line) => line.includes(`"${message}`))
        .map((line) => JSON.parse(line)),
    );

  test('share the merges of concurrent writes, and none runs twice', async () => {
    const repository = await gateways[0].repository({ fields: FIELDS });
    const writes = 40;
    await Promise.all(
      gateways.map(async (gateway, place) => {
        const documents = library(writes * 5, `gateway${place}x`);
        while (documents.length > 0) await gateway.upsert(repository, documents.splice(0, 5));
      }),
    );
    await mergedDownTo(database.sql, 1);

    // A merge that was done and then thrown away would have used up a segment's id.
    const [{ made }] = await database.sql`select last_value::int as made from glossa.segments_id_seq`;
    await expect.poll(() => logged('merge finished')).toHaveLength(made - writes * gateways.length);
    const sources = logged('merge finished').flatMap(({ segments }) => segments);
    expect(new Set(sources).size).toBe(sources.length);
    expect(sources).toHaveLength(made - 1);
    expect(logged('background work failed')).toEqual([]);

    const [first, ...others] = await Promise.all(gateways.map((gateway) => survey(gateway, repository)));
    expect(others).toEqual([first, first]);
    expect(await gateways[2].search(repository, '', '', 'totalCount')).toEqual({ totalCount: 600 });
  });

  test('show at once what another has written or deleted', async () => {
    await expectWritesSeenAcross(gateways, await gateways[1].repository({ fields: FIELDS }), 45);
  });

  test('keep batches whole while all write the same ids', async () => {
    await expectBatchesStayWhole(gateways, await gateways[2].repository({ fields: FIELDS }), 30);
  });

  test('index by a field that another has just created', async () => {
    const repository = await gateways[0].repository({ fields: FIELDS }, library(3));
    await survey(gateways[1], repository);
    await gateways[0].data(`mutation { createField(repository: "${repository}", input: {name: "note"}) { name } }`);
    await gateways[1].upsert(repository, [{ id: 'noted', language: 'en', fields: { note: 'marginalia' } }]);
    expect(await gateways[2].ids(repository, 'marginalia')).toEqual(['noted']);
  });
});
