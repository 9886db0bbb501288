// How the gateway's one cache and its connections are divided among the threads that search.
import { type PoolSizes, poolSizes } from '../../db/connect.js';

import { MOST_SHARED_BYTES } from '../../index/store/shared-pages.js';

const MEGABYTE = 1024 * 1024;
/** A thread's own room for the pages that it uses most, and for what single queries make. */
const WORKING_BYTES = 8 * MEGABYTE;
/** The main thread also writes, and each of its two merges holds one connection while it reads on another. */
const KEPT: PoolSizes = { engine: 4, catalog: 2 };
const MOST_ENGINE_CONNECTIONS = 3;
/** Of the 100 that Postgres allows by default. */
const EMBEDDED_CONNECTIONS = 90;

export interface CacheNeeds {
  /** GLOSSA_CACHE_MB, in bytes. */
  capacity: number;
  /** The size of the live segments. */
  indexBytes: number;
  /** What a thread has worked out from them at great cost, such as the tries for typos. Threads cannot share this. */
  costlyBytes: number;
}

const ownBytes = ({ costlyBytes }: CacheNeeds): number => 1.25 * costlyBytes + WORKING_BYTES;

/** With more threads than this, each would keep working out what it had evicted, and searches would be slower. */
export function threadsThatFit(needs: CacheNeeds): number {
  const forPages = Math.min(needs.indexBytes, needs.capacity / 4);
  return Math.max(1, Math.floor((needs.capacity - forPages) / ownBytes(needs)));
}

/** The room for shared pages. None is needed if each thread can hold the whole index. */
export function sharedBytes(needs: CacheNeeds, threads: number): number {
  const { capacity, indexBytes } = needs;
  const spare = capacity - threads * ownBytes(needs);
  return threads * indexBytes <= spare ? 0 : Math.max(0, Math.min(indexBytes, capacity / 2, spare, MOST_SHARED_BYTES));
}

/**
 * Threads that share pages do more work for each search, and so does Postgres for them. On the last core, which the
 * collector and the compiler need too, that pays only after a minute of full load, and takes hundreds of megabytes.
 */
export function isLastCoreWasted(needs: CacheNeeds, threads: number, cores: number): boolean {
  return threads >= cores && sharedBytes(needs, threads) > 0;
}

/** Lends the gateway's connections to further threads, each of which takes one for the catalog and a few for searches. */
export class ConnectionShares {
  /** How many threads can search, the main one included. */
  readonly threads: number;
  /** For the searches of each further thread. */
  readonly each: number;
  readonly #whole: PoolSizes;
  /** An embedded Postgres serves no one else, so the connections that it has beyond the setting are used first. */
  readonly #unclaimed: number;

  constructor(connections: number, wantedThreads: number, isEmbedded: boolean) {
    this.#whole = poolSizes(connections);
    const { engine, catalog } = this.#whole;
    this.#unclaimed = isEmbedded ? Math.max(0, EMBEDDED_CONNECTIONS - engine - catalog) : 0;
    const spare = this.#unclaimed + Math.max(0, engine - KEPT.engine) + Math.max(0, catalog - KEPT.catalog);
    this.threads = Math.min(wantedThreads, 1 + Math.floor(spare / 2));
    this.each = Math.min(MOST_ENGINE_CONNECTIONS, Math.floor(spare / Math.max(1, this.threads - 1)) - 1);
  }

  /** What the main thread has left beside that many others. */
  left(others: number): PoolSizes {
    const { engine, catalog } = this.#whole;
    const lent = Math.max(0, others * (this.each + 1) - this.#unclaimed);
    const fromEngine = Math.min(lent, others * this.each, Math.max(0, engine - KEPT.engine));
    const fromCatalog = Math.min(lent - fromEngine, Math.max(0, catalog - KEPT.catalog));
    return { engine: engine - (lent - fromCatalog), catalog: catalog - fromCatalog };
  }
}
