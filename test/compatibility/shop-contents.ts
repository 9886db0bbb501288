// The part of a fixture that releases can store from 0.2 on: nested values, columns, points, boosts, rules,
// dictionaries and a followed view. As in contents.ts, the expectations are stated, not recorded.
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { mergeNow, snapshotOf } from '../support/segments.js';

/** Enough for a column to have several blocks. */
const PRODUCTS = 1200;
const LONG_NUMBER = '1234567890123456789';

/** Long and unlike each other, so that their dictionary is large enough to be stored deflated. */
const digestOf = (n) => createHash('sha1').update(String(n)).digest('hex');

const FIELDS = [
  { name: 'title' },
  { name: 'sku', type: 'KEYWORD', searchable: true },
  { name: 'digest', type: 'KEYWORD' },
  { name: 'shelf', type: 'KEYWORD' },
  { name: 'tags', type: 'KEYWORD', list: true },
  { name: 'price', type: 'DOUBLE' },
  { name: 'sales', type: 'INT' },
  { name: 'added', type: 'DATE' },
  { name: 'serial', type: 'LONG' },
  { name: 'depot', type: 'GEO_POINT' },
  { name: 'maker.name' },
  { name: 'variants.colour', type: 'KEYWORD' },
  { name: 'variants.size', type: 'INT' },
];

const ropes = Array.from({ length: PRODUCTS }, (_, n) => ({
  id: `p${n}`,
  language: 'en',
  fields: {
    title: `Rope ${String(n).padStart(4, '0')}`,
    sku: `RP-${1000 + n}`,
    digest: digestOf(n),
    shelf: n % 4 ? 'deck/ropes' : 'cabin/ropes',
    tags: n % 3 ? ['plain'] : ['plain', 'tarred'],
    price: n + 0.5,
    sales: n === 7 ? 1000 : 1,
    added: new Date(Date.UTC(2020, 0, 1 + n)).toISOString(),
    depot: { lat: n / 100, lon: -n / 100 },
  },
}));

const jacket = (id, [red, blue], more = {}) => ({
  id,
  language: 'en',
  fields: {
    title: 'Oilskin jacket',
    variants: [
      { colour: 'red', size: red },
      { colour: 'blue', size: blue },
    ],
    ...more,
  },
});

const others = [
  jacket('small-red', [1, 3], { maker: { name: 'Quillfeather' }, serial: LONG_NUMBER }),
  jacket('large-red', [3, 1]),
  { id: 'anchor', language: 'de', fields: { title: 'Schwerer Anker' } },
];

/** The application's tables. They share the fixture's database. */
export const APPLICATION = [
  'create table public.quays (id int primary key, name text)',
  'create table public.berths (id int primary key, quay_id int, ship text)',
  `create view public.moorings as
    select berths.id, quay_id, ship, quays.name as quay from public.berths join public.quays on quays.id = quay_id`,
  "insert into public.quays values (1, 'North'), (2, 'South')",
  "insert into public.berths values (1, 1, 'Albatross'), (2, 2, 'Petrel')",
];

/** Run after the fixture is restored, so this release's triggers fill the queue that a later release reads. */
export const LATER_CHANGES = [
  "update public.quays set name = 'East' where id = 2",
  "insert into public.berths values (3, 1, 'Fulmar')",
];

const search = (args, selection = 'nodes { document { id } }', repository = 'shop') =>
  `{ search(repository: "${repository}", ${args}) { ${selection} } }`;
const lists = (args, ...ids) => ({
  query: search(args),
  data: { search: { nodes: ids.map((id) => ({ document: { id } })) } },
});
const finds = (args, ...ids) => ({ ...lists(args, ...ids), analyzed: true });
const gives = (args, selection, result) => ({ query: search(args, selection), data: { search: result } });
const sorted = (sort, ...ids) => lists(`sort: [{ ${sort} }], first: ${ids.length}`, ...ids);
const RED_AND_LARGE = `{ same: { path: "variants", filter: { and: [
  { in: { field: "variants.colour", values: ["red"] } }, { range: { field: "variants.size", gt: 2 } }] } } }`;

