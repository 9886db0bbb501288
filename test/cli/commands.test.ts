import { createServer } from 'node:http';
import { describe, expect, it } from 'vitest';
import { useFolders } from '../import/support.js';
import { useGateway } from '../support/gateway.js';
import { startProcess } from '../support/process.js';
import { glossa, glossaJson } from './support.js';

const gateway = useGateway();
const folderOf = useFolders();
const BOOKS =
  'id,title,year,category,lang\n007,Les chevaux blancs,1999,novel,fr\n008,Le cheval \x1b[2Jnoir,2005,essay,fr\n009,Cats,1980,novel,en\n';

describe('import and search', () => {
  it('prints what it chose, and the documents can be searched', async () => {
    const cwd = folderOf({ 'books.csv': BOOKS });
    const imported = await glossa(gateway, ['import', 'books', 'books.csv', '--public'], { cwd });
    expect(imported).toMatchObject({ code: 0, stderr: '' });
    expect(imported.stdout).toMatch(
      /year +LONG +1999[\s\S]*id: "id"\nlanguage: from "lang"[\s\S]*Imported 3 documents\./,
    );
    expect(await gateway.ids('books', 'cats', '', { token: null })).toEqual(['009']);

    const { stdout } = await glossa(gateway, [
      'search',
      'books',
      'cheval',
      '--sort',
      'year:desc',
      '--facet',
      'category',
    ]);
    expect(stdout).toMatch(
      /^008 .*\n {2}Le cheval \\x1b\[2Jnoir\n {2}year: 2005\n\n007 [\s\S]*essay +1[\s\S]*2 matches/,
    );
    const found = await glossaJson(gateway, ['search', 'books', '--where', 'year>=1999', '--where', 'category=novel']);
    expect(found).toMatchObject({ totalCount: 1, nodes: [{ document: { id: '007', fields: { year: 1999 } } }] });
  });

  it('gives each hit a title from the fields that it has, in the language of its snippet', async () => {
    const fields = [...['title', 'text', 'product', 'brand'].map((name) => ({ name })), { name: 'n', type: 'INT' }];
    const name = await gateway.repository({ fields }, [
      { id: 'row', fields: { product: 'Claw hammer', brand: 'Stanley', n: 1 } },
      { id: 'note', language: 'de', fields: { title: { en: 'Tools', de: 'Werkzeug' }, text: 'Ein Hammer', n: 2 } },
      { id: 'bare', fields: { n: 3 } },
    ]);
    const printed = async (...args) =>
      (await glossa(gateway, ['search', name, ...args])).stdout.replace(/ {2}\d+\.\d\d\n/g, '\n').split('\n\n');
    expect((await printed('hammer')).sort()).toEqual([
      '2 matches.\n',
      'note  de\n  Werkzeug\n  Ein Hammer',
      'row\n  Claw hammer\n  Stanley',
    ]);
    expect(await printed('--where', 'n!=1', '--where', 'n!=2')).toEqual(['bare\n  n: 3', '1 match.\n']);
  });

  it('says that it lacks a token, in the same words for a private repository as for none', async () => {
    const name = await gateway.repository();
    const [hidden, absent] = await Promise.all(
      [name, 'absent'].map((each) => glossa(gateway, ['search', each, 'x'], { env: { GLOSSA_ADMIN_TOKEN: '' } })),
    );
    expect(hidden).toMatchObject({ code: 1, stderr: expect.stringMatching(/^glossa: No token.*GLOSSA_ADMIN_TOKEN/) });
    expect(hidden.stderr.replace(`"${name}"`, '"absent"')).toBe(absent.stderr);
  });

  it('reads standard input, and shows bad rows in its exit code', async () => {
    const { code, stdout, stderr } = await glossa(gateway, ['import', 'piped', '-', '--json'], {
      input: '{"text":"a"}\n{oops\n',
    });
    expect(code).toBe(3);
    expect(stderr).toMatch(/^stdin:2: error: This is not valid JSON/);
    expect(JSON.parse(stdout)).toMatchObject({ imported: 1, problemCount: 1, problems: [{ where: 'stdin:2' }] });
  });

  it('lets an editor import, but not create a repository', async () => {
    const { token } = await gateway.signUp({ role: 'EDITOR' });
    const options = { input: '{"text":"a"}', env: { GLOSSA_ADMIN_TOKEN: token } };
    expect(await glossaJson(gateway, ['import', await gateway.repository(), '-'], options)).toMatchObject({ added: 1 });
    expect((await glossa(gateway, ['import', 'new', '-'], options)).stderr).toContain("takes an admin's token");
  });

  it('lists and deletes repositories', async () => {
    const name = await gateway.repository({}, [{ id: '1', fields: {} }]);
    expect(await glossaJson(gateway, ['repositories'])).toContainEqual({
      name,
      public: false,
      documentCount: 1,
      fields: [],
    });
    expect((await glossa(gateway, ['repositories', 'delete', name])).code).toBe(2);
    expect(await glossaJson(gateway, ['repositories', 'delete', name, '--yes'])).toEqual({ deleted: name });
  });
});

it('analyzes by language and by chain', async () => {
  const { stdout } = await glossa(gateway, ['analyze', '--language', 'fr', '--stages', 'Chevaux']);
  expect(stdout).toMatch(/^analyzer fr\n[\s\S]*\ncheval +0 +0-7/);
  const { tokens } = await glossaJson(gateway, ['analyze', '--chain', '{tokenizer: {type: whitespace}}'], {
    input: 'A b\n',
  });
  expect(tokens.map(({ term }) => term)).toEqual(['A', 'b']);
});

it('manages users and tokens', async () => {
  await glossaJson(gateway, ['users', 'create', 'ada', '--locale', 'fr_ca']);
  expect(await glossaJson(gateway, ['users', 'update', 'ada', '--role', 'editor'])).toMatchObject({
    role: 'EDITOR',
    locale: 'fr-CA',
  });
  const token = (await glossa(gateway, ['tokens', 'create', 'ada', '--expires', '1d'])).stdout.trim();
  expect(await gateway.data('{ me { name } }', {}, { token })).toEqual({ me: { name: 'ada' } });

  const [{ id, expiresAt }] = await glossaJson(gateway, ['tokens', 'list', 'ada']);
  expect(Date.parse(expiresAt)).toBeGreaterThan(Date.now());
  await glossaJson(gateway, ['tokens', 'revoke', id]);
  expect(await gateway.errorCode('{ me { name } }', {}, { token })).toBe('UNAUTHENTICATED');
  await glossaJson(gateway, ['users', 'delete', 'ada']);
  expect((await glossaJson(gateway, ['users'])).map(({ name }) => name)).not.toContain('ada');
});

it.each([
  [['--help'], 0, /^$/],
  [['imprt'], 2, /Did you mean import/],
  [['import', 'r', 'a.csv', '--field', 'a:txt'], 2, /"txt" is none of text, keyword/],
  [['import', 'r', 'no-such.csv'], 1, /no file or folder "no-such.csv"/],
  [['search', 'nowhere', 'x'], 1, /no repository "nowhere"\. You can search: .*books/],
  [['search', 'books', '--sort', 'yaer'], 1, /no field "yaer"\. The fields are: title, year/],
  [['search', 'books', 'cats', '-dogs'], 2, /quote the whole query/],
])('ends %j with %i', async (args, code, stderr) => {
  expect(await glossa(gateway, args)).toMatchObject({ code, stderr: expect.stringMatching(stderr) });
});

it('gives an error as JSON, with its code', async () => {
  const { stdout } = await glossa(gateway, ['users', '--json'], { env: { GLOSSA_ADMIN_TOKEN: '' } });
  expect(JSON.parse(stdout).error.code).toBe('UNAUTHENTICATED');
});

it('finds a local server and its token, and sends that token to no other', async () => {
  const local = await startProcess({ GLOSSA_ADMIN_TOKEN: '' });
  const heard = [];
  const other = createServer((request, response) => {
    heard.push(request.headers.authorization);
    response.end('hello');
  });
  await new Promise((resolve) => other.listen(0, '127.0.0.1', resolve));
  const elsewhere = { cwd: local.folder, env: { GLOSSA_URL: `127.0.0.1:${other.address().port}` } };
  try {
    expect(await glossaJson(null, ['users', 'create', 'bo'], { cwd: local.folder })).toMatchObject({ name: 'bo' });
    expect((await glossa(null, ['users'], elsewhere)).stderr).toContain('not as Glossa does');
    expect(heard).toEqual([undefined]);
  } finally {
    other.close();
    await local.dispose();
  }
  expect((await glossa(null, ['users'], { env: elsewhere.env })).stderr).toMatch(/No server answers.*glossa serve/);
});
