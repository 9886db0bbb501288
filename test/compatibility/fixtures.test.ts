import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { check, deleteDocuments, PATIENT } from '../faults/workload.js';
import { settled } from '../sources/support.js';
import { createDatabase } from '../support/database.js';
import { startGateway } from '../support/gateway.js';
import { dismissOldRelease, mergeNow, snapshotOf, untilReindexed } from '../support/segments.js';

const folder = new URL('fixtures/', import.meta.url);

test('this version is frozen, and each release has both its database and its schema', () => {
  const versionsIn = (place) => readdirSync(place).map((file) => file.replace(/\.(json\.gz|graphql)$/, ''));
  expect(versionsIn(folder)).toContain(JSON.parse(readFileSync('package.json', 'utf8')).version);
  expect(versionsIn(new URL('schemas/', import.meta.url))).toEqual(versionsIn(folder));
});

test.for(readdirSync(folder))(
  'the database in %s is opened, searched and written to',
  { timeout: 180_000 },
  async (file) => {
    const { statements, checks } = JSON.parse(gunzipSync(readFileSync(new URL(file, folder))).toString());
    const database = await createDatabase({ bare: true });
    onTestFinished(database.drop);
    for (const statement of statements) await database.sql.unsafe(statement);
    const [{ paged, deletions }] = await database.sql`
    select exists (select from glossa.segment_pages) as paged, exists (select from glossa.deletions) as deletions`;
    expect([paged, deletions]).toEqual([true, true]);

    // Maintenance is stopped before its first query is answered, so these are the segments of the dump.
    const gateway = await startGateway(
      { DATABASE_URL: database.url, GLOSSA_SOURCE_URL: database.url, ...PATIENT },
      { prepare: ({ services }) => services.engine.maintenance.stop() },
    );
    onTestFinished(() => gateway.stop());
    expect((await snapshotOf(gateway, 'ports')).segments).toHaveLength(3);
    async function runChecks(isWanted) {
      for (const { query, token, data } of checks.filter(isWanted)) {
        expect(await gateway.data(query, {}, { token }), query).toEqual(data);
      }
      expect((await check(gateway)).problems).toEqual([]);
    }
    const { repositories } = await gateway.data('{ repositories { name reindexing { done } source { relation } } }');
    for (const { name, source } of repositories) if (source) await settled(gateway, name);
    const reindexing = repositories.some((each) => each.reindexing);
    await runChecks(({ analyzed }) => !(analyzed && reindexing));

    await gateway.upsert('ports', [{ id: 'new', language: 'en', fields: { body: 'newcomers' } }]);
    await dismissOldRelease(database.sql);
    gateway.services.engine.maintenance.start();
    for (const { name } of repositories) await untilReindexed(gateway, name);
    await mergeNow(gateway, 'ports');
    expect(await gateway.ids('ports', 'newcomer')).toEqual(['new']);
    await deleteDocuments(gateway, 'ports', ['new']);
    await runChecks(() => true);

    // The sequences of ids were restored too.
    await gateway.signUp();
    expect(await gateway.ids(await gateway.repository({}, [{ id: 'first', fields: {} }]), '')).toEqual(['first']);
  },
);
