import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { EmbeddedPostgres } from '../../src/db/embedded/server.js';
import { GatewayProcess } from '../support/process.js';
import { withSql } from './citus.js';
import { FIELDS, library, survey } from './workload.js';

describe('a gateway with a streaming replica', () => {
  const folder = mkdtempSync(join(tmpdir(), 'glossa-replica-'));
  const settings = { fsync: 'off', shared_buffers: '16MB' };
  let primary: EmbeddedPostgres;
  let replica: EmbeddedPostgres;
  let writer: GatewayProcess;
  let reader: GatewayProcess;

  beforeAll(async () => {
    const [primaryDir, replicaDir] = [join(folder, 'primary'), join(folder, 'replica')];
    // A copy of a stopped cluster is a base backup.
    await (await EmbeddedPostgres.start({ dataDir: primaryDir, settings })).stop();
    execFileSync('cp', ['-a', primaryDir, replicaDir]);
    writeFileSync(join(replicaDir, 'postgres', 'standby.signal'), '', { mode: 0o666 });
    primary = await EmbeddedPostgres.start({ dataDir: primaryDir, settings });
    replica = await EmbeddedPostgres.start({
      dataDir: replicaDir,
      settings: { ...settings, primary_conninfo: primary.url },
    });
    writer = new GatewayProcess({ DATABASE_URL: primary.url });
    reader = new GatewayProcess({ DATABASE_URL: primary.url, GLOSSA_REPLICA_URL: replica.url });
    await Promise.all([writer.start(), reader.start()]);
  });

  afterAll(async () => {
    await Promise.all([writer?.dispose(), reader?.dispose()]);
    await replica?.stop();
    await primary?.stop();
    rmSync(folder, { recursive: true });
  });

  const countPages = ({ url }) => withSql(url, async (sql) => (await sql`select from glossa.segment_pages`).length);

  async function writeBooks() {
    const repository = await writer.repository({ fields: FIELDS }, library(1000));
    return { repository, expected: await survey(writer, repository) };
  }

  test('reads pages there', async () => {
    const { repository, expected } = await writeBooks();
    const pages = await countPages(primary);
    expect(pages).toBeGreaterThan(0);
    await vi.waitFor(async () => expect(await countPages(replica)).toBe(pages), 20_000);
    // While the primary's table is locked, only the replica can answer. The lock must not reach the replica.
    await withSql(replica.url, (sql) => sql`select pg_wal_replay_pause()`);
    await withSql(primary.url, (client) =>
      client.begin(async (sql) => {
        await sql`lock table glossa.segment_pages`;
        expect(await survey(reader, repository)).toEqual(expected);
      }),
    );
  });

  test('reads from the primary what the replica has not replayed', async () => {
    await withSql(replica.url, (sql) => sql`select pg_wal_replay_pause()`);
    const { repository, expected } = await writeBooks();
    expect(await countPages(replica)).toBeLessThan(await countPages(primary));
    expect(await survey(reader, repository)).toEqual(expected);
  });

  test('goes on, and starts, while the replica is down', async () => {
    await replica.stop();
    const { repository, expected } = await writeBooks();
    expect(await survey(reader, repository)).toEqual(expected);
    await reader.stop();
    await reader.start();
    expect(await survey(reader, repository)).toEqual(expected);
  });
});
