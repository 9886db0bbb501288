import type { GraphQLResolveInfo } from 'graphql';
import { badInput } from '../../errors.js';
import { checkLimit } from '../../limits.js';
import { Search, type SearchRequest } from '../../search/search.js';
import { SearchAll } from '../../search/several/search-all.js';
import { type Suggestion, suggest } from '../../search/suggest/suggest.js';
import { extend } from '../../util/extend.js';
import { builder } from '../builder.js';
import type { Context } from '../context.js';
import { surelySelects } from '../selection.js';
import { repositoryArgument, searchArguments, sharedArguments } from './arguments.js';
import { aggregationsIn, SearchConnection } from './connection.js';

const SuggestionType = builder.objectRef<Suggestion>('Suggestion').implement({
  description: 'A way to finish what is being typed.',
  fields: (t) => ({
    text: t.exposeString('text', { description: 'What was typed, with its last word completed.' }),
    word: t.exposeString('word', { description: 'That word, as documents spell it, in lower case.' }),
    documentCount: t.exposeInt('documentCount', { description: 'How many documents have it and the words before it.' }),
  }),
});

type SearchArguments = Omit<SearchRequest, 'language' | 'aggregations'> & { language?: string | null };

function requestOf(args: SearchArguments, context: Context, info: GraphQLResolveInfo) {
  const queryLanguage = context.queryLanguage(args.language);
  const request: SearchRequest = extend(args, {
    language: queryLanguage.tag,
    isLanguageStated: Boolean(args.language),
    aggregations: aggregationsIn(info),
  });
  return { queryLanguage, request };
}

const DOCUMENT_PATHS = [
  ['nodes', 'document'],
  ['edges', 'node', 'document'],
];

/**
 * Reads the page's documents while the stamp may still be on its way. graphql-js then completes the hits in one go,
 * where it would otherwise make a dozen promises for each.
 */
async function withDocuments(search: Search): Promise<Search> {
  try {
    if (search.items.length > 0) await search.documentOf(search.items[0].hit);
  } catch {
    // Each hit's `document` meets the same failure, and reports it at its own path.
  }
  return search;
}

/** Values of different repositories neither sort nor group together. */
function searchAllArguments(arg: Parameters<typeof searchArguments>[0]) {
  const { sort: _sort, distinct: _distinct, ...shared } = searchArguments(arg);
  return { repositories: arg.stringList({ required: true, description: 'Their names.' }), ...shared };
}

builder.queryFields((t) => ({
  search: t.field({
    type: SearchConnection,
    description: 'Finds documents, best first.',
    args: { repository: repositoryArgument(t.arg), ...searchArguments(t.arg) },
    async resolve(_root, args, context, info) {
      const { queryLanguage, request } = requestOf(args, context, info);
      const showsDocuments = DOCUMENT_PATHS.some((path) => surelySelects(info, path));
      const search = await context.services.engine.read(args.repository, context, (scope) => {
        const running = Search.run(scope, request);
        return showsDocuments ? running.then(withDocuments) : running;
      });
      return { queryLanguage, search };
    },
  }),
  searchAll: t.field({
    type: SearchConnection,
    description: 'One ranked list from several repositories. A field that one of them lacks has no values there.',
    args: searchAllArguments(t.arg),
    async resolve(_root, args, context, info) {
      const { engine, limits } = context.services;
      checkLimit(limits, 'searchedRepositories', args.repositories.length);
      if (args.repositories.length === 0) throw badInput('Name at least one repository in "repositories".');
      const { queryLanguage, request } = requestOf(args, context, info);
      const scopes = (await engine.openAll([...new Set(args.repositories)], context)).map((scope) => {
        if (scope instanceof Error) throw scope;
        return scope;
      });
      return { queryLanguage, search: await SearchAll.run(scopes, request) };
    },
  }),
  suggest: t.field({
    type: [SuggestionType],
    description:
      "Completes the last word with words that documents have: those of the query's language, most frequent first.",
    args: {
      repository: repositoryArgument(t.arg),
      ...sharedArguments(t.arg),
      prefix: t.arg.string({ required: true, description: 'What has been typed so far.' }),
    },
    resolve(_root, args, context) {
      // Names may repeat, and all are read without a pause.
      checkLimit(context.services.limits, 'fields', args.fields?.length ?? 0);
      const { tag: language, source } = context.queryLanguage(args.language);
      const languageSource = source === 'ARGUMENT' ? 'argument' : source === 'APPLICATION' ? 'default' : 'reader';
      const request = extend(args, { language, languageSource } as const);
      return context.services.engine.read(args.repository, context, (scope) => suggest(scope, request));
    },
  }),
}));
