// Lets any test run on a Citus cluster. Citus keeps its list of workers in each database, so a new database has to
// be made on every node and joined up again, after the pattern of the one that GLOSSA_TEST_DATABASE_URL names.
import postgres from 'postgres';
import { distribute } from '../../src/db/distribute.js';

export function nodeUrl(clusterUrl, { node, database }) {
  const url = new URL(clusterUrl);
  if (node) url.host = node;
  if (database) url.pathname = `/${database}`;
  return url.href;
}

export async function withSql(url, action) {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    return await action(sql);
  } finally {
    await sql.end();
  }
}

/** The cluster's nodes as `host:port`; no workers where it is a plain Postgres. */
export function findNodes(clusterUrl) {
  return withSql(clusterUrl, async (sql) => {
    const isCitus = (await sql`select from pg_extension where extname = 'citus'`).length > 0;
    const rows = isCitus
      ? await sql`select groupid, nodename || ':' || nodeport as node from pg_dist_node where noderole = 'primary'`
      : [];
    return {
      coordinator: rows.find((row) => row.groupid === 0)?.node ?? new URL(clusterUrl).host,
      workers: rows.filter((row) => row.groupid !== 0).map((row) => row.node),
    };
  });
}

export async function addWorker(clusterUrl, database, node) {
  const [host, port] = node.split(':');
  await withSql(nodeUrl(clusterUrl, { node }), (sql) => sql`create database ${sql(database)}`);
  await withSql(nodeUrl(clusterUrl, { node, database }), (sql) => sql`create extension citus`);
  await withSql(nodeUrl(clusterUrl, { database }), (sql) => sql`select citus_add_node(${host}, ${port}::int)`);
}

/** Gives a database on the coordinator the cluster's workers. False on a plain Postgres. */
export async function joinWorkers(clusterUrl, database) {
  const { coordinator, workers } = await findNodes(clusterUrl);
  if (workers.length === 0) return false;
  const [host, port] = coordinator.split(':');
  await withSql(nodeUrl(clusterUrl, { database }), async (sql) => {
    await sql`create extension citus`;
    await sql`select citus_set_coordinator_host(${host}, ${port}::int)`;
  });
  for (const node of workers) await addWorker(clusterUrl, database, node);
  return true;
}

/** On Citus, migrates a new database and distributes its tables. */
export async function spreadOverWorkers(clusterUrl, database) {
  if (await joinWorkers(clusterUrl, database)) await distribute(nodeUrl(clusterUrl, { database }), 8);
}

export function dropOnNode(clusterUrl, database, node) {
  return withSql(nodeUrl(clusterUrl, { node }), (sql) => sql`drop database if exists ${sql(database)} with (force)`);
}

export async function dropOnWorkers(clusterUrl, database) {
  for (const node of (await findNodes(clusterUrl)).workers) await dropOnNode(clusterUrl, database, node);
}
