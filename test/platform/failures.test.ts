import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { expect, it } from 'vitest';
import { isUnavailable } from '../../src/db/failures.js';

it('takes a missing Unix socket for a database that is away, but not a missing file', async () => {
  const host = mkdtempSync(join(tmpdir(), 'glossa-'));
  const sql = postgres({ host, connect_timeout: 1 });
  const error = await sql`select 1`.catch((failure) => failure);
  await sql.end({ timeout: 1 });
  rmSync(host, { recursive: true });
  expect([error.code, isUnavailable(error)]).toEqual(['ENOENT', true]);
  expect(() => rmSync(host)).toThrow(expect.toSatisfy((missing) => !isUnavailable(missing)));
});
