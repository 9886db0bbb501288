// A gateway's first search has to compile its code, open connections, load an analyzer and read the lengths of all
// documents. That takes as long as fifty later ones, so the gateway makes it itself before it takes requests.
import { setTimeout as sleep } from 'node:timers/promises';
import { desc, eq } from 'drizzle-orm';
import { ADMIN_TOKEN_VIEWER } from '../catalog/access.js';
import type { Database } from '../db/connect.js';
import { repositories } from '../db/tables/catalog.js';
import { manifests } from '../db/tables/index-storage.js';
import { Exchange } from './exchange.js';
import type { Incoming } from './http.js';
import type { Endpoint } from './yoga/endpoint.js';

/** After this long the gateway starts anyway, and the rehearsal goes on beside the requests. */
const PATIENCE_MILLISECONDS = 1000;
const SEARCH = `query($repository: String!, $query: String!, $sort: [Sort!]) {
  search(repository: $repository, query: $query, sort: $sort) {
    totalCount facet(field: "_language") { value count } nodes { score document { id fields } } } }`;
/** Long enough to be searched for, and to be corrected when mistyped. */
const WORD = /\p{L}{5,12}/gu;

function posted(json: object): Incoming {
  const headers: Record<string, string> = { 'content-type': 'application/json' };
  const body = Buffer.from(JSON.stringify(json));
  const { signal } = new AbortController();
  return {
    method: 'POST',
    path: '/graphql',
    search: '',
    address: undefined,
    encrypted: false,
    header: (name) => headers[name],
    headers: () => headers,
    body: async () => body,
    async *chunks() {
      yield body;
    },
    signal: () => signal,
  };
}

async function searchLargest(endpoint: Endpoint, { orm }: Database): Promise<void> {
  const [largest] = await orm
    .select({ name: repositories.name })
    .from(manifests)
    .innerJoin(repositories, eq(repositories.id, manifests.repositoryId))
    .orderBy(desc(manifests.documents))
    .limit(1);
  if (!largest) return;
  async function firstHit(query: string, sort?: object[]): Promise<object> {
    const variables = { repository: largest.name, query, sort };
    const exchange = new Exchange(posted({ query: SEARCH, variables }), undefined, '');
    exchange.viewer = ADMIN_TOKEN_VIEWER;
    exchange.isChecked = true;
    const { body } = await endpoint.reply(exchange);
    return JSON.parse(String(body)).data?.search?.nodes[0]?.document.fields ?? {};
  }
  // The repository's own words reach the code that its language needs.
  const values = JSON.stringify(Object.values(await firstHit(''))).slice(0, 1000);
  const [first = 'first', second = 'second'] = new Set(values.toLowerCase().match(WORD));
  await firstHit(`${first} ${second}`);
  await firstHit(first[0] + first, [{ field: '_score', direction: 'ASC' }]);
}

/** Searches the largest repository. No log, metric or rate limit sees it, and a failure is left to real requests. */
export async function rehearse(endpoint: Endpoint, database: Database): Promise<void> {
  const searched = searchLargest(endpoint, database).catch(() => {});
  await Promise.race([searched, sleep(PATIENCE_MILLISECONDS, undefined, { ref: false })]);
}
