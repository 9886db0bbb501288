// Which requests the main thread offers to others. It goes by a look at their text, and the thread that parses one has
// the last word.
import { stringifyJson } from '../../documents/json.js';
import type { Limits } from '../../limits.js';
import type { Authenticator } from '../authenticator.js';
import type { Exchange } from '../exchange.js';
import { BULK_BYTES } from '../yoga/parameters.js';
import type { PersistedQueries } from '../yoga/persisted-queries.js';
import type { Job } from './messages.js';

const SEARCH = /search|suggest/;
const MUTATION = /mutation/;
/** In a URL, the quotes and the colon before the hash are escaped. */
const PERSISTED_HASH = /sha256Hash(?:%\w\w|[":+\s])+([\da-f]{64})/;

export const looksLikeSearch = (text: string): boolean => SEARCH.test(text) && !MUTATION.test(text);

export interface JobParts {
  authenticator: Authenticator;
  persistedQueries: PersistedQueries;
  limits: Limits;
}

/** Undefined for a request that the main thread must answer. What is learned here stays in the exchange for that. */
export async function jobOf(exchange: Exchange, parts: JobParts): Promise<Job | undefined> {
  const { authenticator, persistedQueries, limits } = parts;
  const { request, repositoryName } = exchange;
  const { method, path, search, encrypted } = request;
  const mostBytes = Math.min(BULK_BYTES, limits.bodyBytes, limits.readerBodyBytes);
  const isSmallPost = method === 'POST' && Number(request.header('content-length')) <= mostBytes;
  if (!isSmallPost && method !== 'GET') return undefined;

  await authenticator.admit(exchange);
  if (exchange.refusal) return undefined;
  // If this fails, the endpoint meets the same failure, and answers it.
  const bytes = isSmallPost ? await exchange.body(mostBytes).catch(() => undefined) : Buffer.alloc(0);
  if (!bytes) return undefined;
  const body = bytes.toString('latin1');
  const text = isSmallPost ? body : search;

  const hash = PERSISTED_HASH.exec(text)?.[1];
  const query = hash ? persistedQueries.get(hash) : text;
  if (query === undefined || !looksLikeSearch(query)) return undefined;
  const viewer = { ...exchange.viewer, filter: stringifyJson(exchange.viewer.filter) };
  const persisted = hash ? { hash, query } : undefined;
  return { method, path, search, headers: request.headers(), body, encrypted, repositoryName, viewer, persisted };
}
