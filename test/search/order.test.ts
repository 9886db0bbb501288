// What comes first with default arguments, among titles and bodies.
import { describe, expect, test } from 'vitest';
import { encodeJson } from '../../src/search/collect/cursor.js';
import { stableHash } from '../../src/util/hash.js';
import { useGateway } from '../support/gateway.js';

const gateway = useGateway();
const FILLERS = [
  ['Garden chair', 'It folds flat and is made for a small balcony.'],
  ['Bath towel', 'Soft cotton, to be washed at sixty degrees.'],
  ['Storage crate', 'A box with handles that can be stacked.'],
  ['Bike light', 'It is charged in two hours, and how long it lasts depends on the mode.'],
  ['Winter socks', 'Thick wool for the coldest days.'],
  ['Cutting board', 'Oiled beech with a groove around the edge.'],
];

/** Each entry is a title, or a title and a body. Its id is its index. */
function catalogue(entries, settings = {}) {
  const documents = [...entries, ...FILLERS].map((entry, index) => {
    const [title, body] = typeof entry === 'string' ? [entry] : entry;
    return { id: String(index), fields: { title, body } };
  });
  return gateway.repository({ language: 'en', fields: [{ name: 'title' }, { name: 'body' }], ...settings }, documents);
}

// The last entry must come first. A tie would put it last.
test.each([
  [
    'two words beat one word in two fields',
    'copper kettle',
    [
      ['Copper', 'Copper wire'],
      ['Kitchen', 'A kettle of copper'],
    ],
    'match: ANY',
  ],
  ['order', 'milk chocolate', ['Bar of chocolate milk', 'Bar of milk chocolate']],
  ['the order of numbers', '2024-05-03', ['Minutes 2024-03-05', 'Minutes 2024-05-03']],
  ['the parts of a code', 'AB-34', ['Filter AB-12 fits CD-34', 'Filter AB-34 long life carbon pack']],
  [
    'nearness',
    'cream ice',
    [
      ['Notes', 'Ice lay on the road that day, and so in the end we only bought some cream.'],
      ['Notes', 'On the road that day we only bought some ice cream in the end, and so on.'],
    ],
  ],
  [
    'a title that is the query',
    'reset password',
    [
      ['Reset password of a mailbox', 'Reset the password here.'],
      ['Reset password', 'Open Settings.'],
    ],
  ],
  ['a title that is the query, in a list', 'heat', ['Heat wave', [['Tension rising', 'Heat', 'Fire against fire']]]],
  [
    'a title that is the query but for a typo',
    'reset pasword',
    [
      ['Reset password of a mailbox', 'Reset the password here.'],
      ['Reset password', 'Open Settings.'],
    ],
  ],
  [
    'a title that starts with the query',
    'river of s',
    ['Silent river of gold', 'River of stars and other long stories'],
    'prefix: true',
  ],
  ['stop words while typing', 'how to c', ['C', 'Vitamin C', 'Carpet', 'How to cook rice'], 'prefix: true'],
  ['a space after the last word', 'milk ', ['Chocolate milk', 'Milk chocolate'], 'prefix: true'],
  [
    'an unfinished word of one letter',
    'you can c',
    ['C', 'Carpet', 'Cart', 'Cup', 'Cap', 'What you can cook'],
    'prefix: true',
  ],
  ['corrected words beside a common one', 'black wireles keybord', ['Black mug', 'Black chair', 'Wireless keyboard']],
  [
    'a title that starts with the query, behind many',
    'milk chocolate',
    [...Array.from({ length: 30 }, (_, at) => `Chocolate milk ${at}`), 'Milk chocolate bar'],
  ],
  [
    'a boosted title beside a whole value',
    'laptop',
    [
      ['Mouse', 'Laptop'],
      ['Gaming laptop', 'Computers'],
    ],
    'fields: ["title^2", "body"]',
  ],
  ['a stop word after a word', 'vitamin A', ['Vitamin C', 'Vitamin A capsules for adults']],
  ['a stop word before a word', 'IT support', ['Customer support', 'IT support for the whole school']],
  [
    'the word as typed',
    'hospitality',
    [
      ['Hospital', 'The hospital has two wings.'],
      ['Careers', 'We have jobs in hospitality.'],
    ],
  ],
  ['another ending of the word', 'jackets', ['Hanger for coats, shirts and jackets', 'Jacket']],

  ['the spelling of a correction', 'hospitaluty', ['Hospitalities', 'Hospital', 'Hospitality']],
])('%s: %s', async (_name, query, entries, args = '') => {
  const [first] = await gateway.ids(await catalogue(entries), query, args);
  expect(first).toBe(String(entries.length - 1));
});

