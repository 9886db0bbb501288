import { describe, expect, test } from 'vitest';
import { fieldAnalyzer, needsDetection } from '../../src/catalog/analyzer-choice.js';
import { startGateway, useGateway } from '../support/gateway.js';

const gateway = useGateway();

const CREATE = 'mutation($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }';
const SAVE = 'mutation($input: AnalyzerInput!) { saveAnalyzer(input: $input) { name } }';
const DELETE_ANALYZER = 'mutation($name: String!) { deleteAnalyzer(name: $name) }';
const DELETE_FIELD = 'mutation($r: String!, $name: String!) { deleteField(repository: $r, name: $name) }';
const CREATE_FIELD =
  'mutation($r: String!, $input: FieldInput!) { createField(repository: $r, input: $input) { name } }';
const TEE_CHAIN = { tokenizer: { type: 'whitespace' }, filters: [{ type: 'tee', options: { name: 'aside' } }] };

async function read(name, selection, client = gateway) {
  return (await client.data(`query($name: String!) { repository(name: $name) { ${selection} } }`, { name })).repository;
}

describe('repositories and fields', () => {
  test('every setting reads back, stays when left out, and is restored by null', async () => {
    const labels = [{ language: 'fr', text: 'Titre' }];
    const own = { labels, valueLabels: [{ value: 'a', labels }], language: 'fr-CA', variant: 'qc' };
    const numbers = { boost: 2.5, positionGap: 0, offsetGap: 3, precisionStep: 8 };
    const field = { name: 'title', ...own, ...numbers, analyzer: 'auto', searchAnalyzer: 'en' };
    const name = await gateway.repository({
      labels,
      language: 'de',
      variant: 'x',
      analyzer: 'es',
      public: true,
      fields: [field],
    });
    const all = `labels { language text } language variant analyzerName public fields {
      labels { language text } valueLabels { value labels { language text } } language variant
      boost positionGap offsetGap precisionStep analyzerName searchAnalyzerName }`;
    const fields = [{ ...own, ...numbers, analyzerName: 'auto', searchAnalyzerName: 'en' }];
    const before = { labels, language: 'de', variant: 'x', analyzerName: 'es', public: true, fields };
    expect(await read(name, all)).toEqual(before);

    await gateway.data(
      `mutation($name: String!) {
        updateRepository(name: $name, input: { analyzer: null, labels: null, variant: "y" }) { name }
        updateField(repository: $name, name: "title", input: { boost: null, language: null, positionGap: 7 }) { name }
      }`,
      { name },
    );
    const after = { ...before, analyzerName: null, labels: [], variant: 'y' };
    expect(await read(name, all)).toEqual({
      ...after,
      fields: [{ ...fields[0], boost: 1, language: null, positionGap: 7 }],
    });
  });

  test.each([
    '__proto__',
    'constructor',
    'a\0b',
    '\ud800',
    '"; drop table --',
    'Prix (€) / kg.',
    '\\u0000',
    '\0'.repeat(256),
  ])('%j is an ordinary name, on another gateway too', async (name) => {
    await gateway.analyzer({ name, extends: 'en', stopWords: [name] });
    await gateway.repository({ name, fields: [{ name, analyzer: name }] });
    const user = await gateway.signUp({ name }, { repositories: [name] });
    const other = await startGateway({ DATABASE_URL: gateway.database.url });
    try {
      expect(await read(name, 'name fields { name analyzer { name definition { stopWords } } }', other)).toEqual({
        name,
        fields: [{ name, analyzer: { name, definition: { stopWords: [name] } } }],
      });
      expect(await other.data('{ me { name } repositories { name } }', {}, user)).toEqual({
        me: { name },
        repositories: [{ name }],
      });
    } finally {
      await other.stop();
    }
  });

  test.each([
    [{ name: ' ' }, 'BAD_USER_INPUT', /blank/],
    [{ name: 'x'.repeat(257) }, 'BAD_USER_INPUT', /256/],
    [{ analyzer: 'nobody' }, 'NOT_FOUND', /nobody/],
    [{ labels: ['fr', 'FR'].map((language) => ({ language, text: 'a' })) }, 'BAD_USER_INPUT', /two labels in fr/],
    [{ fields: [{ name: 'a' }, { name: 'a' }] }, 'CONFLICT', /"a"/],
    [{ fields: [{ name: '_score' }] }, 'BAD_USER_INPUT', /reserved/],
    [{ fields: [{ name: 'a', boost: -1 }] }, 'BAD_USER_INPUT', /boost/],
    [{ fields: [{ name: 'a', positionGap: -1 }] }, 'BAD_USER_INPUT', /positionGap/],
    [{ fields: [{ name: 'a', type: 'INT', precisionStep: 0 }] }, 'BAD_USER_INPUT', /precisionStep/],
    [{ fields: [{ name: 'a', type: 'INT', analyzer: 'en' }] }, 'BAD_USER_INPUT', /TEXT/],
    [{ fields: [{ name: 'a', searchAnalyzer: 'nobody' }] }, 'NOT_FOUND', /nobody/],
    [{ fields: [{ name: 'a', sink: { fields: ['b'], name: 't' } }] }, 'BAD_USER_INPUT', /"b"/],
    [{ fields: [{ name: 'a', sink: { fields: ['a'], name: 't' } }] }, 'BAD_USER_INPUT', /itself/],
    [
      { fields: [{ name: 'a', sink: { fields: ['b'], name: 't' } }, { name: 'b' }] },
      'BAD_USER_INPUT',
      /no tee step named "t"/,
    ],
  ])('%j is refused, and nothing is created', async (input, code, message) => {
    const name = input.name ?? gateway.uniqueName();
    expect(await gateway.error(CREATE, { input: { ...input, name } })).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
    expect(await read(name, 'name')).toBeNull();
  });

  test('a name is taken until it is deleted, and deleting twice says so', async () => {
    const name = await gateway.repository({ fields: [{ name: '_source' }] });
    expect(await gateway.errorCode(CREATE, { input: { name } })).toBe('CONFLICT');
    const deleteField = async () => (await gateway.data(DELETE_FIELD, { r: name, name: '_source' })).deleteField;
    expect([await deleteField(), await deleteField()]).toEqual([true, false]);
    const twice = 'mutation($name: String!) { a: deleteRepository(name: $name) b: deleteRepository(name: $name) }';
    expect(await gateway.data(twice, { name })).toEqual({ a: true, b: false });
    expect(await gateway.errorCode(CREATE_FIELD, { r: name, input: { name: 'a' } })).toBe('NOT_FOUND');
    expect(await gateway.repository({ name })).toBe(name);
  });

  test("a sink's source and tee cannot be taken from under it", async () => {
    const analyzer = await gateway.analyzer({ chain: TEE_CHAIN });
    const sink = { fields: ['body'], name: 'aside' };
    const r = await gateway.repository({
      fields: [
        { name: 'names', sink },
        { name: 'body', analyzer },
      ],
    });
    expect((await read(r, 'fields { sink { fields name } }')).fields).toEqual([{ sink }, { sink: null }]);
    expect(await gateway.errorCode(DELETE_FIELD, { r, name: 'body' })).toBe('CONFLICT');
    expect(await gateway.errorCode(SAVE, { input: { name: analyzer, extends: 'en' } })).toBe('BAD_USER_INPUT');
  });

  test('changes made at once on two gateways all hold, and both see them', async () => {
    const other = await startGateway({ DATABASE_URL: gateway.database.url });
    try {
      const r = await gateway.repository();
      const names = [...'abcdefghijkl'];
      await Promise.all(
        names.map((name, index) => [gateway, other][index % 2].data(CREATE_FIELD, { r, input: { name } })),
      );
      for (const client of [gateway, other]) {
        expect((await read(r, 'fields { name }', client)).fields.map(({ name }) => name).sort()).toEqual(names);
      }
    } finally {
      await other.stop();
    }
  });
});

