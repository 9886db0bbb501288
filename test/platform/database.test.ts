import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { migrate } from '../../src/db/migrate.js';
import { createDatabase, onCluster } from '../support/database.js';
import { startGateway } from '../support/gateway.js';
import { relayTo } from '../support/relay.js';

const READ = '{ repositories { name } }';
const WRITE = 'mutation { createRepository(input: { name: "written" }) { name } }';

describe('a database', () => {
  let database = null;
  let gateway = null;
  const start = async (url = database.url) => {
    gateway = await startGateway({ DATABASE_URL: url, GLOSSA_LOG_LEVEL: 'silent' });
  };
  const ready = async () => (await fetch(`${gateway.url}/ready`)).status;
  const soon = (read) => expect.poll(read, { timeout: 10_000 });

  beforeEach(async () => {
    database = await createDatabase({ bare: true });
  });
  afterEach(async () => {
    await gateway?.stop();
    await database.drop();
  });

  test('is migrated once when gateways start together, and only in its own schema', async () => {
    await Promise.all(Array.from({ length: 4 }, () => migrate(database.url)));
    const files = readdirSync(new URL('../../migrations', import.meta.url)).filter((name) => name.endsWith('.sql'));
    expect(await database.sql`select from glossa.migrations`).toHaveLength(files.length);
    expect(await database.sql`select from pg_tables where schemaname in ('public', 'drizzle')`).toHaveLength(0);
  });

  test('serves a role that owns nothing but the schema', async () => {
    const role = database.name;
    await database.sql.unsafe(
      `create role ${role} login password 'p@ss/word'; create schema glossa authorization ${role}`,
    );
    onTestFinished(() => onCluster((sql) => sql.unsafe(`drop role ${role}`)));
    await start(Object.assign(new URL(database.url), { username: role, password: 'p@ss/word' }).href);
    expect(await gateway.error(WRITE)).toBeUndefined();
  });

  test('from an older release is upgraded, or left as it was if that fails', async () => {
    const [first, ...later] = readMigrationFiles({ migrationsFolder: 'migrations' });
    await database.sql.unsafe(`
      create schema glossa; ${first.sql.join('')};
      create table glossa.migrations (number integer primary key, hash text check (number = 0));
      insert into glossa.migrations values (0);
      insert into glossa.users (name, role) values ('old', 'READER')`);
    const tables = () =>
      database.sql`select relname, relpersistence, relnatts from pg_class where relnamespace = 'glossa'::regnamespace order by 1`;
    const before = [...(await tables())];
    await expect(start()).rejects.toThrow(/check constraint/);
    expect([...(await tables())]).toEqual(before);

    await database.sql`alter table glossa.migrations drop constraint migrations_number_check`;
    await start();
    expect(await database.sql`select from glossa.migrations`).toHaveLength(1 + later.length);
    expect(await gateway.data('{ users { nodes { name } } }')).toEqual({ users: { nodes: [{ name: 'old' }] } });
  });

  test('from a newer release is refused', async () => {
    await migrate(database.url);
    await database.sql`insert into glossa.migrations (number, hash) values (1000, 'later')`;
    await expect(start()).rejects.toThrow(/newer release of Glossa/);
  });

  test('that cannot be reached is named as the cause, without its password', async () => {
    const relay = await relayTo(database.url);
    await relay.close();
    const error = await start(relay.url).catch((thrown) => thrown);
    expect(error.message).toMatch(/^Cannot connect to the database: .*ECONNREFUSED.*DATABASE_URL/);
    expect(error.message).not.toContain(`:${new URL(relay.url).password}@`);
  });

  test('that is gone gives UNAVAILABLE until it is back', async () => {
    const relay = await relayTo(database.url);
    onTestFinished(() => relay.close());
    await start(relay.url);
    const user = await gateway.signUp({ locale: 'fr' });
    await relay.close();
    expect([await gateway.errorCode(READ), await gateway.errorCode(WRITE)]).toEqual(['UNAVAILABLE', 'UNAVAILABLE']);
    expect(await gateway.request(READ, {}, user)).toMatchObject({
      status: 503,
      errors: [{ extensions: { code: 'UNAVAILABLE' } }],
    });
    expect([await ready(), (await fetch(`${gateway.url}/health`)).status]).toEqual([503, 200]);
    await relay.reopen();
    await soon(ready).toBe(200);
    expect([await gateway.error(WRITE), await gateway.error(READ, {}, user)]).toEqual([undefined, undefined]);
  });

  test('that is read-only is still read, and is written again without a restart', async () => {
    await migrate(database.url);
    const freeze = (value) =>
      onCluster((sql) => sql.unsafe(`alter database ${database.name} set default_transaction_read_only = ${value}`));
    await freeze('on');
    await start();
    expect([await gateway.errorCode(WRITE), await ready(), await gateway.errorCode(READ)]).toEqual([
      'UNAVAILABLE',
      503,
      undefined,
    ]);
    await freeze('off');
    await soon(ready).toBe(200);
    expect(await gateway.error(WRITE)).toBeUndefined();
  });

  test('whose disk is full is not ready until there is room', async () => {
    await start();
    await database.sql.unsafe(`
      create function full_row() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
      create function full_table() returns event_trigger language plpgsql as $$ begin raise disk_full; end $$;
      create trigger no_room before insert on glossa.repositories execute function full_row();
      create event trigger no_room on ddl_command_start when tag in ('CREATE TABLE AS') execute function full_table()`);
    expect([await gateway.errorCode(WRITE), await ready(), await gateway.errorCode(READ)]).toEqual([
      'UNAVAILABLE',
      503,
      undefined,
    ]);
    await database.sql.unsafe('drop function full_row, full_table cascade');
    expect([await ready(), await gateway.errorCode(WRITE)]).toEqual([200, undefined]);
  });
});

test('the migrations match the tables (npm run migration)', () => {
  // drizzle-kit takes only a relative folder.
  const copy = mkdtempSync('dist/migrations-');
  onTestFinished(() => rmSync(copy, { recursive: true }));
  cpSync('migrations', copy, { recursive: true });
  const options = ['--dialect=postgresql', '--schema=src/db/tables/!(namespace).ts', `--out=${copy}`];
  const output = execFileSync(process.execPath, ['node_modules/drizzle-kit/bin.cjs', 'generate', ...options], {
    encoding: 'utf8',
  });
  expect(output).toContain('No schema changes');
});
