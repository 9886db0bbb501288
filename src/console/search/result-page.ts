// One request brings all that a page of results shows, so its hits and its counts are of one search.
import { Variables } from '../../client/variables.js';
import { request } from '../api.js';
import { graphql } from '../generated/gql.js';
import type { FoundFragment } from '../generated/graphql.js';
import type { Passage } from '../ui/text.js';
import { type Criteria, matchingOf, PAGE_SIZE } from './criteria.js';
import { EXCERPT, type Hit, hitOf, markedFields } from './hits.js';
import type { Layout } from './layout.js';

const FOUND = graphql(`
  fragment Found on SearchConnection {
    totalCount allWordsCount didYouMean
    nodes { hasAllWords pinned document { id language fields } }
  }
`);

const SUGGESTIONS = 6;

/** What is asked about a filter that is open. */
export interface OpenFilter {
  field: string;
  /** How many of a facet's values to list, beside the ticked ones. */
  shown: number;
  /** What was typed to search among them. */
  query: string;
}

export interface FilterCounts {
  /** A facet's values, or a range's buckets. */
  values: { value: string; label: string; count: number }[];
  stats?: { min: unknown; max: unknown };
}

export interface ResultPage {
  hits: Hit[];
  total: number;
  didYouMean: string | null | undefined;
  /** No document had every word, so these have some. */
  partial: boolean;
  /** By field. */
  filters: Map<string, FilterCounts>;
  suggestions: string[];
  /** With the network. */
  milliseconds: number;
}

interface Answer {
  search: { nodes: Record<`marks${number}`, Passage[]>[] } & FoundFragment &
    Record<`values${number}`, FilterCounts['values']> &
    Record<`stats${number}`, FilterCounts['stats']>;
  suggest?: { text: string }[];
}

function filterSelection(
  { field, shown, query }: OpenFilter,
  at: number,
  layout: Layout,
  variables: Variables,
): string {
  const name = variables.add('String!', field);
  const buckets = layout.ranges.find((range) => range.name === field)?.buckets;
  if (buckets) {
    const ranges = variables.add('[FacetRange!]!', buckets);
    return `values${at}: rangeFacet(field: ${name}, ranges: ${ranges}) { value label count }
      stats${at}: stats(field: ${name}) { min max }`;
  }
  // One more than is shown tells whether there are more.
  const args = variables.arguments({ first: ['Int!', shown + 1], query: ['String', query] });
  return `values${at}: facet(field: ${name}, ${args}) { value label count }`;
}

function suggestSelection(criteria: Criteria, variables: Variables): string {
  const { repository, query, prefix, refinements } = matchingOf(criteria);
  if (!prefix || !/\S$/.test(query)) return '';
  const args = variables.arguments({
    repository: ['String!', repository],
    prefix: ['String!', query],
    filter: ['Filter', refinements.length > 0 ? { and: refinements } : undefined],
  });
  return `suggest(${args}, first: ${SUGGESTIONS}) { text }`;
}

export async function loadResultPage(
  criteria: Criteria,
  layout: Layout,
  open: OpenFilter[],
  signal: AbortSignal,
): Promise<ResultPage> {
  const { repository, query, syntax, prefix, translate, refinements } = matchingOf(criteria);
  const offset = (criteria.page - 1) * PAGE_SIZE;
  const variables = new Variables();
  const args = variables.arguments({
    repository: ['String!', repository],
    query: ['String!', query],
    syntax: ['QuerySyntax!', syntax],
    prefix: ['Boolean!', prefix],
    translate: ['Boolean!', translate],
    refinements: ['[Filter!]', refinements],
    sort: ['[Sort!]', criteria.sort],
    offset: ['Int', offset],
  });
  const marked = query === '' ? [] : markedFields(layout);
  const highlights = marked.map(
    ({ name }, at) =>
      `marks${at}: highlights(field: ${variables.add('String!', name)}, first: 1, length: 240) { ...Excerpt }`,
  );
  const selection = `
    search(${args}, first: ${PAGE_SIZE}) {
      ...Found
      ${marked.length > 0 ? `nodes { ${highlights.join(' ')} }` : ''}
      ${open.map((filter, at) => filterSelection(filter, at, layout, variables)).join(' ')}
    }
    ${suggestSelection(criteria, variables)}`;
  const operation = `query ResultPage(${variables.declarations}) { ${selection} } ${FOUND} ${marked.length > 0 ? EXCERPT : ''}`;

  const start = performance.now();
  const { search, suggest = [] } = await request<Answer, unknown>(operation, variables.values, { signal });
  const milliseconds = performance.now() - start;
  // A Lucene query says itself which words it needs.
  const countsWords = syntax === 'SIMPLE';
  const partial = countsWords && search.allWordsCount === 0 && search.totalCount > 0;
  const { nodes }: FoundFragment = search;
  return {
    hits: nodes.map(({ document, hasAllWords, pinned }, index) => ({
      ...hitOf(document, layout, new Map(marked.map((field, at) => [field, search.nodes[index][`marks${at}`]]))),
      offset: offset + index,
      lacksWords: countsWords && !hasAllWords && !pinned,
      pinned,
    })),
    total: search.totalCount,
    didYouMean: search.didYouMean,
    partial,
    filters: new Map(
      open.map(({ field }, at) => [field, { values: search[`values${at}`], stats: search[`stats${at}`] }]),
    ),
    suggestions: suggest.map(({ text }) => text).filter((text) => text.toLowerCase() !== query.toLowerCase()),
    milliseconds,
  };
}
