import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { readPostmaster } from '../../src/db/embedded/cluster.js';
import { EmbeddedPostgres } from '../../src/db/embedded/server.js';
import { soon } from './workload.js';

/** A durable Postgres that a test may harm. It starts again by itself, on the same port. */
export async function ownPostgres(parent = tmpdir()) {
  const dataDir = mkdtempSync(join(parent, 'glossa-faults-'));
  const server = await EmbeddedPostgres.start({ dataDir, settings: { shared_buffers: '32MB', max_wal_size: '64MB' } });
  const sql = postgres(server.url, { max: 1, onnotice: () => {}, backoff: () => 0.05 });
  const postmaster = () => readPostmaster(join(dataDir, 'postgres'));
  return {
    url: server.url,
    sql,
    /** Gives a function that kills the server with all its processes, and waits for its successor. */
    async aim() {
      const { pid } = postmaster();
      const children = await sql`select pid from pg_stat_activity`;
      return async () => {
        for (const target of [pid, ...children.map((child) => child.pid)]) {
          try {
            process.kill(target, 'SIGKILL');
          } catch (error) {
            if (error.code !== 'ESRCH') throw error;
          }
        }
        await soon(() => postmaster()?.ready && postmaster().pid !== pid).toBe(true);
        await soon(() => sql`select`).toHaveLength(1);
      };
    },
    async dispose() {
      await sql.end({ timeout: 1 });
      await server.stop();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
