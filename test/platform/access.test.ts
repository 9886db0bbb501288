import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { consolePages } from '../../src/console/pages.js';
import { schema } from '../../src/graphql/schema.js';
import { createApplication } from '../sources/support.js';
import { useGateway } from '../support/gateway.js';
import { upload } from '../support/upload.js';

let app;
afterAll(() => app.drop());
const gateway = useGateway(
  async () => {
    app = await createApplication();
    await app.run('create table followed (id int primary key, name text)');
    return { GLOSSA_SOURCE_URL: app.owner.url };
  },
  { pages: consolePages() },
);
const FIELDS = [
  { name: 'body', language: 'en' },
  { name: 'tenant', type: 'KEYWORD' },
  { name: 'size', type: 'INT' },
];
const DOCUMENTS = [
  { id: 'own', fields: { body: 'harbour lights', tenant: 'ours', size: 1 } },
  { id: 'foreign', fields: { body: 'harbour walrus', tenant: 'theirs', size: 777 } },
];

/** The scoped tokens belong to admins, so whatever they cannot do is the scope's doing. */
const callers = { anonymous: { token: null } };
const COLUMNS = ['anonymous', 'reader', 'editor', 'admin', 'scoped', 'scopedElsewhere', 'filtered'];

beforeAll(async () => {
  await gateway.analyzer({ name: 'hush', extends: 'en', language: 'en', variant: 'hush', stopWords: ['walnut'] });
  await gateway.analyzer({ name: 'shared', extends: 'en', stopWords: ['almond'] });
  await gateway.repository({ name: 'private', fields: [...FIELDS, { name: 'note', analyzer: 'hush' }] }, DOCUMENTS);
  await gateway.repository(
    { name: 'public', public: true, fields: [...FIELDS, { name: 'note', analyzer: 'shared' }] },
    DOCUMENTS,
  );
  await gateway.repository({ name: 'elsewhere' });
  for (const role of ['READER', 'EDITOR', 'ADMIN']) callers[role.toLowerCase()] = await gateway.signUp({ role });
  const scoped = (scope) => gateway.signUp({ role: 'ADMIN' }, scope);
  callers.scoped = await scoped({ repositories: ['private'] });
  callers.scopedElsewhere = await scoped({ repositories: ['elsewhere'] });
  callers.filtered = await scoped({ repositories: ['private'], filter: { in: { field: 'tenant', values: ['ours'] } } });
});

const OUTCOMES = { UNAUTHENTICATED: 'who', FORBIDDEN: 'no', NOT_FOUND: 'none' };

// By column: yes, null (answered with null), or an error's code by OUTCOMES.
const ANYONE = 'yes yes yes yes yes yes yes';
const READERS = 'none yes yes yes yes none yes';
const EDITORS = 'who no yes yes yes none no';
const ADMINS = 'who no no yes no no no';
const SELF = 'who yes yes yes no no no';

const fresh = () => gateway.uniqueName();
const someone = () => gateway.signUp();
const scratch = () => gateway.repository({ fields: [{ name: 'a' }] });
const SOURCE = 'repository: "followed", input: { relation: "followed", columns: ["name"] }';
const ENTRIES = '[{ de: "Hafen", en: "harbour" }]';
const glossary = async () =>
  (await gateway.services.dictionaries.save('glossary', [{ de: ['Tor'], en: ['gate'] }])).name;

async function load() {
  const { load } = await gateway.data('mutation { load: beginDictionary(name: "loaded") }');
  await gateway.data(`mutation { addDictionaryEntries(load: "${load}", offset: 0, entries: ${ENTRIES}) }`);
  return load;
}

