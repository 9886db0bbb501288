import { randomBytes } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import postgres from 'postgres';
import { NEWLINE } from '../corpora/corpus.js';
import { HttpClient } from '../http-client.js';
import { ServerProcess } from './server-process.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const COMMA = 44;
const FIELDS = [
  { name: 'title' },
  { name: 'body' },
  { name: 'category', type: 'KEYWORD' },
  { name: 'size', type: 'INT' },
];

const operation = (selection) => `query($repository: String!, $query: String!, $match: Match!, $language: LanguageTag,
  $filter: Filter, $sort: [Sort!], $boosts: [Boost!], $distinct: String, $refinements: [Filter!]) {
  search(repository: $repository, query: $query, match: $match, language: $language,
  filter: $filter, sort: $sort, boosts: $boosts, distinct: $distinct, refinements: $refinements) { ${selection} } }`;
const HITS = 'nodes { score document { id fields } }';
const SEARCH = operation(HITS);
const FACET = 'facet(field: "category") { value count }';
const FACETED = operation(`${HITS} ${FACET}`);
const OPERATIONS = {
  faceted: FACETED,
  boosted: FACETED,
  distinct: operation(`${HITS} ${FACET} totalCount nodes { group { totalCount } }`),
  refined: operation(`${HITS} ${FACET} initials: facet(field: "initial") { value count }
    years: facet(field: "year") { value count }`),
  nearest: operation(`${HITS} ${FACET} nodes { distance }`),
};
const COUNT = operation('totalCount');
const UPSERT = `mutation($repository: String!, $documents: [DocumentInput!]!) {
  upsertDocuments(repository: $repository, documents: $documents) { count } }`;

/** What each kind adds to a search for its words. */
const ARGUMENTS = {
  sorted: () => ({ sort: [{ field: 'size', direction: 'DESC' }] }),
  boosted: () => ({ boosts: [{ field: 'size' }, { filter: { range: { field: 'year', gte: 2020 } }, weight: 0.5 }] }),
  distinct: () => ({ distinct: 'model' }),
  refined: ({ category, initials, since }) => ({
    refinements: [
      { in: { field: 'category', values: [category] } },
      { in: { field: 'initial', values: initials } },
      { range: { field: 'year', gte: since } },
    ],
  }),
  nearest: ({ place }) => ({ sort: [{ field: 'place', from: place }] }),
};

function queryText({ kind, words }) {
  if (kind === 'phrase') return `"${words[0]}"`;
  return kind === 'prefix' ? `${words[0]}*` : words.join(' ');
}

/** `glossa serve` with default settings, asked through HTTP and GraphQL. */
export class Glossa {
  label = 'Glossa';
  lacks = [];
  durable = true;
  warmUp = 3;
  process = new ServerProcess();
  #token = randomBytes(24).toString('hex');
  #context;
  #client;

  constructor(context) {
    this.#context = context;
  }

  async start(env = {}) {
    const { databaseUrl, folder, options } = this.#context;
    await this.process.start({
      command: process.execPath,
      args: [...options.nodeFlag, MAIN, 'serve'],
      env: {
        ...Object.fromEntries(options.env.map((setting) => setting.split(/=(.*)/s))),
        DATABASE_URL: databaseUrl,
        GLOSSA_DATA_DIR: folder,
        GLOSSA_ADMIN_TOKEN: this.#token,
        ...env,
      },
      folder,
    });
    this.#client = new HttpClient(this.process.port, { authorization: `Bearer ${this.#token}` });
  }

  async stop() {
    this.#client?.close();
    await this.process.stop();
  }

  async size(name) {
    const { repository } = await this.#ask('query($name: String!) { repository(name: $name) { documentCount } }', {
      name,
    });
    return repository?.documentCount;
  }

  async create(name) {
    if ((await this.size(name)) !== undefined) {
      await this.#ask('mutation($name: String!) { deleteRepository(name: $name) }', { name });
    }
    await this.#ask('mutation($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }', {
      input: { name, fields: [...FIELDS, ...this.#context.corpus.moreFields] },
    });
  }

  async write(repository, jsonl) {
    const [before, after] = JSON.stringify({ query: UPSERT, variables: { repository, documents: ['\0'] } }).split(
      '"\\u0000"',
    );
    const body = Buffer.concat([Buffer.from(before), jsonl.subarray(0, -1), Buffer.from(after)]);
    for (let at = body.indexOf(NEWLINE); at >= 0; at = body.indexOf(NEWLINE, at)) body[at] = COMMA;
    await this.#post(body);
  }

  settle() {
    return this.process.idle();
  }

  async search(repository, query) {
    const { search } = await this.#ask(OPERATIONS[query.kind] ?? SEARCH, this.#variables(repository, query));
    return { hits: search.nodes.map(({ score, document }) => ({ score, ...document })), facet: search.facet };
  }

  async count(repository, query) {
    return (await this.#ask(COUNT, this.#variables(repository, query))).search.totalCount;
  }

  /** Live segments only, as stored, with 64 bytes a row for its header and key. Retired ones are soon reclaimed. */
  async storage(name) {
    const sql = postgres(this.#context.databaseUrl, { max: 1 });
    try {
      const [{ id }] = await sql`select id from glossa.repositories where name = ${name}`;
      const live = await sql`
        select id, pg_column_size(head) + 64 as bytes from glossa.segments
        where repository_id = ${id} and retired_at is null`;
      const [pages] = await sql`
        select coalesce(sum(pg_column_size(data) + 64), 0)::float8 as bytes from glossa.segment_pages
        where id >> 20 = any(${live.map((segment) => segment.id)}::bigint[])`;
      const [documents] = await sql`
        select sum(pg_column_size(fields))::float8 as bytes from glossa.documents where repository_id = ${id}`;
      const index = live.reduce((sum, segment) => sum + segment.bytes, pages.bytes);
      return { index, documents: documents.bytes, segments: live.length };
    } finally {
      await sql.end();
    }
  }

  #variables(repository, query) {
    const { kind, language, category, minSize } = query;
    if (kind === 'text') return { repository, query: query.text, match: 'ANY' };
    // The peers search the query's language alone.
    const filters = this.#context.corpus.multilingual ? [{ language: [language] }] : [];
    if (kind === 'sorted') {
      filters.push({ in: { field: 'category', values: [category] } }, { range: { field: 'size', gte: minSize } });
    }
    return {
      repository,
      query: queryText(query),
      match: kind === 'and' ? 'ALL' : 'ANY',
      language,
      filter: filters.length > 1 ? { and: filters } : filters[0],
      ...ARGUMENTS[kind]?.(query),
    };
  }

  #ask(query, variables) {
    return this.#post(JSON.stringify({ query, variables }));
  }

  async #post(body) {
    const { data, errors } = await this.#client.post('/graphql', body);
    if (errors) throw new Error(`Glossa: ${errors[0].message} (see ${this.#context.folder}/server.log)`);
    return data;
  }
}
