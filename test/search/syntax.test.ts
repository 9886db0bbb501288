import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { useGateway } from '../support/gateway.js';
import { bodies } from './bodies.js';

const gateway = useGateway();
let repository;

beforeAll(async () => {
  const fields = [
    { name: 'title' },
    { name: 'note' },
    { name: 'tag', type: 'KEYWORD' },
    { name: 'price', type: 'DOUBLE' },
    { name: 'sold', type: 'DATE' },
  ];
  repository = await gateway.repository({ language: 'en', fields }, [
    {
      id: 'a',
      fields: {
        title: 'Running a small harbour',
        tag: ['sea', 'Open Water'],
        price: -1.5,
        sold: '1969-07-20T20:17:00Z',
      },
    },
    {
      id: 'b',
      fields: {
        title: 'The harbour lantern and its keeper',
        note: 'wi-fi café',
        tag: 'sea',
        price: 0,
        sold: '2024-02-29',
      },
    },
    {
      id: 'c',
      fields: { title: 'A small mountain lantern', note: 'The edge of the forest', tag: 'a:b(c)', price: 12.25 },
    },
    { id: 'd', fields: { title: 'Forest edge run', note: 'An edge in a forest at -5 degrees' } },
  ]);
});

const found = async (query, args) => (await gateway.ids(repository, query, `typos: false, ${args}`)).sort().join('');

describe('SIMPLE', () => {
  test.each([
    ['', 'ALL', 'abcd'],
    ['*', 'ALL', 'abcd'],
    ['small lantern', 'ALL', 'c'],
    ['small lantern', 'ANY', 'abc'],
    ['small lantern', 'AUTO', 'c'],
    ['mountain keeper', 'AUTO', 'bc'],
    ['mountain forest', 'ALL', 'c'],
    ['+small lantern', 'ANY', 'ac'],
    ['harbour -lantern', 'ANY', 'a'],
    ['-lantern', 'ALL', 'ad'],
    ['lantern -"small mountain"', 'ALL', 'b'],
    ['lantern -wi-fi', 'ALL', 'c'],
    ['lantern - small', 'ALL', 'c'],
    ['-5 degrees', 'ALL', 'd'],
    ['forest -5', 'ALL', 'c'],
    ['"edge of the forest"', 'ALL', 'c'],
    ['“edges of the forests”', 'ALL', 'c'],
    ['"edge forest"', 'ALL', ''],
    ['"of the"', 'ALL', 'c'],
    ['the "small harbour"', 'ALL', 'a'],
    ['the -keeper', 'ALL', 'c'],
    ['harbour "unclosed', 'AUTO', 'ab'],
    ['HARB*', 'ALL', 'ab'],
    ['cafe*', 'ALL', 'b'],
    ['running*', 'ALL', 'a'],
    ['small -moun*', 'ALL', 'a'],
    ['lantern AND', 'ALL', 'bc'],
    ['?!', 'ANY', ''],
  ])('%s with %s finds %s', async (query, match, expected) => {
    expect(await found(query, `match: ${match}`)).toBe(expected);
  });
});

test('a quotation mark inside a Hebrew abbreviation starts no phrase', async () => {
  const hebrew = await gateway.repository(
    { language: 'he', fields: [{ name: 'body' }] },
    bodies({ a: 'דו"ח של צה"ל' }),
  );
  for (const syntax of ['SIMPLE', 'LUCENE']) {
    for (const query of ['צה"ל', 'צה"ל דו"ח', '"של צה"ל"']) {
      expect(await gateway.ids(hebrew, query, `syntax: ${syntax}, match: ALL, typos: false`)).toEqual(['a']);
    }
  }
});

test('PLAIN reads signs as punctuation', async () => {
  expect(await found('"lantern harbour" -keeper', 'syntax: PLAIN, match: ALL')).toBe('b');
  expect(await found('harb*', 'syntax: PLAIN')).toBe('');
});

test('fields that are not TEXT are searched for whole values when asked', async () => {
  expect(await found('Open Water', 'fields: ["tag"], match: ALL')).toBe('a');
  expect(await found('sea keeper', 'fields: ["tag", "title", "price"], match: ALL')).toBe('b');
  expect(await found('12.25', 'fields: ["title", "price"]')).toBe('c');
});