test('a title that is the query, or has its stop word, is found behind more hits than are rescored', async () => {
  const others = Array.from({ length: 60 }, (_, at) => [`Vitamin ${at} drops`, 'One vitamin or another vitamin.']);
  const repository = await catalogue([...others, 'Vitamin', ['Vitamin A drops', 'One vitamin or another vitamin.']]);
  expect((await gateway.ids(repository, 'vitamin'))[0]).toBe('60');
  expect((await gateway.ids(repository, 'vitamin a'))[0]).toBe('61');
});

test('a word is as rare in every field and language', async () => {
  const repository = await gateway.repository({ fields: [{ name: 'title' }, { name: 'body' }] }, [
    ...FILLERS.map(([title, body], at) => ({ id: `en ${at}`, language: 'en', fields: { title, body } })),
    ...[1, 2, 3].map((at) => ({ id: `de ${at}`, language: 'de', fields: { title: `Wolfskin Jacke ${at}` } })),
    { id: 'mention', language: 'en', fields: { title: 'Tents', body: 'We also tried one by Wolfskin last year.' } },
  ]);
  const { nodes } = await gateway.search(repository, 'wolfskin', '', 'nodes { document { id } explanation }');
  expect(nodes.at(-1).document.id).toBe('mention');
  const idfsIn = ({ role, idf, details = [] }) => (role === 'term' ? [idf] : details.flatMap(idfsIn));
  expect(new Set(nodes.flatMap(({ explanation }) => idfsIn(explanation))).size).toBe(1);
});

describe('AUTO', () => {
  const ENTRIES = [
    ['Travel', 'Masks are sold on board. Children need a ticket, and a passport is necessary.'],
    ['Should children wear masks?', 'Not under the age of five.'],
    ['Children in hotels', 'Cots are free.'],
  ];
  const ask = async (query, args = '') => {
    const selection = 'match totalCount allWordsCount nodes { hasAllWords document { id } }';
    const { nodes, ...result } = await gateway.search(await catalogue(ENTRIES), query, args, selection);
    return { ...result, hits: nodes.map(({ document, hasAllWords }) => `${document.id} ${hasAllWords}`) };
  };

  test('good partial matches follow a few that have every word', async () => {
    const expected = { match: 'ANY', totalCount: 2, allWordsCount: 1, hits: ['0 true', '1 false'] };
    expect(await ask('Are masks necessary for children?')).toEqual(expected);
    expect(await ask('Are masks necesary for children?')).toEqual(expected);
  });

  test.each([
    'children ticket',
    'children masks ticket',
    'children-masks-ticket-passport',
    'children masks ticket passport',
  ])('the keywords "%s" are not padded', async (query) => {
    expect(await ask(query)).toEqual({ match: 'ALL', totalCount: 1, allWordsCount: 1, hits: ['0 true'] });
  });

  test('nor is a sorted list', async () => {
    const { hits } = await ask('Are masks necessary for children?', 'sort: [{ field: "title" }]');
    expect(hits).toEqual(['0 true']);
  });

  test("a facet's value lists as many hits as it counted", async () => {
    const repository = await catalogue([...ENTRIES, ['Children in hotels', 'Masks are not necessary.']]);
    const query = 'Are masks necessary for children in hotels?';
    const { facet } = await gateway.search(repository, query, '', 'facet(field: "title") { value count }');
    expect(facet).toHaveLength(3);
    for (const { value, count } of facet) {
      const filter = `filter: { in: { field: "title", values: ["${value}"] } }`;
      expect(await gateway.ids(repository, query, filter)).toHaveLength(count);
    }
  });

  test('ALL and ANY keep their meaning', async () => {
    const query = 'Are masks necessary for children?';
    expect(await ask(query, 'match: ALL')).toMatchObject({ totalCount: 1, allWordsCount: 1 });
    expect(await ask(query, 'match: ANY')).toMatchObject({ totalCount: 3, allWordsCount: 1 });
  });

  test('a required word stays required, and an excluded one excluded', async () => {
    expect((await ask('are masks necessary for children +ticket')).hits).toEqual(['0 true']);
    expect((await ask('are masks necessary for children -five')).hits).toEqual(['0 true']);
  });
});

