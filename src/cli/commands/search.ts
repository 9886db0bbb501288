import { Command } from 'commander';
import { RepositorySummary } from '../../client/catalog.js';
import { type Client, RequestError } from '../../client/client.js';
import { graphql } from '../../client/generated/gql.js';
import type {
  Filter,
  Match,
  QuerySyntax,
  SearchQuery,
  SearchQueryVariables,
  Sort,
} from '../../client/generated/graphql.js';
import { GlossaError } from '../../errors.js';
import { explainOptions, json, languageTag, list, oneOf, split, wholeNumber } from '../arguments.js';
import { connect } from '../connection.js';
import { HitLayout } from '../hits.js';
import { count, JSON_OPTION, printable, show, table } from '../output.js';

const Search = graphql(`
  query Search(
    $repository: String!, $query: String!, $syntax: QuerySyntax! = SIMPLE, $match: Match! = AUTO, $fields: [String!],
    $language: LanguageTag, $typos: Boolean!, $prefix: Boolean! = false, $filter: Filter, $sort: [Sort!], $first: Int!,
    $offset: Int, $facet: String!, $faceted: Boolean!, $explain: Boolean!, $translate: Boolean! = false
  ) {
    search(
      repository: $repository, query: $query, syntax: $syntax, match: $match, fields: $fields, language: $language,
      typos: $typos, prefix: $prefix, filter: $filter, sort: $sort, first: $first, offset: $offset, translate: $translate
    ) {
      totalCount
      didYouMean
      facet(field: $facet) @include(if: $faceted) { value count }
      nodes {
        score
        document { id language fields }
        explanation @include(if: $explain)
      }
    }
  }
`);

const RepositoryNames = graphql(`
  query RepositoryNames { repositories { name } }
`);

const MOST_CHOICES = 20;

interface Flags extends Pick<SearchQueryVariables, 'language' | 'typos' | 'prefix' | 'translate' | 'first' | 'offset'> {
  syntax?: QuerySyntax;
  match?: Match;
  fields?: string[];
  where?: Filter[];
  filter?: Filter;
  sort?: string[];
  facet?: string;
  explain?: boolean;
  json?: boolean;
}

const BOUNDS = new Map([
  ['<', 'lt'],
  ['<=', 'lte'],
  ['>', 'gt'],
  ['>=', 'gte'],
]);

function condition(text: string, earlier: Filter[] = []): Filter[] {
  const [field, rest] = split(text, text.search(/!=|[<>=]/), 'field=value or field>=value');
  const orEqual = rest.startsWith('=');
  const operator = text[field.length] + (orEqual ? '=' : '');
  const bound = BOUNDS.get(operator);
  const value = rest.slice(orEqual ? 1 : 0).trim();
  if (bound) return [...earlier, { range: { field: field.trim(), [bound]: value } }];
  const equal = { in: { field: field.trim(), values: [value] } };
  return [...earlier, operator === '!=' ? { not: equal } : equal];
}

function toSort(text: string): Sort {
  return { field: text.replace(/:(asc|desc)$/i, ''), direction: /:desc$/i.test(text) ? 'DESC' : 'ASC' };
}

/** The names that the caller may choose from, to follow a message about one that is not among them. */
function choices(names: { name: string }[], what: string): string {
  const shown = names.slice(0, MOST_CHOICES).map(({ name }) => name);
  return shown.length === 0 ? '' : ` ${what}: ${shown.join(', ')}${names.length > shown.length ? ', …' : '.'}`;
}

async function fieldsOf(client: Client, name: string) {
  const { repository } = await client.request(RepositorySummary, { name });
  if (repository) return repository.fields;
  const { repositories } = await client.request(RepositoryNames, {});
  throw new GlossaError('NOT_FOUND', `There is no repository "${name}".${choices(repositories, 'You can search')}`);
}

function describe(
  { totalCount, didYouMean, facet, nodes }: SearchQuery['search'],
  layout: HitLayout,
  facetName = '',
): string {
  const summary = `${count(totalCount, 'match', 'matches')}.${didYouMean ? printable(` Did you mean: ${didYouMean}`) : ''}`;
  return [
    ...nodes.map((hit) => layout.describe(hit)),
    facet &&
      table(
        [facetName, 'count'],
        facet.map((each) => [each.value, each.count]),
      ),
    summary,
  ]
    .filter(Boolean)
    .join('\n\n');
}

async function run(
  repository: string,
  words: string[],
  { where = [], filter, sort, facet, explain = false, json, ...rest }: Flags,
): Promise<void> {
  const client = connect();
  const fields = await fieldsOf(client, repository);
  const texts = fields.filter(({ type, sink }) => type === 'TEXT' && !sink).map(({ name }) => name);
  const order = sort?.map(toSort);
  const layout = new HitLayout(
    texts,
    rest.fields,
    order?.map(({ field }) => field),
  );
  const operation: typeof Search | string = json
    ? Search
    : String(Search).replace('nodes {', (start) => `${start} ${layout.selection}`);
  const filters = filter ? [...where, filter] : where;
  const { search } = await client
    .request(operation, {
      ...rest,
      repository,
      query: words.join(' '),
      filter: filters.length > 0 ? { and: filters } : undefined,
      sort: order,
      facet: facet ?? '',
      faceted: facet !== undefined,
      explain,
    })
    .catch((error) => {
      if (error instanceof RequestError && error.message.startsWith('There is no field'))
        error.message += choices(fields, 'The fields are');
      throw error;
    });
  show({ json }, search, () => describe(search, layout, facet));
}

export function searchCommand(): Command {
  const command = new Command('search')
    .summary('search a repository')
    .description('Searches a repository. A query may hold "phrases", -excluded words and prefixes*.')
    .argument('<repository>')
    .argument('[query...]', 'with none, every document matches')
    .option('--first <count>', 'hits to show', wholeNumber(0), 10)
    .option('--offset <count>', 'hits to pass over', wholeNumber(0))
    .option('--fields <names>', 'search these, not every text field', list)
    .option('--language <tag>', 'of the query', languageTag)
    .option('--syntax <syntax>', 'plain, simple or lucene', oneOf(['PLAIN', 'SIMPLE', 'LUCENE']))
    .option('--match <words>', 'all, any or auto', oneOf(['ALL', 'ANY', 'AUTO']))
    .option('--prefix', 'read the last word as a prefix')
    .option('--translate', 'also find other languages, through the loaded dictionaries')
    .option('--no-typos', 'match only what is spelled as typed')
    .option('--where <condition>', 'field=value, or with !=, <, <=, > or >=; repeatable', condition)
    .option('--filter <json>', "the API's Filter", json)
    .option('--sort <fields>', 'such as year:desc,title', list)
    .option('--facet <field>', 'count the commonest values of a field')
    .option('--explain', 'show how each score came about')
    .option(...JSON_OPTION)
    .addHelpText(
      'after',
      `
Examples:
  glossa search sample chevaux
  glossa search books '"white whale" -film' --where 'year<1900' --sort year:desc`,
    )
    .action(run);
  return explainOptions(command, [
    [/^-[^-]/, "To exclude a word, quote the whole query: 'soup -onion'."],
    [/^--(limit|size|count)\b/, 'The number of hits is set by --first.'],
  ]);
}
