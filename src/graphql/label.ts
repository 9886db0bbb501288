import type { Field, Label } from '../catalog/model.js';
import { builder } from './builder.js';

export const LabelType = builder.objectRef<Label>('Label').implement({
  description: 'A name to show, in one language.',
  fields: (t) => ({
    language: t.expose('language', { type: 'LanguageTag', description: 'The language of the text.' }),
    text: t.exposeString('text', { description: 'What to show.' }),
  }),
});

export const LabelInput = builder.inputType('LabelInput', {
  description: 'A name to show, in one language.',
  fields: (t) => ({
    language: t.field({ type: 'LanguageTag', required: true, description: 'The language of the text.' }),
    text: t.string({ required: true, description: 'What to show.' }),
  }),
});

export const ValueLabelsType = builder.objectRef<Field['valueLabels'][number]>('ValueLabels').implement({
  description: "What facets show for one of a field's values.",
  fields: (t) => ({
    value: t.exposeString('value', { description: 'As a facet gives it.' }),
    labels: t.expose('labels', { type: [LabelType], description: 'One for each language.' }),
  }),
});

export const ValueLabelsInput = builder.inputType('ValueLabelsInput', {
  description: "What facets show for one of a field's values.",
  fields: (t) => ({
    value: t.string({ required: true, description: 'As a facet gives it.' }),
    labels: t.field({ type: [LabelInput], required: true, description: 'One for each language.' }),
  }),
});
