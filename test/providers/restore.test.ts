import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { clusterUrl, createCluster } from '../../src/db/embedded/cluster.js';
import { findPrograms, launch } from '../../src/db/embedded/programs.js';
import { freePort } from '../../src/db/embedded/server.js';
import { withSql } from '../scale/citus.js';
import { startGateway } from '../support/gateway.js';

// The embedded Postgres comes without pg_dump, and an older pg_dump refuses it.
const BIN = spawnSync('pg_config', ['--bindir'], { encoding: 'utf8' }).stdout?.trim() ?? '';
const INSTALLED = ['pg_dump', 'postgres'].every((name) => existsSync(join(BIN, name)));
if (!INSTALLED) console.warn('Skipping the test of the documented restore: no Postgres is installed.');

const BLOCKS = [...readFileSync('docs/back-up.md', 'utf8').matchAll(/^```sh\n(.*?)^```/gms)].map(([, text]) => text);
const [DUMP, RESTORE] = ['pg_dump', 'pg_restore'].map((command) => BLOCKS.find((text) => text.startsWith(command)));
const EMPTY = BLOCKS.find((text) => text.includes('drop table'));

async function startInstalledPostgres(folder) {
  const programs = { ...findPrograms(undefined, folder), folder: dirname(BIN) };
  const cluster = join(folder, 'postgres');
  await createCluster(programs, cluster, 'secret');
  const port = await freePort();
  const options = ['-F', '-h', '127.0.0.1', '-p', `${port}`, '-k', ''];
  const server = launch(programs, 'postgres', [{ option: '-D', path: cluster }], options);
  server.stderr.resume();
  onTestFinished(async () => {
    server.kill('SIGINT');
    await once(server, 'exit');
  });
  const url = clusterUrl(port, 'secret');
  await vi.waitFor(() => withSql(url, (sql) => sql`select`), 20_000);
  return url;
}

/** A database with a role of the same name, which owns the schema and nothing else. */
async function ownedSchema(adminUrl, name) {
  const url = Object.assign(new URL(adminUrl), { pathname: name });
  await withSql(adminUrl, (sql) => sql.unsafe(`create database ${name}`));
  await withSql(url.href, (sql) =>
    sql.unsafe(`
      create role ${name} login password 'secret';
      create schema glossa authorization ${name};
      alter default privileges in schema glossa grant select on tables to public`),
  );
  return Object.assign(url, { username: name }).href;
}

test.skipIf(!INSTALLED)('the documented backup and restore work for a role that owns only its schema', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'glossa-restore-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const adminUrl = await startInstalledPostgres(folder);
  const [DATABASE_URL, NEW_DATABASE_URL] = [
    await ownedSchema(adminUrl, 'first'),
    await ownedSchema(adminUrl, 'second'),
  ];
  const env = { PATH: BIN + delimiter + process.env.PATH, DATABASE_URL, NEW_DATABASE_URL };
  const run = (script) => execFileSync('sh', ['-ec', script], { cwd: folder, env, stdio: 'pipe' });
  async function withGateway(url, work) {
    const gateway = await startGateway({ DATABASE_URL: url });
    return work(gateway).finally(() => gateway.stop());
  }
  const oak = (id) => ({ id, fields: { body: 'oak' } });

  const repository = await withGateway(DATABASE_URL, async (gateway) => {
    const name = await gateway.repository({ language: 'en', fields: [{ name: 'body' }] }, [oak('saved')]);
    run(DUMP);
    return name;
  });
  const expectRestored = () =>
    withGateway(NEW_DATABASE_URL, async (gateway) => {
      expect(await gateway.ids(repository, 'oak')).toEqual(['saved']);
      await gateway.upsert(repository, [oak('later')]);
      expect(await gateway.ids(repository, 'oak')).toHaveLength(2);
    });
  run(RESTORE);
  await expectRestored();

  // As after an upgrade that is taken back.
  await withSql(
    NEW_DATABASE_URL,
    (sql) => sql`create table glossa.of_a_later_release (id int references glossa.repositories)`,
  );
  run(EMPTY + RESTORE);
  await expectRestored();
});
