// `npm run codegen` types the operations of the CLI and the console from schema.graphql. An operation
// that no longer fits the schema fails here, and code that no longer fits its result fails in tsc.
const client = (documents) => ({
  documents: [...documents, '!**/generated/**'],
  preset: 'client',
  presetConfig: { fragmentMasking: false },
  config: {
    documentMode: 'string',
    enumsAsTypes: true,
    onlyOperationTypes: true,
    useTypeImports: true,
    strictScalars: true,
    scalars: { ID: 'string', LanguageTag: 'string', DateTime: 'string', JSON: 'unknown' },
  },
});

export default {
  schema: 'schema.graphql',
  emitLegacyCommonJSImports: false,
  ignoreNoDocuments: true,
  generates: {
    'src/client/generated/': client(['src/{client,import,cli}/**/*.ts']),
    'src/console/generated/': client(['src/console/**/*.{ts,tsx}']),
  },
};
