import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { expect, it, onTestFinished } from 'vitest';
import { openPool } from '../../src/db/connect.js';
import { isUnavailable } from '../../src/db/failures.js';
import { createDatabase } from '../support/database.js';

it('takes a missing Unix socket for a database that is away, but not a missing file', async () => {
  const host = mkdtempSync(join(tmpdir(), 'glossa-'));
  const sql = postgres({ host, connect_timeout: 1 });
  const error = await sql`select 1`.catch((failure) => failure);
  await sql.end({ timeout: 1 });
  rmSync(host, { recursive: true });
  expect([error.code, isUnavailable(error)]).toEqual(['ENOENT', true]);
  expect(() => rmSync(host)).toThrow(expect.toSatisfy((missing) => !isUnavailable(missing)));
});

it('has a statement and a batch wait while every connection is in a COPY', async () => {
  const database = await createDatabase({ bare: true });
  const sql = openPool(database.url, { max: 2 });
  onTestFinished(async () => {
    await sql.end({ timeout: 1 });
    await database.drop();
  });
  await sql`create table lines (line text)`;
  const copies = await Promise.all([1, 2].map(() => sql`copy lines from stdin`.writable()));
  const asked = Promise.all([sql`select 1 as one`, sql.batch([sql`select 2 as two`])]);
  setTimeout(() => {
    for (const copy of copies) copy.end('a line\n');
  }, 50);
  expect(await asked).toEqual([[{ one: 1 }], [[{ two: 2 }]]]);
});
