// Takes the files that are dropped on the console. It is a client of the API, with the uploader's rights and no others.
import { PassThrough } from 'node:stream';
import { badInput, GlossaError } from '../../errors.js';
import { checkLimit, type Limits, limitExceeded } from '../../limits.js';
import { type Incoming, type PageHost, type Reply, type Route, textReply } from '../../server/http.js';
import { runImporter } from './importer-process.js';
import { UPLOAD_PATH, UPLOAD_TYPE, type UploadEvent, type UploadTerms } from './protocol.js';

const lineOf = (event: UploadEvent): string => `${JSON.stringify(event)}\n`;

const eventHeaders = (): Reply['headers'] => ({
  'content-type': 'application/x-ndjson',
  'cache-control': 'no-store, no-transform',
  // Otherwise nginx holds the progress back until the end.
  'x-accel-buffering': 'no',
});

function termsOf({ uploadBytes }: UploadTerms): Reply {
  return textReply(200, JSON.stringify({ uploadBytes }), { 'content-type': 'application/json' });
}

function refusal(status: number, { message, code }: Pick<GlossaError, 'message' | 'code'>): Reply {
  return { status, headers: eventHeaders(), body: lineOf({ error: { message, code } }) };
}

/** A GraphQL request from the same address and with the same headers, so every policy and plug-in sees the uploader. */
function onBehalfOf(upload: Incoming, text: string): Incoming {
  const { signal } = new AbortController();
  const body = Buffer.from(text);
  const { 'transfer-encoding': _framing, 'accept-encoding': _packing, ...kept } = upload.headers();
  const type = 'application/json';
  const headers: Record<string, string> = {
    ...kept,
    accept: type,
    'content-type': type,
    'content-length': `${body.length}`,
  };
  return {
    method: 'POST',
    path: '/graphql',
    search: '',
    address: upload.address,
    encrypted: upload.encrypted,
    header: (name) => headers[name],
    headers: () => ({ ...headers }),
    body: async (maximumBytes) => (body.length > maximumBytes ? undefined : body),
    chunks: () => new PassThrough().end(body),
    signal: () => signal,
  };
}

/** No byte is read for one who may write nowhere. What they may write, the API decides request by request. */
async function refuseNonEditor(request: Incoming, { handle }: PageHost): Promise<Reply | undefined> {
  const { status, body } = await handle(onBehalfOf(request, '{"query":"{ me { role } }"}'));
  if (status !== 200) return { status, headers: eventHeaders(), body: lineOf({ error: errorIn(body) }) };
  const role = JSON.parse(Buffer.from(body ?? '').toString()).data?.me?.role;
  if (role === 'EDITOR' || role === 'ADMIN') return undefined;
  const message = "Importing takes an editor's or an admin's token.";
  return role ? refusal(403, { message, code: 'FORBIDDEN' }) : refusal(401, { message, code: 'UNAUTHENTICATED' });
}

/** A plug-in may refuse with any text. */
function errorIn(body: Reply['body']): UploadEvent['error'] {
  const text = Buffer.from(body ?? '').toString();
  try {
    const [{ message, extensions }] = JSON.parse(text).errors;
    return { message, code: extensions?.code };
  } catch {
    return { message: text };
  }
}

async function* within(limits: Limits, request: Incoming, onEnd: () => void): AsyncGenerator<Uint8Array> {
  let length = 0;
  for await (const chunk of request.chunks()) {
    length += chunk.length;
    checkLimit(limits, 'uploadBytes', length);
    yield chunk;
  }
  onEnd();
}

/** The reply starts once the body is in, and ends once nothing is left of the import. */
function importUpload(request: Incoming, { handle, limits, log }: PageHost, onEnd: () => void): Promise<Reply> {
  const stream = new PassThrough();
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(limitExceeded(limits, 'uploadMilliseconds')), limits.uploadMilliseconds);
  stream.once('close', () => stop.abort());
  const signal = AbortSignal.any([stop.signal, request.signal()]);

  function explain(failure: unknown): UploadEvent['error'] {
    const error = signal.aborted ? signal.reason : failure;
    if (error instanceof GlossaError) return { message: error.message, code: error.code };
    if (!signal.aborted) log.error({ err: error }, 'upload');
    return { message: "The import ended unexpectedly. The server's log says why." };
  }

  return new Promise((resolve) => {
    const reply = () => resolve({ status: 200, headers: eventHeaders(), stream });
    runImporter(within(limits, request, reply), {
      signal,
      graphql: (body) => handle(onBehalfOf(request, body)),
      onEvent: (event) => stream.write(lineOf(event)),
    })
      .catch((failure) => stream.write(lineOf({ error: explain(failure) })))
      .finally(() => {
        clearTimeout(timer);
        onEnd();
        stream.end();
        reply();
      });
  });
}

export function uploadRoute(): Route {
  let underWay = 0;
  return async (request, host) => {
    if (request.path !== `/${UPLOAD_PATH}`) return undefined;
    const { limits } = host;
    if (request.method === 'GET') return termsOf(limits);
    if (request.method !== 'POST')
      return textReply(405, 'This takes the files of the console.', { allow: 'GET, POST' });
    if (request.header('content-type') !== UPLOAD_TYPE) return refusal(415, badInput(`Send it as ${UPLOAD_TYPE}.`));
    const refused = await refuseNonEditor(request, host);
    if (refused) return refused;
    if (Number(request.header('content-length')) > limits.uploadBytes)
      return refusal(413, limitExceeded(limits, 'uploadBytes'));
    if (underWay >= limits.uploads) return refusal(429, limitExceeded(limits, 'uploads'));
    underWay++;
    return importUpload(request, host, () => underWay--);
  };
}