/** Each root field, with one or more cases: the outcomes, and what follows the field's name. */
const TABLE = {
  displayLanguage: [[ANYONE, '{ tag }']],
  languages: [[ANYONE, '{ tag }']],
  detectLanguage: [[ANYONE, '(text: "the lights of the harbour") { tag }']],
  analysisSteps: [[ANYONE, '{ type }']],
  analyzers: [[ANYONE, '{ name }']],
  repositories: [[ANYONE, '{ name }']],
  me: [['null yes yes yes yes yes yes', '{ id }']],
  repository: [
    ['null yes yes yes yes null yes', '(name: "private") { documentCount }'],
    ['yes yes yes yes null null null', '(name: "public") { documentCount }'],
  ],
  search: [
    [READERS, '(repository: "private") { totalCount }'],
    ['yes yes yes yes none none none', '(repository: "public") { totalCount }'],
  ],
  searchAll: [
    [READERS, '(repositories: ["private"]) { totalCount }'],
    ['none yes yes yes none none none', '(repositories: ["public", "private"]) { totalCount }'],
  ],
  suggest: [[READERS, '(repository: "private", prefix: "har") { text }']],
  analyze: [
    [ANYONE, '(input: { text: "a", analyzer: "en" }) { finalOffset }'],
    [READERS, '(input: { text: "a", analyzer: "hush" }) { finalOffset }'],
    [READERS, '(input: { text: "a", repository: "private", field: "body" }) { finalOffset }'],
  ],
  checkIndex: [[ADMINS, '(repository: "private") { segments }']],
  sourceSql: [[ADMINS, `(${SOURCE}) { install }`]],
  dictionaries: [[ADMINS, '{ name }']],
  dictionary: [[ADMINS, async () => `(name: "${await glossary()}") { entries }`]],
  translations: [[ADMINS, '(text: "Tor", language: "de") { text }']],
  users: [[ADMINS, '{ totalCount }']],
  user: [
    [ADMINS, async () => `(id: ${(await someone()).id}) { tokens { id } }`],
    [SELF, ({ id = 1 }) => `(id: ${id}) { tokens { id } }`],
  ],

  upsertDocuments: [[EDITORS, '(repository: "private", documents: [{ id: "new", fields: {} }]) { count }']],
  deleteDocuments: [[EDITORS, '(repository: "private", ids: ["new"]) { count }']],
  updateDocuments: [[EDITORS, '(repository: "private", documents: [{ id: "own", fields: {} }]) { count }']],
  deleteDocumentsWhere: [[EDITORS, '(repository: "private", filter: { or: [] }) { count }']],
  swapRepositories: [[ADMINS, async () => `(a: "${await scratch()}", b: "${await scratch()}")`]],
  createRepository: [[ADMINS, () => `(input: { name: "${fresh()}" }) { name }`]],
  updateRepository: [[ADMINS, '(name: "private", input: {}) { name }']],
  deleteRepository: [[ADMINS, async () => `(name: "${await scratch()}")`]],
  createField: [[ADMINS, async () => `(repository: "${await scratch()}", input: { name: "b" }) { name }`]],
  updateField: [[ADMINS, '(repository: "private", name: "body", input: {}) { name }']],
  deleteField: [[ADMINS, '(repository: "private", name: "absent")']],
  saveRule: [[ADMINS, '(repository: "private", input: { name: "a", query: "pier", pin: ["foreign"] }) { name }']],
  deleteRule: [[ADMINS, '(repository: "private", name: "absent")']],
  saveAnalyzer: [[ADMINS, () => `(input: { name: "${fresh()}", extends: "en" }) { name }`]],
  deleteAnalyzer: [[ADMINS, async () => `(name: "${await gateway.analyzer({ extends: 'en' })}")`]],
  saveDictionary: [[ADMINS, `(name: "saved", entries: ${ENTRIES}) { name }`]],
  beginDictionary: [[ADMINS, '(name: "begun")']],
  addDictionaryEntries: [[ADMINS, async () => `(load: "${await load()}", offset: 1, entries: ${ENTRIES})`]],
  finishDictionary: [[ADMINS, async () => `(load: "${await load()}", entryCount: 1) { name }`]],
  cancelDictionary: [[ADMINS, async () => `(load: "${await load()}")`]],
  deleteDictionary: [[ADMINS, async () => `(name: "${await glossary()}")`]],
  repairIndex: [[ADMINS, '(repository: "private") { segments }']],
  followTable: [[ADMINS, `(${SOURCE}) { pending }`]],
  unfollowTable: [[ADMINS, '(repository: "followed")']],
  createUser: [[ADMINS, () => `(input: { name: "${fresh()}" }) { id }`]],
  updateUser: [
    [ADMINS, async () => `(id: ${(await someone()).id}, input: { locale: "en" }) { id }`],
    [ADMINS, ({ id = 1 }) => `(id: ${id}, input: { role: ADMIN }) { id }`],
    [SELF, ({ id = 1 }) => `(id: ${id}, input: { locale: "en" }) { id }`],
  ],
  deleteUser: [[ADMINS, async () => `(id: ${(await someone()).id})`]],
  createToken: [[ADMINS, ({ id = 1 }) => `(userId: ${id}) { id }`]],
  revokeToken: [[ADMINS, async () => `(id: ${(await someone()).tokenId})`]],
};

