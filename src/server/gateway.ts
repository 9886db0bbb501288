import type { Plugin } from 'graphql-yoga';
import { connect, type Database } from '../db/connect.js';
import { EmbeddedPostgres } from '../db/embedded/server.js';
import { migrate } from '../db/migrate.js';
import { keptSecret } from '../db/secret-file.js';
import { readingsOf } from '../engine/metrics.js';
import type { Services } from '../graphql/context.js';
import { AnalyzerLibrary } from '../languages/library.js';
import { onRequestThread } from '../limits.js';
import { Authenticator } from './authenticator.js';
import type { Handler, Route } from './http.js';
import { jwtVerifier } from './jwt/verifier.js';
import { adminTokenPath } from './local.js';
import { createLogger, type Logger } from './log.js';
import { Metrics } from './metrics.js';
import { Readiness } from './readiness.js';
import { rehearse } from './rehearsal.js';
import { createRouter } from './router.js';
import { createServices } from './services.js';
import type { Settings } from './settings.js';
import { Dispatcher } from './threads/dispatcher.js';
import { PACE, type Pace } from './threads/pool.js';
import { Throttle } from './throttle.js';
import { createEndpoint } from './yoga/endpoint.js';
import { persistedQueryStore } from './yoga/persisted-queries.js';

export interface GatewayOptions {
  /** Gets every request that is not for the API: the console. */
  pages?: Route;
  log?: Logger;
  /** The application's own, beside Glossa's. */
  yogaPlugins?: readonly Plugin[];
  /** How soon further search threads start and stop. */
  pace?: Pace;
  /** Whether it searches once before it opens, so that no client has to wait for a first search. */
  rehearses?: boolean;
}

export interface Gateway {
  handle: Handler;
  services: Services;
  database: Database;
  adminToken: string;
  log: Logger;
  /** Stops the background work, the connections and any embedded Postgres. Drain the requests first. */
  close(): Promise<void>;
}

/** Registers how to undo a step of opening. The last step is undone first. */
type Defer = (undo: () => Promise<void>) => void;

async function openDatabase(
  settings: Settings,
  log: Logger,
  defer: Defer,
): Promise<{ database: Database; url: string }> {
  let url = settings.databaseUrl;
  if (url === undefined) {
    const onLog = (line: string) => log[/^(?:FATAL|PANIC)/.test(line) ? 'warn' : 'debug']({ source: 'postgres' }, line);
    const embedded = await EmbeddedPostgres.start({ dataDir: settings.dataDir, onLog });
    defer(() => embedded.stop());
    url = embedded.url;
  }
  const database = await connect({ ...settings, url });
  defer(() => database.close());
  await migrate(url);
  return { database, url };
}

async function assemble(settings: Settings, options: GatewayOptions, defer: Defer): Promise<Omit<Gateway, 'close'>> {
  const { limits, plugins, corsOrigins, cdnSeconds } = settings;
  const { pages, yogaPlugins = [], log = createLogger(settings.logLevel) } = options;
  const library = await AnalyzerLibrary.load({ limits: onRequestThread(limits), plugins });
  const adminToken = settings.adminToken ?? keptSecret(adminTokenPath(settings.dataDir));
  const { database, url: databaseUrl } = await openDatabase(settings, log, defer);

  const { services, upkeep } = await createServices(settings, { database, library, log });
  const { engine, sources, users, tokens } = services;
  engine.maintenance.start();
  defer(() => engine.stop());
  upkeep.start();
  defer(() => upkeep.stop());
  sources.start();
  defer(() => sources.stop());

  const throttle = new Throttle(settings);
  const authenticator = new Authenticator(adminToken, tokens, jwtVerifier(settings.jwt, users, log), throttle);
  const persistedQueries = persistedQueryStore(limits.persistedQueryBytes);
  const endpoint = createEndpoint({ services, authenticator, persistedQueries, corsOrigins, cdnSeconds, yogaPlugins });
  defer(endpoint.close);
  if (options.rehearses) await rehearse(endpoint, database);
  const dispatcher = new Dispatcher({
    // An application's plug-ins must see every request, and cannot be sent to another thread.
    settings: yogaPlugins.length > 0 ? { ...settings, searchThreads: 1 } : settings,
    pace: options.pace ?? PACE,
    index: engine.index,
    databaseUrl,
    database,
    endpoint,
    authenticator,
    persistedQueries,
    limits,
    log,
  });
  defer(() => dispatcher.stop());
  const readiness = new Readiness({ sql: database.sql, reconnect: () => dispatcher.pool.reconnect() });
  const handle: Handler = createRouter({
    graphql(exchange) {
      engine.maintenance.stayAwake();
      readiness.noticeRequest();
      return dispatcher.reply(exchange);
    },
    pages: pages && ((request) => pages(request, { handle, limits, log })),
    languageParameter: settings.languageParameter,
    authenticator,
    throttle,
    readiness,
    metrics: new Metrics(async () => [
      ...readingsOf(engine, dispatcher.pool.cache),
      ...dispatcher.readings(),
      ...(await sources.readings()),
    ]),
    log,
  });
  return { handle, services, database, adminToken, log };
}

/** Everything but the listening socket. If opening fails, nothing is left running. */
export async function openGateway(settings: Settings, options: GatewayOptions = {}): Promise<Gateway> {
  const undoings: (() => Promise<void>)[] = [];
  async function close(): Promise<void> {
    const undo = undoings.pop();
    if (undo) await undo().finally(close);
  }
  try {
    return { ...(await assemble(settings, options, (undo) => undoings.push(undo))), close };
  } catch (error) {
    await close();
    throw error;
  }
}
