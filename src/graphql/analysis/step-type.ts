import type { StepType } from '../../analysis/registry.js';
import { builder } from '../builder.js';

const StepKind = builder.enumType('StepKind', {
  description: 'Where in a chain a step goes.',
  values: {
    CHAR_FILTER: { description: 'Changes the text.' },
    TOKENIZER: { description: 'Cuts the text into tokens.' },
    TOKEN_FILTER: { description: 'Changes the tokens.' },
  } as const,
});

const StepTypeType = builder.objectRef<StepType>('StepType').implement({
  description: 'A step that a chain may name.',
  fields: (t) => ({
    type: t.exposeString('type', { description: 'Its name. Steps of different kinds may share one.' }),
    kind: t.expose('kind', { type: StepKind, description: 'Where in a chain it goes.' }),
    description: t.exposeString('description', { description: 'What it does.' }),
    options: t.expose('options', { type: 'JSON', description: 'A JSON Schema.' }),
  }),
});

builder.queryField('analysisSteps', (t) =>
  t.field({
    type: [StepTypeType],
    description: 'Every char filter, tokenizer and token filter that a chain may name.',
    resolve: (_root, _args, { services }) => services.library.steps.list(),
  }),
);
