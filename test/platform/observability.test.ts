import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { createTerminalLogger } from '../../src/server/log.js';
import { ADMIN_TOKEN } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { startProcess } from '../support/process.js';

const database = await createDatabase();
const gateway = await startProcess({ DATABASE_URL: database.url, GLOSSA_LOG_LEVEL: 'debug' });

afterAll(async () => {
  await gateway.dispose();
  await database.drop();
});

async function entryOf({ headers }) {
  const line = () =>
    gateway.output.split('\n').find((each) => each.includes(`"${headers.get('x-request-id')}"`) && each.endsWith('}'));
  await expect.poll(line, { timeout: 5000 }).toBeDefined();
  return JSON.parse(line());
}

test('each request is logged under its id, which the client may choose', async () => {
  const user = await gateway.signUp();
  expect(await entryOf(await gateway.request('query Who { me { id } }', {}, user))).toMatchObject({
    level: 'info',
    status: 200,
    operation: 'Who',
    user: user.id,
  });
  const chosen = await gateway.request('{', {}, { headers: { 'x-request-id': 'trace-1' } });
  expect(await entryOf(chosen)).toMatchObject({ requestId: 'trace-1', code: 'BAD_USER_INPUT' });
  const odd = await gateway.request('{', {}, { headers: { 'x-request-id': '"} {' } });
  expect(odd.headers.get('x-request-id')).toMatch(/^[\da-f-]{36}$/);
});

test('an internal error is masked and logged, and no secret is', async () => {
  const user = await gateway.signUp();
  await gateway.request('{ me { id } }', { password: 'hunter2' }, { token: 'glossa_hunter2', search: '?key=hunter2' });
  await database.sql`alter table glossa.users add constraint planted check (name <> 'hunter2')`;
  const answer = await gateway.request(
    'mutation { createUser(input: { name: "hunter2" }) { id } }',
    {},
    { search: '?lang=es' },
  );
  expect(answer.errors).toEqual([
    {
      message: 'Error inesperado.',
      locations: expect.anything(),
      path: ['createUser'],
      extensions: { code: 'INTERNAL_SERVER_ERROR' },
    },
  ]);
  expect(await entryOf(answer)).toMatchObject({
    level: 'error',
    err: { code: '23514', message: expect.stringContaining('planted') },
  });
  for (const secret of ['hunter2', user.token, ADMIN_TOKEN, database.url]) expect(gateway.output).not.toContain(secret);
});

test('metrics take an admin, and count requests and errors', async () => {
  const scrape = (token) =>
    fetch(`${gateway.url}/metrics`, { headers: token ? { authorization: `Bearer ${token}` } : {} });
  const figure = async (name) => {
    const lines = (await (await scrape(ADMIN_TOKEN)).text()).split('\n');
    return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length) ?? 0);
  };
  const { token } = await gateway.signUp({ role: 'EDITOR' });
  expect([(await scrape()).status, (await scrape('wrong')).status, (await scrape(token)).status]).toEqual([
    401, 401, 403,
  ]);

  const names = ['glossa_request_duration_seconds_count{kind="query"}', 'glossa_errors_total{code="FORBIDDEN"}'];
  const before = await Promise.all(names.map(figure));
  await gateway.request('{ users { totalCount } }', {}, { token });
  expect(await Promise.all(names.map(figure))).toEqual(before.map((count) => count + 1));
  expect(await figure('process_resident_memory_bytes')).toBeGreaterThan(0);
});

test('a terminal is shown only what went wrong, as plain text', () => {
  const print = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => print.mockRestore());
  const log = createTerminalLogger();
  log.info({ status: 200 }, 'request');
  log.warn({ repository: 'books', err: new Error('No such table.') }, 'following has stopped');
  log.error({ err: new TypeError('A bug.') }, 'request');
  expect(print.mock.calls).toEqual([
    ['Warning: books: following has stopped: No such table.'],
    [expect.stringMatching(/^Error: request: TypeError: A bug\.\n +at /)],
  ]);
});
