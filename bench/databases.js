import { mkdirSync } from 'node:fs';
import postgres from 'postgres';
import { EmbeddedPostgres } from '../dist/db/embedded/server.js';
import { DATA } from './corpora/corpus.js';

/** The Postgres that Glossa and its peer share: the embedded one, kept in bench/.data, unless a URL names another. */
export async function startDatabases(givenUrl) {
  mkdirSync(DATA, { recursive: true });
  const embedded = givenUrl ? undefined : await EmbeddedPostgres.start({ dataDir: DATA });
  const sql = postgres(givenUrl ?? embedded.url, { max: 1, onnotice: () => {} });
  const [{ version, buffers }] = await sql`
    select current_setting('server_version') as version, current_setting('shared_buffers') as buffers`;
  return {
    description: `Postgres ${version.split(' ')[0]} (shared_buffers ${buffers})`,

    /** On the embedded server each engine and corpus has a database, so that none inherits another's dead rows. */
    async open(name, fresh) {
      if (givenUrl) return givenUrl;
      if (fresh) await sql`drop database if exists ${sql(name)} with (force)`;
      const found = await sql`select from pg_database where datname = ${name}`;
      if (found.length === 0) await sql`create database ${sql(name)}`;
      return new URL(`/${name}`, embedded.url).href;
    },

    /** Writes out one engine's load, so that the next engine doesn't pay for it. */
    async checkpoint() {
      if (embedded) await sql`checkpoint`;
    },

    async stop() {
      await sql.end();
      await embedded?.stop();
    },
  };
}
