import { Readable } from 'node:stream';
import { type Handler, textReply } from './http.js';

const chunksOf = ({ body }: Request) => (body ?? []) as AsyncIterable<Uint8Array>;

async function readBody(request: Request, maximumBytes: number): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunksOf(request)) {
    length += chunk.length;
    if (length > maximumBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** `basePath` is empty, or starts with a slash and does not end with one. */
export async function answerFetch(
  handle: Handler,
  basePath: string,
  request: Request,
  address?: string,
): Promise<Response> {
  const { pathname, search, protocol } = new URL(request.url);
  const inside = () =>
    handle({
      method: request.method,
      path: pathname.slice(basePath.length),
      search,
      address,
      encrypted: protocol === 'https:',
      header: (name) => request.headers.get(name) ?? undefined,
      headers: () => Object.fromEntries(request.headers),
      body: (maximumBytes) => readBody(request, maximumBytes),
      chunks: () => chunksOf(request),
      signal: () => request.signal,
    });
  // The console's links are relative, so its address must end with a slash.
  const outside = () =>
    pathname === basePath
      ? textReply(308, 'Moved.', { location: `${basePath}/${search}` })
      : textReply(404, 'Not found.');
  const reply = pathname.startsWith(`${basePath}/`) ? await inside() : outside();
  const { status, headers, cookies = [], stream } = reply;
  const body = stream ? Readable.toWeb(stream) : reply.body;
  const response = new Response(request.method === 'HEAD' ? null : (body as BodyInit | undefined), { status, headers });
  for (const cookie of cookies) response.headers.append('set-cookie', cookie);
  return response;
}
