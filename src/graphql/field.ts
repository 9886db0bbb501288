import { requireRole } from '../catalog/access.js';
import { fieldAnalyzer, needsDetection } from '../catalog/analyzer-choice.js';
import { findField } from '../catalog/fields.js';
import type { Field, Repository } from '../catalog/model.js';
import { GlossaError } from '../errors.js';
import { withVisibleValues } from '../search/value-labels.js';
import { AnalyzerType, analyzerView } from './analyzer.js';
import { builder } from './builder.js';
import type { Context } from './context.js';
import { LabelInput, LabelType, ValueLabelsInput, ValueLabelsType } from './label.js';
import { loadScope } from './load-scope.js';

export interface FieldView extends Field {
  repository: Repository;
}

export const fieldView = (repository: Repository, field: Field): FieldView => ({ ...field, repository });

async function visibleValueLabels(field: FieldView, context: Context): Promise<Field['valueLabels']> {
  const scope = await loadScope(field.repository.name, context).catch((error) => {
    // The token's filter names a field that this repository lacks, so it sees no document here.
    if (error instanceof GlossaError && error.code === 'BAD_USER_INPUT') return undefined;
    throw error;
  });
  return scope ? withVisibleValues(scope, field, field.valueLabels) : [];
}

const ABOUT = {
  name: "The key in a document's `fields`. Any text but `_id`, `_language` and `_score`.",
  type: 'What the values are. It cannot be changed.',
  labels: 'Names to show, one for each language.',
  valueLabels: 'Names for facets to show in place of values.',
  language: "Of the field's values. It beats the document's and the repository's.",
  variant: 'Picks among the saved analyzers of the language.',
  analyzer:
    "The name of an analyzer, which overrides `language`. `auto` uses each value's declared or detected language.",
  searchAnalyzer: 'The same choices, for queries. Default: as analyzer.',
  sink: "Indexes another field's tokens, taken from the tee step in that field's chain.",
  sinkFields: 'The fields whose tokens are joined, in this order.',
  sinkName: 'The name of the tee step in their chains.',
  searchable:
    'Whether a search with no `fields` reads it. Default: only TEXT. A searchable KEYWORD is found in any letter case, whole or by its words.',
  list: "Whether the repository's typed schema shows it as a list. Default: false.",
  boost: "Raises the field's share of a score: a TEXT field's by its cube root. Default 1.",
  positionGap: 'Positions between two values of one field. Default 100; 0 lets a phrase cross them.',
  offsetGap: 'Offsets between two values of one field. Default 1.',
  precisionStep: 'Affects only the terms that `analyze` shows for a number or a date. It changes no search. Default 4.',
};

const ValueType = builder.enumType('FieldType', {
  description: "What a field's values are.",
  values: {
    TEXT: { description: 'Words, analyzed and ranked.' },
    KEYWORD: { description: 'Text matched whole, as it was written.' },
    INT: { description: 'A 32-bit integer.' },
    LONG: { description: 'A 64-bit integer. Beyond 2^53, write it as a string.' },
    FLOAT: { description: 'A 32-bit floating-point number.' },
    DOUBLE: { description: 'A 64-bit floating-point number.' },
    DATE: { description: 'A date or an instant in ISO 8601.' },
    BOOLEAN: { description: 'True or false.' },
    GEO_POINT: { description: 'A place: `{lat, lon}`, a GeoJSON point, or the text `lat,lon`.' },
  },
});

const Sink = builder.objectRef<NonNullable<Field['sink']>>('Sink').implement({
  description: 'Where a sink field takes its tokens from.',
  fields: (t) => ({
    fields: t.exposeStringList('fields', { description: ABOUT.sinkFields }),
    name: t.exposeString('name', { description: ABOUT.sinkName }),
  }),
});

