import type { Plugin } from 'graphql-yoga';
import { CatalogEditor } from '../catalog/editor.js';
import { CatalogStore } from '../catalog/store.js';
import { TokenStore } from '../catalog/tokens.js';
import { UserStore } from '../catalog/users.js';
import { connect, type Database } from '../db/connect.js';
import { EmbeddedPostgres } from '../db/embedded/server.js';
import { migrate } from '../db/migrate.js';
import { keptSecret } from '../db/secret-file.js';
import { Engine } from '../engine/engine.js';
import { DictionaryMaintenance } from '../engine/maintenance/dictionaries.js';
import { readingsOf } from '../engine/metrics.js';
import type { Services } from '../graphql/context.js';
import { AnalyzerLibrary } from '../languages/library.js';
import { onRequestThread } from '../limits.js';
import { Sources } from '../sources/sources.js';
import { Authenticator } from './authenticator.js';
import type { Handler, Route } from './http.js';
import { jwtVerifier } from './jwt/verifier.js';
import { adminTokenPath } from './local.js';
import { createLogger, type Logger } from './log.js';
import { Metrics } from './metrics.js';
import { Readiness } from './readiness.js';
import { createRouter } from './router.js';
import type { Settings } from './settings.js';
import { Throttle } from './throttle.js';
import { createEndpoint } from './yoga/endpoint.js';

export interface GatewayOptions {
  /** Gets every request that is not for the API: the console. */
  pages?: Route;
  log?: Logger;
  /** The application's own, beside Glossa's. */
  yogaPlugins?: readonly Plugin[];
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

async function openDatabase(settings: Settings, log: Logger, defer: Defer): Promise<Database> {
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
  return database;
}

async function assemble(settings: Settings, options: GatewayOptions, defer: Defer): Promise<Omit<Gateway, 'close'>> {
  const { application, limits, plugins, corsOrigins, cdnSeconds } = settings;
  const { pages, yogaPlugins = [], log = createLogger(settings.logLevel) } = options;
  const library = await AnalyzerLibrary.load({ limits: onRequestThread(limits), plugins });
  const adminToken = settings.adminToken ?? keptSecret(adminTokenPath(settings.dataDir));
  const database = await openDatabase(settings, log, defer);

  const catalog = await CatalogStore.open(database.orm);
  const { sql, replica } = database;
  const {
    cacheBytes,
    application: { language },
  } = settings;
  const engine = new Engine({ sql, replica, catalog, library, limits, plugins, cacheBytes, language, log });
  engine.maintenance.start();
  defer(() => engine.stop());
  const editor = new CatalogEditor(catalog, library, limits, engine, () => engine.maintenance.wake());
  const upkeep = new DictionaryMaintenance(database, library, limits, log);
  engine.index.dictionaries.onChange = () => upkeep.wake();
  upkeep.start();
  defer(() => upkeep.stop());
  const dictionaries = upkeep.store;
  const { index, writer } = engine;
  const sources = new Sources(settings.sourceUrl, {
    index,
    writer,
    log,
    onWrite: () => engine.maintenance.stayAwake(),
  });
  sources.start();
  defer(() => sources.stop());
  const users = new UserStore(database.orm);
  const tokens = new TokenStore(database.orm);
  const services: Services = {
    application,
    limits,
    library,
    catalog,
    editor,
    engine,
    sources,
    dictionaries,
    users,
    tokens,
  };

  const throttle = new Throttle(settings);
  const authenticator = new Authenticator(adminToken, tokens, jwtVerifier(settings.jwt, users, log), throttle);
  const endpoint = createEndpoint({ services, authenticator, corsOrigins, cdnSeconds, yogaPlugins });
  defer(endpoint.close);
  const readiness = new Readiness(database);
  const handle: Handler = createRouter({
    graphql(exchange) {
      engine.maintenance.stayAwake();
      readiness.noticeRequest();
      return endpoint.reply(exchange);
    },
    pages: pages && ((request) => pages(request, { handle, limits, log })),
    languageParameter: settings.languageParameter,
    authenticator,
    throttle,
    readiness,
    metrics: new Metrics(async () => [...readingsOf(engine), ...(await sources.readings())]),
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
