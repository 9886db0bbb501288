import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSchema } from 'graphql';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadSample } from '../src/server/sample/load.js';
import { startGateway } from './support/gateway.js';

const PAGES = [
  'README.md',
  'bench/README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(page, 'utf8');

/** Each GraphQL example, with the answer that the page shows directly after it. */
const examplesOf = (page) =>
  [...read(page).matchAll(/^```graphql\n(.*?)^```(?:\n\n```json\n(.*?)^```)?/gms)].map(([, query, answer]) => ({
    query,
    answer,
  }));

/** The other pages only add things under names of their own, so they can share a server. */
const CHANGE_THE_SAMPLE = /add-synonyms|control-access|localize-results|tune-ranking/;

// On a busy machine, starting the threads of `analyze` can take longer than the default limit.
const startWithSample = () => startGateway({ GLOSSA_LIMIT_SEARCH_MILLISECONDS: '60000' }, { prepare: loadSample });
let shared;
beforeAll(async () => {
  shared = await startWithSample();
});
afterAll(() => shared?.stop());

test.each(PAGES.filter((page) => examplesOf(page).length > 0))(
  'the examples of %s run, find something, and give the answers shown',
  async (page) => {
    const gateway = CHANGE_THE_SAMPLE.test(page) ? await startWithSample() : shared;
    try {
      for (const { query, answer } of examplesOf(page)) {
        const { data, errors } = await gateway.request(query, {}, { path: /^# POST (\S+)/.exec(query)?.[1] });
        expect(errors, query).toBeUndefined();
        const search = data.search ?? data.searchAll;
        for (const found of [search?.nodes, search?.edges, search?.facet, data.suggest])
          expect(found, query).not.toEqual([]);
        expect(search?.totalCount, query).not.toBe(0);
        if (answer) expect(data, query).toEqual(JSON.parse(answer));
      }
    } finally {
      if (gateway !== shared) await gateway.stop();
    }
  },
);

test('every query and mutation is listed in call-the-api.md, and is on the page that it names', () => {
  const rows = read('docs/call-the-api.md').matchAll(/^\| \[.+?\]\((.+?\.md)\) \|(.*)/gm);
  const explained = [...rows].flatMap(([, page, cells]) =>
    [...cells.matchAll(/`(\w+)`/g)]
      .map(([, name]) => name)
      .filter((name) => new RegExp(`\`${name}[\`(]|\\b${name}(?:\\(| \\{)`).test(read(`docs/${page}`))),
  );
  const schema = buildSchema(read('schema.graphql'));
  const operations = [schema.getQueryType(), schema.getMutationType()].flatMap((type) => Object.keys(type.getFields()));
  expect(explained.sort()).toEqual(operations.sort());
});

test('the index lists every page', () => {
  const index = read('docs/README.md');
  const unlisted = PAGES.filter((page) => !page.endsWith('README.md') && !index.includes(`](${page.slice(5)})`));
  expect(unlisted).toEqual([]);
});

test('the pages that source files and settings name exist', () => {
  const sources = ['src', 'scripts', 'examples'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  const benchmarks = readdirSync('bench').map((name) => join('bench', name));
  const files = ['.env.example', ...[...sources, ...benchmarks].filter((path) => /\.(?:[jt]sx?|sql)$/.test(path))];
  const named = files.flatMap((file) => read(file).match(/\bdocs\/[\w-]+\.md/g) ?? []);
  expect(named).toContain('docs/limits.md');
  expect(named.filter((page) => !existsSync(page))).toEqual([]);
});

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of %s lead to files and their headings', (page) => {
  const prose = read(page).replace(/```.*?```|`[^`\n]*`/gs, '');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(target) || (anchor !== '' && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
