import type { Repository } from '../../catalog/model.js';
import { textOf } from '../../documents/paths.js';
import { type DocumentPage, documentPage, documentsById } from '../../engine/stored-documents.js';
import type { DocumentHandle } from '../../index/read/document-handles.js';
import type { Scope } from '../../search/scope.js';
import { builder } from '../builder.js';
import { batched } from '../context.js';
import { loadScope } from '../load-scope.js';
import { RawJson } from '../operation/raw-json.js';
import { PageInfoType } from '../page-info.js';
import { RepositoryType } from '../repository.js';

export interface DocumentView {
  repository: Repository;
  document: DocumentHandle;
  /** Of the search that found it. */
  scope?: Scope;
}

/** Finding one goes through all the document's values, so aliases share it. */
const languages = new WeakMap<DocumentHandle, Promise<string | null>>();

export const DocumentType = builder.objectRef<DocumentView>('Document').implement({
  description: 'A stored document.',
  fields: (t) => ({
    id: t.id({ description: 'Unique in its repository.', resolve: ({ document }) => document.id }),
    repository: t.string({ description: "Its repository's name.", resolve: ({ repository }) => repository.name }),
    language: t.field({
      type: 'LanguageTag',
      nullable: true,
      description: 'Its declared language. If it has none, the language of its untranslated text, as set or detected.',
      resolve: ({ repository, document, scope }, _args, context) => {
        const open = () => scope ?? loadScope(repository.name, context);
        if (document.language !== null) return document.language;
        const language =
          languages.get(document) ?? context.services.engine.languageOf(repository, document, open, context.budget);
        languages.set(document, language);
        return language;
      },
    }),
    declaredLanguage: t.field({
      type: 'LanguageTag',
      nullable: true,
      description: 'As it was written.',
      resolve: ({ document }) => document.language,
    }),
    fields: t.field({
      type: 'JSON',
      description: 'As it was written.',
      resolve: ({ document }) => document.use(({ encoded }) => new RawJson(encoded)),
    }),
    text: t.string({
      nullable: true,
      description:
        "The field's text, in the translation nearest to the display language. Several values make a line each.",
      args: {
        field: t.arg.string({ required: true, description: 'A key of `fields` or a path into them, indexed or not.' }),
        language: t.arg({
          type: 'LanguageTag',
          description: 'The translation to give, instead of the one in the display language.',
        }),
      },
      resolve({ document }, { field, language }, { budget, wantedLanguages }) {
        const wanted = language ? [language, ...wantedLanguages] : wantedLanguages;
        return document.use((whole) => budget.paced(() => textOf(whole.fields, field, wanted)));
      },
    }),
  }),
});

const DocumentConnection = builder
  .objectRef<DocumentPage & { repository: Repository }>('DocumentConnection')
  .implement({
    description: 'A page of documents.',
    fields: (t) => ({
      nodes: t.field({
        type: [DocumentType],
        description: 'The documents.',
        resolve: ({ repository, nodes }) => nodes.map((document) => ({ repository, document })),
      }),
      pageInfo: t.expose('pageInfo', { type: PageInfoType, description: 'Where the page lies.' }),
    }),
  });

const loadDocument = batched(async (keys: readonly { repository: Repository; id: string }[], context) => {
  const found = new Map<Repository, Map<string, DocumentHandle>>();
  for (const repository of new Set(keys.map((key) => key.repository))) {
    const ids = keys.filter((key) => key.repository === repository).map(({ id }) => id);
    found.set(repository, await documentsById(context.services.engine, repository, context, ids));
  }
  return keys.map(({ repository, id }) => {
    const document = found.get(repository)?.get(id);
    return document ? { repository, document } : null;
  });
});

builder.objectFields(RepositoryType, (t) => ({
  document: t.field({
    type: DocumentType,
    nullable: true,
    description: 'Null if there is none that the caller may read.',
    args: { id: t.arg.id({ required: true, description: "The document's id." }) },
    resolve: (repository, { id }, context) => loadDocument({ repository, id }, context),
  }),
  documents: t.field({
    type: DocumentConnection,
    description: 'All of them, by id.',
    args: {
      first: t.arg.int({
        required: true,
        defaultValue: 50,
        description: 'The size of the page. One of large documents ends early, with `hasNextPage`.',
      }),
      after: t.arg.string({ description: "The last page's `endCursor`." }),
    },
    resolve: async (repository, args, context) => ({
      repository,
      ...(await documentPage(context.services.engine, repository, context, args)),
    }),
  }),
}));

const DocumentInput = builder.inputType('DocumentInput', {
  description: 'A document to store, in place of any with the same id.',
  fields: (t) => ({
    id: t.id({ required: true, description: 'Any text of up to 2,048 bytes.' }),
    language: t.field({
      type: 'LanguageTag',
      description: "The language of the document's text. A translation's key and a field's language override it.",
    }),
    fields: t.field({
      type: 'JSON',
      required: true,
      description:
        'Field name to value. A value is a scalar, a list, or translations: {"fr": "…", "de": "…"}. ' +
        'A name with dots is also a path into objects and arrays. What no field names is stored and returned, not indexed.',
    }),
  }),
});

export const WriteResult = builder.objectRef<{ count: number }>('WriteResult').implement({
  description: 'What a write did.',
  fields: (t) => ({ count: t.exposeInt('count', { description: 'How many documents were written, or deleted.' }) }),
});

builder.mutationFields((t) => {
  const repository = t.arg.string({ required: true, description: "The repository's name." });
  return {
    upsertDocuments: t.field({
      type: WriteResult,
      description:
        'All or nothing. Once it answers, the documents are durable and every gateway finds them. Takes an editor.',
      args: {
        repository,
        documents: t.arg({
          type: [DocumentInput],
          required: true,
          description: 'Of two with one id, the later counts.',
        }),
        lenient: t.arg.boolean({
          description:
            'For putting back what was once stored. A value that its field or its analyzer refuses is then stored and ' +
            "not indexed. An admin's documents may also pass `documentBytes`, and `jsonDepth` if their `fields` are " +
            'given as a string of JSON.',
        }),
      },
      resolve: async (_root, args, { services, viewer }) => ({
        count: await services.engine.upsert(args.repository, viewer, args.documents, args.lenient ?? false),
      }),
    }),
    deleteDocuments: t.field({
      type: WriteResult,
      description: 'Ids that no document has are passed over. Takes an editor.',
      args: { repository, ids: t.arg.idList({ required: true, description: "The documents' ids." }) },
      resolve: async (_root, args, { services, viewer }) => ({
        count: await services.engine.delete(args.repository, viewer, args.ids),
      }),
    }),
  };
});