async function followMoorings(client) {
  await client.data(`mutation {
    followTable(repository: "moorings", input: {
      relation: "public.moorings"
      columns: ["ship", "quay"]
      watch: [{ table: "berths", column: "id" }, { table: "quays", column: "id", matches: "quay_id" }]
    }) { warnings }
  }`);
  const status = '{ repository(name: "moorings") { source { pending } } }';
  while ((await client.data(status)).repository.source.pending > 0) await sleep(50);
}

/** Gives its checks, as `fill` does. The client must have the gateway's `services`. */
export async function fillShop(client) {
  // One compact segment, which a merge wrote, and one plain.
  await client.repository({ name: 'shop', fields: FIELDS, boosts: [{ field: 'sales', weight: 5 }] }, ropes);
  await mergeNow(client, 'shop');
  const [{ reader }] = (await snapshotOf(client, 'shop')).segments;
  if (!reader.info.parts.streams.some(({ slices }) => slices[0].deflated))
    throw new Error('The fixture has no deflated dictionary. Raise PRODUCTS.');
  await client.upsert('shop', others);
  await client.data(`mutation {
    saveRule(repository: "shop", input: { name: "wet", query: "oilskin", pin: ["p3"], hide: ["small-red"] }) { name }
    saveDictionary(name: "nautical", entries: [{ en: "anchor", de: "Anker" }]) { name }
  }`);
  const filter = { under: { field: 'shelf', path: 'cabin' } };
  const tenant = await client.signUp({ name: 'tess' }, { repositories: ['shop'], filter });
  await followMoorings(client);

  const last = `p${PRODUCTS - 1}`;
  return [
    finds('query: "quillfeather"', 'small-red'),
    finds('query: "rp-1042", first: 1', 'p42'),
    finds('query: "rope", first: 1', 'p7'),
    finds('query: "oilskin"', 'p3', 'large-red'),
    finds('query: "anchors", translate: true, typos: false', 'anchor'),
    lists(`filter: ${RED_AND_LARGE}`, 'large-red'),
    lists(`filter: { in: { field: "serial", values: ["${LONG_NUMBER}"] } }`, 'small-red'),
    lists(`filter: { in: { field: "digest", values: ["${digestOf(77)}"] } }`, 'p77'),
    lists('filter: { near: { field: "depot", point: { lat: 5, lon: -5 }, meters: 500 } }', 'p500'),
    sorted('field: "depot", from: { lat: 3.001, lon: -3.001 }', 'p300', 'p301'),
    sorted('field: "price", direction: DESC', last),
    sorted('field: "added"', 'p0', 'p1'),
    sorted('field: "sku", direction: DESC', last),
    sorted('field: "title", direction: DESC', 'anchor', last),
    gives('first: 0', 'facet(field: "tags") { value count }', {
      facet: [
        { value: 'plain', count: PRODUCTS },
        { value: 'tarred', count: PRODUCTS / 3 },
      ],
    }),
    gives('first: 0', 'stats(field: "price") { min max }', { stats: { min: 0.5, max: PRODUCTS - 0.5 } }),
    { ...gives('first: 0', 'totalCount', { totalCount: PRODUCTS / 4 }), token: tenant.token },
    {
      query: '{ repository(name: "shop") { document(id: "small-red") { fields } } }',
      data: { repository: { document: { fields: others[0].fields } } },
    },
    { query: '{ dictionary(name: "nautical") { entryCount } }', data: { dictionary: { entryCount: 1 } } },
    {
      query: search('sort: [{ field: "ship" }]', 'nodes { document { fields } }', 'moorings'),
      data: {
        search: {
          nodes: [
            ['Albatross', 'North'],
            ['Fulmar', 'North'],
            ['Petrel', 'East'],
          ].map(([ship, quay]) => ({ document: { fields: { ship, quay } } })),
        },
      },
    },
  ];
}
