import { locatedError } from 'graphql';
import type { GraphQLParams } from 'graphql-yoga';
import { hasRole } from '../../catalog/access.js';
import { parseJson } from '../../documents/json.js';
import { ExactNumber } from '../../documents/numbers.js';
import { free } from '../../index/codec/free.js';
import { checkLimit, type Limits } from '../../limits.js';
import { giveWay } from '../../util/give-way.js';
import type { Exchange } from '../exchange.js';
import { badRequest } from './errors.js';
import type { GatewayPlugin } from './plugin.js';

/** Parsing a larger body, and then checking its variables, each take longer than a search. */
export const BULK_BYTES = 64 * 1024;
const UTF8 = new TextDecoder();
const BARE_QUERY_TYPE = /^application\/graphql\s*(?:;|$)/i;

/** All the JSON of a request is parsed here. `subject` names it in the error. */
function parseRequestJson(text: string, subject: string, exchange: Exchange, limits: Limits): unknown {
  let longNumbers = 0;
  try {
    return parseJson(text, {
      onLongNumber() {
        if (!hasRole(exchange.viewer, 'EDITOR')) checkLimit(limits, 'readerLongNumbers', ++longNumbers);
      },
      revive(number) {
        exchange.hasExactNumbers = true;
        return number;
      },
    });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw badRequest(`${subject} is not valid JSON: ${error.message}`);
  }
}

function fromUrl(url: URL, exchange: Exchange, limits: Limits): GraphQLParams {
  const text = (name: string) => url.searchParams.get(name) || undefined;
  const json = (name: string) => {
    const given = text(name);
    return given && parseRequestJson(given, `The parameter "${name}"`, exchange, limits);
  };
  const params = { query: text('query'), operationName: text('operationName') };
  return { ...params, variables: json('variables'), extensions: json('extensions') } as GraphQLParams;
}

async function fromBody(request: Request, exchange: Exchange, limits: Limits): Promise<GraphQLParams> {
  const isBulk = Number(request.headers.get('content-length')) > BULK_BYTES;
  if (isBulk) await giveWay();
  // `text()` would keep the string for as long as the request runs.
  const bytes: ArrayBuffer | Uint8Array = await request.arrayBuffer();
  const text = UTF8.decode(bytes);
  // Yoga's request gives the very buffer that was read. Those of an import would pile up until a full collection.
  if (isBulk && bytes instanceof Uint8Array) free(bytes);
  if (BARE_QUERY_TYPE.test(request.headers.get('content-type') ?? '')) return { query: text };
  const params = parseRequestJson(text, 'The body of the request', exchange, limits);
  if (typeof params !== 'object' || params === null || params instanceof ExactNumber)
    throw badRequest('The body of the request must be a JSON object.');
  if (isBulk) await giveWay();
  return params;
}

/** Reads the query and its variables from the URL or the body. Yoga then checks their types. */
export function useParameters(limits: Limits): GatewayPlugin {
  return {
    onRequestParse({ request, url, serverContext: { exchange }, setRequestParser }) {
      // This is the first hook whose errors Yoga answers. Wrapped, one stays whole even if it is an AggregateError.
      if (exchange.refusal) throw locatedError(exchange.refusal, undefined);
      setRequestParser(
        request.method === 'GET'
          ? () => fromUrl(url, exchange, limits)
          : (posted) => fromBody(posted, exchange, limits),
      );
    },
    onParams({ params, setParams }) {
      // To Yoga, it would pass for an object.
      if (params.variables instanceof ExactNumber) throw badRequest('variables must be an object.');
      // The one parameter whose type Yoga leaves unchecked.
      if (typeof (params.operationName ?? '') !== 'string') throw badRequest('operationName must be a string.');
      if (params.operationName === '') setParams({ ...params, operationName: undefined });
    },
  };
}
