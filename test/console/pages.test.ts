import { expect, test } from 'vitest';
import { consolePages } from '../../src/console/pages.js';
import { useGateway } from '../support/gateway.js';

const gateway = useGateway({}, { pages: consolePages() });

test('the page allows nothing from elsewhere and nothing inline', async () => {
  const policy = (await fetch(gateway.url)).headers.get('content-security-policy');
  expect(policy).toContain("default-src 'none'");
  expect(policy).toContain("frame-ancestors 'none'");
  expect(new Set(policy.split('; ').flatMap((directive) => directive.split(' ').slice(1)))).toEqual(
    new Set(["'none'", "'self'", "'script'"]),
  );
});

test('files are compressed where that is wanted, and revalidated', async () => {
  const get = (headers) => fetch(`${gateway.url}/console/main.js`, { headers });
  const [gzipped, plain] = [await get({ 'accept-encoding': 'gzip' }), await get({ 'accept-encoding': 'gzip;q=0' })];
  expect([gzipped, plain].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null]);
  expect(await gzipped.text()).toBe(await plain.text());
  expect((await get({ 'if-none-match': plain.headers.get('etag') })).status).toBe(304);
});

test('other paths and methods are refused', async () => {
  expect((await fetch(`${gateway.url}/console/pages.js`)).status).toBe(404);
  expect((await fetch(gateway.url, { method: 'POST' })).status).toBe(405);
});
