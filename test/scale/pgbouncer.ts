import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { vi } from 'vitest';
import { freePort } from '../../src/db/embedded/server.js';
import { withSql } from './citus.js';

export const PGBOUNCER = [...process.env.PATH.split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'pgbouncer'))
  .find((path) => existsSync(path));

/** PgBouncer in transaction mode before one database. It hands out its few connections in rotation. */
export async function startPgBouncer(databaseUrl) {
  const target = new URL(databaseUrl);
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'glossa-pgbouncer-'));
  const password = target.password && `password=${decodeURIComponent(target.password)}`;
  chmodSync(folder, 0o755);
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]
pooled = host=${target.hostname} port=${target.port || 5432} dbname=${target.pathname.slice(1)} user=${target.username} ${password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 6
server_round_robin = 1
`,
    { mode: 0o644 },
  );
  // PgBouncer refuses to run as root.
  const user = process.getuid() === 0 ? ['--user', 'nobody'] : [];
  const child = spawn(PGBOUNCER, [...user, join(folder, 'pgbouncer.ini')], { stdio: 'ignore' });
  const exited = once(child, 'exit');
  const url = `postgres://pooled@127.0.0.1:${port}/pooled`;
  await vi.waitFor(() => withSql(url, (sql) => sql`select`), 10_000);
  return {
    url,
    async stop() {
      child.kill('SIGQUIT');
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}
