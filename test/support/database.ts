import { randomBytes } from 'node:crypto';
import postgres from 'postgres';
import { inject } from 'vitest';
import { dropOnWorkers, spreadOverWorkers } from '../scale/citus.js';

/** Runs statements on the test cluster, outside any test's database. */
export async function onCluster(work) {
  const sql = postgres(inject('clusterUrl'), { max: 1, onnotice: () => {} });
  try {
    return await work(sql);
  } finally {
    await sql.end();
  }
}

/** A new, empty database, with a client that connects on first use. On Citus it is distributed, unless `bare`. */
export async function createDatabase({ bare = false } = {}) {
  const name = `glossa_test_${randomBytes(6).toString('hex')}`;
  await onCluster((sql) => sql.unsafe(`create database ${name} template template0 encoding 'UTF8'`));
  if (!bare) await spreadOverWorkers(inject('clusterUrl'), name);
  const url = new URL(inject('clusterUrl'));
  url.pathname = `/${name}`;
  const sql = postgres(url.href, { max: 2, onnotice: () => {} });
  return {
    name,
    url: url.href,
    sql,
    async drop() {
      await sql.end({ timeout: 1 });
      await onCluster((cluster) => cluster.unsafe(`drop database ${name} with (force)`));
      await dropOnWorkers(inject('clusterUrl'), name);
    },
  };
}