test('every score is the sum that its explanation gives', async () => {
  const repository = await catalogue([
    ['Red wool scarf', 'A scarf of red wool, for the winter.'],
    'Red scarf for the winter',
  ]);
  const check = ({ score, description, details }) => {
    if (description === 'sum of') expect(details.reduce((sum, detail) => sum + detail.score, 0)).toBeCloseTo(score, 6);
    for (const detail of details ?? []) check(detail);
  };
  for (const query of ['red wool scarf', 'red woll scarf for the winter']) {
    const { nodes } = await gateway.search(repository, query, '', 'nodes { score explanation }');
    expect(nodes.length).toBeGreaterThan(0);
    for (const { score, explanation } of nodes) {
      expect(explanation.score).toBe(score);
      check(explanation);
    }
  }
});

test('pages neither skip nor repeat a hit while better ones are written', async () => {
  const entries = Array.from(
    { length: 50 },
    (_, at) => `${at % 2 ? 'tea green' : 'green tea'} ${'leaf '.repeat(at % 7)}`,
  );
  const repository = await catalogue(entries);
  const expected = await gateway.ids(repository, 'green tea', 'first: 100');
  const paged = [];
  for (let after = '', round = 0; after !== undefined; round++) {
    const selection = 'nodes { document { id } } pageInfo { hasNextPage endCursor }';
    const { nodes, pageInfo } = await gateway.search(repository, 'green tea', `first: 7 ${after}`, selection);
    paged.push(...nodes.map(({ document }) => document.id));
    after = pageInfo.hasNextPage ? `after: "${pageInfo.endCursor}"` : undefined;
    const better = Array.from({ length: 30 }, (_, at) => ({
      id: `new ${round} ${at}`,
      fields: { title: 'Green tea' },
    }));
    if (round < 2) await gateway.upsert(repository, better);
  }
  expect(paged.filter((id) => !id.startsWith('new'))).toEqual(expected);
  expect(new Set(paged).size).toBe(paged.length);
});

test('order counts in Chinese, where each character takes a position', async () => {
  const repository = await catalogue(['图书馆的咖啡在大学', '大学的图书馆在咖啡'], { language: 'zh' });
  expect(await gateway.ids(repository, '大学的图书馆')).toEqual(['1', '0']);
});

test("a cursor with release 0.1's scores is refused, and not given an empty page", async () => {
  const repository = await catalogue(['green tea', 'black tea']);
  const { id } = gateway.services.catalog.cached.repositories.get(repository);
  const released = encodeJson([stableHash(JSON.stringify([id])), true, 0, [1]]);
  await expect(gateway.ids(repository, 'tea', `after: "${released}."`)).rejects.toMatchObject({
    code: 'BAD_USER_INPUT',
  });
});
