import postgres from 'postgres';
import { parseJsonl } from '../corpora/corpus.js';

const CONFIGURATIONS = { en: 'english', de: 'german', fr: 'french', es: 'spanish', ru: 'russian', el: 'greek' };
const configuration = (language) => CONFIGURATIONS[language] ?? 'simple';

function tsquery({ kind, words }) {
  if (kind === 'prefix') return `${words[0]}:*`;
  return words.map((word) => `'${word}'`).join(kind === 'and' ? ' & ' : ' | ');
}

/** Postgres's own search, asked directly: a stored tsvector, a GIN index and ts_rank. */
export class Postgres {
  label = 'Postgres';
  lacks = ['typo'];
  durable = true;
  warmUp = 0.1;
  #context;
  #sql;

  constructor(context) {
    this.#context = context;
  }

  async start() {
    this.#sql = postgres(this.#context.databaseUrl, {
      onnotice: () => {},
      // A custom plan parses the tsquery once, not for each row. Parallel plans are as in a stock server.
      connection: { work_mem: '64MB', plan_cache_mode: 'force_custom_plan', max_parallel_workers_per_gather: 2 },
    });
    await this.#sql`select`;
  }

  async stop() {
    await this.#sql?.end();
  }

  async size(table) {
    const sql = this.#sql;
    const [{ found }] = await sql`select to_regclass(${table}) as found`;
    return found ? (await sql`select count(*)::int from ${sql(table)}`)[0].count : undefined;
  }

  async create(table) {
    const sql = this.#sql;
    await sql`drop table if exists ${sql(table)}`;
    await sql`
      create table ${sql(table)} (
        id text primary key, language text, category text, size integer, fields text, terms tsvector)`;
    await sql`create index ${sql(`${table}_gin`)} on ${sql(table)} using gin (terms)`;
  }

  async write(table, jsonl) {
    const sql = this.#sql;
    const documents = parseJsonl(jsonl);
    const column = (read) => documents.map(read);
    await sql`
      insert into ${sql(table)}
      select id, language, category, size, fields,
        setweight(to_tsvector(configuration::regconfig, title), 'A') || to_tsvector(configuration::regconfig, body)
      from unnest(
        ${column(({ id }) => id)}::text[],
        ${column(({ language }) => language)}::text[],
        ${column(({ language }) => configuration(language))}::text[],
        ${column(({ fields }) => fields.title)}::text[],
        ${column(({ fields }) => fields.body)}::text[],
        ${column(({ fields }) => fields.category)}::text[],
        ${column(({ fields }) => fields.size)}::integer[],
        ${column(({ fields }) => JSON.stringify(fields))}::text[]
      ) as batch (id, language, configuration, title, body, category, size, fields)`;
  }

  /** Also empties the index's pending list. */
  async settle(table) {
    await this.#sql`vacuum analyze ${this.#sql(table)}`;
  }

  async search(table, query) {
    const sql = this.#sql;
    const matches = this.#matches(table, query);
    const order = query.kind === 'sorted' ? sql`size` : sql`ts_rank(terms, ${this.#parsed(query)})`;
    const [rows, facet] = await Promise.all([
      sql`select id, fields, ${order} as score ${matches} order by score desc limit 10`,
      query.kind === 'faceted'
        ? sql`select category as value, count(*)::int ${matches} group by 1 order by 2 desc limit 10`
        : undefined,
    ]);
    return { hits: rows.map(({ id, score, fields }) => ({ id, score, fields: JSON.parse(fields) })), facet };
  }

  async count(table, query) {
    return (await this.#sql`select count(*)::int ${this.#matches(table, query)}`)[0].count;
  }

  async storage(table) {
    const [bytes] = await this.#sql`
      select (sum(pg_column_size(terms)) + pg_relation_size(${`${table}_gin`}::text::regclass))::float8 as index,
        sum(pg_column_size(fields))::float8 as documents
      from ${this.#sql(table)}`;
    return bytes;
  }

  #parsed(query) {
    return this.#sql`to_tsquery(${configuration(query.language)}::regconfig, ${tsquery(query)})`;
  }

  #matches(table, query) {
    const sql = this.#sql;
    return sql`from ${sql(table)} where terms @@ ${this.#parsed(query)}
      ${this.#context.corpus.multilingual ? sql`and language = ${query.language}` : sql``}
      ${query.kind === 'sorted' ? sql`and category = ${query.category} and size >= ${query.minSize}` : sql``}`;
  }
}
