import { createRequire } from 'node:module';

export default {
  schema: createRequire(import.meta.url).resolve('glossa-search/schema.graphql'),
  documents: 'search.ts',
  emitLegacyCommonJSImports: false,
  generates: {
    'generated/': {
      preset: 'client',
      config: { documentMode: 'string', scalars: { LanguageTag: 'string', DateTime: 'string', JSON: 'unknown' } },
    },
  },
};
