import { readsCuration, requireRole } from '../catalog/access.js';
import type { Rule } from '../catalog/model.js';
import { builder } from './builder.js';
import { RepositoryType } from './repository.js';
import { repositoryArgument } from './search/arguments.js';

const ABOUT = {
  rule: 'Pins or hides documents when a query has the same words as `query`. Filters still apply to pinned documents.',
  name: 'Unique in its repository. If several rules apply, they do so in the order of their names.',
  query: 'Plain words. Empty for a search with no query.',
  language: 'Only for queries in this language. Default: for all.',
  pin: 'These documents come first, in this order, even if they lack the words.',
  hide: 'These documents are neither listed nor counted.',
};

const RuleType = builder.objectRef<Rule>('Rule').implement({
  description: ABOUT.rule,
  fields: (t) => ({
    name: t.exposeString('name', { description: ABOUT.name }),
    query: t.exposeString('query', { description: ABOUT.query }),
    language: t.expose('language', { type: 'LanguageTag', nullable: true, description: ABOUT.language }),
    pin: t.exposeIDList('pin', { description: ABOUT.pin }),
    hide: t.exposeIDList('hide', { description: ABOUT.hide }),
  }),
});

const RuleInput = builder.inputType('RuleInput', {
  description: ABOUT.rule,
  fields: (t) => ({
    name: t.string({ required: true, description: ABOUT.name }),
    query: t.string({ required: true, description: ABOUT.query }),
    language: t.field({ type: 'LanguageTag', description: ABOUT.language }),
    pin: t.idList({ description: ABOUT.pin }),
    hide: t.idList({ description: ABOUT.hide }),
  }),
});

builder.objectField(RepositoryType, 'rules', (t) =>
  t.field({
    type: [RuleType],
    nullable: true,
    description: 'By name. Null for the anonymous user, and for a token with a filter.',
    resolve: (repository, _args, { viewer }) => (readsCuration(viewer, repository) ? (repository.rules ?? []) : null),
  }),
);

builder.mutationFields((t) => ({
  saveRule: t.field({
    type: RuleType,
    description: 'Creates a rule, or replaces the one with the same name. Takes an admin.',
    args: {
      repository: repositoryArgument(t.arg),
      input: t.arg({ type: RuleInput, required: true, description: 'The rule.' }),
    },
    resolve(_root, { repository, input }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.editor.saveRule(repository, input);
    },
  }),
  deleteRule: t.boolean({
    description: 'False if there was none. Takes an admin.',
    args: {
      repository: repositoryArgument(t.arg),
      name: t.arg.string({ required: true, description: "The rule's name." }),
    },
    resolve(_root, { repository, name }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.editor.deleteRule(repository, name);
    },
  }),
}));
