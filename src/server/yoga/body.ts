import { isUtf8 } from 'node:buffer';
import { hasRole } from '../../catalog/access.js';
import { type Limits, limitExceeded } from '../../limits.js';
import type { Exchange } from '../exchange.js';
import { badRequest } from './errors.js';
import type { GatewayPlugin } from './plugin.js';
import type { RequestMaker } from './request.js';

/** A form on another site can send none of these without asking first, which is the defence against CSRF. */
const BODY_TYPES = /^application\/(?:json|graphql|graphql\+json)\s*(?:;|$)/i;

async function readBody(exchange: Exchange, limits: Limits): Promise<Buffer> {
  const { request, viewer } = exchange;
  if (!BODY_TYPES.test(request.header('content-type') ?? '')) {
    throw badRequest('Send the request with "Content-Type: application/json".', 415);
  }
  const limit =
    hasRole(viewer, 'EDITOR') || limits.bodyBytes < limits.readerBodyBytes ? 'bodyBytes' : 'readerBodyBytes';
  const body =
    Number(request.header('content-length')) > limits[limit] ? undefined : await exchange.body(limits[limit]);
  if (!body) throw limitExceeded(limits, limit);
  if (!isUtf8(body)) throw badRequest('The body of the request is not UTF-8.');
  return body;
}

/** Gives Yoga's request its body, of which no byte is read until it is known how many the viewer may send. */
export function useBody(limits: Limits, makeRequest: RequestMaker): GatewayPlugin {
  return {
    async onRequest({ request, serverContext: { exchange }, setRequest }) {
      if (request.method !== 'POST' || exchange.refusal) return;
      try {
        setRequest(makeRequest(exchange.request, await readBody(exchange, limits)));
      } catch (error) {
        exchange.refusal = error;
      }
    },
  };
}
