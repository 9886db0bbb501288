// `npm run bench:follow [triggers] [lag] [load] [million]`: following a table. The method is in docs/follow-tables.md.
import { execFile } from 'node:child_process';
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import postgres from 'postgres';
import { EmbeddedPostgres } from '../dist/db/embedded/server.js';
import { gcideDocuments } from './corpora/gcide.js';
import { figure, table } from './report/markdown.js';
import { CREATE, UPSERT, withGateway } from './scratch-gateway.js';
import { percentile, timed } from './timing.js';

const ROUNDS = 5;
const LOADED_ROWS = 20_000;
const FOLLOW =
  'mutation($name: String!, $input: SourceInput!) { followTable(repository: $name, input: $input) { key } }';
const DELETE = 'mutation($name: String!) { deleteRepository(name: $name) }';
const PENDING = 'query($name: String!) { repository(name: $name) { source { pending } } }';
const COUNT = `query($name: String!, $query: String!) {
  search(repository: $name, query: $query, typos: false) { totalCount } }`;

const folder = mkdtempSync(join(tmpdir(), 'glossa-bench-'));
chmodSync(folder, 0o755);
const source = await EmbeddedPostgres.start({ dataDir: folder });
const sql = postgres(source.url, { max: 2, onnotice: () => {} });
const median = (values) => percentile(values, 50);

async function caughtUp(ask, name, pause = 50) {
  while ((await ask(PENDING, { name })).repository.source.pending > 0) await sleep(pause);
}

const createItems = (name, rows) =>
  sql.unsafe(`create table ${name} (id bigint primary key, name text, stock int);
    insert into ${name} select n, 'item ' || n, 0 from generate_series(1, ${rows}) n; analyze ${name}`);

/** Updates single rows, of each relation at random. Gives each one's median milliseconds. */
async function pgbench(relations, rows, flags, settings = '') {
  const logs = mkdtempSync(join(folder, 'pgbench-'));
  const scripts = relations.flatMap((relation) => {
    const script = join(folder, `${relation}.sql`);
    writeFileSync(script, `\\set id random(1, ${rows})\nupdate ${relation} set stock = stock + 1 where id = :id;\n`);
    return ['-f', script];
  });
  const env = { ...process.env, PGOPTIONS: settings };
  await promisify(execFile)('pgbench', ['-n', '-l', ...scripts, ...flags, source.url], { env, cwd: logs });
  const lines = readFileSync(join(logs, readdirSync(logs)[0]), 'utf8')
    .split('\n')
    .map((line) => line.split(' '));
  return relations.map((_, place) =>
    median(lines.filter((line) => line[3] === `${place}`).map((line) => line[2] / 1000)),
  );
}

const followItems = (ask, name) => ask(FOLLOW, { name, input: { relation: name, columns: ['name', 'stock'] } });

async function follow(ask, name, rows) {
  await createItems(name, rows);
  await followItems(ask, name);
  await caughtUp(ask, name, 500);
}

/** Milliseconds from the commit of a change until a search finds it. */
async function lagOf(ask, name, id) {
  const query = `marker${[...String(id)].map((digit) => 'bcdfghjklm'[digit]).join('')}q`;
  await sql.unsafe(`update ${name} set name = '${query}' where id = ${id}`);
  return timed(async () => {
    while ((await ask(COUNT, { name, query })).search.totalCount === 0) await sleep(10);
  });
}

