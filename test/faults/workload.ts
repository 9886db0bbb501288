import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { documentsOf, FIELDS, GROUP_SIZES, Ledger, seeded } from './ledger.js';

export const SEED = Number(process.env.GLOSSA_TEST_FAULT_SEED ?? 1);

/** Settings for a gateway that shares its machine with other tests. */
export const PATIENT = { GLOSSA_LIMIT_SEARCH_MILLISECONDS: '300000' };

export const soon = (read) => expect.poll(read, { timeout: 300_000, interval: 100 });
export const readiness = async (client) => (await fetch(`${client.url}/ready`)).status;

const REPORT = '{ repositories segments documents problems { kind repository segment message repaired } }';
export const check = async (client, repository = null) =>
  (
    await client.data(`query($repository: String) { report: checkIndex(repository: $repository) ${REPORT} }`, {
      repository,
    })
  ).report;
export const repair = async (client, repository = null) =>
  (
    await client.data(`mutation($repository: String) { report: repairIndex(repository: $repository) ${REPORT} }`, {
      repository,
    })
  ).report;

export async function deleteDocuments(client, repository, ids) {
  const remove =
    'mutation($repository: String!, $ids: [ID!]!) { deleteDocuments(repository: $repository, ids: $ids) { count } }';
  await client.data(remove, { repository, ids });
}

export async function stateOf(client, name) {
  const query = 'query($name: String!) { repository(name: $name) { documentCount reindexing { done total } } }';
  return (await client.data(query, { name })).repository;
}

const byId = (documents) => Object.fromEntries(documents.map(({ id, fields }) => [id, fields]));

/** Writes and searches one repository through several gateways at once, and judges every answer. */
export class Workload {
  ledger = new Ledger();
  counts = { writes: 0, searches: 0, unavailable: 0, unreachable: 0 };
  #loops = [];
  #running = false;
  #wrong = [];
  #changes = 0;

  constructor(clients, repository, seed = SEED) {
    Object.assign(this, { clients, repository, random: seeded(seed) });
  }

  static async create(clients, seed = SEED) {
    const workload = new Workload(clients, await clients[0].repository({ language: 'en', fields: FIELDS }), seed);
    for (const group of GROUP_SIZES.keys()) await workload.write(clients[0], group);
    return workload;
  }

  #anyGroup() {
    return Math.floor(this.random() * GROUP_SIZES.length);
  }

  async write(client, group, deletes = false) {
    const write = this.ledger.begin(group, deletes);
    const documents = documentsOf(group, write.began);
    if (deletes) await deleteDocuments(client, this.repository, Object.keys(byId(documents)));
    else await client.upsert(this.repository, documents);
    this.ledger.acknowledge(write);
    this.counts.writes++;
  }

  /** Gives the stamp that the group was found with. */
  async read(client, group) {
    const readAt = this.ledger.now();
    const selection = 'totalCount facet(field: "stamp") { value count } nodes { document { id fields } }';
    const found = await client.search(this.repository, `group${group}`, 'first: 200, typos: false', selection);
    const stamp = found.facet.length > 0 ? Number(found.facet[0].value) : null;
    const expected = stamp === null ? [] : documentsOf(group, stamp);
    expect(this.ledger.allowed(group, readAt), `group ${group}`).toContain(stamp);
    expect(found.facet).toEqual(stamp === null ? [] : [{ value: `${stamp}`, count: expected.length }]);
    expect([found.totalCount, found.nodes.length]).toEqual([expected.length, expected.length]);
    expect(byId(found.nodes.map(({ document }) => document))).toEqual(byId(expected));
    this.counts.searches++;
    return stamp;
  }

  /** Makes every segment stale. */
  async changeField(client) {
    const input = { positionGap: 200 + ++this.#changes, analyzer: this.#changes % 2 ? 'de' : 'en' };
    const update = `mutation($repository: String!, $input: UpdateFieldInput!) {
      updateField(repository: $repository, name: "body", input: $input) { name }
    }`;
    await client.data(update, { repository: this.repository, input });
  }

  /** Repeats a step until `stop`. It may fail only as UNAVAILABLE, or for want of a gateway. */
  repeat(step, pause = 10) {
    const loop = async () => {
      while (this.#running) {
        await step().catch((error) => {
          if (error.code === 'UNAVAILABLE') this.counts.unavailable++;
          else if (['fetch failed', 'terminated'].includes(error.message)) this.counts.unreachable++;
          else this.#wrong.push(error);
          return sleep(50);
        });
        await sleep(this.random() * 2 * pause);
      }
    };
    this.#loops.push(loop());
  }

  start() {
    this.#running = true;
    for (const client of this.clients) {
      const write = () => this.write(client, this.#anyGroup(), this.random() < 0.15);
      for (const step of [write, write, () => this.read(client, this.#anyGroup())]) this.repeat(step);
    }
  }

  /** Waits until so many more writes and searches have been answered. */
  async progress(count = 10) {
    const { writes, searches } = this.counts;
    const isFurther = () => this.counts.writes >= writes + count && this.counts.searches > searches;
    await soon(() => this.#wrong.length > 0 || isFurther()).toBe(true);
  }

  async stop() {
    this.#running = false;
    await Promise.all(this.#loops.splice(0));
    if (this.#wrong.length > 0) throw this.#wrong[0];
  }

  /** Every gateway shows the same, it is what was acknowledged and what is stored, and a check finds nothing. */
  async verify() {
    await this.stop();
    const expected = [];
    for (const group of GROUP_SIZES.keys()) {
      for (const client of this.clients) this.ledger.settle(group, await this.read(client, group));
      const [stamp] = this.ledger.allowed(group, this.ledger.now());
      if (stamp !== null) expected.push(...documentsOf(group, stamp));
    }
    const list =
      'query($name: String!) { repository(name: $name) { documentCount documents(first: 1000) { nodes { id fields } } } }';
    const { repository } = await this.clients[0].data(list, { name: this.repository });
    expect(repository.documentCount).toBe(expected.length);
    expect(byId(repository.documents.nodes)).toEqual(byId(expected));
    expect((await check(this.clients[0])).problems).toEqual([]);
  }

  async reindexed() {
    await soon(async () => (await stateOf(this.clients[0], this.repository)).reindexing).toBeNull();
  }
}
