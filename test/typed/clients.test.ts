import { readFileSync } from 'node:fs';
import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { Client, fetchExchange } from '@urql/core';
import { cacheExchange } from '@urql/exchange-graphcache';
import { beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { useGateway } from '../support/gateway.js';

const gateway = useGateway();

beforeAll(async () => {
  const listed = (name) => ({ name, type: 'KEYWORD', list: true });
  const fields = [{ name: 'title' }, listed('editions.id'), listed('editions.format')];
  const document = (id, en, fr, format) => ({ id, fields: { title: { en, fr }, editions: [{ id: '1', format }] } });
  await gateway.repository({ name: 'books', public: true, fields }, [
    document('1', 'The garden', 'Le jardin', 'paper'),
    document('2', 'The sea', 'La mer', 'audio'),
  ]);
  await gateway.repository({ name: 'films', public: true, fields }, [document('1', 'The train', 'Le train', 'disc')]);
});

// Graphcache warns of each type that it has no key for.
beforeEach(
  () =>
    void vi
      .spyOn(console, 'warn')
      .mockImplementation(() => {})
      .mockClear(),
);

/** `usual` is the set-up that each library's own guide starts with. `send` may change each request. */
const LIBRARIES = {
  apollo: {
    usual: (uri, send = fetch) =>
      new ApolloClient({ link: new HttpLink({ uri, fetch: send }), cache: new InMemoryCache() }),
    ask: async (client, query, variables = {}) => (await client.query({ query: gql(query), variables })).data,
  },
  urql: {
    usual: (url, send = fetch) => new Client({ url, fetch: send, exchanges: [cacheExchange({}), fetchExchange] }),
    async ask(client, query, variables = {}) {
      const { data, error } = await client.query(query, variables);
      if (error) throw error;
      return data;
    },
  },
};

const SCHEMAS = {
  main: {
    path: () => '/graphql',
    query: (name) =>
      `{ search(repository: "${name}", first: 1) { nodes { document { id repository title: text(field: "title") } } } }`,
  },
  typed: {
    path: (name) => `/graphql/${name}`,
    query: () => '{ search(first: 1) { nodes { document { id _repository title } } } }',
  },
};

describe.each(Object.entries(LIBRARIES))('%s', (library, { usual, ask }) => {
  const file = `examples/clients/${library}.js`;
  const setUp = async (path, language) =>
    (await import(`../../examples/clients/${library}.js`)).glossaClient(gateway.url + path, language);
  const titleBy = async (client, query, variables = {}) =>
    (await ask(client, query, variables)).search.nodes[0].document.title;

  test('the docs show the set-up that is tested', () => {
    expect(readFileSync('docs/use-apollo-or-urql.md', 'utf8')).toContain(readFileSync(file, 'utf8'));
  });

  test('keeps apart two documents with one id, as it does not without the set-up', async () => {
    const titles = async (client) => {
      const seen = [];
      for (const name of ['books', 'films', 'books']) seen.push(await titleBy(client, SCHEMAS.main.query(name)));
      return seen;
    };
    expect(await titles(await setUp('/graphql', 'en'))).toEqual(['The garden', 'The train', 'The garden']);
    expect(console.warn).not.toHaveBeenCalled();
    expect(await titles(usual(`${gateway.url}/graphql`))).toEqual(['The garden', 'The train', 'The train']);
  });

  test('keeps apart two nested objects with one id, as it does not without the set-up', async () => {
    const formats = async (client) => {
      const query = '{ search { nodes { document { id _repository editions { id format } } } } }';
      await ask(client, query);
      return (await ask(client, query)).search.nodes.map(({ document }) => document.editions[0].format);
    };
    expect(await formats(await setUp('/graphql/books', 'en'))).toEqual(['paper', 'audio']);
    const [first, second] = await formats(usual(`${gateway.url}/graphql/books`));
    expect(first).toBe(second);
  });

  describe.each(Object.entries(SCHEMAS))('under the %s schema', (_schema, { path, query }) => {
    test('follows a switch to French, as one client with a new header does not', async () => {
      expect(await titleBy(await setUp(path('books'), 'en'), query('books'))).toBe('The garden');
      expect(await titleBy(await setUp(path('books'), 'fr'), query('books'))).toBe('Le jardin');
      let language = 'en';
      const client = usual(gateway.url + path('books'), (url, init) =>
        fetch(url, { ...init, headers: { ...init.headers, 'x-page-language': language } }),
      );
      await titleBy(client, query('books'));
      language = 'fr';
      expect(await titleBy(client, query('books'))).toBe('The garden');
    });

    test('registers a query once, and then gets it by its hash in a way that a CDN may keep', async () => {
      const sent = vi.spyOn(globalThis, 'fetch');
      onTestFinished(() => sent.mockRestore());
      const named = `query Persisted_${library} ${query('films')}`;
      for (let visit = 0; visit < 2; visit++)
        expect(await titleBy(await setUp(path('films'), 'en'), named)).toBe('The train');
      expect(sent).toHaveBeenCalledTimes(3);
      expect([...new URL(String(sent.mock.calls[2][0])).searchParams.keys()]).not.toContain('query');
      expect((await sent.mock.results[2].value).headers.get('cache-control')).toMatch(/^public/);
    });
  });

  test('shares a document among queries, and keeps its translations apart by their argument', async () => {
    const client = await setUp('/graphql', 'en');
    const selection = '{ id repository title: text(field: "title", language: $language) }';
    const query = `query($language: LanguageTag) { search(repository: "books", first: 1) { nodes { document ${selection} } } }`;
    expect(await titleBy(client, query, { language: 'en' })).toBe('The garden');
    const byId = `query($language: LanguageTag) { repository(name: "books") { document(id: "1") ${selection} } }`;
    await ask(client, byId, { language: 'fr' });
    const sent = vi.spyOn(globalThis, 'fetch');
    onTestFinished(() => sent.mockRestore());
    expect([
      await titleBy(client, query, { language: 'fr' }),
      await titleBy(client, query, { language: 'en' }),
    ]).toEqual(['Le jardin', 'The garden']);
    expect(sent).not.toHaveBeenCalled();
  });
});
