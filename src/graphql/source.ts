import { hasRole, requireRole } from '../catalog/access.js';
import type { Watch } from '../catalog/source.js';
import { badInput } from '../errors.js';
import { checkLimit } from '../limits.js';
import type { Failure } from '../sources/follow/ledger.js';
import type { Followed } from '../sources/follow/shift.js';
import { removalStatement } from '../sources/setup/statements.js';
import { builder } from './builder.js';
import { batched } from './context.js';
import { RepositoryType } from './repository.js';
import { ProgressType } from './search/index-state.js';

const ABOUT = {
  relation: 'A table or a view, with or without its schema.',
  key: "The column that gives each document's id.",
  columns: 'Only these go into the documents.',
  languageColumn: "A column that holds each row's language tag.",
  watch: 'The tables whose changes matter. A followed table is watched without being listed.',
  table: 'A table, with or without its schema.',
  column: 'One of its columns.',
  matches: 'A column of the followed relation. Default: the key.',
};
const WATCH =
  'When a row of `table` changes, refresh the rows whose column `matches` equals its old or its new `column`.';

const WatchInput = builder.inputType('WatchInput', {
  description: WATCH,
  fields: (t) => ({
    table: t.string({ required: true, description: ABOUT.table }),
    column: t.string({ required: true, description: ABOUT.column }),
    matches: t.string({ description: ABOUT.matches }),
  }),
});

const SourceInput = builder.inputType('SourceInput', {
  description: 'What to follow in the database that GLOSSA_SOURCE_URL names. These are names, never SQL.',
  fields: (t) => ({
    relation: t.string({ required: true, description: ABOUT.relation }),
    key: t.string({ required: true, defaultValue: 'id', description: ABOUT.key }),
    columns: t.stringList({ required: true, description: ABOUT.columns }),
    languageColumn: t.string({ description: ABOUT.languageColumn }),
    watch: t.field({ type: [WatchInput], description: ABOUT.watch }),
  }),
});

const WatchType = builder.objectRef<Watch>('Watch').implement({
  description: WATCH,
  fields: (t) => ({
    table: t.exposeString('table', { description: ABOUT.table }),
    column: t.exposeString('column', { description: ABOUT.column }),
    matches: t.exposeString('matches', { nullable: true, description: ABOUT.matches }),
  }),
});

const FailureType = builder.objectRef<Failure>('SourceFailure').implement({
  description: 'A row that cannot be indexed. It has no document, and is tried again when it or the fields change.',
  fields: (t) => ({
    key: t.exposeID('key', { description: "The row's key." }),
    message: t.exposeString('message', { description: 'Why, in English.' }),
  }),
});

/** The fields of one source share one look at its database. */
const loadStatus = batched(async (repositories: readonly Followed[], context) => {
  const distinct = [...new Map(repositories.map((each) => [each.source.id, each])).values()];
  const statuses = await context.budget.excuse(() =>
    Promise.all(distinct.map((each) => context.services.sources.status(each))),
  );
  return repositories.map(({ source }) => statuses[distinct.findIndex((each) => each.source.id === source.id)]);
});

