import { fileURLToPath } from 'node:url';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { queueStatements } from '../../src/sources/setup/statements.js';

const migrationsFolder = fileURLToPath(new URL('../../migrations', import.meta.url));

/** The one table that no migration makes. */
async function migrationsTable(sql) {
  const parts = await sql`
    select concat_ws(' ', attname, format_type(atttypid, atttypmod), case when attnotnull then 'not null' end,
      'default ' || pg_get_expr(adbin, adrelid)) as part
    from pg_attribute left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum)
    where attrelid = 'glossa.migrations'::regclass and attnum > 0
    union all
    select pg_get_constraintdef(oid) from pg_constraint where conrelid = 'glossa.migrations'::regclass and contype = 'p'`;
  return `create table glossa.migrations (${parts.map(({ part }) => part).join(', ')})`;
}

/** Statements that make the database again on any Postgres that Glossa supports, with no pg_dump or psql. */
export async function dump(sql) {
  const statements = ['create schema glossa', await migrationsTable(sql)];
  statements.push(...readMigrationFiles({ migrationsFolder }).flatMap((migration) => migration.sql));
  const tables = await sql`
    select 'glossa.' || relname as name from pg_class where relnamespace = 'glossa'::regnamespace and relkind = 'r'
    order by exists (select from pg_constraint where conrelid = pg_class.oid and contype = 'f'), relname`;
  for (const { name } of tables) {
    const [{ rows }] = await sql.unsafe(`select quote_literal(coalesce(json_agg(t), '[]')) as rows from ${name} t`);
    statements.push(`insert into ${name} select * from json_populate_recordset(null::${name}, ${rows})`);
  }
  const sequences = await sql`
    select format('select setval(%L, %s)', 'glossa.' || sequencename, last_value) as statement
    from pg_sequences where schemaname = 'glossa' and last_value is not null`;
  return [...statements, ...sequences.map(({ statement }) => statement)];
}

/** What following has put beside the application's tables. The queues must be empty. */
export async function dumpQueues(sql) {
  const statements = [];
  for (const { queue } of await sql`select nspname as queue from pg_namespace where nspname like 'glossa\\_%'`) {
    const found = await sql`
      select 1 as step, format('update %s.state set owner = %L, stamp = %L', ${queue}::text, owner, stamp) as statement
      from ${sql(queue)}.state
      union all
      select 2, pg_get_functiondef(oid) from pg_proc where pronamespace = ${queue}::regnamespace
      union all
      select 3, pg_get_triggerdef(oid) from pg_trigger where starts_with(tgname, ${queue})
      union all
      select 4, format('alter table %s enable always trigger %I', tgrelid::regclass, tgname)
      from pg_trigger where starts_with(tgname, ${queue}) and tgenabled = 'A'
      order by step`;
    statements.push(...queueStatements(queue), ...found.map(({ statement }) => statement));
  }
  return statements;
}
