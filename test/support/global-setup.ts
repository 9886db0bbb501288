// Once for the whole run: dist/, from which worker threads and child processes load, and one real Postgres.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EmbeddedPostgres } from '../../src/db/embedded/server.js';

export default async function setup(project) {
  execFileSync(process.execPath, [join(project.config.root, 'scripts/build.js')], { stdio: 'inherit' });
  if (process.env.GLOSSA_TEST_DATABASE_URL) {
    project.provide('clusterUrl', process.env.GLOSSA_TEST_DATABASE_URL);
    return undefined;
  }
  const dataDir = mkdtempSync(join(tmpdir(), 'glossa-test-'));
  // Tests that kill Postgres start one of their own, with durability on.
  const settings = { fsync: 'off', shared_buffers: '64MB', max_connections: '300' };
  const postgres = await EmbeddedPostgres.start({ dataDir, settings });
  project.provide('clusterUrl', postgres.url);
  return async () => {
    await postgres.stop();
    rmSync(dataDir, { recursive: true, force: true });
  };
}
