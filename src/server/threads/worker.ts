// The entry point of a search thread. It runs the same endpoint as the main thread, with no background work.
import { inspect } from 'node:util';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Plugin } from 'graphql-yoga';
import { pino } from 'pino';
import { connect } from '../../db/connect.js';
import { isUnavailable } from '../../db/failures.js';
import { parseJson } from '../../documents/json.js';
import { SharedPages } from '../../index/store/shared-pages.js';
import { AnalyzerLibrary } from '../../languages/library.js';
import { onRequestThread } from '../../limits.js';
import { boundHoldings } from '../../util/holding.js';
import { Exchange } from '../exchange.js';
import type { Incoming } from '../http.js';
import { createServices } from '../services.js';
import { createEndpoint } from '../yoga/endpoint.js';
import { persistedQueryStore } from '../yoga/persisted-queries.js';
import type { Job, Order, Report, ThreadData } from './messages.js';
import { useSearchesOnly } from './searches-only.js';

/** The main thread keeps the persisted queries, and sends each along with the job that names it. */
const PERSISTED_BYTES = 2 * 1024 * 1024;

class HandedIncoming implements Incoming {
  readonly method: string;
  readonly path: string;
  readonly search: string;
  readonly encrypted: boolean;
  readonly address = undefined;
  /** It makes its signal on first use. */
  readonly controller = new AbortController();

  constructor(private readonly job: Job) {
    this.method = job.method;
    this.path = job.path;
    this.search = job.search;
    this.encrypted = job.encrypted;
  }

  header(name: string): string | undefined {
    return this.job.headers[name];
  }

  headers(): Record<string, string> {
    return { ...this.job.headers };
  }

  async body(): Promise<Buffer> {
    return Buffer.from(this.job.body, 'latin1');
  }

  async *chunks(): AsyncIterable<Uint8Array> {
    yield await this.body();
  }

  signal(): AbortSignal {
    return this.controller.signal;
  }
}

const port = parentPort as MessagePort;
const { settings, databaseUrl, inFlightBytes } = workerData as ThreadData;
const { limits, plugins } = settings;
boundHoldings(inFlightBytes);

const library = await AnalyzerLibrary.load({ limits: onRequestThread(limits), plugins });
const database = await connect({ ...settings, url: databaseUrl });
database.resize({ engine: settings.connections, catalog: 1 });
// Searching logs nothing, and the main thread logs each request.
const { services } = await createServices(settings, { database, library, log: pino({ enabled: false }) });
const { cache, snapshots } = services.engine.index;

const others = new WeakSet<Exchange>();
const persistedQueries = persistedQueryStore(PERSISTED_BYTES);
const yogaPlugins = [useSearchesOnly((exchange) => others.add(exchange)) as Plugin];
const endpoint = createEndpoint({ ...settings, services, authenticator: undefined, persistedQueries, yogaPlugins });
const underWay = new Map<number, HandedIncoming>();
let knownCatalog = services.catalog.cached;

function report(news: Omit<Report, 'cache'> = {}, transfer: ArrayBuffer[] = []): void {
  const { bytes, costlyBytes, hits, misses } = cache;
  port.postMessage({ ...news, cache: { bytes, costlyBytes, hits, misses } } satisfies Report, transfer);
}

/** On the main thread, maintenance does this. */
function forgetDeletedRepositories(): void {
  if (services.catalog.cached === knownCatalog) return;
  knownCatalog = services.catalog.cached;
  const ids = new Set([...knownCatalog.repositories.values()].map(({ id }) => id));
  for (const { repositoryId } of snapshots.all) if (!ids.has(repositoryId)) snapshots.forget(repositoryId);
}

/** The main thread has more memory, more connections and every persisted query, so it may do better. */
function mustHandBack(exchange: Exchange): boolean {
  const { masked, errorCode, context } = exchange;
  if (others.has(exchange) || masked !== undefined || errorCode === 'PERSISTED_QUERY_NOT_FOUND') return true;
  return context?.budget.failure?.details.limit === 'gatewayBytes';
}

async function answer(id: number, job: Job): Promise<void> {
  const request = new HandedIncoming(job);
  const exchange = new Exchange(request, undefined, settings.languageParameter);
  exchange.viewer = { ...job.viewer, filter: parseJson(job.viewer.filter as string) };
  exchange.isChecked = true;
  exchange.repositoryName = job.repositoryName;
  if (job.persisted) persistedQueries.set(job.persisted.hash, job.persisted.query);
  underWay.set(id, request);
  const reply = await endpoint.reply(exchange).catch(exchange.report);
  underWay.delete(id);
  forgetDeletedRepositories();

  const { kind, operationName, errorCode, masked } = exchange;
  if (!reply || mustHandBack(exchange)) {
    const isNews = masked !== undefined && !isUnavailable(masked) && !request.signal().aborted;
    return report({ id, failure: isNews ? (masked instanceof Error ? masked.stack : inspect(masked)) : undefined });
  }
  // A buffer of its own can be moved. One from Node's pool would be copied with all of its block.
  const bytes = reply.body instanceof Uint8Array ? new Uint8Array(reply.body) : undefined;
  const moved = { ...reply, body: bytes ?? reply.body };
  report({ id, answer: { reply: moved, kind, operationName, errorCode } }, bytes ? [bytes.buffer] : []);
}

function obey(order: Order): void {
  switch (order.kind) {
    case 'answer':
      void answer(order.id, order.job);
      break;
    case 'abandon':
      underWay.get(order.id)?.controller.abort();
      break;
    case 'resize':
      cache.sharedPages = order.sharedPages && new SharedPages(order.sharedPages);
      void cache.resize(order.cacheBytes).then(() => report());
      break;
    case 'reconnect':
      database.reconnect();
      break;
    case 'stop':
      // This ends only the thread.
      void database.close().finally(() => process.exit());
  }
}

port.on('message', obey);
report();
