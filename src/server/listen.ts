import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { type AddressInfo, Server as TcpServer } from 'node:net';
import { pipeline } from 'node:stream';
import { noteConnection } from '../util/give-way.js';
import type { Handler, Incoming } from './http.js';

/** Within the 30 s that most supervisors give a process before they kill it. */
export const DRAIN_MILLISECONDS = 25_000;
/** Longer than load balancers keep an idle connection, so that they close it first. */
export const KEEP_ALIVE_MILLISECONDS = 75_000;

class NodeIncoming implements Incoming {
  readonly method: string;
  readonly path: string;
  readonly search: string;
  readonly address: string | undefined;
  readonly encrypted = false;
  #signal: AbortSignal | undefined;

  constructor(
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
  ) {
    const { method = 'GET', url = '/' } = request;
    const mark = url.indexOf('?');
    this.method = method;
    this.path = mark < 0 ? url : url.slice(0, mark);
    this.search = mark < 0 ? '' : url.slice(mark);
    this.address = request.socket.remoteAddress;
  }

  header(name: string): string | undefined {
    return this.request.headers[name] as string | undefined;
  }

  headers(): Record<string, string> {
    return { ...this.request.headers } as Record<string, string>;
  }

  /** The rest of a body that is too long is read and dropped, so that the client gets to see the refusal. */
  body(maximumBytes: number): Promise<Buffer | undefined> {
    return new Promise((resolve, reject) => {
      if (this.request.destroyed) return reject(this.signal().reason);
      const chunks: Buffer[] = [];
      let length = 0;
      this.request
        .on('data', (chunk: Buffer) => {
          length += chunk.length;
          if (length <= maximumBytes) return void chunks.push(chunk);
          chunks.length = 0;
          resolve(undefined);
        })
        .on('end', () => resolve(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks.splice(0))))
        .on('error', reject);
    });
  }

  chunks(): AsyncIterable<Uint8Array> {
    return this.request.iterator({ destroyOnReturn: false });
  }

  watchReply(onEnd: () => void): () => void {
    if (this.request.socket.destroyed) onEnd();
    else this.response.once('close', onEnd);
    return () => this.response.destroy();
  }

  signal(): AbortSignal {
    if (!this.#signal) {
      const { response } = this;
      const controller = new AbortController();
      if (this.request.socket.destroyed) controller.abort();
      else response.on('close', () => response.writableFinished || controller.abort());
      this.#signal = controller.signal;
    }
    return this.#signal;
  }
}

export interface Listener {
  /** As a client on this machine reaches it. */
  url: string;
  /** Takes no new connection, and resolves once the requests under way are answered. */
  drain(): Promise<void>;
}

function localUrl({ address, family, port }: AddressInfo): string {
  if (address === '0.0.0.0' || address === '::') return `http://127.0.0.1:${port}`;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
}

export async function listen(handle: Handler, { host, port }: { host: string; port: number }): Promise<Listener> {
  let underWay = 0;
  /** Set while draining. */
  let onDrained: (() => void) | undefined;
  const onAnswered = () => --underWay === 0 && onDrained?.();

  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MILLISECONDS }, async (request, response) => {
    underWay++;
    response.on('close', onAnswered);
    const { status, headers, cookies, body, stream } = await handle(new NodeIncoming(request, response));
    if (body !== undefined) headers['content-length'] = String(Buffer.byteLength(body));
    if (onDrained) headers.connection = 'close';
    if (cookies?.length) response.setHeader('set-cookie', cookies);
    response.writeHead(status, headers);
    if (stream) pipeline(stream, response, () => {});
    else response.end(body);
  });
  server.on('connection', noteConnection);
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    throw new Error(
      `Cannot listen on ${host}:${port} (${(cause as NodeJS.ErrnoException).code}). Check PORT and HOST.`,
      { cause },
    );
  }
  return {
    url: localUrl(server.address() as AddressInfo),
    async drain() {
      // HTTP's own close would cut an answer that a slow client is still reading, yet wait for a connection never used.
      const closed = once(TcpServer.prototype.close.call(server), 'close');
      await new Promise<void>((resolve) => {
        onDrained = resolve;
        if (underWay === 0) resolve();
        else setTimeout(resolve, DRAIN_MILLISECONDS).unref();
      });
      server.close().closeAllConnections();
      await closed;
    },
  };
}
