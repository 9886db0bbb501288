// The only file of the console that runs on the server: it serves what scripts/build.js bundled, and takes uploads.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { uploadRoute } from '../import/upload/route.js';
import { type Route, textReply } from '../server/http.js';

/** The same place from src/console/ and from dist/console/. */
const FOLDER = new URL('../../dist/console/web/', import.meta.url);

const FILES = new Map([
  ['/', { name: 'index.html', type: 'text/html' }],
  ['/console/main.js', { name: 'main.js', type: 'text/javascript' }],
  ['/console/main.css', { name: 'main.css', type: 'text/css' }],
  ['/console/icon.svg', { name: 'icon.svg', type: 'image/svg+xml' }],
  ['/console/chevron.svg', { name: 'chevron.svg', type: 'image/svg+xml' }],
]);

/** Trusted Types with no policy make the browser itself refuse to read a string as HTML. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

interface Asset {
  plain: Buffer;
  gzipped: Buffer;
  etag: string;
}

function load(name: string): Asset {
  const plain = readFileSync(new URL(name, FOLDER));
  return { plain, gzipped: gzipSync(plain), etag: `W/"${createHash('sha256').update(plain).digest('base64url')}"` };
}

export function consolePages(): Route {
  const assets = new Map([...FILES].map(([path, { name, type }]) => [path, { ...load(name), type }]));
  const upload = uploadRoute();
  return (request, host) => {
    const asset = assets.get(request.path);
    if (!asset) return upload(request, host);
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return textReply(405, 'The API is at /graphql.', { allow: 'GET, HEAD' });
    }
    const headers = {
      'content-type': `${asset.type}; charset=utf-8`,
      'content-security-policy': CONTENT_SECURITY_POLICY,
      'referrer-policy': 'no-referrer',
      'cache-control': 'no-cache',
      etag: asset.etag,
      vary: 'Accept-Encoding',
    };
    if (request.header('if-none-match')?.includes(asset.etag)) return { status: 304, headers };
    return /\bgzip\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/i.test(request.header('accept-encoding') ?? '')
      ? { status: 200, headers: { ...headers, 'content-encoding': 'gzip' }, body: asset.gzipped }
      : { status: 200, headers, body: asset.plain };
  };
}
