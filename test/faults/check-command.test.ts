import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { clusterUrl, readPostmaster } from '../../src/db/embedded/cluster.js';
import { createDatabase } from '../support/database.js';
import { GatewayProcess, MAIN } from '../support/process.js';
import { documentsOf, FIELDS } from './ledger.js';

const gateway = new GatewayProcess();

beforeAll(async () => {
  await gateway.start();
  await gateway.repository({ name: 'notes', language: 'en', fields: FIELDS }, documentsOf(0, 1, 120));
});
afterAll(() => gateway.dispose());

const check = (args = [], env = {}) =>
  new Promise((resolve) => {
    const options = { cwd: gateway.folder, env: { PATH: process.env.PATH, ...env } };
    execFile(process.execPath, [MAIN, 'check', ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, text: stdout + stderr }),
    );
  });

function databaseUrl() {
  const password = readFileSync(join(gateway.dataDir, 'postgres-password'), 'utf8').trim();
  return clusterUrl(readPostmaster(join(gateway.dataDir, 'postgres')).port, password);
}

async function losePage() {
  const sql = postgres(databaseUrl());
  await sql`delete from glossa.segment_pages where id = (select max(id) from glossa.segment_pages)`;
  await sql.end();
}

test('through the server that runs from the folder, it reports, repairs and says so in its exit code', async () => {
  await losePage();
  const found = await check();
  expect(found.status).toBe(4);
  expect(found.text).toMatch(/notes +damaged +Of the \d+ pages of segment \d+, 1 is missing\.\n\n.* Add --repair/);
  const repaired = await check(['notes', '--repair', '--json']);
  expect(repaired.status).toBe(0);
  expect(JSON.parse(repaired.text)).toMatchObject({
    documents: 120,
    problems: [{ kind: 'MISSING_PAGES', repaired: true }],
  });
});

test('with DATABASE_URL it needs no token, beside a running server', async () => {
  expect(await check([], { DATABASE_URL: databaseUrl(), GLOSSA_DATA_DIR: 'elsewhere' })).toEqual({
    status: 0,
    text: 'Checked 1 segment and 120 documents in 1 repository. No problems.\n',
  });
});

test('it refuses a database that Glossa has never used, and leaves it empty', async () => {
  const database = await createDatabase({ bare: true });
  onTestFinished(database.drop);
  const refusal = { status: 1, text: expect.stringContaining('Glossa has never run on this database') };
  expect(await check([], { DATABASE_URL: database.url })).toEqual(refusal);
  expect(await database.sql`select from pg_namespace where nspname = 'glossa'`).toHaveLength(0);
});

test('with no server it opens the data folder, and leaves no Postgres running', async () => {
  await losePage();
  await gateway.stop();
  expect(await check(['--repair'])).toEqual({ status: 0, text: expect.stringContaining('Repaired 1 of 1 problem.') });
  expect(readPostmaster(join(gateway.dataDir, 'postgres'))).toBeUndefined();
  await gateway.start();
  expect((await gateway.search('notes', 'stamp1', '', 'totalCount')).totalCount).toBe(120);
});
