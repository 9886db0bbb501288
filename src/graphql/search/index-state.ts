// What the index knows of a repository and its fields.
import type { Progress } from '../../engine/engine.js';
import { fieldTerms, type TermPage } from '../../search/field-terms.js';
import { builder } from '../builder.js';
import { FieldType } from '../field.js';
import { loadScope } from '../load-scope.js';
import { PageInfoType } from '../page-info.js';
import { RepositoryType } from '../repository.js';

export const ProgressType = builder.objectRef<Progress>('Progress').implement({
  description: 'How far re-indexing, or the load of a followed table, has come.',
  fields: (t) => ({
    done: t.exposeInt('done', { description: 'Documents that are indexed the new way.' }),
    total: t.exposeInt('total', { description: 'All documents.' }),
  }),
});

builder.objectFields(RepositoryType, (t) => ({
  documentCount: t.int({
    description: 'Those that the caller may read.',
    resolve: async ({ name }, _args, context) => (await loadScope(name, context)).snapshot.size,
  }),
  reindexing: t.field({
    type: ProgressType,
    nullable: true,
    description: 'Null unless a change to fields or analyzers is still being applied.',
    resolve: async ({ name }, _args, context) => context.services.engine.progress(await loadScope(name, context)),
  }),
}));

const Term = builder.objectRef<TermPage['nodes'][number]>('Term').implement({
  description: "One of a field's indexed terms.",
  fields: (t) => ({
    text: t.exposeString('text', { description: 'In a TEXT field, a token or a word; in others, the value.' }),
    documentCount: t.exposeInt('documentCount', { description: 'How many documents have it.' }),
  }),
});

const TermConnection = builder.objectRef<TermPage>('TermConnection').implement({
  description: 'A page of terms.',
  fields: (t) => ({
    nodes: t.expose('nodes', { type: [Term], description: 'The terms.' }),
    pageInfo: t.expose('pageInfo', { type: PageInfoType, description: 'Where the page lies.' }),
  }),
});

const TermForm = builder.enumType('TermForm', {
  description: "Which of a TEXT field's two vocabularies to list.",
  values: {
    TOKEN: { description: "The analyzer's tokens, such as stems." },
    WORD: { description: 'Words as documents spell them, stop words included.' },
  },
});

builder.objectField(FieldType, 'terms', (t) =>
  t.field({
    type: TermConnection,
    description: "In the collation order of the field's language. Numbers and dates ascend.",
    args: {
      prefix: t.arg.string({ description: 'Only the terms that start with this.' }),
      form: t.arg({
        type: TermForm,
        description: "Default: WORD for a prefix under a language's analyzer, and otherwise TOKEN.",
      }),
      first: t.arg.int({ required: true, defaultValue: 50, description: 'The size of the page.' }),
      after: t.arg.string({ description: "The last page's `endCursor`." }),
    },
    resolve: async (field, args, context) => fieldTerms(await loadScope(field.repository.name, context), field, args),
  }),
);