describe('saved analyzers', () => {
  test.each([
    [{}, 'BAD_USER_INPUT'],
    [{ extends: 'en', chain: { tokenizer: { type: 'standard' } } }, 'BAD_USER_INPUT'],
    [{ extends: 'nobody' }, 'NOT_FOUND'],
    [{ extends: 'en', variant: 'x' }, 'BAD_USER_INPUT'],
    [{ chain: { tokenizer: { type: 'standart' } } }, 'BAD_USER_INPUT'],
    [{ chain: { tokenizer: { type: 'standard', options: [1] } } }, 'BAD_USER_INPUT'],
    [{ name: 'fr', extends: 'en' }, 'CONFLICT'],
    [{ name: 'auto', extends: 'en' }, 'CONFLICT'],
  ])('%j is refused', async (input, code) => {
    expect(await gateway.errorCode(SAVE, { input: { name: 'refused', ...input } })).toBe(code);
  });

  test('cannot extend in a circle, nor be deleted while named', async () => {
    const parent = await gateway.analyzer({ extends: 'fr' });
    const child = await gateway.analyzer({ extends: parent });
    const repository = await gateway.repository({ fields: [{ name: 'a', searchAnalyzer: child }] });
    expect((await gateway.error(SAVE, { input: { name: parent, extends: child } })).message).toMatch(/circle/);
    expect((await gateway.error(DELETE_ANALYZER, { name: parent })).message).toContain(`the analyzer "${child}"`);
    expect((await gateway.error(DELETE_ANALYZER, { name: child })).message).toContain(`"a" of "${repository}"`);
    expect(await gateway.errorCode(DELETE_ANALYZER, { name: 'fr' })).toBe('BAD_USER_INPUT');
    await gateway.data(DELETE_FIELD, { r: repository, name: 'a' });
    expect(await gateway.data(DELETE_ANALYZER, { name: child })).toEqual({ deleteAnalyzer: true });
    expect(await gateway.data(DELETE_ANALYZER, { name: child })).toEqual({ deleteAnalyzer: false });
  });
});