const PHASES = {
  /** No gateway works the queue meanwhile, so this is the trigger alone. */
  async triggers(ask) {
    for (const name of ['bare', 'watched']) await createItems(name, 100_000);
    const { sourceSql } = await ask(
      '{ sourceSql(repository: "w", input: { relation: "watched", columns: ["name"] }) { install } }',
    );
    await sql.unsafe(sourceSql.install);
    const rows = [];
    for (const commit of ['on', 'off']) {
      const [bare, watched] = await pgbench(
        ['bare', 'watched'],
        100_000,
        ['-T', '12'],
        `-c synchronous_commit=${commit}`,
      );
      const label = `an update, synchronous_commit ${commit}`;
      rows.push([`${label}, ms`, bare], [`${label}, with the trigger over without`, watched / bare]);
    }
    return rows;
  },

  async lag(ask) {
    await follow(ask, 'steady', 20_000);
    let isOver = false;
    const traffic = pgbench(['steady'], 20_000, ['-T', '30', '-R', '200']).finally(() => {
      isOver = true;
    });
    const lags = [];
    for (let id = 1; !isOver; id++) lags.push(await lagOf(ask, 'steady', id).finally(() => sleep((id * 37) % 100)));
    await traffic;
    return [50, 95, 100].map((rank) => [
      `lag at 200 updates a second, p${rank} of ${lags.length}, ms`,
      percentile(lags, rank),
    ]);
  },

  async load(ask) {
    const documents = [];
    for (const document of gcideDocuments()) if (documents.push(document) === LOADED_ROWS) break;
    await sql.unsafe(`create table entries (id int primary key, language text, title text, body text, category text, size int);
      create table sizes (size int primary key)`);
    for (let from = 0; from < documents.length; from += 1000) {
      await sql`insert into entries ${sql(documents.slice(from, from + 1000).map(({ fields, ...rest }) => ({ ...rest, ...fields })))}`;
    }
    await sql`analyze entries`;
    const fields = Object.entries({ title: 'TEXT', body: 'TEXT', category: 'KEYWORD', size: 'INT' });
    const input = { relation: 'entries', columns: fields.map(([name]) => name), languageColumn: 'language' };
    const following = (watch) => (name) =>
      ask(FOLLOW, { name, input: { ...input, watch } }).then(() => caughtUp(ask, name, 100));
    const ways = {
      async bulk(name) {
        for (let from = 0; from < documents.length; from += 1000) {
          await ask(UPSERT, { name, documents: documents.slice(from, from + 1000) });
        }
      },
      'first load': following([]),
      'first load with a watch that matches another column': following([
        { table: 'sizes', column: 'size', matches: 'size' },
      ]),
    };
    const times = Object.keys(ways).map(() => []);
    // The first round warms the code.
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [place, way] of Object.values(ways).entries()) {
        const name = `load${round}_${place}`;
        await ask(CREATE, { input: { name, fields: fields.map(([name, type]) => ({ name, type })) } });
        const time = await timed(() => way(name));
        if (round > 0) times[place].push(time);
        await ask('mutation($name: String!) { unfollowTable(repository: $name) }', { name });
        await sleep(1000);
      }
    }
    return Object.keys(ways).map((way, place) =>
      place === 0
        ? ['bulk, documents a second', (1000 * LOADED_ROWS) / median(times[0])]
        : [`${way}, over the bulk rate`, median(times[place].map((time, round) => times[0][round] / time))],
    );
  },

  async million(ask, server) {
    const name = 'million';
    await createItems(name, 1_000_000);
    const bare = await timed(() => sql`update million set stock = 1`);
    const load = await timed(() => followItems(ask, name).then(() => caughtUp(ask, name, 1000)));
    const watched = await timed(() => sql`update million set name = 'changed ' || id`);
    let lag;
    const draining = await timed(async () => {
      lag = await lagOf(ask, name, 999_999);
      await caughtUp(ask, name, 2000);
    });
    const { totalCount } = (await ask(COUNT, { name, query: 'changed' })).search;
    if (totalCount !== 999_999) throw new Error(`${totalCount} documents were changed`);
    await ask(DELETE, { name });
    return [
      ['a million rows: first load, s', load / 1000],
      ['their UPDATE without the trigger, s', bare / 1000],
      ['with it, s', watched / 1000],
      ['until all are searchable, s', draining / 1000],
      ['lag of a change behind them, ms', lag],
      ["the gateway's peak memory, MB", server.peakMemory() / 1e6],
    ];
  },
};

try {
  for (const phase of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PHASES)) {
    const rows = await withGateway(PHASES[phase], { GLOSSA_SOURCE_URL: source.url });
    console.log(
      table(
        phase,
        ['', 'measured'],
        rows.map(([label, value]) => [label, figure(value)]),
      ),
    );
  }
} finally {
  await sql.end();
  await source.stop();
  rmSync(folder, { recursive: true, force: true });
}
