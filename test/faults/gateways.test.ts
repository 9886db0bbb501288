import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createDatabase } from '../support/database.js';
import { startProcess } from '../support/process.js';
import { check, PATIENT, Workload } from './workload.js';

let database = null;
let gateways = [];

beforeAll(async () => {
  database = await createDatabase();
  // One has the fewest connections allowed, and next to no cache.
  const settings = [{}, { GLOSSA_DATABASE_CONNECTIONS: '2', GLOSSA_CACHE_MB: '1' }];
  gateways = await Promise.all(settings.map((env) => startProcess({ DATABASE_URL: database.url, ...PATIENT, ...env })));
});
afterAll(async () => {
  await Promise.all(gateways.map((gateway) => gateway.dispose()));
  await database?.drop();
});

test('two gateways write the same ids while fields change, searches run and checks find nothing', async () => {
  const workload = await Workload.create(gateways);
  const { repository } = workload;
  workload.start();
  onTestFinished(() => workload.stop());
  workload.repeat(async () => expect((await check(gateways[0])).problems).toEqual([]), 100);
  for (let change = 0; change < 4; change++) {
    const [one, other] = change % 2 ? gateways : gateways.toReversed();
    await workload.changeField(one);
    await workload.progress();
    await other.data(
      change % 2
        ? `mutation { deleteField(repository: "${repository}", name: "extra") }`
        : `mutation { createField(repository: "${repository}", input: { name: "extra", type: INT }) { name } }`,
    );
    await workload.progress();
  }
  await workload.stop();
  await workload.reindexed();
  await workload.verify();
  expect(workload.counts).toMatchObject({ unavailable: 0, unreachable: 0 });
  for (const { output } of gateways) expect(output).not.toMatch(/"level":"(warn|error)"/);
}, 300_000);

test('SIGTERM under load and re-indexing: every write is either answered or not made', async () => {
  const [staying, leaving] = gateways;
  const workload = await Workload.create([staying]);
  workload.clients = [leaving];
  workload.start();
  onTestFinished(() => workload.stop());
  await workload.progress();
  await workload.changeField(leaving);
  await workload.progress(2);
  expect(await leaving.stop()).toBe(0);
  await workload.stop();
  expect(workload.counts.unavailable).toBe(0);
  expect(leaving.output).not.toMatch(/"level":"(warn|error)"/);
  workload.ledger.forgetUnanswered();
  workload.clients = [staying];
  await workload.reindexed();
  await workload.verify();
});
