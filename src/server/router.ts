import { hasRole } from '../catalog/access.js';
import { isUnavailable } from '../db/failures.js';
import { GlossaError } from '../errors.js';
import type { Authenticator } from './authenticator.js';
import { Exchange } from './exchange.js';
import { type Handler, type Incoming, type Reply, type Route, textReply } from './http.js';
import type { Logger } from './log.js';
import type { Metrics } from './metrics.js';
import type { Readiness } from './readiness.js';
import type { Throttle } from './throttle.js';
import { TokenRefused } from './token-refused.js';

export interface RouterParts {
  graphql: (exchange: Exchange) => Promise<Reply>;
  /** Gets every request that no other route takes. */
  pages: ((request: Incoming) => ReturnType<Route>) | undefined;
  authenticator: Authenticator;
  throttle: Throttle;
  readiness: Readiness;
  metrics: Metrics;
  log: Logger;
  /** The name of `lang` in `?lang=fr`. */
  languageParameter: string;
}

const TYPED_PATH = /^\/graphql\/(.+?)\/?$/;

/** Undefined for any other path, and for a name whose escapes are malformed. */
function repositoryIn(path: string): string | undefined {
  const name = TYPED_PATH.exec(path)?.[1];
  try {
    return name && decodeURIComponent(name);
  } catch {
    return undefined;
  }
}

export function createRouter({
  graphql,
  pages,
  authenticator,
  throttle,
  readiness,
  metrics,
  log,
  languageParameter,
}: RouterParts): Handler {
  async function ready(): Promise<Reply> {
    const problem = await readiness.problem();
    return problem ? textReply(503, problem) : textReply(200, 'Ready.');
  }

  async function scrape(exchange: Exchange): Promise<Reply> {
    exchange.viewer = await authenticator.authenticate(exchange.request.header('authorization'), exchange.address);
    if (hasRole(exchange.viewer, 'ADMIN')) {
      return { status: 200, headers: { 'content-type': metrics.contentType }, body: await metrics.render() };
    }
    return textReply(exchange.viewer.role === null ? 401 : 403, "This takes an admin's token.");
  }

  function route(exchange: Exchange): ReturnType<Route> {
    switch (exchange.request.path) {
      case '/graphql':
      case '/graphql/':
        return graphql(exchange);
      case '/health':
        return textReply(200, 'Alive.');
      case '/ready':
        return ready();
      case '/metrics':
        return scrape(exchange);
      default:
        exchange.repositoryName = repositoryIn(exchange.request.path);
        return exchange.repositoryName === undefined ? pages?.(exchange.request) : graphql(exchange);
    }
  }

  function failure(exchange: Exchange, error: unknown): Reply {
    if (error instanceof GlossaError) {
      exchange.refusal = error;
      const status = error.code === 'UNAUTHENTICATED' ? 401 : error.code === 'LIMIT_EXCEEDED' ? 429 : 503;
      return textReply(status, error.message);
    }
    exchange.report(error);
    return isUnavailable(error) ? textReply(503, 'The database is unavailable.') : textReply(500, 'Unexpected error.');
  }

  /** Never the query, its variables, the URL's parameters or a header: any of them can hold a secret. */
  function record(exchange: Exchange, status: number, milliseconds: number): void {
    const { request, masked, refusal } = exchange;
    const left = exchange.errorCode !== undefined && request.signal().aborted;
    const code = left ? 'CLIENT_LEFT' : exchange.errorCode;
    metrics.record(exchange.kind, milliseconds, code);
    const entry = {
      requestId: exchange.id,
      method: request.method,
      path: request.path,
      status,
      ms: Math.round(milliseconds * 100) / 100,
      address: exchange.address,
      user: exchange.viewer.user?.id,
      operation: exchange.operationName,
      code,
      tokenRefused: refusal instanceof TokenRefused ? refusal.reason : undefined,
    };
    if (masked !== undefined && !left) {
      readiness.notice(masked);
      log[isUnavailable(masked) ? 'warn' : 'error']({ ...entry, err: masked }, 'request');
    } else if (exchange.kind === 'other' && status < 400) log.debug(entry, 'request');
    else log.info(entry, 'request');
  }

  return async (request) => {
    const started = performance.now();
    const exchange = new Exchange(request, throttle.address(request), languageParameter);
    let reply: Reply;
    try {
      reply = (await route(exchange)) ?? textReply(404, 'Not found.');
    } catch (error) {
      reply = failure(exchange, error);
    }
    reply.headers['x-request-id'] = exchange.id;
    reply.headers['x-content-type-options'] = 'nosniff';
    // By the next tick the reply is on its way, so the client does not wait for the log.
    process.nextTick(record, exchange, reply.status, performance.now() - started);
    return reply;
  };
}
