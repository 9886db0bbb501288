import { setTimeout as sleep } from 'node:timers/promises';
import { GraphQLError, NoSchemaIntrospectionCustomRule } from 'graphql';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createGlossa } from '../../src/index.js';
import { ADMIN_TOKEN } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { useGateway } from '../support/gateway.js';

const database = await createDatabase();
afterAll(() => database.drop());
const env = { DATABASE_URL: database.url, GLOSSA_ADMIN_TOKEN: ADMIN_TOKEN, GLOSSA_LOG_LEVEL: 'silent' };
const ADMIN = { authorization: `Bearer ${ADMIN_TOKEN}` };

async function mount(plugin) {
  const glossa = await createGlossa({ env, yogaPlugins: [plugin] });
  onTestFinished(() => glossa.close());
  return async (params, headers = {}) => {
    const init = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
    const response = await glossa.fetch(
      new Request('http://localhost/graphql', { ...init, body: JSON.stringify(params) }),
    );
    return { status: response.status, headers: response.headers, ...(await response.json()) };
  };
}

test('a plug-in sees every stage of the usual POST, with one context that knows the viewer', async () => {
  const seen = [];
  const contexts = new Set();
  const note = (stage) => (payload) => {
    seen.push(stage);
    contexts.add(payload.context ?? payload.serverContext);
  };
  const stages = [
    'onRequestParse',
    'onParams',
    'onParse',
    'onValidate',
    'onExecute',
    'onExecutionResult',
    'onResultProcess',
  ];
  const ask = await mount(Object.fromEntries(stages.map((stage) => [stage, note(stage)])));
  await ask({ query: 'query @language(tag: "de") { me { id } }' }, { ...ADMIN, 'x-trace': '7' });
  expect([seen, contexts.size]).toEqual([stages, 1]);
  const [{ viewer, displayLanguage, request }] = contexts;
  expect([viewer.role, viewer.user.name, displayLanguage.tag]).toEqual(['ADMIN', 'admin', 'de']);
  expect([request.headers.get('x-trace'), await request.text()]).toEqual(['7', expect.stringContaining('@language')]);

  seen.length = 0;
  expect((await ask({ query: '{ me { id } }' }, { authorization: 'Bearer wrong' })).status).toBe(401);
  expect(seen).toEqual(['onResultProcess']);
});

test('a rule for some viewers holds although validation is cached', async () => {
  const ask = await mount({
    onValidate({ context, addValidationRule }) {
      if (context.viewer.role === null) addValidationRule(NoSchemaIntrospectionCustomRule);
    },
  });
  const code = async (headers) =>
    (await ask({ query: '{ __schema { description } }' }, headers)).errors?.[0].extensions.code;
  expect([await code(ADMIN), await code(), await code(ADMIN)]).toEqual([undefined, 'BAD_USER_INPUT', undefined]);
});

test('a query that a plug-in supplies is held to the limits', async () => {
  const stored = { small: '{ me { id } }', deep: `${'{ a '.repeat(30)}${'}'.repeat(30)}` };
  const ask = await mount({ onParams: ({ params, setParams }) => setParams({ query: stored[params.extensions.id] }) });
  expect((await ask({ extensions: { id: 'small' } })).data).toEqual({ me: null });
  expect((await ask({ extensions: { id: 'deep' } })).errors[0].extensions.limit).toBe('graphqlDepth');
});

test("a plug-in's refusal keeps its code and status, and its fault is masked", async () => {
  const ask = await mount({
    onExecute({ args }) {
      if (args.operationName === 'Fault') throw new Error('hunter2');
      if (args.operationName === 'Text') throw 'hunter2';
      const http = { status: 402, headers: { link: '</plans>' } };
      throw new GraphQLError('Choose a plan.', { extensions: { code: 'NO_PLAN', plans: 2, http } });
    },
  });
  const refused = await ask({ query: '{ me { id } }' });
  expect([refused.status, refused.headers.get('link')]).toEqual([402, '</plans>']);
  expect(refused.errors).toEqual([{ message: 'Choose a plan.', extensions: { code: 'NO_PLAN', plans: 2 } }]);
  for (const operationName of ['Fault', 'Text']) {
    expect(await ask({ query: `query ${operationName} { me { id } }`, operationName })).toMatchObject({
      status: 500,
      errors: [{ message: 'Unexpected error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }],
    });
  }
});

test('closing disposes of a plug-in, and waits for the work that it has left', async () => {
  const done = [];
  const plugin = {
    onDispose: () => void done.push('disposal'),
    onParams: ({ context }) => context.waitUntil(sleep(200).then(() => void done.push('work'))),
  };
  const glossa = await createGlossa({ env, yogaPlugins: [plugin] });
  await glossa.fetch(new Request('http://localhost/graphql?query={me{id}}'));
  await glossa.close();
  expect(done.sort()).toEqual(['disposal', 'work']);
});

test("a plug-in's request has the client's signal, and its server context is a plain object", async () => {
  const seen = [];
  const glossa = await createGlossa({ env, yogaPlugins: [{ onRequest: (payload) => void seen.push(payload) }] });
  onTestFinished(() => glossa.close());
  const client = new AbortController();
  const request = new Request('http://localhost/graphql?query={me{id}}', { signal: client.signal });
  await glossa.fetch(request);
  expect(seen[0].request.signal).toBe(request.signal);
  // Anything else would keep each request in memory until a full collection.
  expect(Object.getPrototypeOf(seen[0].serverContext)).toBe(Object.prototype);
});

const decorate = {
  onExecutionResult: ({ result, setResult }) => setResult({ ...result, extensions: { trace: 1 } }),
  onResponse: ({ response }) => response.headers.append('set-cookie', 'visit=1'),
};
const gateway = useGateway({ DATABASE_URL: database.url }, { yogaPlugins: [decorate] });

test("a plug-in's extensions and cookies join Glossa's", async () => {
  const { extensions, headers } = await gateway.request('{ me { id } }', {}, { search: '?lang=fr' });
  expect(extensions).toEqual({ trace: 1, language: 'fr' });
  expect(headers.getSetCookie()).toEqual([expect.stringContaining('glossa_language=fr'), 'visit=1']);
});
