import { createHash } from 'node:crypto';
import { GraphQLError } from 'graphql';
import { LRUCache } from 'lru-cache';
import type { GatewayPlugin } from './plugin.js';

/** The memory of one entry beside its query, with its hash. */
const ENTRY_BYTES = 256;
/** One query may take this share of the store. A longer one runs, but is not kept. */
const LARGEST_SHARE = 1 / 64;

/** Asking for the query's text is a step of the protocol. Some clients give up on any other status than 200. */
const refusal = (message: string, code: string) =>
  new GraphQLError(message, { extensions: { code, http: { status: 200 } } });

/** Queries by their hashes. */
export type PersistedQueries = LRUCache<string, string>;

/** Anyone may add a query, so the store is bounded in bytes and drops what is least used. */
export function persistedQueryStore(bytes: number): PersistedQueries {
  return new LRUCache({
    maxSize: bytes,
    maxEntrySize: Math.ceil(bytes * LARGEST_SHARE),
    sizeCalculation: (query) => ENTRY_BYTES + 2 * query.length,
  });
}

/** Automatic persisted queries. */
export function usePersistedQueries(store: PersistedQueries): GatewayPlugin {
  return {
    onParams({ params, setParams }) {
      const { query, extensions } = params;
      const hash: unknown = extensions?.persistedQuery?.version === 1 && extensions.persistedQuery.sha256Hash;
      // Yoga refuses a query of the wrong type only later.
      if (typeof hash !== 'string' || typeof (query ?? '') !== 'string') return;
      if (typeof query === 'string') {
        if (createHash('sha256').update(query).digest('hex') !== hash)
          throw refusal('PersistedQueryMismatch', 'PERSISTED_QUERY_MISMATCH');
        store.set(hash, query);
        return;
      }
      const stored = store.get(hash);
      if (stored === undefined) throw refusal('PersistedQueryNotFound', 'PERSISTED_QUERY_NOT_FOUND');
      setParams({ ...params, query: stored });
    },
  };
}
