import { cpSync, existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { clusterUrl, readPostmaster } from '../../src/db/embedded/cluster.js';
import { findLocalServer } from '../../src/server/local.js';
import { createDatabase } from '../support/database.js';
import { GatewayProcess, startProcess } from '../support/process.js';

const NAMES = '{ repositories { name } }';
const soon = (read) => expect.poll(read, { timeout: 20_000 });

describe('with the embedded Postgres, under a private folder', () => {
  const gateway = new GatewayProcess({ GLOSSA_ADMIN_TOKEN: '' }, ['--sample']);
  const postmaster = () => readPostmaster(join(gateway.dataDir, 'postgres'));
  const secret = (name) => readFileSync(join(gateway.dataDir, name), 'utf8').trim();
  const local = () => findLocalServer({ GLOSSA_DATA_DIR: gateway.dataDir });
  const expectSample = async (client = gateway) =>
    expect(await client.data(NAMES, {}, { token: secret('admin-token') })).toEqual({
      repositories: [{ name: 'sample' }],
    });

  beforeAll(() => gateway.start());
  afterAll(() => gateway.dispose());

  test('the query that the demo prints finds several languages, each with its title in the language of its snippet', async () => {
    const [, url, type, body] = /curl (\S+) -H 'Content-Type: (.*?)' -d '(.*?)'/s.exec(gateway.output);
    const { data, errors } = await (
      await fetch(url, { method: 'POST', headers: { 'content-type': type }, body })
    ).json();
    expect(errors).toBeUndefined();
    const hits = data.search.nodes.map(({ document, highlights: [{ html }] }) => [
      document.title,
      /<mark>(.*?)</.exec(html)[1],
    ]);
    expect(Object.fromEntries(hits)).toEqual({
      'Warm potato salad': 'eggs',
      'Crème brûlée': 'd&#39;œufs',
      Käsespätzle: 'Eiern',
      'Tortilla de patatas': 'huevos',
      שקשוקה: 'הביצים',
      親子丼: '卵',
      番茄炒鸡蛋: '鸡蛋',
    });
  });

  test('the banner comes first, and a program is then told the address in JSON', async () => {
    expect(gateway.output).toMatch(/^Glossa is listening on/);
    await soon(() => gateway.output).toContain(`"url":"${gateway.url}","msg":"listening"}`);
  });

  test('secrets are generated, kept private, and found by local commands', async () => {
    expect(statSync(gateway.folder).mode & 0o777).toBe(0o700);
    for (const name of ['admin-token', 'postgres-password', 'server.json']) {
      expect(statSync(join(gateway.dataDir, name)).mode & 0o777).toBe(0o600);
    }
    expect(local()).toEqual({ url: gateway.url, token: secret('admin-token') });
    expect(gateway.output).not.toContain(secret('admin-token'));
  });

  test('Postgres is on loopback, durable, and wants its password', async () => {
    const [wrong, right] = ['wrong', secret('postgres-password')].map((word) =>
      postgres(clusterUrl(postmaster().port, word)),
    );
    onTestFinished(() => Promise.all([wrong.end(), right.end()]));
    await expect(wrong`select 1`).rejects.toMatchObject({ code: '28P01' });
    const names = ['fsync', 'full_page_writes', 'listen_addresses', 'synchronous_commit'];
    const rows = await right`select setting from pg_settings where name in ${right(names)} order by name`;
    expect(rows.map(({ setting }) => setting)).toEqual(['on', 'on', '127.0.0.1', 'on']);
  });

  test('a second gateway on the folder is refused, and harms nothing', async () => {
    const second = new GatewayProcess({ GLOSSA_DATA_DIR: gateway.dataDir });
    onTestFinished(() => second.dispose());
    await expect(second.start()).rejects.toThrow(/Another Glossa is using/);
    await expectSample();
  });

  test('Postgres is started again when it is killed', async () => {
    const { pid } = postmaster();
    process.kill(pid, 'SIGKILL');
    await soon(() => postmaster()?.ready && postmaster().pid !== pid).toBe(true);
    await soon(async () => (await fetch(`${gateway.url}/ready`)).status).toBe(200);
    await expectSample();
  });

  test.each([
    ['the gateway', false],
    ['both', true],
  ])('it starts again after kill -9 of %s', async (_, both) => {
    const token = secret('admin-token');
    await gateway.stop('SIGKILL');
    if (both) process.kill(postmaster().pid, 'SIGKILL');
    expect(local()).toBeNull();
    await gateway.start();
    expect(secret('admin-token')).toBe(token);
    await expectSample();
  });

  test('Postgres stops with it, and a copy of the folder is a backup', async () => {
    expect(await gateway.stop()).toBe(0);
    expect([postmaster(), local()]).toEqual([undefined, null]);
    const restored = new GatewayProcess({ GLOSSA_ADMIN_TOKEN: '' });
    onTestFinished(() => restored.dispose());
    cpSync(gateway.dataDir, restored.dataDir, { recursive: true });
    await restored.start();
    await expectSample(restored);
    const count = '{ repository(name: "sample") { documentCount } }';
    expect(await restored.data(count, {}, { token: null })).toEqual({ repository: { documentCount: 29 } });
  });
});

test('SIGTERM answers the requests under way and takes no more', async () => {
  const database = await createDatabase();
  const gateway = await startProcess({ DATABASE_URL: database.url });
  onTestFinished(() => gateway.dispose().then(database.drop));
  let [answer, exit] = [];
  await database.sql.begin(async (transaction) => {
    await transaction`select from glossa.catalog for update`;
    answer = gateway.repository({ name: 'late' });
    await soon(
      () => transaction`select from pg_locks where transactionid = pg_current_xact_id()::xid and not granted`,
    ).toHaveLength(1);
    exit = gateway.stop();
    await soon(() =>
      fetch(`${gateway.url}/ready`).then(
        () => 'open',
        () => 'closed',
      ),
    ).toBe('closed');
    gateway.child.kill('SIGTERM');
  });
  expect([await answer, await exit]).toEqual(['late', 0]);
  expect(existsSync(gateway.dataDir)).toBe(false);
});

test('a bad setting ends it with a message', async () => {
  const gateway = new GatewayProcess({ PORT: 'eighty' });
  onTestFinished(() => gateway.dispose());
  await expect(gateway.start()).rejects.toThrow(/ended with 1: glossa: Bad settings:\n {2}PORT must be/);
});
