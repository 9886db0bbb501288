import type { Incoming, Reply } from './http.js';

const REQUEST_HEADERS = 'Authorization, Content-Type, X-Page-Language, X-Request-Id';

/** Closed unless origins are listed. `*` opens it to all, but without cookies. */
export function allowOrigin(origins: readonly string[], request: Incoming, { headers }: Reply): void {
  const origin = request.header('origin');
  if (origin === undefined) return;
  if (origins.includes(origin)) {
    headers['access-control-allow-origin'] = origin;
    headers['access-control-allow-credentials'] = 'true';
  } else if (origins.includes('*')) {
    headers['access-control-allow-origin'] = '*';
  } else {
    return;
  }
  if (request.method === 'OPTIONS') {
    headers['access-control-allow-methods'] = 'GET, POST';
    // Clients add headers of their own, for tracing and the like.
    headers['access-control-allow-headers'] = request.header('access-control-request-headers') ?? REQUEST_HEADERS;
    headers['access-control-max-age'] = '7200';
  } else {
    headers['access-control-expose-headers'] = 'Retry-After, X-Request-Id';
  }
}
