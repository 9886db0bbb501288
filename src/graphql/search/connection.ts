import type { GraphQLResolveInfo } from 'graphql';
import type { AggregationRequest, FacetRequest } from '../../search/collect/aggregations.js';
import type { Results } from '../../search/results.js';
import { builder } from '../builder.js';
import type { ResolvedLanguage } from '../display-language.js';
import { ResolvedLanguageType } from '../language.js';
import { PageInfoType } from '../page-info.js';
import { selectedFields } from '../selection.js';
import { Match } from './arguments.js';
import { FacetRangeInput, FacetValueType, StatsType } from './facet.js';
import { HitType, type HitView } from './hit.js';

const HitEdge = builder.objectRef<{ search: Results<HitView>; index: number }>('HitEdge').implement({
  description: 'A hit and its place.',
  fields: (t) => ({
    cursor: t.string({
      description: 'Pass it as `after` for what follows.',
      resolve: ({ search, index }) => search.cursorAt(index),
    }),
    node: t.field({ type: HitType, description: 'The hit.', resolve: ({ search, index }) => search.items[index] }),
  }),
});

interface SearchView {
  search: Results<HitView>;
  queryLanguage: ResolvedLanguage;
}

export const SearchConnection = builder.objectRef<SearchView>('SearchConnection').implement({
  description: 'A page of hits, and what is known of all the matches.',
  fields: (t) => ({
    totalCount: t.int({
      description: 'Exact, and computed only when asked for.',
      resolve: ({ search }) => search.totalCount(),
    }),
    allWordsCount: t.int({
      description: 'How many of the matches have every word, as typed or corrected. Under AUTO they come first.',
      resolve: ({ search }) => search.allWordsCount(),
    }),
    nodes: t.field({ type: [HitType], description: 'The hits.', resolve: ({ search }) => search.items }),
    edges: t.field({
      type: [HitEdge],
      description: 'The hits, each with its cursor.',
      resolve: ({ search }) => search.items.map((_, index) => ({ search, index })),
    }),
    pageInfo: t.field({
      type: PageInfoType,
      description: 'Where the page lies.',
      resolve: ({ search }) => search.pageInfo(),
    }),
    match: t.field({
      type: Match,
      description:
        'The match that was used. For AUTO, it is ANY if documents that lack a word are listed, and otherwise ALL.',
      resolve: ({ search }) => (search.need === 'all' ? 'ALL' : 'ANY'),
    }),
    queryLanguage: t.expose('queryLanguage', {
      type: ResolvedLanguageType,
      description:
        'The language that the query was taken to be in. It affects ranking, synonyms, rules and translation.',
    }),
    facet: t.field({
      type: [FacetValueType],
      description: 'The values that most matches have, and those that `refinements` name, even if no match has them.',
      args: {
        field: t.arg.string({
          required: true,
          description: "A field's name, `_language`, or in `searchAll` `_repository`.",
        }),
        first: t.arg.int({
          required: true,
          defaultValue: 10,
          description: 'The most values to give, beside the ticked ones.',
        }),
        query: t.arg.string({
          description:
            'Only the values that have words starting with these, in the value or its label. Case and accents are ignored.',
        }),
        under: t.arg.string({
          description:
            'For values that are paths, such as `clothing/jackets`: the children of this one. Empty for the roots.',
        }),
        separator: t.arg.string({
          required: true,
          defaultValue: '/',
          description: 'The text between the levels of a path.',
        }),
        sameElement: t.arg.boolean({
          required: true,
          defaultValue: false,
          description:
            'Under a `same` refinement, counts a value only in the elements that pass the rest of it: with size M ticked, the colours of the variants in size M.',
        }),
      },
      resolve: ({ search }, _args, _context, { path }) => search.aggregations.facet(String(path.key)),
    }),
    rangeFacet: t.field({
      type: [FacetValueType],
      description: 'The number of matches in each range, in the order given.',
      args: {
        field: t.arg.string({ required: true, description: 'A numeric or date field.' }),
        ranges: t.arg({ type: [FacetRangeInput], required: true, description: 'They may overlap.' }),
      },
      resolve: ({ search }, _args, _context, { path }) => search.aggregations.facet(String(path.key)),
    }),
    stats: t.field({
      type: StatsType,
      description: 'The least and the greatest value among all the matches.',
      args: { field: t.arg.string({ required: true, description: 'A numeric or date field.' }) },
      resolve: ({ search }, _args, _context, { path }) => search.aggregations.stats(String(path.key)),
    }),
    didYouMean: t.string({
      nullable: true,
      description: 'The query with its mistyped words corrected. Null if it has none.',
      resolve: ({ search }) => search.didYouMean(),
    }),
  }),
});

/** Looks ahead, so that one run of the query finds the hits, the count and the facets together. */
export function aggregationsIn(info: GraphQLResolveInfo): AggregationRequest {
  const facets = new Map<string, FacetRequest>();
  const stats = new Map<string, { field: string }>();
  let count = false;
  for (const { name, key, args } of selectedFields(info, ['totalCount', 'facet', 'rangeFacet', 'stats'])) {
    if (name === 'totalCount') count = true;
    else (name === 'stats' ? stats : facets).set(key, args as unknown as FacetRequest);
  }
  return { count, facets, stats };
}