const SourceType = builder.objectRef<Followed>('Source').implement({
  description: 'A table or view that a repository follows. Its names are as they were given.',
  fields: (t) => ({
    relation: t.string({ description: ABOUT.relation, resolve: ({ source }) => source.given.relation }),
    key: t.string({ description: ABOUT.key, resolve: ({ source }) => source.given.key }),
    columns: t.stringList({ description: ABOUT.columns, resolve: ({ source }) => source.given.columns }),
    languageColumn: t.string({
      nullable: true,
      description: ABOUT.languageColumn,
      resolve: ({ source }) => source.given.languageColumn,
    }),
    watch: t.field({ type: [WatchType], description: ABOUT.watch, resolve: ({ source }) => source.given.watch ?? [] }),
    pending: t.int({
      description:
        'Rows that still wait, the first load included. At 0, with no `problem`, every change is searchable.',
      resolve: async (repository, _args, context) =>
        Math.min(2 ** 31 - 1, (await loadStatus(repository, context)).pending),
    }),
    lagSeconds: t.float({
      description: 'How long the oldest of them has waited, or how long the source has been out of reach.',
      resolve: async (repository, _args, context) => (await loadStatus(repository, context)).lagSeconds,
    }),
    loading: t.field({
      type: ProgressType,
      nullable: true,
      description: 'Null unless all rows are being read: at first, or after a change such as TRUNCATE.',
      resolve: async (repository, _args, context) => (await loadStatus(repository, context)).scan,
    }),
    problem: t.string({
      nullable: true,
      description: 'Why following is stopped or misses changes, such as a dropped column. Null while all is well.',
      resolve: async (repository, _args, context) => (await loadStatus(repository, context)).problem,
    }),
    warnings: t.stringList({
      description: 'Likely mistakes, such as a table that the view reads and that is not watched.',
      resolve: (repository, _args, { budget, services }) => budget.excuse(() => services.sources.warnings(repository)),
    }),
    failures: t.field({
      type: [FailureType],
      description: 'The rows that were set aside.',
      args: { first: t.arg.int({ required: true, defaultValue: 100, description: 'How many at most.' }) },
      resolve({ source }, { first }, { services }) {
        if (first < 0) throw badInput('first cannot be negative.');
        checkLimit(services.limits, 'pageSize', first);
        return services.sources.failures(source, first);
      },
    }),
    failureCount: t.int({
      description: 'How many rows were set aside.',
      resolve: ({ source }, _args, { services }) => services.sources.failureCount(source),
    }),
    removalSql: t.string({
      description: 'Drops the queue and the triggers. It is needed only where another role has installed them.',
      resolve: ({ source }) => `${removalStatement(source.queue)};`,
    }),
  }),
});

builder.objectField(RepositoryType, 'source', (t) =>
  t.field({
    type: SourceType,
    nullable: true,
    description: 'Null unless it follows a table and the caller is an admin.',
    resolve: (repository, _args, { viewer }) =>
      repository.source && hasRole(viewer, 'ADMIN') ? (repository as Followed) : null,
  }),
);

const ScriptsType = builder.objectRef<{ install: string; remove: string }>('SourceSql').implement({
  description: "Statements for the application's own migrations.",
  fields: (t) => ({
    install: t.exposeString('install', {
      description: "Creates the queue and triggers, and grants Glossa's role its rights.",
    }),
    remove: t.exposeString('remove', { description: 'Drops them.' }),
  }),
});

const REPOSITORY = "The repository's name.";

const followArguments = (t: PothosSchemaTypes.RootFieldBuilder<typeof builder.$inferSchemaTypes, object>) => ({
  repository: t.arg.string({ required: true, description: REPOSITORY }),
  input: t.arg({ type: SourceInput, required: true, description: 'What to follow.' }),
  takeOver: t.arg.boolean({
    required: true,
    defaultValue: false,
    description: 'Takes the queue and triggers of an installation that is gone, in place of making new ones.',
  }),
});

builder.queryField('sourceSql', (t) =>
  t.field({
    type: ScriptsType,
    description: 'What `followTable` would install. It changes nothing. Takes an admin.',
    args: followArguments(t),
    resolve(_root, request, { viewer, budget, services }) {
      requireRole(viewer, 'ADMIN');
      return budget.excuse(() => services.sources.scripts(request));
    },
  }),
);

builder.mutationFields((t) => ({
  followTable: t.field({
    type: SourceType,
    description:
      "Keeps a repository equal to a table or view. Creates the repository, and fields by the columns' types, where " +
      'they are missing. Documents that have no row are deleted. The rows load in the background. Takes an admin.',
    args: followArguments(t),
    resolve(_root, request, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.sources.follow(request, services.editor);
    },
  }),
  unfollowTable: t.boolean({
    description:
      'Removes the triggers and the queue, and keeps the documents. False if it followed nothing. Takes an admin.',
    args: { repository: t.arg.string({ required: true, description: REPOSITORY }) },
    resolve(_root, { repository }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.sources.unfollow(repository);
    },
  }),
}));
