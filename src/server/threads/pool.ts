import type { Database } from '../../db/connect.js';
import type { CacheTotals } from '../../engine/metrics.js';
import type { SearchIndex } from '../../engine/search-index.js';
import { SharedPages } from '../../index/store/shared-pages.js';
import { GATEWAY_BYTES, Holding } from '../../util/holding.js';
import type { Logger } from '../log.js';
import type { Settings } from '../settings.js';
import type { Spell } from './demand.js';
import { usableCores, usableMemory } from './machine.js';
import type { CacheFigures } from './messages.js';
import { SearchThread } from './search-thread.js';
import { type CacheNeeds, ConnectionShares, isLastCoreWasted, sharedBytes, threadsThatFit } from './shares.js';

const MEGABYTE = 1024 * 1024;
/** Threads are saturated when they are this busy, with this many searches in flight for each. */
const SATURATED = { utilization: 0.8, searches: 1.25 };
/** The least that a thread takes beside its cache. */
const THREAD_BYTES = 150 * MEGABYTE;
/** A thread with room to spare also caches documents, and what it works out. */
const CACHED_PER_INDEX_BYTE = 3;
/** The rest is for indexing, large requests and an embedded Postgres. */
const MEMORY_SHARE = 0.75;
const MOST_IN_FLIGHT_BYTES = 128 * MEGABYTE;
const LONGEST_PAUSE_MILLISECONDS = 3_600_000;

export interface Pace {
  /** How long the threads must be saturated before another starts. */
  spellMilliseconds: number;
  /** How long a thread must have been needless before it stops. */
  idleMilliseconds: number;
  /** No thread starts for this long after one has died. It doubles with each death. */
  pauseMilliseconds: number;
}

export const PACE: Pace = { spellMilliseconds: 1000, idleMilliseconds: 60_000, pauseMilliseconds: 5000 };

export interface PoolParts {
  settings: Settings;
  databaseUrl: string;
  database: Database;
  index: SearchIndex;
  log: Logger;
  pace: Pace;
}

/** Starts and stops the threads that search beside the main one, and divides the gateway's limits among them all. */
export class ThreadPool {
  readonly threads: SearchThread[] = [];
  deaths = 0;
  readonly #most: number;
  readonly #connections: ConnectionShares;
  /** The counts of the threads that have ended, so that no total ever goes down. */
  readonly #past = { hits: 0, misses: 0 };
  readonly #toldLimits = new Set<string>();
  /** The most that any thread has been seen to need since the last time that only one searched. */
  #costlyBytes = 0;
  #neededAt = 0;
  #pausedUntil = 0;
  #pauseMilliseconds: number;
  #isStopped = false;

  constructor(private readonly parts: PoolParts) {
    const { settings, pace } = parts;
    this.#most = settings.searchThreads ?? usableCores();
    this.#connections = new ConnectionShares(settings.connections, this.#most, settings.databaseUrl === undefined);
    this.#pauseMilliseconds = pace.pauseMilliseconds;
  }

  /** Of all threads together, with the pages that they share. */
  get cache(): CacheTotals {
    const { cache } = this.parts.index;
    const all = [cache, ...this.threads.map((thread) => thread.cache)];
    const sum = (figure: keyof CacheFigures) => all.reduce((total, each) => total + each[figure], 0);
    return {
      bytes: sum('bytes') + (cache.sharedPages?.bytes ?? 0),
      capacity: this.parts.settings.cacheBytes,
      hits: sum('hits') + this.#past.hits,
      misses: sum('misses') + this.#past.misses,
    };
  }

  get running(): SearchThread[] {
    return this.threads.filter(({ state }) => state === 'running');
  }