const mutations = schema.getMutationType().getFields();

test('every query and mutation has a row', () => {
  expect(Object.keys(TABLE).sort()).toEqual(Object.keys({ ...schema.getQueryType().getFields(), ...mutations }).sort());
});

test.each(Object.entries(TABLE))('%s', async (field, cases) => {
  for (const [expected, rest] of cases) {
    const outcomes = [];
    for (const caller of COLUMNS.map((column) => callers[column])) {
      const selection = `${field} ${typeof rest === 'string' ? rest : await rest(caller)}`;
      const { data, errors } = await gateway.request(
        `${field in mutations ? 'mutation' : ''} { ${selection} }`,
        {},
        caller,
      );
      outcomes.push(
        errors ? (OUTCOMES[errors[0].extensions.code] ?? errors[0].message) : data[field] === null ? 'null' : 'yes',
      );
    }
    expect(outcomes.join(' ')).toBe(expected);
  }
});

test("the console's upload writes only where its sender may", async () => {
  const outcomes = [];
  for (const { token } of COLUMNS.map((column) => callers[column])) {
    const { error } = await upload(
      gateway,
      { name: 'private' },
      { 'new.jsonl': '{"id": "new", "size": 2}' },
      { token },
    );
    outcomes.push(error ? OUTCOMES[error.code] : 'yes');
  }
  expect(outcomes.join(' ')).toBe('who no yes yes yes no no');
  await gateway.data('mutation { deleteDocuments(repository: "private", ids: ["new"]) { count } }');
});

test('a repository is writable for those who may write it', async () => {
  const writable = async (column) =>
    (await gateway.data('{ repository(name: "private") { writable } }', {}, callers[column])).repository?.writable;
  expect(await Promise.all(COLUMNS.map(writable))).toEqual([undefined, false, true, true, true, undefined, false]);
});

describe.each(['anonymous', 'scopedElsewhere'])('to the caller %s, a private repository', (column) => {
  test.each([
    '{ repository(name: "NAME") { name } }',
    '{ search(repository: "NAME", fields: ["absent"], first: -1) { totalCount } }',
    '{ searchAll(repositories: ["NAME"], fields: ["absent"]) { totalCount } }',
    '{ suggest(repository: "NAME", prefix: "a", fields: ["absent"]) { text } }',
    '{ analyze(input: { text: "a", repository: "NAME", field: "absent" }) { finalOffset } }',
    'mutation { deleteDocuments(repository: "NAME", ids: []) { count } }',
    'mutation { updateDocuments(repository: "NAME", documents: [{ id: "own", fields: 1 }]) { count } }',
    'mutation { deleteDocumentsWhere(repository: "NAME", filter: { exists: "absent" }) { count } }',
    'mutation { swapRepositories(a: "NAME", b: "elsewhere") }',
    'mutation { createRepository(input: { name: "NAME" }) { name } }',
  ])('answers %s as a missing one does', async (query) => {
    const answer = async (name) => {
      const { status, data, errors } = await gateway.request(query.replace('NAME', name), {}, callers[column]);
      return JSON.stringify({ status, data, errors }).replaceAll(name, 'NAME');
    };
    expect(await answer('private')).toBe(await answer('missing'));
  });

  test('shows in no list, nor do its analyzers or any word list', async () => {
    const query = `{
      repositories { name fields { analyzer { name definition { stopWords } } } }
      analyzers { name variant definition { stopWords } }
      analyze(input: { text: "Walnut", language: "en", variant: "hush" }) { analyzer { name } tokens { start } }
    }`;
    expect(JSON.stringify(await gateway.data(query, {}, callers.reader))).toMatch(/private.*hush.*walnut/);
    const seen = await gateway.data(query, {}, callers[column]);
    expect(JSON.stringify(seen)).not.toMatch(/private|hush|walnut|almond/);
    expect(seen.analyze.tokens).toHaveLength(1);
  });
});

