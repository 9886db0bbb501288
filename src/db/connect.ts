import { drizzle, type PostgresJsDatabase } from 'drizzle-orm/postgres-js';
import postgres, { type Sql } from 'postgres';

export type Orm = PostgresJsDatabase & { $client: Sql };
export type Transaction = Parameters<Parameters<Orm['transaction']>[0]>[0];

export const APPLICATION_NAME = 'glossa';
/** For a server or network that goes silent, which TCP takes many minutes to notice. */
const STATEMENT_SECONDS = { engine: 120, catalog: 15 };

export interface Database {
  /** For the engine. Drizzle changes the serializers of a client that it is given, so it has its own. */
  sql: Sql;
  orm: Orm;
  replica: Sql | undefined;
  /** Replaces each connection once its work is done. A session that began read-only would stay so. */
  reconnect(): void;
  close(): Promise<void>;
}

/** A pool that connects on first use. */
export function openPool(url: string, options: { max: number; prepare: boolean; query_timeout?: number }): Sql {
  return postgres(url, {
    ...options,
    connect_timeout: 5,
    keep_alive: 10,
    // A short, even wait: a database that is back should be noticed at once.
    backoff: () => 0.1,
    onnotice: () => {},
    connection: { application_name: APPLICATION_NAME },
  });
}

/** A pooler such as PgBouncer announces a process id of its own, and may lose prepared statements. */
async function isDirect(url: string): Promise<boolean> {
  const probe = openPool(url, { max: 1, prepare: false });
  try {
    const rows = await probe`select pg_backend_pid() as pid`;
    return rows[0].pid === rows.state.pid;
  } finally {
    await probe.end({ timeout: 1 });
  }
}

export async function connect(options: { url: string; replicaUrl?: string; connections: number }): Promise<Database> {
  const { url, replicaUrl, connections } = options;
  const prepare = await isDirect(url);
  const sql = openPool(url, { max: connections, prepare, query_timeout: STATEMENT_SECONDS.engine });
  const ormClient = openPool(url, {
    max: Math.ceil(connections / 2),
    prepare,
    query_timeout: STATEMENT_SECONDS.catalog,
  });
  // A replica that is down must not keep the gateway from starting.
  const replica = replicaUrl
    ? openPool(replicaUrl, {
        max: connections,
        prepare: await isDirect(replicaUrl).catch(() => false),
        query_timeout: STATEMENT_SECONDS.catalog,
      })
    : undefined;
  return {
    sql,
    orm: drizzle(ormClient),
    replica,
    reconnect() {
      for (const pool of [sql, ormClient]) void pool.close();
    },
    async close() {
      await Promise.all([sql, ormClient, replica].map((pool) => pool?.end({ timeout: 2 })));
    },
  };
}
