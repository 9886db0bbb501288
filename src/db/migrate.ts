import { fileURLToPath } from 'node:url';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import type { Sql, TransactionSql } from 'postgres';
import { openPool } from './connect.js';

const MIGRATIONS_FOLDER = fileURLToPath(new URL('../../migrations', import.meta.url));
const OLDEST_POSTGRES = 15;
/** "glossa" in ASCII. */
const MIGRATION_LOCK = 0x676c6f737361;

async function checkServer(sql: Sql): Promise<void> {
  const [{ major, encoding }] = await sql`
    select current_setting('server_version_num')::int / 10000 as major, current_setting('server_encoding') as encoding`;
  if (major < OLDEST_POSTGRES) throw new Error(`Glossa needs Postgres ${OLDEST_POSTGRES} or later, not ${major}.`);
  if (encoding !== 'UTF8' && encoding !== 'SQL_ASCII') {
    throw new Error(`The database's encoding is ${encoding}. Glossa needs one created with ENCODING 'UTF8'.`);
  }
}

async function countApplied(sql: Sql | TransactionSql, known: number): Promise<number> {
  // Not to_regclass, whose cache may predate the wait for the lock.
  const found = await sql`select from pg_tables where schemaname = 'glossa' and tablename = 'migrations'`;
  if (found.length === 0) return 0;
  const [{ applied }] = await sql`select count(*)::int as applied from glossa.migrations`;
  if (applied > known) {
    throw new Error(
      `This database belongs to a newer release of Glossa: it has ${applied} migrations, and this release knows ` +
        `${known}. Upgrade Glossa, or restore a backup made before the upgrade.`,
    );
  }
  return applied;
}

async function applyMigrations(sql: Sql): Promise<void> {
  const migrations = readMigrationFiles({ migrationsFolder: MIGRATIONS_FOLDER });
  if ((await countApplied(sql, migrations.length)) === migrations.length) return;

  await sql.begin('isolation level read committed', async (transaction) => {
    await transaction`select pg_advisory_xact_lock(${MIGRATION_LOCK}::bigint)`;
    // Even with IF NOT EXISTS this takes a privilege that the owner of a ready-made schema may lack.
    const schemas = await transaction`select from pg_namespace where nspname = 'glossa'`;
    if (schemas.length === 0) await transaction`create schema glossa`;
    await transaction`
      create table if not exists glossa.migrations (
        number integer primary key,
        hash text not null,
        applied_at timestamptz not null default now()
      )`;
    for (let number = await countApplied(transaction, migrations.length); number < migrations.length; number++) {
      for (const statement of migrations[number].sql) await transaction.unsafe(statement);
      await transaction`insert into glossa.migrations (number, hash) values (${number}, ${migrations[number].hash})`;
    }
    await transaction`insert into glossa.catalog default values on conflict do nothing`;
  });
}

/**
 * Applies Drizzle's migrations in one transaction. Drizzle's own migrator takes no lock, so gateways that
 * start together would collide, and it accepts a database from a newer release.
 */
export async function migrate(url: string): Promise<void> {
  // A connection of its own, as a migration may take longer than other statements are allowed to.
  const sql = openPool(url, { max: 1, prepare: false });
  try {
    await checkServer(sql);
    await applyMigrations(sql);
  } finally {
    await sql.end({ timeout: 1 });
  }
}

/** For commands that must not change the schema under the gateways of an older release. */
export async function requireMigrated(sql: Sql): Promise<void> {
  const known = readMigrationFiles({ migrationsFolder: MIGRATIONS_FOLDER }).length;
  const applied = await countApplied(sql, known);
  if (applied === 0) throw new Error('Glossa has never run on this database. Check DATABASE_URL.');
  if (applied < known) {
    throw new Error('This database belongs to an older release of Glossa. Use that one, or run "glossa serve" first.');
  }
}