describe("a token's filter", () => {
  const search = (args, selection) => `search(repository: "private", ${args}) { ${selection} }`;
  const repository = (selection) => `repository(name: "private") { ${selection} }`;

  test.each([
    [search('query: "harbour"', 'nodes { document { id } }'), 'foreign'],
    [search('query: "harbour"', 'totalCount'), '2'],
    [search('filter: { not: { in: { field: "tenant", values: ["ours"] } } }', 'nodes { document { id } }'), 'foreign'],
    [search('query: "walr* OR tenant:theirs", syntax: LUCENE', 'nodes { document { id } }'), 'foreign'],
    [search('query: ""', 'facet(field: "tenant") { value }'), 'theirs'],
    [search('query: ""', 'rangeFacet(field: "size", ranges: [{ gt: 500 }]) { count }'), '"count":1'],
    [search('query: "pier"', 'nodes { document { id } }'), 'foreign'],
    [search('boosts: [{ field: "size" }], filter: { ids: ["own"] }', 'nodes { explanation }'), '"halfAt":27.8'],
    [search('distinct: "body"', 'totalCount'), '2'],
    ['searchAll(repositories: ["private"]) { nodes { document { id } } }', 'foreign'],
    [repository('rules { pin }'), 'foreign'],
    [search('query: "walrsu"', 'didYouMean'), 'walrus'],
    ['suggest(repository: "private", prefix: "wal") { text }', 'walrus'],
    [repository('documentCount'), '2'],
    [repository('document(id: "foreign") { id }'), 'foreign'],
    [repository('documents { nodes { id } }'), 'foreign'],
    [repository('fields { terms { nodes { text } } }'), /walrus|theirs|777/],
    [repository('fields { terms(prefix: "harb") { nodes { documentCount } } }'), '2'],
  ])('binds %s', async (selection, giveaway) => {
    const seenBy = async (caller) => JSON.stringify(await gateway.data(`{ ${selection} }`, {}, caller));
    expect(await seenBy(callers.reader)).toMatch(giveaway);
    expect(await seenBy(callers.filtered)).not.toMatch(giveaway);
  });

  test('can be written as a literal, and read back', async () => {
    const { id } = await gateway.signUp();
    await gateway.data(
      `mutation { createToken(userId: ${id}, repositories: "private", filter: { exists: "size" }) { id } }`,
    );
    const { user } = await gateway.data(`{ user(id: ${id}) { tokens { repositories filter } } }`);
    expect(user.tokens[1]).toEqual({ repositories: ['private'], filter: { exists: 'size' } });
  });

  test('must suit its repositories, and lets nothing through once its field is gone', async () => {
    const name = await gateway.repository({ fields: FIELDS }, DOCUMENTS);
    const scope = (field) => ({ repositories: [name], filter: { not: { in: { field, values: ['theirs'] } } } });
    await expect(gateway.signUp({}, scope('absent'))).rejects.toThrow('"absent"');
    const user = await gateway.signUp({}, scope('tenant'));
    expect(await gateway.ids(name, '', '', user)).toEqual(['own']);
    await gateway.data(`mutation { deleteField(repository: "${name}", name: "tenant") }`);
    await expect(gateway.ids(name, '', '', user)).rejects.toThrow('"tenant"');
  });
});