describe('the choice of analyzer', () => {
  const chosen = async (input, ...fields) => {
    const name = await gateway.repository({
      ...input,
      fields: fields.map((field, index) => ({ name: `f${index}`, ...field })),
    });
    return (await read(name, 'fields { analyzer { name } }')).fields.map((field) => field.analyzer?.name ?? null);
  };

  test('goes by name, variant, country, language and default', async () => {
    const country = await gateway.analyzer({ extends: 'fr', language: 'fr-CA' });
    const variant = await gateway.analyzer({ extends: 'fr', language: 'fr-CA', variant: 'qc' });
    const quebec = { language: 'fr-CA', variant: 'qc' };
    const fields = [
      { ...quebec, analyzer: 'es' },
      quebec,
      { ...quebec, variant: 'nb' },
      { language: 'fr-BE' },
      { language: 'tlh' },
    ];
    expect(await chosen({}, ...fields)).toEqual(['es', variant, country, 'fr', 'default']);
    expect(await chosen(quebec, {}, { language: 'fr-CA' }, { variant: 'nb' })).toEqual([variant, country, country]);
  });

  test("a field's settings beat its repository's", async () => {
    const fields = [{}, { language: 'fr' }, { analyzer: 'default' }, { analyzer: 'auto' }, { type: 'KEYWORD' }];
    expect(await chosen({ language: 'de' }, ...fields)).toEqual(['de', 'fr', 'default', null, null]);
    expect(await chosen({ language: 'de', analyzer: 'es' }, ...fields)).toEqual(['es', 'fr', 'default', null, null]);
    expect(await chosen({}, ...fields)).toEqual([null, 'fr', 'default', null, null]);
  });

  test('the analyzer saved last for a language serves it, and the built-in one once that is deleted', async () => {
    await gateway.analyzer({ extends: 'es', language: 'es' });
    const last = await gateway.analyzer({ extends: 'es', language: 'es' });
    expect(await chosen({ language: 'es-MX' }, {}, { analyzer: 'es' })).toEqual([last, 'es']);
    await gateway.data(DELETE_ANALYZER, { name: last });
    expect(await chosen({ language: 'es-MX' }, {})).toEqual(['es']);
  });

  test("follows a value's language unless it is named, for indexing and for searching apart", async () => {
    const parent = await gateway.analyzer({ extends: 'de', keepAccents: true, stopWords: ['a'] });
    const child = await gateway.analyzer({ extends: parent, stopWords: ['b'] });
    const name = await gateway.repository({ language: 'en', fields: [{ name: 'a', searchAnalyzer: child }] });
    const { library, catalog } = gateway.services;
    const repository = catalog.cached.repositories.get(name);
    const spec = (...rest) =>
      fieldAnalyzer(catalog.cached.analyzers, library, repository, repository.fields[0], ...rest);
    expect(needsDetection(repository, repository.fields[0])).toBe(false);
    expect([spec(null, 'INDEX').name, spec('fr-FR', 'INDEX').name]).toEqual(['en', 'fr']);
    expect(spec('fr', 'SEARCH')).toEqual({ name: child, base: { builtIn: 'de' }, keepAccents: true, stopWords: ['b'] });
  });
});
