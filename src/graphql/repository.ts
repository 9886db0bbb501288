import { canWrite, readsCuration, requireRole, visibleRepositories, visibleRepository } from '../catalog/access.js';
import type { Repository } from '../catalog/model.js';
import { builder } from './builder.js';
import { FieldInput, FieldType, fieldView } from './field.js';
import { LabelInput, LabelType } from './label.js';
import { BoostInput, DefaultBoostType } from './search/boost.js';

const ABOUT = {
  name: "The repository's name.",
  labels: 'Names to show, one for each language.',
  language: 'The language of values for which neither the field nor the document gives one.',
  variant: 'Picks among the saved analyzers of the language.',
  boosts: 'The boosts for searches that give none of their own.',
  public: 'Whether the anonymous user may read it.',
};

export const RepositoryType = builder.objectRef<Repository>('Repository').implement({
  description: 'Documents that are searched together.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Unique, and fixed.' }),
    label: t.string({
      description: "In the display language, falling back from fr-CA to fr, the application's language, the name.",
      resolve: ({ labels, name }, _args, context) => context.label(labels, name),
    }),
    labels: t.expose('labels', { type: [LabelType], description: ABOUT.labels }),
    language: t.expose('language', { type: 'LanguageTag', nullable: true, description: ABOUT.language }),
    variant: t.exposeString('variant', { nullable: true, description: ABOUT.variant }),
    analyzerName: t.exposeString('analyzer', {
      nullable: true,
      description: 'The setting `analyzer`, as it was given.',
    }),
    public: t.exposeBoolean('public', { description: ABOUT.public }),
    writable: t.boolean({
      description: 'Whether the caller may write its documents. No one may while it follows a table.',
      resolve: (repository, _args, { viewer }) => canWrite(viewer, repository),
    }),
    boosts: t.field({
      type: [DefaultBoostType],
      nullable: true,
      description: `${ABOUT.boosts} Null for the anonymous user, and for a token with a filter.`,
      resolve: (repository, _args, { viewer }) =>
        readsCuration(viewer, repository) ? (repository.boosts ?? []) : null,
    }),
    fields: t.field({
      type: [FieldType],
      description: 'In the order of their creation.',
      resolve: (repository) => repository.fields.map((field) => fieldView(repository, field)),
    }),
  }),
});

const settings = (t: PothosSchemaTypes.InputFieldBuilder<typeof builder.$inferSchemaTypes, 'InputObject'>) => ({
  labels: t.field({ type: [LabelInput], description: ABOUT.labels }),
  language: t.field({ type: 'LanguageTag', description: ABOUT.language }),
  variant: t.string({ description: ABOUT.variant }),
  analyzer: t.string({ description: "An analyzer's name or `auto`, for fields that name neither one nor a language." }),
  boosts: t.field({ type: [BoostInput], description: ABOUT.boosts }),
});

const CreateRepositoryInput = builder.inputType('CreateRepositoryInput', {
  description: 'A new repository.',
  fields: (t) => ({
    name: t.string({ required: true, description: 'Any text of up to 256 characters.' }),
    ...settings(t),
    public: t.boolean({ required: true, defaultValue: false, description: ABOUT.public }),
    fields: t.field({ type: [FieldInput], description: 'What to index.' }),
  }),
});

const UpdateRepositoryInput = builder.inputType('UpdateRepositoryInput', {
  description: 'What is left out stays as it is. Null restores the default.',
  fields: (t) => ({ ...settings(t), public: t.boolean({ description: ABOUT.public }) }),
});

builder.queryFields((t) => ({
  repositories: t.field({
    type: [RepositoryType],
    description: 'Those that the caller may read, by name.',
    resolve: async (_root, _args, context) => visibleRepositories(context.viewer, await context.catalog()),
  }),
  repository: t.field({
    type: RepositoryType,
    nullable: true,
    description: 'Null if there is none that the caller may read.',
    args: { name: t.arg.string({ required: true, description: ABOUT.name }) },
    resolve: async (_root, { name }, context) => visibleRepository(context.viewer, await context.catalog(), name),
  }),
}));

builder.mutationFields((t) => ({
  createRepository: t.field({
    type: RepositoryType,
    description: 'Takes an admin.',
    args: { input: t.arg({ type: CreateRepositoryInput, required: true, description: 'The repository.' }) },
    resolve(_root, { input }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.editor.createRepository(input);
    },
  }),
  updateRepository: t.field({
    type: RepositoryType,
    description: 'A change of analysis re-indexes stored documents in the background. Takes an admin.',
    args: {
      name: t.arg.string({ required: true, description: ABOUT.name }),
      input: t.arg({ type: UpdateRepositoryInput, required: true, description: 'The changes.' }),
    },
    resolve(_root, { name, input }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.editor.updateRepository(name, input);
    },
  }),
  deleteRepository: t.boolean({
    description:
      'Deletes its documents too, and the triggers of a table that it follows. False if there was none. Takes an admin.',
    args: { name: t.arg.string({ required: true, description: ABOUT.name }) },
    resolve(_root, { name }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.sources.deleteRepository(name, services.editor);
    },
  }),
}));
