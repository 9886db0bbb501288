import { setTimeout as sleep } from 'node:timers/promises';
import postgres from 'postgres';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { GatewayProcess, startProcess } from '../support/process.js';
import { documentsOf, FIELDS, seeded } from './ledger.js';
import { ownPostgres } from './own-postgres.js';
import { PATIENT, readiness, SEED, soon, Workload } from './workload.js';

const PHASES = ['writes', 'a merge', 're-indexing', 'migration'];
const ROUNDS = Number(process.env.GLOSSA_TEST_FAULT_ROUNDS ?? 8);
const rounds = Array.from({ length: ROUNDS }, (_, round) => ({
  round: round + 1,
  victim: round % 2 ? 'Postgres' : 'the gateway',
  phase: PHASES[Math.floor(round / 2) % PHASES.length],
}));
let server = null;
let gateway = null;
let workload = null;

beforeAll(async () => {
  server = await ownPostgres();
  gateway = await startProcess({ DATABASE_URL: server.url, ...PATIENT });
  workload = await Workload.create([gateway]);
}, 600_000);
afterAll(async () => {
  await gateway?.dispose();
  await server?.dispose();
  if (process.env.GLOSSA_TEST_FAULT_ROUNDS) console.log(workload.counts);
});

async function until(query) {
  while ((await query()).length === 0) await sleep(2);
}

/** A merge or rebuild has its sources: a transaction that has locked segments and gone on to other statements. */
const replacing = () => server.sql`
  select from pg_locks join pg_stat_activity using (pid)
  where relation = 'glossa.segments'::regclass and mode = 'RowShareLock' and backend_xid is not null
    and query not like '%delete from glossa.segments%'`;

async function duringWork(victim, phase, random) {
  workload.start();
  onTestFinished(() => workload.stop());
  await workload.progress(3);
  if (phase === 're-indexing') await workload.changeField(gateway);
  const kill = victim === 'Postgres' ? await server.aim() : () => gateway.stop('SIGKILL');
  if (phase !== 'writes') await until(replacing);
  await sleep(random() * { writes: 300, 'a merge': 10, 're-indexing': 60 }[phase]);
  await kill();
  if (victim !== 'Postgres') await gateway.start();
  await soon(() => readiness(gateway)).toBe(200);
  await workload.progress(3);
  await workload.stop();
  await workload.reindexed();
  await workload.verify();
}

async function duringMigration(victim, random) {
  await server.sql`create database migrated`;
  const url = Object.assign(new URL(server.url), { pathname: '/migrated' }).href;
  const newcomer = new GatewayProcess({ DATABASE_URL: url, ...PATIENT });
  const sql = postgres(url, { max: 1, backoff: () => 0.05 });
  onTestFinished(async () => {
    await Promise.all([newcomer.dispose(), sql.end()]);
    await server.sql`drop database migrated with (force)`;
  });
  // The migration pauses after one of its first statements that change the schema.
  await sql.unsafe(`
    create sequence statements;
    create function stall() returns event_trigger language plpgsql as $$ begin
      if nextval('statements') = ${1 + Math.floor(random() * 18)} then
        perform pg_sleep(0.5);
      end if;
    end $$;
    create event trigger stall on ddl_command_end execute function stall()`);
  const starting = newcomer.start().catch((error) => error);
  await until(() => sql`select from pg_stat_activity where wait_event = 'PgSleep'`);
  await (victim === 'Postgres' ? (await server.aim())() : newcomer.stop('SIGKILL'));
  expect((await starting).message).toMatch(/The gateway ended/);
  await soon(() => sql`select from pg_tables where schemaname = 'glossa'`).toHaveLength(0);
  await newcomer.start();
  const name = await newcomer.repository({ language: 'en', fields: FIELDS }, documentsOf(0, 1));
  expect(await newcomer.ids(name, 'stamp1')).toEqual(['0/0']);
  await soon(() => readiness(gateway)).toBe(200);
}

test.for(rounds)('round $round: kill -9 of $victim during $phase', { timeout: 600_000 }, ({ round, victim, phase }) => {
  const random = seeded(SEED * 1000 + round);
  random();
  return phase === 'migration' ? duringMigration(victim, random) : duringWork(victim, phase, random);
});
