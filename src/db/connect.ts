import { drizzle, type PostgresJsDatabase } from 'drizzle-orm/postgres-js';
import postgres, { type Sql } from 'postgres';
import { cannotConnect } from './failures.js';
import { BACKOFF_SECONDS, Link } from './link.js';
import { linkedClient } from './linked-client.js';
import { POOLED_SETTINGS } from './session.js';
import { tlsChoices } from './tls.js';
import { readUrl } from './url.js';

export type Orm = PostgresJsDatabase & { $client: Sql };
export type Transaction = Parameters<Parameters<Orm['transaction']>[0]>[0];

export const APPLICATION_NAME = 'glossa';
/** For a server or network that goes silent, which TCP takes many minutes to notice. */
const STATEMENT_SECONDS = { engine: 120, catalog: 15 };
/** A serverless database can take 15 seconds to wake. Where another host can answer, the wait is shorter. */
const CONNECT_SECONDS = { alone: 20, withOthers: 5 };
/** Some serverless databases sleep only when they have no connection. */
const IDLE_SECONDS = 30;

/** The most connections of each of a database's two pools. A replica gets as many as the engine. */
export interface PoolSizes {
  engine: number;
  catalog: number;
}

export const poolSizes = (connections: number): PoolSizes => ({
  engine: connections,
  catalog: Math.ceil(connections / 2),
});

export interface Database {
  /** For the engine. Drizzle changes the serializers of a client that it is given, so it has its own. */
  sql: Sql;
  orm: Orm;
  replica: Sql | undefined;
  /** Replaces each connection once its work is done. A session that began read-only would stay so. */
  reconnect(): void;
  /** Connections beyond the new sizes close once their work is done. */
  resize(sizes: PoolSizes): void;
  close(): Promise<void>;
}

export interface PoolOptions {
  max: number;
  /** Unless this is false, statements are prepared where no pooler is in between. */
  prepare?: boolean;
  query_timeout?: number;
  /** The URL's own beats it. */
  connect_timeout?: number;
}

function connectSeconds(given: string | undefined, usual: number): number {
  if (given !== undefined && !/^-?\d+$/.test(given)) throw new Error('connect_timeout must be a number of seconds');
  return given === undefined ? usual : Math.max(0, Number(given));
}

/** A pool that connects on first use. Its statements run under `SESSION_SETTINGS`, through a pooler too. */
export function openPool(url: string, { prepare = true, connect_timeout, ...limits }: PoolOptions): Sql {
  const { forDriver, parameters } = readUrl(url, process.env);
  const { host: hosts, idle_timeout } = postgres(forDriver).options;
  const usualSeconds = connect_timeout ?? CONNECT_SECONDS[hosts.length > 1 ? 'withOthers' : 'alone'];
  const choices = tlsChoices(parameters, hosts[0]);
  const sql = postgres(forDriver, {
    ...limits,
    ssl: choices[0],
    sslnegotiation: parameters.sslnegotiation === 'direct' ? 'direct' : null,
    prepare: false,
    connect_timeout: connectSeconds(parameters.connect_timeout, usualSeconds),
    idle_timeout: idle_timeout ?? IDLE_SECONDS,
    keep_alive: 10,
    backoff: () => BACKOFF_SECONDS,
    onnotice: () => {},
    connection: {
      application_name: APPLICATION_NAME,
      ...(parameters.options && { options: parameters.options }),
      ...POOLED_SETTINGS,
    },
  });
  if (parameters.hostaddr) sql.options.host = parameters.hostaddr.split(',');
  return linkedClient(sql, new Link(sql, choices, prepare && parameters.pgbouncer !== 'true'));
}

/** A replica that is down must not keep the gateway from starting, so only its URL is checked. */
function openReplica(url: string, max: number): Sql {
  try {
    return openPool(url, {
      max,
      query_timeout: STATEMENT_SECONDS.catalog,
      connect_timeout: CONNECT_SECONDS.withOthers,
    });
  } catch (cause) {
    throw cannotConnect(cause, 'GLOSSA_REPLICA_URL');
  }
}

async function openPrimary(url: string, max: number): Promise<Sql> {
  let sql: Sql | undefined;
  try {
    sql = openPool(url, { max, query_timeout: STATEMENT_SECONDS.engine });
    await sql`select`;
    return sql;
  } catch (cause) {
    await sql?.end({ timeout: 1 });
    throw cannotConnect(cause, 'DATABASE_URL');
  }
}

function resizePool(pool: Sql, max: number): void {
  pool.options.max = max;
  if (pool.stats.connections + pool.stats.opening > max) void pool.close();
}

export async function connect(options: { url: string; replicaUrl?: string; connections: number }): Promise<Database> {
  const { url, replicaUrl, connections } = options;
  const replica = replicaUrl ? openReplica(replicaUrl, connections) : undefined;
  const sql = await openPrimary(url, connections);
  const ormClient = openPool(url, { max: poolSizes(connections).catalog, query_timeout: STATEMENT_SECONDS.catalog });
  return {
    sql,
    orm: drizzle(ormClient),
    replica,
    reconnect() {
      for (const pool of [sql, ormClient]) void pool.close();
    },
    resize({ engine, catalog }) {
      resizePool(sql, engine);
      resizePool(ormClient, catalog);
      if (replica) resizePool(replica, engine);
    },
    async close() {
      await Promise.all([sql, ormClient, replica].map((pool) => pool?.end({ timeout: 2 })));
    },
  };
}
