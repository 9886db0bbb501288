import { DirectiveLocation, GraphQLDirective, type GraphQLScalarType } from 'graphql';
import { direction } from '../languages/tags.js';
import { builder } from './builder.js';
import type { ResolvedLanguage } from './display-language.js';

export const TextDirection = builder.enumType('TextDirection', {
  description: 'Which way a script runs.',
  values: { LTR: { description: 'Left to right.' }, RTL: { description: 'Right to left.' } },
});

const LanguageSource = builder.enumType('LanguageSource', {
  description: 'Where a language came from, strongest first.',
  values: {
    ARGUMENT: { description: "The `@language` directive; for a query's language, the `language` argument." },
    PARAMETER: { description: '`?lang=` in the URL, which the session then remembers.' },
    SESSION: { description: 'The session cookie.' },
    PAGE: { description: 'The `X-Page-Language` header: the language that the calling page declares.' },
    USER: { description: "The user's locale." },
    BROWSER: { description: '`Accept-Language`.' },
    APPLICATION: { description: 'The setting GLOSSA_LANGUAGE.' },
  },
});

export const ResolvedLanguageType = builder.objectRef<ResolvedLanguage>('ResolvedLanguage').implement({
  description: 'A language, and why it was chosen.',
  fields: (t) => ({
    tag: t.expose('tag', { type: 'LanguageTag', description: 'The language.' }),
    source: t.expose('source', { type: LanguageSource, description: 'Where it came from.' }),
    direction: t.field({
      type: TextDirection,
      description: 'Which way it is written.',
      resolve: ({ tag }) => direction(tag),
    }),
  }),
});

builder.queryField('displayLanguage', (t) =>
  t.field({
    type: ResolvedLanguageType,
    description: 'The language that selects labels, language names, translations and the wording of errors.',
    resolve: (_root, _args, context) => context.displayLanguage,
  }),
);

export function languageDirective(languageTag: GraphQLScalarType): GraphQLDirective {
  return new GraphQLDirective({
    name: 'language',
    description: 'Sets the display language of this operation, above every other source.',
    locations: [DirectiveLocation.QUERY, DirectiveLocation.MUTATION],
    args: { tag: { type: languageTag, description: 'Null leaves the choice to the other sources.' } },
  });
}