export const FieldType = builder.objectRef<FieldView>('Field').implement({
  description: "An indexed part of a repository's documents.",
  fields: (t) => ({
    name: t.exposeString('name', { description: ABOUT.name }),
    label: t.string({
      description: "In the display language, falling back from fr-CA to fr, the application's language, the name.",
      resolve: ({ labels, name }, _args, context) => context.label(labels, name),
    }),
    labels: t.expose('labels', { type: [LabelType], description: ABOUT.labels }),
    valueLabels: t.field({
      type: [ValueLabelsType],
      description: `${ABOUT.valueLabels} A token with a filter gets those of the values that its documents have.`,
      resolve: (field, _args, context) =>
        context.viewer.filter && field.valueLabels.length > 0 ? visibleValueLabels(field, context) : field.valueLabels,
    }),
    type: t.expose('type', { type: ValueType, description: ABOUT.type }),
    language: t.expose('language', { type: 'LanguageTag', nullable: true, description: ABOUT.language }),
    variant: t.exposeString('variant', { nullable: true, description: ABOUT.variant }),
    analyzer: t.field({
      type: AnalyzerType,
      nullable: true,
      description:
        'The analyzer for a value that declares no language. Null if the language is detected, and for types other than TEXT.',
      resolve(field, _args, { services: { catalog, library } }) {
        if (field.type !== 'TEXT' || needsDetection(field.repository, field)) return null;
        const { analyzers } = catalog.cached;
        return analyzerView(analyzers, fieldAnalyzer(analyzers, library, field.repository, field, null, 'INDEX').name);
      },
    }),
    analyzerName: t.exposeString('analyzer', {
      nullable: true,
      description: 'The setting `analyzer`, as it was given.',
    }),
    searchAnalyzerName: t.exposeString('searchAnalyzer', {
      nullable: true,
      description: 'The setting `searchAnalyzer`, as it was given.',
    }),
    sink: t.expose('sink', { type: Sink, nullable: true, description: ABOUT.sink }),
    searchable: t.exposeBoolean('searchable', { description: ABOUT.searchable }),
    list: t.exposeBoolean('list', { description: ABOUT.list }),
    boost: t.exposeFloat('boost', { description: ABOUT.boost }),
    positionGap: t.exposeInt('positionGap', { description: ABOUT.positionGap }),
    offsetGap: t.exposeInt('offsetGap', { description: ABOUT.offsetGap }),
    precisionStep: t.exposeInt('precisionStep', { description: ABOUT.precisionStep }),
  }),
});

const SinkInput = builder.inputType('SinkInput', {
  description: 'Where a sink field takes its tokens from.',
  fields: (t) => ({
    fields: t.stringList({ required: true, description: ABOUT.sinkFields }),
    name: t.string({ required: true, description: ABOUT.sinkName }),
  }),
});

const settings = (t: PothosSchemaTypes.InputFieldBuilder<typeof builder.$inferSchemaTypes, 'InputObject'>) => ({
  labels: t.field({ type: [LabelInput], description: ABOUT.labels }),
  valueLabels: t.field({ type: [ValueLabelsInput], description: ABOUT.valueLabels }),
  language: t.field({ type: 'LanguageTag', description: ABOUT.language }),
  variant: t.string({ description: ABOUT.variant }),
  analyzer: t.string({ description: ABOUT.analyzer }),
  searchAnalyzer: t.string({ description: ABOUT.searchAnalyzer }),
  sink: t.field({ type: SinkInput, description: ABOUT.sink }),
  searchable: t.boolean({ description: ABOUT.searchable }),
  list: t.boolean({ description: ABOUT.list }),
  boost: t.float({ description: ABOUT.boost }),
  positionGap: t.int({ description: ABOUT.positionGap }),
  offsetGap: t.int({ description: ABOUT.offsetGap }),
  precisionStep: t.int({ description: ABOUT.precisionStep }),
});

export const FieldInput = builder.inputType('FieldInput', {
  description: 'A new field.',
  fields: (t) => ({
    name: t.string({ required: true, description: ABOUT.name }),
    type: t.field({ type: ValueType, required: true, defaultValue: 'TEXT', description: ABOUT.type }),
    ...settings(t),
  }),
});

const UpdateFieldInput = builder.inputType('UpdateFieldInput', {
  description: 'What is left out stays as it is. Null restores the default.',
  fields: settings,
});

builder.mutationFields((t) => {
  const repository = t.arg.string({ required: true, description: "The repository's name." });
  const name = t.arg.string({ required: true, description: "The field's name." });
  return {
    createField: t.field({
      type: FieldType,
      description: 'Stored documents are indexed for it in the background. Takes an admin.',
      args: { repository, input: t.arg({ type: FieldInput, required: true, description: 'The field.' }) },
      async resolve(_root, args, { viewer, services }) {
        requireRole(viewer, 'ADMIN');
        const changed = await services.editor.createField(args.repository, args.input);
        return fieldView(changed, findField(changed, args.input.name));
      },
    }),
    updateField: t.field({
      type: FieldType,
      description: 'A change of analysis re-indexes stored documents in the background. Takes an admin.',
      args: { repository, name, input: t.arg({ type: UpdateFieldInput, required: true, description: 'The changes.' }) },
      async resolve(_root, args, { viewer, services }) {
        requireRole(viewer, 'ADMIN');
        const changed = await services.editor.updateField(args.repository, args.name, args.input);
        return fieldView(changed, findField(changed, args.name));
      },
    }),
    deleteField: t.boolean({
      description: 'Documents keep their values, no longer indexed. False if there was no such field. Takes an admin.',
      args: { repository, name },
      resolve(_root, args, { viewer, services }) {
        requireRole(viewer, 'ADMIN');
        return services.editor.deleteField(args.repository, args.name);
      },
    }),
  };
});
