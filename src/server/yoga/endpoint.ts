import type { DocumentNode } from 'graphql';
import { createYoga, type Plugin } from 'graphql-yoga';
import { LRUCache } from 'lru-cache';
import type { Services } from '../../graphql/context.js';
import { schema } from '../../graphql/schema.js';
import type { Authenticator } from '../authenticator.js';
import type { Exchange } from '../exchange.js';
import type { Reply } from '../http.js';
import { useAccess } from './access.js';
import { useBody } from './body.js';
import { settleBudget, useBudget } from './budget.js';
import { withCaching } from './caching.js';
import { useContext } from './context.js';
import { useCors } from './cors.js';
import { useErrors } from './errors.js';
import { useExecution } from './execution.js';
import { useGraphiql } from './graphiql.js';
import { useLanguage } from './language.js';
import { useLimits } from './limits.js';
import { useExactNumbers } from './numbers.js';
import { useParameters } from './parameters.js';
import { type PersistedQueries, usePersistedQueries } from './persisted-queries.js';
import type { ServerContext } from './plugin.js';
import { useRawJson } from './raw-json.js';
import { type RequestMaker, requestMaker } from './request.js';
import { useTypedSchema } from './typed-schema.js';

/** Sizes are in characters of source. A syntax tree takes up to a few hundred times that. */
function parseCache<Parsed extends object>(): LRUCache<string, Parsed> {
  const sizeCalculation = (_parsed: Parsed, source: string) => source.length + 1;
  return new LRUCache({ max: 1000, maxSize: 250_000, maxEntrySize: 20_000, sizeCalculation });
}

/** Yoga sets these for a stream, but a reply is sent whole. */
const STREAM_HEADERS = new Set(['connection', 'content-length', 'transfer-encoding']);

export interface EndpointParts {
  services: Services;
  /** A further search thread has none, as it is told each request's viewer. */
  authenticator: Authenticator | undefined;
  persistedQueries: PersistedQueries;
  corsOrigins: readonly string[];
  /** How long a shared cache may serve a public answer. */
  cdnSeconds: number;
  yogaPlugins: readonly Plugin[];
}

export interface Endpoint {
  reply(exchange: Exchange): Promise<Reply>;
  /** Lets the plug-ins finish their work. */
  close(): Promise<void>;
}

async function replyOf(response: Response): Promise<Reply> {
  const headers: Reply['headers'] = {};
  const cookies: string[] = [];
  response.headers.forEach((value, anyCase) => {
    const name = anyCase.toLowerCase();
    if (name === 'set-cookie') cookies.push(value);
    else if (!STREAM_HEADERS.has(name)) headers[name] = value;
  });
  const body = response.status === 204 || response.status === 304 ? undefined : await response.arrayBuffer();
  // Yoga's own Response gives its Buffer here, which need not be copied.
  return { status: response.status, headers, cookies, body: body instanceof ArrayBuffer ? Buffer.from(body) : body };
}

/** Yoga, with a plug-in for each of Glossa's policies. Hooks of one kind run in the order of this list. */
export function createEndpoint(parts: EndpointParts): Endpoint {
  const { services, authenticator, persistedQueries, corsOrigins, cdnSeconds, yogaPlugins } = parts;
  const yoga = createYoga<ServerContext>({
    schema,
    plugins: [
      useCors(corsOrigins),
      useAccess(authenticator),
      useContext(services),
      useBody(services.limits, (incoming, body) => makeRequest(incoming, body)),
      useGraphiql(),
      useParameters(services.limits),
      usePersistedQueries(persistedQueries),
      useTypedSchema(services),
      useExecution(),
      useLanguage(corsOrigins),
      useLimits(services.limits),
      useExactNumbers(),
      useBudget(services.limits),
      ...yogaPlugins,
      useErrors(),
      useRawJson(),
    ],
    // Yoga's default caches count entries, each of which could be megabytes long.
    parserAndValidationCache: { documentCache: parseCache<DocumentNode>(), errorCache: parseCache<Error>() },
    // Yoga answers any URL that ends with this, whatever its query string. No URL holds a space.
    healthCheckEndpoint: ' ',
    // The plug-ins above do these jobs.
    cors: false,
    graphiql: false,
    maskedErrors: false,
    maxRequestBodySize: false,
    landingPage: false,
    logging: false,
    multipart: false,
  });
  const { waitUntil } = yoga;
  // Given one context, Yoga would make it a prototype. V8 keeps a prototype until its next full collection, and with it
  // all that the request has made. Several contexts are merged into a plain object, though the types know of only one.
  const handleRequest: (request: Request, own: ServerContext, more: object) => Response | Promise<Response> =
    yoga.handleRequest;
  const makeRequest: RequestMaker = requestMaker(yoga.fetchAPI);

  return {
    async reply(exchange) {
      let reply: Reply | undefined;
      try {
        const response = await handleRequest(makeRequest(exchange.request), { exchange }, { waitUntil });
        reply = withCaching(exchange, await replyOf(response), cdnSeconds);
        return reply;
      } finally {
        settleBudget(exchange, reply);
      }
    },
    close: async () => yoga.dispose(),
  };
}
