import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createDatabase } from '../support/database.js';
import { GatewayProcess } from '../support/process.js';
import { documentsOf } from './ledger.js';
import { check, soon, stateOf } from './workload.js';

const gateway = new GatewayProcess({ GLOSSA_PLUGINS: fileURLToPath(new URL('plugins/fatal.js', import.meta.url)) });
const deaths = join(gateway.folder, 'deaths');
let database = null;

beforeAll(async () => {
  database = await createDatabase();
  Object.assign(gateway.env, { DATABASE_URL: database.url, DEATHS: deaths });
  await gateway.start();
  await gateway.analyzer({ name: 'fatal', chain: { tokenizer: { type: 'standard' }, filters: [{ type: 'fatal' }] } });
});
afterAll(async () => {
  await gateway.dispose();
  await database?.drop();
});

const create = (analyzer = 'fatal') => gateway.repository({ fields: [{ name: 'body', analyzer }] });
/** Large enough to go to a thread. */
const batchWith = (word, group = 0) => [...documentsOf(group, 1, 99), { id: word, fields: { body: word } }];
const countOf = async (name) => (await stateOf(gateway, name)).documentCount;

test('a write whose thread dies is done by the next thread', async () => {
  const name = await create();
  writeFileSync(deaths, '1');
  await gateway.upsert(name, batchWith('exits'));
  expect([await gateway.ids(name, 'exits'), await countOf(name)]).toEqual([['exits'], 100]);
  await soon(() => gateway.output).toContain('a worker thread died');
});

test('a batch that ends every thread is refused whole, and the batches behind it are written', async () => {
  const name = await create();
  writeFileSync(deaths, '1000');
  const batches = [batchWith('exits'), batchWith('exits', 1), batchWith('calm', 3)];
  const outcomes = await Promise.all(batches.map((batch) => gateway.upsert(name, batch).catch(({ code }) => code)));
  expect(outcomes).toEqual(['UNAVAILABLE', 'UNAVAILABLE', undefined]);
  expect(await countOf(name)).toBe(100);
});

test('an error in a plug-in is masked, and writes nothing', async () => {
  const name = await create();
  await expect(gateway.upsert(name, batchWith('throws'))).rejects.toMatchObject({ code: 'INTERNAL_SERVER_ERROR' });
  expect(await countOf(name)).toBe(0);
  await soon(() => gateway.output).toContain('A bug in a plug-in.');
});

test('re-indexing whose threads die is taken up again, and searches are right meanwhile', async () => {
  const name = await create('en');
  await gateway.upsert(name, batchWith('exits'));
  writeFileSync(deaths, '2');
  await gateway.data(
    `mutation { updateField(repository: "${name}", name: "body", input: { analyzer: "fatal" }) { name } }`,
  );
  await soon(() => readFileSync(deaths, 'utf8')).toBe('0');
  expect(await gateway.ids(name, 'exits')).toEqual(['exits']);
  await soon(() => stateOf(gateway, name)).toEqual({ documentCount: 100, reindexing: null });
  expect(await gateway.ids(name, 'exits')).toEqual(['exits']);
  expect((await check(gateway)).problems).toEqual([]);
});