describe('LUCENE', () => {
  test.each([
    ['small AND (harbour OR keeper)', 'a'],
    ['keeper OR small AND mountain', 'bc'],
    ['small && !mountain || keeper', 'ab'],
    ['+lantern -keeper', 'c'],
    ['lantern NOT keeper', 'c'],
    ['NOT small', 'bd'],
    ['the AND mountain', 'c'],
    ['the OR keeper', 'b'],
    ['title:(a OR keeper)^2', 'b'],
    ['lantern - keeper', 'b'],
    ['lantern! keeper', 'b'],
    ['title:forest', 'd'],
    ['title:(forest OR keeper)', 'bd'],
    ['title:"small lantern"', ''],
    ['title:"small lantern"~1', 'c'],
    ['title:"lantern mountain"~1', ''],
    ['title:"lantern mountain"~2', 'c'],
    ['HARB?UR AND tag:sea', 'ab'],
    ['*tern', 'bc'],
    ['r*n*g', 'a'],
    ['CAF?', 'b'],
    ['harbor~1', 'ab'],
    ['hrabor~1', ''],
    ['hrabor~', 'ab'],
    ['tag:see~1', 'ab'],
    ['tag:Open*', 'a'],
    ['tag:"Open Water"', 'a'],
    ['tag:Open\\ Water', 'a'],
    ['tag:a\\:b\\(c\\)', 'c'],
    ['tag:\\u0073ea', 'ab'],
    ['tag:[r TO t]', 'ab'],
    ['title:{keeper TO m]', 'bc'],
    ['price:[-2 TO 12.25}', 'ab'],
    ['price:{0 TO *]', 'c'],
    ['price:-1.5', 'a'],
    ['price:\\-1.5', 'a'],
    ['sold:1969-07-20', 'a'],
    ['sold:[1969-07-20T20:17:01Z TO 2024-02-29]', 'b'],
    ['sold:*', 'ab'],
    ['*:* -note:*', 'a'],
  ])('%s finds %s', async (query, expected) => {
    expect(await found(query, 'syntax: LUCENE')).toBe(expected);
  });

  test('match is the operator between clauses that have none', async () => {
    expect(await found('title:small tag:sea', 'syntax: LUCENE, match: ALL')).toBe('a');
    expect(await found('title:small tag:sea', 'syntax: LUCENE, match: ANY')).toBe('abc');
  });

  test('boosts reorder', async () => {
    expect(await gateway.ids(repository, 'keeper^5 OR mountain', 'syntax: LUCENE')).toEqual(['b', 'c']);
    expect(await gateway.ids(repository, 'keeper OR (mountain)^5', 'syntax: LUCENE')).toEqual(['c', 'b']);
  });

  test.each([
    ['small AND', 9],
    ['small AND OR x', 10],
    ['a (b c', 2],
    ['a b)', 3],
    ['a "b', 2],
    ['a^x', 2],
    ['price:[1 2]', 9],
    ['price:[1 TO 2', 6],
    ['a\\', 2],
    ['a titel:b', 2],
  ])('%s fails at %i', async (query, position) => {
    const failure = found(query, 'syntax: LUCENE');
    await expect(failure).rejects.toMatchObject({
      code: 'BAD_USER_INPUT',
      position,
      message: expect.stringContaining(`${position}`),
    });
  });

  test('a value that its field cannot hold is named', async () => {
    await expect(found('price:cheap', 'syntax: LUCENE')).rejects.toThrow(/"cheap".*DOUBLE.*price/);
    await expect(found('a OR (price:1*)', 'syntax: LUCENE')).rejects.toMatchObject({ position: 6 });
  });

  test('wildcards count as clauses, and so do the repeats of a word under slop', async () => {
    expect(await found('k* '.repeat(1024), 'syntax: LUCENE')).toBe('b');
    expect(await found(`"${'edge '.repeat(32)}"~9`, 'syntax: LUCENE')).toBe('');
    for (const query of ['k* '.repeat(1025), `"${'edge '.repeat(33)}"~9`]) {
      await expect(found(query, 'syntax: LUCENE')).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
    }
  });

  test('deep nesting is refused', async () => {
    await expect(found('('.repeat(2000), 'syntax: LUCENE')).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

test('whatever is typed, PLAIN and SIMPLE answer, and LUCENE answers or names the mistake', async () => {
  const PIECES = [
    ...'"()[]{}^~*?:\\+-!&|/   0.“\0\ud800😀́',
    ' AND ',
    ' OR ',
    'NOT ',
    ' TO ',
    'title:',
    'price:',
    'tag:',
    'the',
    'harbour',
    'lanetrn',
    '東京',
  ];
  const query = fc.array(
    fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...PIECES) }, fc.string({ unit: 'binary' })),
    { maxLength: 10 },
  );
  const selection = 'totalCount didYouMean nodes { explanation highlights(field: "title") { html } }';
  const property = fc.asyncProperty(query, fc.boolean(), async (pieces, prefix) => {
    const search = (syntax) =>
      gateway.search(repository, pieces.join(''), `syntax: ${syntax}, prefix: ${prefix}`, selection);
    for (const { totalCount, nodes } of await Promise.all([search('PLAIN'), search('SIMPLE')]))
      expect(nodes).toHaveLength(totalCount);
    await search('LUCENE').catch((error) => expect(error.code).toBe('BAD_USER_INPUT'));
  });
  await fc.assert(property, { seed: 13, numRuns: 250 });
});
