import { GraphQLError } from 'graphql';
import { createYoga, type Plugin } from 'graphql-yoga';
import { Context, type Services } from '../graphql/context.js';
import type { Params, Runner } from '../graphql/operation/run.js';
import { schema } from '../graphql/schema.js';
import type { Exchange } from './exchange.js';
import type { Reply } from './http.js';

const GRAPHIQL_POLICY = "connect-src 'self' blob: data:; frame-ancestors 'none'; base-uri 'none'";
const FIRST_QUERY = `# To act as a user, put this under Headers:
# {"Authorization": "Bearer <token>"}
{
  displayLanguage { tag source }
  repositories { name label }
}
`;

interface ServerContext {
  exchange: Exchange;
}

/** Yoga speaks GraphQL over HTTP in full: GET, media types, malformed requests, GraphiQL. The runner does the rest. */
export function yogaTransport(
  runner: Runner,
  services: Services,
): (exchange: Exchange, body?: Buffer) => Promise<Reply> {
  const useRunner: Plugin<object, ServerContext> = {
    onParams({ context, setParamsHandler }) {
      const { exchange } = context as unknown as ServerContext;
      setParamsHandler(async ({ params }) => {
        // The one parameter whose type Yoga leaves unchecked.
        if (typeof (params.operationName ?? '') !== 'string') {
          throw new GraphQLError('operationName must be a string.', { extensions: { http: { status: 400 } } });
        }
        exchange.answer = await runner.run(exchange, params as Params);
        return exchange.answer as object;
      });
    },
    onResultProcess({ result, serverContext: { exchange }, setResult }) {
      if (exchange.answer || !('errors' in result)) return;
      const errors = result.errors?.map(
        ({ message, extensions }) =>
          new GraphQLError(message, { extensions: { ...extensions, code: 'BAD_USER_INPUT' } }),
      );
      setResult({ errors, extensions: { language: new Context(services, exchange).displayLanguage.tag } });
    },
  };

  const yoga = createYoga<ServerContext>({
    schema,
    plugins: [useRunner],
    graphiql: { title: 'Glossa', defaultQuery: FIRST_QUERY },
    // Yoga's own page loads its scripts from a CDN. This one holds them, and is large.
    renderGraphiQL: async (options) => (await import('@graphql-yoga/render-graphiql')).renderGraphiQL(options),
    cors: false,
    landingPage: false,
    logging: false,
    maxRequestBodySize: false,
    multipart: false,
    parserAndValidationCache: false,
  });

  return async (exchange, body) => {
    const { method, search } = exchange.request;
    const headers = {
      accept: exchange.request.header('accept') ?? '*/*',
      // The route has checked the type, whose case does not matter in HTTP but does to Yoga.
      'content-type': exchange.request.header('content-type')?.toLowerCase() ?? '',
    };
    const response = await yoga.fetch(
      `http://glossa/graphql${search}`,
      { method, headers, body: body?.toString() },
      { exchange },
    );
    const reply: Reply = { status: response.status, headers: {}, body: await response.text() };
    for (const name of ['content-type', 'allow', 'accept']) {
      const value = response.headers.get(name);
      if (value) reply.headers[name] = value;
    }
    if (reply.headers['content-type'] === 'text/html') reply.headers['content-security-policy'] = GRAPHIQL_POLICY;
    return reply;
  };
}