  /** Starts or stops one thread, if the spell that has just ended calls for it. */
  review({ searches, utilization }: Spell): void {
    const { threads, running } = this;
    if (this.#isStopped || running.length < threads.length) return;
    const now = performance.now();
    // Once others search, the main thread keeps time free for handing requests over.
    const busy = threads.length > 0 ? Math.min(...threads.map((thread) => thread.utilization())) : utilization;
    const count = 1 + threads.length;
    if (searches >= count - 1) this.#neededAt = now;
    const isNeedless = now - this.#neededAt > this.parts.pace.idleMilliseconds;
    if (isNeedless) this.#pauseMilliseconds = this.parts.pace.pauseMilliseconds;

    if (count > 1 && (isNeedless || count > threadsThatFit(this.#needs()))) void threads.at(-1)?.stop();
    else if (busy >= SATURATED.utilization && searches >= count * SATURATED.searches) this.#grow();
    else if (count > 1) this.#divideCache();
  }

  /** After a failover, a thread that kept its connections would go on searching the old primary. */
  reconnect(): void {
    this.parts.database.reconnect();
    for (const thread of this.threads) thread.reconnect();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }

  #needs(): CacheNeeds {
    const { settings, index } = this.parts;
    const segments = index.snapshots.all.flatMap((snapshot) => snapshot.segments);
    const costly = [index.cache, ...this.threads.map((thread) => thread.cache)].map((each) => each.costlyBytes);
    this.#costlyBytes = Math.max(this.threads.length > 0 ? this.#costlyBytes : 0, ...costly);
    return {
      capacity: settings.cacheBytes,
      indexBytes: segments.reduce((sum, { reader }) => sum + reader.info.bytes, 0),
      costlyBytes: this.#costlyBytes,
    };
  }

  /** What keeps a further thread from starting, if anything does. */
  #shortage(): string | undefined {
    const count = 1 + this.threads.length;
    const needs = this.#needs();
    if (count >= this.#connections.threads) return 'GLOSSA_DATABASE_CONNECTIONS';
    const isWasted = this.parts.settings.searchThreads === undefined && isLastCoreWasted(needs, count + 1, this.#most);
    if (isWasted || count >= threadsThatFit(needs)) return 'GLOSSA_CACHE_MB';
    // Each thread loads the dictionaries of the languages that are searched, so one is expected to take what others do.
    const besideCache = Math.max(0, process.memoryUsage.rss() - this.cache.bytes);
    const inCache = Math.min(needs.capacity, (count + 1) * CACHED_PER_INDEX_BYTE * needs.indexBytes);
    // The memory that the main thread frees for the shared pages is not always given back to the system.
    const expected =
      inCache + sharedBytes(needs, count + 1) + besideCache + Math.max(THREAD_BYTES, besideCache / count);
    return expected > usableMemory() * MEMORY_SHARE ? 'memory' : undefined;
  }

  #grow(): void {
    const mayGrow = 1 + this.threads.length < this.#most && performance.now() >= this.#pausedUntil;
    const shortage = mayGrow && this.#shortage();
    this.#divideCache();
    try {
      if (mayGrow && !shortage) this.#start();
    } catch (error) {
      this.#noteDeath(error);
    }
    if (!shortage || this.#toldLimits.has(shortage)) return;
    this.#toldLimits.add(shortage);
    this.parts.log.warn(
      { threads: 1 + this.threads.length },
      `searches could use another core, given more ${shortage}`,
    );
  }

  #start(): void {
    const { settings, databaseUrl, database, log } = this.parts;
    const { threads: most, each: connections } = this.#connections;
    const { jwt: _jwt, adminToken: _adminToken, limits: whole, ...others } = settings;
    const limits = { ...whole, typedSchemaBytes: Math.ceil(whole.typedSchemaBytes / most) };
    const inFlightBytes = Math.floor(Math.min(MOST_IN_FLIGHT_BYTES, GATEWAY_BYTES / 4 / (most - 1)));
    const thread = new SearchThread(
      { settings: { ...others, limits, connections }, databaseUrl, inFlightBytes },
      {
        ready: () => {
          this.#neededAt = performance.now();
          this.#divideCache();
          log.info({ threads: 1 + this.threads.length }, 'a search thread started');
        },
        failed: (stack) => log.warn({ stack }, 'a search thread failed, and handed a request back'),
        ended: (error) => {
          reserved.release();
          this.#remove(thread, error);
        },
      },
    );
    const reserved = new Holding(() => false);
    reserved.add(inFlightBytes);
    this.threads.push(thread);
    database.resize(this.#connections.left(this.threads.length));
  }

  #remove(thread: SearchThread, err: unknown): void {
    const { database, log } = this.parts;
    this.threads.splice(this.threads.indexOf(thread), 1);
    this.#past.hits += thread.cache.hits;
    this.#past.misses += thread.cache.misses;
    if (this.#isStopped) return;
    database.resize(this.#connections.left(this.threads.length));
    this.#divideCache();
    if (err === undefined) log.info({ threads: 1 + this.threads.length }, 'a search thread stopped');
    else this.#noteDeath(err);
  }

  #noteDeath(err: unknown): void {
    this.parts.log.error({ err }, 'a search thread died');
    this.deaths++;
    this.#pausedUntil = performance.now() + this.#pauseMilliseconds;
    this.#pauseMilliseconds = Math.min(2 * this.#pauseMilliseconds, LONGEST_PAUSE_MILLISECONDS);
  }

  #divideCache(): void {
    const { cache } = this.parts.index;
    const { running } = this;
    const needs = this.#needs();
    // Shared memory cannot be resized, so it is made for the most threads that may come, and kept while it will do.
    const most = Math.min(this.#connections.threads, threadsThatFit(needs));
    const wanted = running.length > 0 ? sharedBytes(needs, most) : 0;
    const present = cache.sharedPages?.capacity ?? 0;
    if (wanted > 2 * present || wanted < 0.8 * present) cache.sharedPages = SharedPages.allocate(wanted);
    const own = Math.floor((needs.capacity - (cache.sharedPages?.capacity ?? 0)) / (1 + running.length));
    void cache.resize(own);
    for (const thread of running) thread.resize(own, cache.sharedPages?.memory);
  }
}
