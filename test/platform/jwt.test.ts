import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, describe, expect, test } from 'vitest';
import { useGateway } from '../support/gateway.js';

const ME = '{ me { name role locale } }';
const SECRET = 'a shared secret of thirty-two or more characters';
const CLAIMS = { sub: 'ada', iss: 'https://id.example.com', aud: 'glossa', exp: 32_000_000_000 };
const AUDIENCE = { GLOSSA_JWT_ISSUER: CLAIMS.iss, GLOSSA_JWT_AUDIENCE: CLAIMS.aud };

const sign = (claims, key = Buffer.from(SECRET), alg = 'HS256') =>
  new SignJWT({ ...CLAIMS, ...claims }).setProtectedHeader({ alg }).sign(key);

describe('with a shared secret', () => {
  const gateway = useGateway({ ...AUDIENCE, GLOSSA_JWT_SECRET: SECRET });
  const me = async (claims) => (await gateway.data(ME, {}, { token: await sign(claims) })).me;

  test('a subject is a reader with the locale of its claim', async () => {
    expect(await me({ locale: 'fr_CA', role: 'ADMIN' })).toEqual({ name: 'ada', role: 'READER', locale: 'fr-CA' });
    expect((await me({ locale: 7 })).locale).toBeNull();
  });

  test("a subject that names a user has that user's role and locale", async () => {
    const { name } = await gateway.signUp({ role: 'EDITOR', locale: 'ja' });
    expect(await me({ sub: name, locale: 'fr' })).toEqual({ name, role: 'EDITOR', locale: 'ja' });
  });

  test('a claim limits it to some repositories', async () => {
    const [name] = [await gateway.repository(), await gateway.repository()];
    const token = await sign({ glossa_repositories: [name] });
    expect(await gateway.data('{ repositories { name } }', {}, { token })).toEqual({ repositories: [{ name }] });
  });

  test('a claim binds it to a filter', async () => {
    const documents = ['a', 'b'].map((id) => ({ id, fields: { tenant: id } }));
    const name = await gateway.repository({ fields: [{ name: 'tenant', type: 'KEYWORD' }] }, documents);
    const token = await sign({ glossa_filter: { in: { field: 'tenant', values: ['b'] } } });
    expect(await gateway.ids(name, '', '', { token })).toEqual(['b']);
  });

  test.each([
    ['with a misspelt filter', () => sign({ glossa_filter: { is: { field: 'tenant', values: ['b'] } } })],
    ['with an empty filter', () => sign({ glossa_filter: {} })],
    ['with a null filter', () => sign({ glossa_filter: null })],
    ['expired', () => sign({ exp: 1 })],
    ['without an expiry', () => sign({ exp: undefined })],
    ['without a subject', () => sign({ sub: undefined })],
    ['for another audience', () => sign({ aud: 'other' })],
    ['from another issuer', () => sign({ iss: 'other' })],
    ['with a malformed scope', () => sign({ glossa_repositories: 'all' })],
    ['signed with another key', () => sign({}, Buffer.from(`${SECRET}!`))],
    ['unsigned', () => new UnsecuredJWT(CLAIMS).encode()],
  ])('a token %s is refused', async (_, make) => {
    expect(await gateway.errorCode(ME, {}, { token: await make() })).toBe('UNAUTHENTICATED');
  });
});

describe("with a provider's key set", async () => {
  const { publicKey, privateKey } = await generateKeyPair('ES256');
  const keys = JSON.stringify({ keys: [await exportJWK(publicKey)] });
  let status = 500;
  const provider = createServer((_request, response) => response.writeHead(status).end(keys));
  afterAll(() => void provider.close());
  const gateway = useGateway(async () => {
    await once(provider.listen(0, '127.0.0.1'), 'listening');
    return { ...AUDIENCE, GLOSSA_JWT_JWKS_URL: `http://127.0.0.1:${provider.address().port}/keys` };
  });

  test('its tokens are accepted once its keys can be read, and no others', async () => {
    const token = await sign({}, privateKey, 'ES256');
    expect(await gateway.errorCode(ME, {}, { token })).toBe('UNAVAILABLE');
    status = 200;
    expect((await gateway.data(ME, {}, { token })).me.name).toBe('ada');
    const stranger = await generateKeyPair('ES256');
    for (const other of [await sign({}), await sign({}, stranger.privateKey, 'ES256')]) {
      expect(await gateway.errorCode(ME, {}, { token: other })).toBe('UNAUTHENTICATED');
    }
  });
});
