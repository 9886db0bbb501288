// The arguments of a search, and their types.
import { builder } from '../builder.js';
import { BoostInput } from './boost.js';
import { FilterInput, GeoPointInput } from './filter.js';
import { PayloadEncoding } from './hit.js';

const QuerySyntax = builder.enumType('QuerySyntax', {
  description: "How a query's text is read.",
  values: {
    PLAIN: { description: 'Words only.' },
    SIMPLE: { description: 'Also "phrases", -excluded, +required and prefix*. Never a syntax error.' },
    LUCENE: { description: "Lucene's classic query syntax." },
  },
});

export const Match = builder.enumType('Match', {
  description: "How many of a query's words a document must have.",
  values: {
    ALL: { description: 'Every word, each in any of the fields.' },
    ANY: { description: 'At least one.' },
    AUTO: {
      description:
        'Like ALL, but adds partial matches if few documents have every word of a long query. Like ANY if none has every word.',
    },
  },
});

const SortDirection = builder.enumType('SortDirection', {
  description: 'Which way to sort. Documents with no value come last either way.',
  values: { ASC: { description: 'Least first.' }, DESC: { description: 'Greatest first.' } },
});

const Sort = builder.inputType('Sort', {
  description:
    'Text is sorted in the order of `language`, or else of the language of the field, the repository or the request.',
  fields: (t) => ({
    field: t.string({ required: true, description: "A field's name, or `_score`." }),
    direction: t.field({ type: SortDirection, required: true, defaultValue: 'ASC', description: 'Which way.' }),
    language: t.field({ type: 'LanguageTag', description: 'Such as `sv`, or `de-u-co-phonebk`.' }),
    from: t.field({ type: GeoPointInput, description: 'For a GEO_POINT: by distance from here.' }),
  }),
});

const PayloadFunction = builder.enumType('PayloadFunction', {
  description: "How the payloads of a term's occurrences in one document become one factor.",
  values: {
    SUM: { description: 'Their sum.' },
    MIN: { description: 'The least.' },
    MAX: { description: 'The greatest.' },
    AVERAGE: { description: 'Their mean.' },
  },
});

const PayloadScoring = builder.inputType('PayloadScoring', {
  description: "Multiplies each term's score by its payloads. A term with none keeps its score, as does a phrase.",
  fields: (t) => ({
    function: t.field({
      type: PayloadFunction,
      required: true,
      defaultValue: 'AVERAGE',
      description: 'How to join them.',
    }),
    encoding: t.field({
      type: PayloadEncoding,
      required: true,
      defaultValue: 'FLOAT',
      description: 'How to read them.',
    }),
  }),
});

type Arguments = PothosSchemaTypes.QueryFieldBuilder<typeof builder.$inferSchemaTypes, object>['arg'];

export const repositoryArgument = (arg: Arguments) =>
  arg.string({ required: true, description: "The repository's name." });

/** Those that `suggest` takes too. */
export const sharedArguments = (arg: Arguments) => ({
  fields: arg.stringList({ description: 'Default: every searchable field. A name may end in a boost: `title^2`.' }),
  language: arg({ type: 'LanguageTag', description: 'The language that the query is written in. It is not a filter.' }),
  filter: arg({ type: FilterInput, description: 'Only the documents that pass it.' }),
  first: arg.int({ required: true, defaultValue: 10, description: 'The size of the page.' }),
});

export const searchArguments = (arg: Arguments) => ({
  ...sharedArguments(arg),
  query: arg.string({ required: true, defaultValue: '', description: 'Empty matches every document.' }),
  syntax: arg({
    type: QuerySyntax,
    required: true,
    defaultValue: 'SIMPLE',
    description: 'How to read the query.',
  }),
  match: arg({ type: Match, required: true, defaultValue: 'AUTO', description: 'How many words must match.' }),
  typos: arg.boolean({
    required: true,
    defaultValue: true,
    description: 'Also finds near words, below exact ones.',
  }),
  prefix: arg.boolean({
    required: true,
    defaultValue: false,
    description: 'Reads the last word as a prefix, for search as you type.',
  }),
  translate: arg.boolean({
    required: true,
    defaultValue: false,
    description: 'Also finds documents in other languages, through the loaded dictionaries.',
  }),
  refinements: arg({
    type: [FilterInput],
    description:
      "What a visitor has ticked. They narrow the hits like `filter`, but a field's own facet and stats ignore those on that field.",
  }),
  sort: arg({ type: [Sort], description: 'Default: by score. Ties keep the order of writing.' }),
  boosts: arg({
    type: [BoostInput],
    description: "Raise the scores of some matches, and never add or remove one. Default: the repository's boosts.",
  }),
  distinct: arg.string({ description: 'One hit for each value of this field. Counts and facets count groups.' }),
  payloads: arg({
    type: PayloadScoring,
    description: "Multiplies each word's score by the payloads that are stored with it.",
  }),
  after: arg.string({ description: 'A cursor from the same search.' }),
  offset: arg.int({ description: 'Hits to skip, for numbered pages.' }),
});
