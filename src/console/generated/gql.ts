/* eslint-disable */
import * as types from './graphql.js';



/**
 * Map of all GraphQL operations in the project.
 *
 * This map has several performance disadvantages:
 * 1. It is not tree-shakeable, so it will include all operations in the project.
 * 2. It is not minifiable, so the string of a GraphQL query will be multiple times inside the bundle.
 * 3. It does not support dead code elimination, so it will add unused operations.
 *
 * Therefore it is highly recommended to use the babel or swc plugin for production.
 * Learn more about it here: https://the-guild.dev/graphql/codegen/plugins/presets/preset-client#reducing-bundle-size
 */
type Documents = {
    "mutation SaveAnalyzer($input: AnalyzerInput!) { saveAnalyzer(input: $input) { name } }": typeof types.SaveAnalyzerDocument,
    "\n  query Analyzers {\n    analyzers {\n      name builtIn language variant\n      definition { extends chain searchChain synonyms stopWords useStopWords keepAccents sentenceGap }\n    }\n  }\n": typeof types.AnalyzersDocument,
    "mutation DeleteAnalyzer($name: String!) { deleteAnalyzer(name: $name) }": typeof types.DeleteAnalyzerDocument,
    "query Dictionaries { dictionaries { name languages entryCount } }": typeof types.DictionariesDocument,
    "mutation DeleteDictionary($name: String!) { deleteDictionary(name: $name) }": typeof types.DeleteDictionaryDocument,
    "\n  query Translations($text: String!, $language: LanguageTag!) { translations(text: $text, language: $language) { language text } }\n": typeof types.TranslationsDocument,
    "\n  mutation CreateField($repository: String!, $input: FieldInput!) {\n    createField(repository: $repository, input: $input) { name }\n  }\n": typeof types.CreateFieldDocument,
    "\n  mutation UpdateField($repository: String!, $name: String!, $input: UpdateFieldInput!) {\n    updateField(repository: $repository, name: $name, input: $input) { name }\n  }\n": typeof types.UpdateFieldDocument,
    "mutation DeleteField($repository: String!, $name: String!) { deleteField(repository: $repository, name: $name) }": typeof types.DeleteFieldDocument,
    "query IndexStates { repositories { name documentCount reindexing { done total } } }": typeof types.IndexStatesDocument,
    "mutation DeleteRepository($name: String!) { deleteRepository(name: $name) }": typeof types.DeleteRepositoryDocument,
    "mutation CreateRepository($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }": typeof types.CreateRepositoryDocument,
    "\n  mutation UpdateRepository($name: String!, $input: UpdateRepositoryInput!) {\n    updateRepository(name: $name, input: $input) { name }\n  }\n": typeof types.UpdateRepositoryDocument,
    "\n  query Rules($repository: String!) { repository(name: $repository) { rules { name query language pin hide } } }\n": typeof types.RulesDocument,
    "\n  mutation SaveRule($repository: String!, $input: RuleInput!) { saveRule(repository: $repository, input: $input) { name } }\n": typeof types.SaveRuleDocument,
    "\n  mutation DeleteRule($repository: String!, $name: String!) { deleteRule(repository: $repository, name: $name) }\n": typeof types.DeleteRuleDocument,
    "\n  mutation Resync($repository: String!) { repairIndex(repository: $repository) { problems { message repaired } } }\n": typeof types.ResyncDocument,
    "mutation UnfollowTable($repository: String!) { unfollowTable(repository: $repository) }": typeof types.UnfollowTableDocument,
    "\n  mutation FollowTable($repository: String!, $input: SourceInput!) { followTable(repository: $repository, input: $input) { relation } }\n": typeof types.FollowTableDocument,
    "\n  query SourceSql($repository: String!, $input: SourceInput!) { sourceSql(repository: $repository, input: $input) { install } }\n": typeof types.SourceSqlDocument,
    "\n  query SourceStates {\n    repositories { name source { relation pending lagSeconds problem failureCount loading { done total } } }\n  }\n": typeof types.SourceStatesDocument,
    "\n  query SourceDetails($name: String!) {\n    repository(name: $name) {\n      source {\n        relation key columns languageColumn watch { table column matches } removalSql\n        warnings failures(first: 20) { key message }\n      }\n    }\n  }\n": typeof types.SourceDetailsDocument,
    "query Tokens($id: ID!) { user(id: $id) { name role tokens { id createdAt expiresAt repositories filter } } }": typeof types.TokensDocument,
    "\n  mutation CreateToken($userId: ID!, $repositories: [String!], $expiresAt: DateTime, $filter: Filter) {\n    createToken(userId: $userId, repositories: $repositories, expiresAt: $expiresAt, filter: $filter) { secret }\n  }\n": typeof types.CreateTokenDocument,
    "mutation RevokeToken($id: ID!) { revokeToken(id: $id) }": typeof types.RevokeTokenDocument,
    "\n  query Users($after: String) {\n    users(first: 50, after: $after) {\n      nodes { id name role locale tokens { id } }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n": typeof types.UsersDocument,
    "mutation CreateUser($input: CreateUserInput!) { createUser(input: $input) { id } }": typeof types.CreateUserDocument,
    "mutation UpdateUser($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { id } }": typeof types.UpdateUserDocument,
    "mutation DeleteUser($id: ID!) { deleteUser(id: $id) }": typeof types.DeleteUserDocument,
    "query StepTypes { analysisSteps { type kind description options } }": typeof types.StepTypesDocument,
    "\n  query Analyze($input: AnalyzeInput!) {\n    analyze(input: $input) {\n      chain\n      analyzer { name language }\n      stages { type text tokens { ...TokenDetails } }\n      automaton { stateCount readings(first: 5) transitions { from to kind term } }\n    }\n  }\n\n  fragment TokenDetails on Token {\n    term start end position positionIncrement positionLength type keyword payload attributes\n  }\n": typeof types.AnalyzeDocument,
    "\n  query StoredDocument($repository: String!, $id: ID!) {\n    repository(name: $repository) { document(id: $id) { id language declaredLanguage fields } }\n  }\n": typeof types.StoredDocumentDocument,
    "\n  mutation SaveDocument($repository: String!, $document: DocumentInput!, $lenient: Boolean) {\n    upsertDocuments(repository: $repository, documents: [$document], lenient: $lenient) { count }\n  }\n": typeof types.SaveDocumentDocument,
    "\n  mutation DeleteDocument($repository: String!, $id: ID!) { deleteDocuments(repository: $repository, ids: [$id]) { count } }\n": typeof types.DeleteDocumentDocument,
    "\n  query FieldMatches(\n    $repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $translate: Boolean!\n    $refinements: [Filter!], $sort: [Sort!], $offset: Int!, $field: String!\n  ) {\n    search(\n      repository: $repository, query: $query, syntax: $syntax, prefix: $prefix, translate: $translate\n      refinements: $refinements, sort: $sort, offset: $offset, first: 1\n    ) {\n      nodes { highlights(field: $field, first: 100, length: 400) { ...Excerpt } }\n    }\n  }\n": typeof types.FieldMatchesDocument,
    "\n  query Explain(\n    $repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $translate: Boolean!\n    $refinements: [Filter!], $sort: [Sort!], $offset: Int!\n  ) {\n    search(\n      repository: $repository, query: $query, syntax: $syntax, prefix: $prefix, translate: $translate\n      refinements: $refinements, sort: $sort, offset: $offset, first: 1\n    ) {\n      queryLanguage { tag source }\n      nodes { explanation document { id } }\n    }\n  }\n": typeof types.ExplainDocument,
    "\n  fragment Excerpt on Fragment { text language matches { start end } }\n": typeof types.ExcerptFragmentDoc,
    "\n  query Sample($repository: String!) {\n    search(repository: $repository, first: 20) {\n      totalCount\n      nodes { document { fields } }\n      languages: facet(field: \"_language\", first: 2) { value }\n    }\n  }\n": typeof types.SampleDocument,
    "\n  fragment Found on SearchConnection {\n    totalCount allWordsCount didYouMean\n    nodes { hasAllWords pinned document { id language fields } }\n  }\n": typeof types.FoundFragmentDoc,
    "\n  query Session {\n    displayLanguage { tag source }\n    me { id name role }\n    analyzers { name builtIn language }\n    repositories {\n      name label public writable language variant analyzerName\n      labels { language text }\n      fields {\n        name label type searchable list boost language variant analyzerName searchAnalyzerName positionGap offsetGap precisionStep\n        analyzer { name }\n        sink { name fields }\n        labels { language text }\n        valueLabels { value labels { language text } }\n      }\n    }\n  }\n": typeof types.SessionDocument,
    "query Me { me { id } }": typeof types.MeDocument,
};
const documents: Documents = {
    "mutation SaveAnalyzer($input: AnalyzerInput!) { saveAnalyzer(input: $input) { name } }": types.SaveAnalyzerDocument,
    "\n  query Analyzers {\n    analyzers {\n      name builtIn language variant\n      definition { extends chain searchChain synonyms stopWords useStopWords keepAccents sentenceGap }\n    }\n  }\n": types.AnalyzersDocument,
    "mutation DeleteAnalyzer($name: String!) { deleteAnalyzer(name: $name) }": types.DeleteAnalyzerDocument,
    "query Dictionaries { dictionaries { name languages entryCount } }": types.DictionariesDocument,
    "mutation DeleteDictionary($name: String!) { deleteDictionary(name: $name) }": types.DeleteDictionaryDocument,
    "\n  query Translations($text: String!, $language: LanguageTag!) { translations(text: $text, language: $language) { language text } }\n": types.TranslationsDocument,
    "\n  mutation CreateField($repository: String!, $input: FieldInput!) {\n    createField(repository: $repository, input: $input) { name }\n  }\n": types.CreateFieldDocument,
    "\n  mutation UpdateField($repository: String!, $name: String!, $input: UpdateFieldInput!) {\n    updateField(repository: $repository, name: $name, input: $input) { name }\n  }\n": types.UpdateFieldDocument,
    "mutation DeleteField($repository: String!, $name: String!) { deleteField(repository: $repository, name: $name) }": types.DeleteFieldDocument,
    "query IndexStates { repositories { name documentCount reindexing { done total } } }": types.IndexStatesDocument,
    "mutation DeleteRepository($name: String!) { deleteRepository(name: $name) }": types.DeleteRepositoryDocument,
    "mutation CreateRepository($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }": types.CreateRepositoryDocument,
    "\n  mutation UpdateRepository($name: String!, $input: UpdateRepositoryInput!) {\n    updateRepository(name: $name, input: $input) { name }\n  }\n": types.UpdateRepositoryDocument,
    "\n  query Rules($repository: String!) { repository(name: $repository) { rules { name query language pin hide } } }\n": types.RulesDocument,
    "\n  mutation SaveRule($repository: String!, $input: RuleInput!) { saveRule(repository: $repository, input: $input) { name } }\n": types.SaveRuleDocument,
    "\n  mutation DeleteRule($repository: String!, $name: String!) { deleteRule(repository: $repository, name: $name) }\n": types.DeleteRuleDocument,
    "\n  mutation Resync($repository: String!) { repairIndex(repository: $repository) { problems { message repaired } } }\n": types.ResyncDocument,
    "mutation UnfollowTable($repository: String!) { unfollowTable(repository: $repository) }": types.UnfollowTableDocument,
    "\n  mutation FollowTable($repository: String!, $input: SourceInput!) { followTable(repository: $repository, input: $input) { relation } }\n": types.FollowTableDocument,
    "\n  query SourceSql($repository: String!, $input: SourceInput!) { sourceSql(repository: $repository, input: $input) { install } }\n": types.SourceSqlDocument,
    "\n  query SourceStates {\n    repositories { name source { relation pending lagSeconds problem failureCount loading { done total } } }\n  }\n": types.SourceStatesDocument,
    "\n  query SourceDetails($name: String!) {\n    repository(name: $name) {\n      source {\n        relation key columns languageColumn watch { table column matches } removalSql\n        warnings failures(first: 20) { key message }\n      }\n    }\n  }\n": types.SourceDetailsDocument,
    "query Tokens($id: ID!) { user(id: $id) { name role tokens { id createdAt expiresAt repositories filter } } }": types.TokensDocument,
    "\n  mutation CreateToken($userId: ID!, $repositories: [String!], $expiresAt: DateTime, $filter: Filter) {\n    createToken(userId: $userId, repositories: $repositories, expiresAt: $expiresAt, filter: $filter) { secret }\n  }\n": types.CreateTokenDocument,
    "mutation RevokeToken($id: ID!) { revokeToken(id: $id) }": types.RevokeTokenDocument,
    "\n  query Users($after: String) {\n    users(first: 50, after: $after) {\n      nodes { id name role locale tokens { id } }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n": types.UsersDocument,
    "mutation CreateUser($input: CreateUserInput!) { createUser(input: $input) { id } }": types.CreateUserDocument,
    "mutation UpdateUser($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { id } }": types.UpdateUserDocument,
    "mutation DeleteUser($id: ID!) { deleteUser(id: $id) }": types.DeleteUserDocument,
    "query StepTypes { analysisSteps { type kind description options } }": types.StepTypesDocument,
    "\n  query Analyze($input: AnalyzeInput!) {\n    analyze(input: $input) {\n      chain\n      analyzer { name language }\n      stages { type text tokens { ...TokenDetails } }\n      automaton { stateCount readings(first: 5) transitions { from to kind term } }\n    }\n  }\n\n  fragment TokenDetails on Token {\n    term start end position positionIncrement positionLength type keyword payload attributes\n  }\n": types.AnalyzeDocument,
    "\n  query StoredDocument($repository: String!, $id: ID!) {\n    repository(name: $repository) { document(id: $id) { id language declaredLanguage fields } }\n  }\n": types.StoredDocumentDocument,
    "\n  mutation SaveDocument($repository: String!, $document: DocumentInput!, $lenient: Boolean) {\n    upsertDocuments(repository: $repository, documents: [$document], lenient: $lenient) { count }\n  }\n": types.SaveDocumentDocument,
    "\n  mutation DeleteDocument($repository: String!, $id: ID!) { deleteDocuments(repository: $repository, ids: [$id]) { count } }\n": types.DeleteDocumentDocument,
    "\n  query FieldMatches(\n    $repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $translate: Boolean!\n    $refinements: [Filter!], $sort: [Sort!], $offset: Int!, $field: String!\n  ) {\n    search(\n      repository: $repository, query: $query, syntax: $syntax, prefix: $prefix, translate: $translate\n      refinements: $refinements, sort: $sort, offset: $offset, first: 1\n    ) {\n      nodes { highlights(field: $field, first: 100, length: 400) { ...Excerpt } }\n    }\n  }\n": types.FieldMatchesDocument,
    "\n  query Explain(\n    $repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $translate: Boolean!\n    $refinements: [Filter!], $sort: [Sort!], $offset: Int!\n  ) {\n    search(\n      repository: $repository, query: $query, syntax: $syntax, prefix: $prefix, translate: $translate\n      refinements: $refinements, sort: $sort, offset: $offset, first: 1\n    ) {\n      queryLanguage { tag source }\n      nodes { explanation document { id } }\n    }\n  }\n": types.ExplainDocument,
    "\n  fragment Excerpt on Fragment { text language matches { start end } }\n": types.ExcerptFragmentDoc,
    "\n  query Sample($repository: String!) {\n    search(repository: $repository, first: 20) {\n      totalCount\n      nodes { document { fields } }\n      languages: facet(field: \"_language\", first: 2) { value }\n    }\n  }\n": types.SampleDocument,
    "\n  fragment Found on SearchConnection {\n    totalCount allWordsCount didYouMean\n    nodes { hasAllWords pinned document { id language fields } }\n  }\n": types.FoundFragmentDoc,
    "\n  query Session {\n    displayLanguage { tag source }\n    me { id name role }\n    analyzers { name builtIn language }\n    repositories {\n      name label public writable language variant analyzerName\n      labels { language text }\n      fields {\n        name label type searchable list boost language variant analyzerName searchAnalyzerName positionGap offsetGap precisionStep\n        analyzer { name }\n        sink { name fields }\n        labels { language text }\n        valueLabels { value labels { language text } }\n      }\n    }\n  }\n": types.SessionDocument,
    "query Me { me { id } }": types.MeDocument,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation SaveAnalyzer($input: AnalyzerInput!) { saveAnalyzer(input: $input) { name } }"): typeof import('./graphql.js').SaveAnalyzerDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Analyzers {\n    analyzers {\n      name builtIn language variant\n      definition { extends chain searchChain synonyms stopWords useStopWords keepAccents sentenceGap }\n    }\n  }\n"): typeof import('./graphql.js').AnalyzersDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation DeleteAnalyzer($name: String!) { deleteAnalyzer(name: $name) }"): typeof import('./graphql.js').DeleteAnalyzerDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "query Dictionaries { dictionaries { name languages entryCount } }"): typeof import('./graphql.js').DictionariesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation DeleteDictionary($name: String!) { deleteDictionary(name: $name) }"): typeof import('./graphql.js').DeleteDictionaryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Translations($text: String!, $language: LanguageTag!) { translations(text: $text, language: $language) { language text } }\n"): typeof import('./graphql.js').TranslationsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateField($repository: String!, $input: FieldInput!) {\n    createField(repository: $repository, input: $input) { name }\n  }\n"): typeof import('./graphql.js').CreateFieldDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateField($repository: String!, $name: String!, $input: UpdateFieldInput!) {\n    updateField(repository: $repository, name: $name, input: $input) { name }\n  }\n"): typeof import('./graphql.js').UpdateFieldDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation DeleteField($repository: String!, $name: String!) { deleteField(repository: $repository, name: $name) }"): typeof import('./graphql.js').DeleteFieldDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "query IndexStates { repositories { name documentCount reindexing { done total } } }"): typeof import('./graphql.js').IndexStatesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation DeleteRepository($name: String!) { deleteRepository(name: $name) }"): typeof import('./graphql.js').DeleteRepositoryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation CreateRepository($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }"): typeof import('./graphql.js').CreateRepositoryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateRepository($name: String!, $input: UpdateRepositoryInput!) {\n    updateRepository(name: $name, input: $input) { name }\n  }\n"): typeof import('./graphql.js').UpdateRepositoryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Rules($repository: String!) { repository(name: $repository) { rules { name query language pin hide } } }\n"): typeof import('./graphql.js').RulesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SaveRule($repository: String!, $input: RuleInput!) { saveRule(repository: $repository, input: $input) { name } }\n"): typeof import('./graphql.js').SaveRuleDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteRule($repository: String!, $name: String!) { deleteRule(repository: $repository, name: $name) }\n"): typeof import('./graphql.js').DeleteRuleDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation Resync($repository: String!) { repairIndex(repository: $repository) { problems { message repaired } } }\n"): typeof import('./graphql.js').ResyncDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation UnfollowTable($repository: String!) { unfollowTable(repository: $repository) }"): typeof import('./graphql.js').UnfollowTableDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation FollowTable($repository: String!, $input: SourceInput!) { followTable(repository: $repository, input: $input) { relation } }\n"): typeof import('./graphql.js').FollowTableDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SourceSql($repository: String!, $input: SourceInput!) { sourceSql(repository: $repository, input: $input) { install } }\n"): typeof import('./graphql.js').SourceSqlDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SourceStates {\n    repositories { name source { relation pending lagSeconds problem failureCount loading { done total } } }\n  }\n"): typeof import('./graphql.js').SourceStatesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SourceDetails($name: String!) {\n    repository(name: $name) {\n      source {\n        relation key columns languageColumn watch { table column matches } removalSql\n        warnings failures(first: 20) { key message }\n      }\n    }\n  }\n"): typeof import('./graphql.js').SourceDetailsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "query Tokens($id: ID!) { user(id: $id) { name role tokens { id createdAt expiresAt repositories filter } } }"): typeof import('./graphql.js').TokensDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateToken($userId: ID!, $repositories: [String!], $expiresAt: DateTime, $filter: Filter) {\n    createToken(userId: $userId, repositories: $repositories, expiresAt: $expiresAt, filter: $filter) { secret }\n  }\n"): typeof import('./graphql.js').CreateTokenDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation RevokeToken($id: ID!) { revokeToken(id: $id) }"): typeof import('./graphql.js').RevokeTokenDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Users($after: String) {\n    users(first: 50, after: $after) {\n      nodes { id name role locale tokens { id } }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n"): typeof import('./graphql.js').UsersDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation CreateUser($input: CreateUserInput!) { createUser(input: $input) { id } }"): typeof import('./graphql.js').CreateUserDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation UpdateUser($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { id } }"): typeof import('./graphql.js').UpdateUserDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "mutation DeleteUser($id: ID!) { deleteUser(id: $id) }"): typeof import('./graphql.js').DeleteUserDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "query StepTypes { analysisSteps { type kind description options } }"): typeof import('./graphql.js').StepTypesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Analyze($input: AnalyzeInput!) {\n    analyze(input: $input) {\n      chain\n      analyzer { name language }\n      stages { type text tokens { ...TokenDetails } }\n      automaton { stateCount readings(first: 5) transitions { from to kind term } }\n    }\n  }\n\n  fragment TokenDetails on Token {\n    term start end position positionIncrement positionLength type keyword payload attributes\n  }\n"): typeof import('./graphql.js').AnalyzeDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query StoredDocument($repository: String!, $id: ID!) {\n    repository(name: $repository) { document(id: $id) { id language declaredLanguage fields } }\n  }\n"): typeof import('./graphql.js').StoredDocumentDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SaveDocument($repository: String!, $document: DocumentInput!, $lenient: Boolean) {\n    upsertDocuments(repository: $repository, documents: [$document], lenient: $lenient) { count }\n  }\n"): typeof import('./graphql.js').SaveDocumentDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteDocument($repository: String!, $id: ID!) { deleteDocuments(repository: $repository, ids: [$id]) { count } }\n"): typeof import('./graphql.js').DeleteDocumentDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query FieldMatches(\n    $repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $translate: Boolean!\n    $refinements: [Filter!], $sort: [Sort!], $offset: Int!, $field: String!\n  ) {\n    search(\n      repository: $repository, query: $query, syntax: $syntax, prefix: $prefix, translate: $translate\n      refinements: $refinements, sort: $sort, offset: $offset, first: 1\n    ) {\n      nodes { highlights(field: $field, first: 100, length: 400) { ...Excerpt } }\n    }\n  }\n"): typeof import('./graphql.js').FieldMatchesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Explain(\n    $repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $translate: Boolean!\n    $refinements: [Filter!], $sort: [Sort!], $offset: Int!\n  ) {\n    search(\n      repository: $repository, query: $query, syntax: $syntax, prefix: $prefix, translate: $translate\n      refinements: $refinements, sort: $sort, offset: $offset, first: 1\n    ) {\n      queryLanguage { tag source }\n      nodes { explanation document { id } }\n    }\n  }\n"): typeof import('./graphql.js').ExplainDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Excerpt on Fragment { text language matches { start end } }\n"): typeof import('./graphql.js').ExcerptFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Sample($repository: String!) {\n    search(repository: $repository, first: 20) {\n      totalCount\n      nodes { document { fields } }\n      languages: facet(field: \"_language\", first: 2) { value }\n    }\n  }\n"): typeof import('./graphql.js').SampleDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Found on SearchConnection {\n    totalCount allWordsCount didYouMean\n    nodes { hasAllWords pinned document { id language fields } }\n  }\n"): typeof import('./graphql.js').FoundFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Session {\n    displayLanguage { tag source }\n    me { id name role }\n    analyzers { name builtIn language }\n    repositories {\n      name label public writable language variant analyzerName\n      labels { language text }\n      fields {\n        name label type searchable list boost language variant analyzerName searchAnalyzerName positionGap offsetGap precisionStep\n        analyzer { name }\n        sink { name fields }\n        labels { language text }\n        valueLabels { value labels { language text } }\n      }\n    }\n  }\n"): typeof import('./graphql.js').SessionDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "query Me { me { id } }"): typeof import('./graphql.js').MeDocument;


export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}
