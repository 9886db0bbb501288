// The little of HTTP that routes need. Both node:http and fetch adapt to it, so they share every policy.
import type { Readable } from 'node:stream';
import type { Limits } from '../limits.js';
import type { Logger } from './log.js';

export interface Incoming {
  method: string;
  path: string;
  /** With its `?`, or empty. */
  search: string;
  /** Of the peer, which may be a proxy. Unknown to a fetch handler that is not told it. */
  address: string | undefined;
  encrypted: boolean;
  /** The name is in lower case. */
  header(name: string): string | undefined;
  /** A copy of them all, with names in lower case. */
  headers(): Record<string, string>;
  /** Undefined if there are more bytes than that. */
  body(maximumBytes: number): Promise<Buffer | undefined>;
  /** In place of `body`, for one that is too long to hold. */
  chunks(): AsyncIterable<Uint8Array>;
  /** Fires when the client leaves. */
  signal(): AbortSignal;
  /** Absent where another server sends the reply. `onEnd` is called once it is sent. The result cuts it off. */
  watchReply?(onEnd: () => void): () => void;
}

export interface Reply {
  status: number;
  /** Names are in lower case. The gateway adds to these, so each reply needs its own. */
  headers: Record<string, string>;
  /** The Set-Cookie headers, which cannot be joined into one as others can. */
  cookies?: string[];
  body?: string | Uint8Array;
  /** In place of `body`. It is sent as it comes, and destroyed if the client leaves. */
  stream?: Readable;
}

export type Handler = (request: Incoming) => Promise<Reply>;

/** What the gateway lends to the pages that it serves. */
export interface PageHost {
  handle: Handler;
  limits: Limits;
  log: Logger;
}

/** Gives nothing for a request that is not its own. */
export type Route = (request: Incoming, host: PageHost) => Reply | undefined | Promise<Reply | undefined>;

export function textReply(status: number, text: string, headers: Record<string, string> = {}): Reply {
  return {
    status,
    headers: { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store', ...headers },
    body: `${text}\n`,
  };
}
