import { expect, vi } from 'vitest';

export const FIELDS = [{ name: 'text' }, { name: 'shelf', type: 'KEYWORD' }, { name: 'round', type: 'INT' }];

const WORDS = 'amber birch cedar delta ember fjord grove heron islet juniper kelp larch maple'.split(' ');

/** Enough text that a thousand of them make a segment with pages of its own. */
export function library(count, prefix = 'book') {
  return Array.from({ length: count }, (_, number) => {
    const words = Array.from(
      { length: 8 + (number % 23) },
      (_, at) => WORDS[((number + at) * (at + 3)) % (5 + (number % 9))],
    );
    const text = `${words.join(' ')} ${prefix}${number}`;
    return { id: `${prefix}-${number}`, language: 'en', fields: { text, shelf: WORDS[number % 5], round: number } };
  });
}

/** What a gateway answers to several kinds of search, for comparing with another gateway or another time. */
export function survey(gateway, repository) {
  const selection = 'totalCount nodes { score document { id fields } } facet(field: "shelf") { value count }';
  const searches = [
    ['amber heron kelp', 'match: ANY'],
    ['birch cedar', 'match: ALL'],
    ['"delta amber"', 'first: 50'],
    ['jun*', 'sort: [{field: "round", direction: DESC}]'],
    ['', 'filter: {range: {field: "round", lt: 40}}, sort: [{field: "round"}]'],
  ];
  return Promise.all(searches.map(([query, args]) => gateway.search(repository, query, args, selection)));
}

export async function remove(gateway, repository, ids) {
  const mutation = 'mutation($r: String!, $ids: [ID!]!) { deleteDocuments(repository: $r, ids: $ids) { count } }';
  return (await gateway.data(mutation, { r: repository, ids })).deleteDocuments.count;
}

/** Each write goes to one gateway, and the next must show it at once. */
export async function expectWritesSeenAcross(gateways, repository, rounds) {
  for (let round = 0; round < rounds; round++) {
    const [writer, reader] = [gateways[round % gateways.length], gateways[(round + 1) % gateways.length]];
    const fields = { text: 'relay baton', round };
    await writer.upsert(repository, [{ id: 'baton', language: 'en', fields }]);
    const found = await reader.search(repository, 'baton', '', 'totalCount nodes { document { fields } }');
    expect(found).toEqual({ totalCount: 1, nodes: [{ document: { fields } }] });
    if (round % 5 !== 4) continue;
    expect(await remove(reader, repository, ['baton'])).toBe(1);
    expect(await writer.ids(repository, 'baton')).toEqual([]);
  }
}

/** Every gateway rewrites the same batch again and again. No search may see two batches mixed, or part of one. */
export async function expectBatchesStayWhole(gateways, repository, rounds) {
  const ids = Array.from({ length: 12 }, (_, number) => `contested-${number}`);
  const write = (gateway, round) =>
    gateway.upsert(
      repository,
      ids.map((id) => ({ id, language: 'en', fields: { text: 'contested', round } })),
    );
  async function read(gateway) {
    const { nodes } = await gateway.search(repository, 'contested', 'first: 100', 'nodes { document { id fields } }');
    expect(nodes.map(({ document }) => document.id).sort()).toEqual(ids.toSorted());
    const seen = new Set(nodes.map(({ document }) => document.fields.round));
    expect(seen.size).toBe(1);
    return [...seen][0];
  }

  await write(gateways[0], -1);
  await Promise.all(
    gateways.flatMap((gateway, place) =>
      [(round) => write(gateway, round * gateways.length + place), () => read(gateway)].map(async (step) => {
        for (let round = 0; round < rounds; round++) await step(round);
      }),
    ),
  );
  const last = new Set(await Promise.all(gateways.map(read)));
  expect(last.size).toBe(1);
  expect([...last][0]).toBeGreaterThanOrEqual((rounds - 1) * gateways.length);
}

/** Resolves once merges have left the database at most this many live segments. */
export function mergedDownTo(sql, most) {
  const check = async () => {
    const live = await sql`select from glossa.segments where retired_at is null`;
    expect(live.length).toBeLessThanOrEqual(most);
  };
  return vi.waitFor(check, { timeout: 30_000, interval: 100 });
}
