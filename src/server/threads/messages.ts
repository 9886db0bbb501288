// What the main thread and a search thread tell each other.
import type { Viewer } from '../../catalog/access.js';
import type { Exchange } from '../exchange.js';
import type { Reply } from '../http.js';
import type { Settings } from '../settings.js';

/** What a search thread starts with. Its settings name its own share of each limit. */
export interface ThreadData {
  settings: Omit<Settings, 'jwt' | 'adminToken'>;
  databaseUrl: string;
  /** What its requests in flight may hold together. */
  inFlightBytes: number;
}

/** A request that the main thread has read, and has let in. */
export interface Job {
  method: string;
  path: string;
  search: string;
  headers: Record<string, string>;
  /** A character for each byte. A small buffer would take a whole block of Node's pool along. */
  body: string;
  encrypted: boolean;
  repositoryName: string | undefined;
  /** Its filter is JSON, since an exact number's class does not cross threads. */
  viewer: Viewer;
  /** The text of the persisted query that it names. */
  persisted: { hash: string; query: string } | undefined;
}

export type Order =
  | { kind: 'answer'; id: number; job: Job }
  | { kind: 'abandon'; id: number }
  | { kind: 'resize'; cacheBytes: number; sharedPages: SharedArrayBuffer | undefined }
  | { kind: 'reconnect' }
  | { kind: 'stop' };

export interface Answer extends Pick<Exchange, 'kind' | 'operationName' | 'errorCode'> {
  reply: Reply;
}

export interface CacheFigures {
  bytes: number;
  costlyBytes: number;
  hits: number;
  misses: number;
}

/** The first says that the thread is ready. One with an `id` and no `answer` hands that job back. */
export interface Report {
  cache: CacheFigures;
  id?: number;
  answer?: Answer;
  /** An error that was not meant for the client, and for which the job is handed back. */
  failure?: string;
}
