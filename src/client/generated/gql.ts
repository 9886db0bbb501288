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
    "\n  query Analyze($input: AnalyzeInput!, $stages: Boolean!, $dot: Boolean!) {\n    analyze(input: $input) {\n      analyzer { name }\n      tokens { term start end position positionIncrement positionLength type keyword flags payload attributes }\n      stages @include(if: $stages) { type text tokens { term } }\n      dot @include(if: $dot)\n    }\n  }\n": typeof types.AnalyzeDocument,
    "\n  query AnalyzerList { analyzers { name language variant builtIn } }\n": typeof types.AnalyzerListDocument,
    "\n  query CheckIndex($repository: String) {\n    report: checkIndex(repository: $repository) {\n      repositories segments documents problems { kind repository segment message repaired }\n    }\n  }\n": typeof types.CheckIndexDocument,
    "\n  mutation RepairIndex($repository: String) {\n    report: repairIndex(repository: $repository) {\n      repositories segments documents problems { kind repository segment message repaired }\n    }\n  }\n": typeof types.RepairIndexDocument,
    "\n  query SourceSql($repository: String!, $input: SourceInput!, $takeOver: Boolean!) {\n    sourceSql(repository: $repository, input: $input, takeOver: $takeOver) { install remove }\n  }\n": typeof types.SourceSqlDocument,
    "\n  query SourceProgress($name: String!) {\n    repository(name: $name) { source { pending lagSeconds problem loading { done total } } }\n  }\n": typeof types.SourceProgressDocument,
    "\n  query SourceStatus($name: String!) {\n    repository(name: $name) {\n      name documentCount fields { name type }\n      source {\n        relation key columns languageColumn watch { table column matches }\n        pending lagSeconds loading { done total } problem warnings failureCount failures { key message } removalSql\n      }\n    }\n  }\n": typeof types.SourceStatusDocument,
    "\n  query SourceList {\n    me { role }\n    repositories { name documentCount source { relation pending lagSeconds failureCount problem } }\n  }\n": typeof types.SourceListDocument,
    "\n  query RepositoryList { repositories { name public documentCount fields { name type } } }\n": typeof types.RepositoryListDocument,
    "\n  mutation DeleteRepository($name: String!) { deleteRepository(name: $name) }\n": typeof types.DeleteRepositoryDocument,
    "\n  query Search(\n    $repository: String!, $query: String!, $syntax: QuerySyntax! = SIMPLE, $match: Match! = AUTO, $fields: [String!],\n    $language: LanguageTag, $typos: Boolean!, $prefix: Boolean! = false, $filter: Filter, $sort: [Sort!], $first: Int!,\n    $offset: Int, $facet: String!, $faceted: Boolean!, $explain: Boolean!, $translate: Boolean! = false\n  ) {\n    search(\n      repository: $repository, query: $query, syntax: $syntax, match: $match, fields: $fields, language: $language,\n      typos: $typos, prefix: $prefix, filter: $filter, sort: $sort, first: $first, offset: $offset, translate: $translate\n    ) {\n      totalCount\n      didYouMean\n      facet(field: $facet) @include(if: $faceted) { value count }\n      nodes {\n        score\n        document { id language fields }\n        explanation @include(if: $explain)\n      }\n    }\n  }\n": typeof types.SearchDocument,
    "\n  query RepositoryNames { repositories { name } }\n": typeof types.RepositoryNamesDocument,
    "\n  mutation CreateToken($userId: ID!, $repositories: [String!], $filter: Filter, $expiresAt: DateTime) {\n    createToken(userId: $userId, repositories: $repositories, filter: $filter, expiresAt: $expiresAt) { id secret }\n  }\n": typeof types.CreateTokenDocument,
    "\n  mutation RevokeToken($id: ID!) { revokeToken(id: $id) }\n": typeof types.RevokeTokenDocument,
    "\n  mutation DeleteUser($id: ID!) { deleteUser(id: $id) }\n": typeof types.DeleteUserDocument,
    "\n  query RepositorySummary($name: String!) {\n    me { role }\n    repository(name: $name) { documentCount language fields { name type list sink { name } } }\n  }\n": typeof types.RepositorySummaryDocument,
    "\n  mutation CreateRepository($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }\n": typeof types.CreateRepositoryDocument,
    "\n  mutation UpdateRepository($name: String!, $input: UpdateRepositoryInput!) {\n    updateRepository(name: $name, input: $input) { name }\n  }\n": typeof types.UpdateRepositoryDocument,
    "\n  mutation CreateField($repository: String!, $input: FieldInput!) {\n    createField(repository: $repository, input: $input) { name }\n  }\n": typeof types.CreateFieldDocument,
    "\n  mutation DeleteAnalyzer($name: String!) { deleteAnalyzer(name: $name) }\n": typeof types.DeleteAnalyzerDocument,
    "\n  mutation CreateUser($input: CreateUserInput!) { createUser(input: $input) { id name role locale } }\n": typeof types.CreateUserDocument,
    "\n  mutation UpdateUser($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { id name role locale } }\n": typeof types.UpdateUserDocument,
    "\n  query Users($after: String) {\n    users(after: $after) {\n      nodes { id name role locale tokens { id repositories filter createdAt expiresAt } }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n": typeof types.UsersDocument,
    "\n  mutation FollowTable($repository: String!, $input: SourceInput!, $takeOver: Boolean! = false) {\n    followTable(repository: $repository, input: $input, takeOver: $takeOver) { warnings }\n  }\n": typeof types.FollowTableDocument,
    "\n  mutation UnfollowTable($repository: String!) { unfollowTable(repository: $repository) }\n": typeof types.UnfollowTableDocument,
    "\n  query DocumentPage($name: String!, $first: Int!, $after: String) {\n    repository(name: $name) {\n      documents(first: $first, after: $after) {\n        nodes { id language: declaredLanguage fields }\n        pageInfo { hasNextPage endCursor }\n      }\n    }\n  }\n": typeof types.DocumentPageDocument,
    "\n  query ServerAnalysis { analyzers { name builtIn } analysisSteps { type kind options } }\n": typeof types.ServerAnalysisDocument,
    "\n  query TryChain($chain: ChainInput!) { analyze(input: { text: \"\", chain: $chain }) { finalOffset } }\n": typeof types.TryChainDocument,
    "\n  mutation SaveAnalyzer($input: AnalyzerInput!) { saveAnalyzer(input: $input) { name } }\n": typeof types.SaveAnalyzerDocument,
    "\n  mutation UpdateField($repository: String!, $name: String!, $input: UpdateFieldInput!) {\n    updateField(repository: $repository, name: $name, input: $input) { name }\n  }\n": typeof types.UpdateFieldDocument,
    "\n  mutation DeleteField($repository: String!, $name: String!) { deleteField(repository: $repository, name: $name) }\n": typeof types.DeleteFieldDocument,
    "\n  mutation SaveRule($repository: String!, $input: RuleInput!) { saveRule(repository: $repository, input: $input) { name } }\n": typeof types.SaveRuleDocument,
    "\n  mutation DeleteRule($repository: String!, $name: String!) { deleteRule(repository: $repository, name: $name) }\n": typeof types.DeleteRuleDocument,
    "\n  query CurrentDefinitions {\n    analyzers {\n      name language variant builtIn\n      definition { chain searchChain extends useStopWords stopWords keepAccents synonyms sentenceGap }\n    }\n    repositories {\n      name labels { language text } language variant analyzer: analyzerName public\n      fields {\n        name type labels { language text } valueLabels { value labels { language text } }\n        language variant analyzer: analyzerName searchAnalyzer: searchAnalyzerName\n        sink { fields name } searchable list boost positionGap offsetGap precisionStep\n      }\n      boosts { weight field origin halfAt filter }\n      source { relation key columns languageColumn watch { table column matches } }\n      rules { name query language pin hide }\n    }\n  }\n": typeof types.CurrentDefinitionsDocument,
    "\n  query DictionaryPage($name: String!, $first: Int!, $offset: Int!) {\n    dictionary(name: $name) { checksum entryCount entries(first: $first, offset: $offset) }\n  }\n": typeof types.DictionaryPageDocument,
    "\n  query DictionaryList { dictionaries { name languages entryCount checksum } }\n": typeof types.DictionaryListDocument,
    "\n  mutation DeleteDictionary($name: String!) { deleteDictionary(name: $name) }\n": typeof types.DeleteDictionaryDocument,
    "\n  mutation BeginDictionary($name: String!) { beginDictionary(name: $name) }\n": typeof types.BeginDictionaryDocument,
    "\n  mutation AddDictionaryEntries($load: ID!, $offset: Int!, $entries: [JSON!]!) {\n    addDictionaryEntries(load: $load, offset: $offset, entries: $entries)\n  }\n": typeof types.AddDictionaryEntriesDocument,
    "\n  mutation FinishDictionary($load: ID!, $entryCount: Int!) {\n    finishDictionary(load: $load, entryCount: $entryCount) { name languages entryCount checksum }\n  }\n": typeof types.FinishDictionaryDocument,
    "\n  mutation CancelDictionary($load: ID!) { cancelDictionary(load: $load) }\n": typeof types.CancelDictionaryDocument,
    "\n  query DocumentIds($name: String!, $after: String) {\n    repository(name: $name) { documents(first: 1000, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } } }\n  }\n": typeof types.DocumentIdsDocument,
    "\n  query CountIds($name: String!, $ids: [ID!]!) {\n    search(repository: $name, query: \"\", filter: { ids: $ids }, first: 1) { totalCount }\n  }\n": typeof types.CountIdsDocument,
    "\n  mutation UpsertDocuments($repository: String!, $documents: [DocumentInput!]!, $lenient: Boolean) {\n    upsertDocuments(repository: $repository, documents: $documents, lenient: $lenient) { count }\n  }\n": typeof types.UpsertDocumentsDocument,
    "\n  mutation DeleteDocuments($repository: String!, $ids: [ID!]!) {\n    deleteDocuments(repository: $repository, ids: $ids) { count }\n  }\n": typeof types.DeleteDocumentsDocument,
    "\n  mutation PatchDocument($repository: String!, $patch: DocumentPatch!) {\n    updateDocuments(repository: $repository, documents: [$patch]) { count }\n  }\n": typeof types.PatchDocumentDocument,
};
const documents: Documents = {
    "\n  query Analyze($input: AnalyzeInput!, $stages: Boolean!, $dot: Boolean!) {\n    analyze(input: $input) {\n      analyzer { name }\n      tokens { term start end position positionIncrement positionLength type keyword flags payload attributes }\n      stages @include(if: $stages) { type text tokens { term } }\n      dot @include(if: $dot)\n    }\n  }\n": types.AnalyzeDocument,
    "\n  query AnalyzerList { analyzers { name language variant builtIn } }\n": types.AnalyzerListDocument,
    "\n  query CheckIndex($repository: String) {\n    report: checkIndex(repository: $repository) {\n      repositories segments documents problems { kind repository segment message repaired }\n    }\n  }\n": types.CheckIndexDocument,
    "\n  mutation RepairIndex($repository: String) {\n    report: repairIndex(repository: $repository) {\n      repositories segments documents problems { kind repository segment message repaired }\n    }\n  }\n": types.RepairIndexDocument,
    "\n  query SourceSql($repository: String!, $input: SourceInput!, $takeOver: Boolean!) {\n    sourceSql(repository: $repository, input: $input, takeOver: $takeOver) { install remove }\n  }\n": types.SourceSqlDocument,
    "\n  query SourceProgress($name: String!) {\n    repository(name: $name) { source { pending lagSeconds problem loading { done total } } }\n  }\n": types.SourceProgressDocument,
    "\n  query SourceStatus($name: String!) {\n    repository(name: $name) {\n      name documentCount fields { name type }\n      source {\n        relation key columns languageColumn watch { table column matches }\n        pending lagSeconds loading { done total } problem warnings failureCount failures { key message } removalSql\n      }\n    }\n  }\n": types.SourceStatusDocument,
    "\n  query SourceList {\n    me { role }\n    repositories { name documentCount source { relation pending lagSeconds failureCount problem } }\n  }\n": types.SourceListDocument,
    "\n  query RepositoryList { repositories { name public documentCount fields { name type } } }\n": types.RepositoryListDocument,
    "\n  mutation DeleteRepository($name: String!) { deleteRepository(name: $name) }\n": types.DeleteRepositoryDocument,
    "\n  query Search(\n    $repository: String!, $query: String!, $syntax: QuerySyntax! = SIMPLE, $match: Match! = AUTO, $fields: [String!],\n    $language: LanguageTag, $typos: Boolean!, $prefix: Boolean! = false, $filter: Filter, $sort: [Sort!], $first: Int!,\n    $offset: Int, $facet: String!, $faceted: Boolean!, $explain: Boolean!, $translate: Boolean! = false\n  ) {\n    search(\n      repository: $repository, query: $query, syntax: $syntax, match: $match, fields: $fields, language: $language,\n      typos: $typos, prefix: $prefix, filter: $filter, sort: $sort, first: $first, offset: $offset, translate: $translate\n    ) {\n      totalCount\n      didYouMean\n      facet(field: $facet) @include(if: $faceted) { value count }\n      nodes {\n        score\n        document { id language fields }\n        explanation @include(if: $explain)\n      }\n    }\n  }\n": types.SearchDocument,
    "\n  query RepositoryNames { repositories { name } }\n": types.RepositoryNamesDocument,
    "\n  mutation CreateToken($userId: ID!, $repositories: [String!], $filter: Filter, $expiresAt: DateTime) {\n    createToken(userId: $userId, repositories: $repositories, filter: $filter, expiresAt: $expiresAt) { id secret }\n  }\n": types.CreateTokenDocument,
    "\n  mutation RevokeToken($id: ID!) { revokeToken(id: $id) }\n": types.RevokeTokenDocument,
    "\n  mutation DeleteUser($id: ID!) { deleteUser(id: $id) }\n": types.DeleteUserDocument,
    "\n  query RepositorySummary($name: String!) {\n    me { role }\n    repository(name: $name) { documentCount language fields { name type list sink { name } } }\n  }\n": types.RepositorySummaryDocument,
    "\n  mutation CreateRepository($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }\n": types.CreateRepositoryDocument,
    "\n  mutation UpdateRepository($name: String!, $input: UpdateRepositoryInput!) {\n    updateRepository(name: $name, input: $input) { name }\n  }\n": types.UpdateRepositoryDocument,
    "\n  mutation CreateField($repository: String!, $input: FieldInput!) {\n    createField(repository: $repository, input: $input) { name }\n  }\n": types.CreateFieldDocument,
    "\n  mutation DeleteAnalyzer($name: String!) { deleteAnalyzer(name: $name) }\n": types.DeleteAnalyzerDocument,
    "\n  mutation CreateUser($input: CreateUserInput!) { createUser(input: $input) { id name role locale } }\n": types.CreateUserDocument,
    "\n  mutation UpdateUser($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { id name role locale } }\n": types.UpdateUserDocument,
    "\n  query Users($after: String) {\n    users(after: $after) {\n      nodes { id name role locale tokens { id repositories filter createdAt expiresAt } }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n": types.UsersDocument,
    "\n  mutation FollowTable($repository: String!, $input: SourceInput!, $takeOver: Boolean! = false) {\n    followTable(repository: $repository, input: $input, takeOver: $takeOver) { warnings }\n  }\n": types.FollowTableDocument,
    "\n  mutation UnfollowTable($repository: String!) { unfollowTable(repository: $repository) }\n": types.UnfollowTableDocument,
    "\n  query DocumentPage($name: String!, $first: Int!, $after: String) {\n    repository(name: $name) {\n      documents(first: $first, after: $after) {\n        nodes { id language: declaredLanguage fields }\n        pageInfo { hasNextPage endCursor }\n      }\n    }\n  }\n": types.DocumentPageDocument,
    "\n  query ServerAnalysis { analyzers { name builtIn } analysisSteps { type kind options } }\n": types.ServerAnalysisDocument,
    "\n  query TryChain($chain: ChainInput!) { analyze(input: { text: \"\", chain: $chain }) { finalOffset } }\n": types.TryChainDocument,
    "\n  mutation SaveAnalyzer($input: AnalyzerInput!) { saveAnalyzer(input: $input) { name } }\n": types.SaveAnalyzerDocument,
    "\n  mutation UpdateField($repository: String!, $name: String!, $input: UpdateFieldInput!) {\n    updateField(repository: $repository, name: $name, input: $input) { name }\n  }\n": types.UpdateFieldDocument,
    "\n  mutation DeleteField($repository: String!, $name: String!) { deleteField(repository: $repository, name: $name) }\n": types.DeleteFieldDocument,
    "\n  mutation SaveRule($repository: String!, $input: RuleInput!) { saveRule(repository: $repository, input: $input) { name } }\n": types.SaveRuleDocument,
    "\n  mutation DeleteRule($repository: String!, $name: String!) { deleteRule(repository: $repository, name: $name) }\n": types.DeleteRuleDocument,
    "\n  query CurrentDefinitions {\n    analyzers {\n      name language variant builtIn\n      definition { chain searchChain extends useStopWords stopWords keepAccents synonyms sentenceGap }\n    }\n    repositories {\n      name labels { language text } language variant analyzer: analyzerName public\n      fields {\n        name type labels { language text } valueLabels { value labels { language text } }\n        language variant analyzer: analyzerName searchAnalyzer: searchAnalyzerName\n        sink { fields name } searchable list boost positionGap offsetGap precisionStep\n      }\n      boosts { weight field origin halfAt filter }\n      source { relation key columns languageColumn watch { table column matches } }\n      rules { name query language pin hide }\n    }\n  }\n": types.CurrentDefinitionsDocument,
    "\n  query DictionaryPage($name: String!, $first: Int!, $offset: Int!) {\n    dictionary(name: $name) { checksum entryCount entries(first: $first, offset: $offset) }\n  }\n": types.DictionaryPageDocument,
    "\n  query DictionaryList { dictionaries { name languages entryCount checksum } }\n": types.DictionaryListDocument,
    "\n  mutation DeleteDictionary($name: String!) { deleteDictionary(name: $name) }\n": types.DeleteDictionaryDocument,
    "\n  mutation BeginDictionary($name: String!) { beginDictionary(name: $name) }\n": types.BeginDictionaryDocument,
    "\n  mutation AddDictionaryEntries($load: ID!, $offset: Int!, $entries: [JSON!]!) {\n    addDictionaryEntries(load: $load, offset: $offset, entries: $entries)\n  }\n": types.AddDictionaryEntriesDocument,
    "\n  mutation FinishDictionary($load: ID!, $entryCount: Int!) {\n    finishDictionary(load: $load, entryCount: $entryCount) { name languages entryCount checksum }\n  }\n": types.FinishDictionaryDocument,
    "\n  mutation CancelDictionary($load: ID!) { cancelDictionary(load: $load) }\n": types.CancelDictionaryDocument,
    "\n  query DocumentIds($name: String!, $after: String) {\n    repository(name: $name) { documents(first: 1000, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } } }\n  }\n": types.DocumentIdsDocument,
    "\n  query CountIds($name: String!, $ids: [ID!]!) {\n    search(repository: $name, query: \"\", filter: { ids: $ids }, first: 1) { totalCount }\n  }\n": types.CountIdsDocument,
    "\n  mutation UpsertDocuments($repository: String!, $documents: [DocumentInput!]!, $lenient: Boolean) {\n    upsertDocuments(repository: $repository, documents: $documents, lenient: $lenient) { count }\n  }\n": types.UpsertDocumentsDocument,
    "\n  mutation DeleteDocuments($repository: String!, $ids: [ID!]!) {\n    deleteDocuments(repository: $repository, ids: $ids) { count }\n  }\n": types.DeleteDocumentsDocument,
    "\n  mutation PatchDocument($repository: String!, $patch: DocumentPatch!) {\n    updateDocuments(repository: $repository, documents: [$patch]) { count }\n  }\n": types.PatchDocumentDocument,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Analyze($input: AnalyzeInput!, $stages: Boolean!, $dot: Boolean!) {\n    analyze(input: $input) {\n      analyzer { name }\n      tokens { term start end position positionIncrement positionLength type keyword flags payload attributes }\n      stages @include(if: $stages) { type text tokens { term } }\n      dot @include(if: $dot)\n    }\n  }\n"): typeof import('./graphql.js').AnalyzeDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query AnalyzerList { analyzers { name language variant builtIn } }\n"): typeof import('./graphql.js').AnalyzerListDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CheckIndex($repository: String) {\n    report: checkIndex(repository: $repository) {\n      repositories segments documents problems { kind repository segment message repaired }\n    }\n  }\n"): typeof import('./graphql.js').CheckIndexDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RepairIndex($repository: String) {\n    report: repairIndex(repository: $repository) {\n      repositories segments documents problems { kind repository segment message repaired }\n    }\n  }\n"): typeof import('./graphql.js').RepairIndexDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SourceSql($repository: String!, $input: SourceInput!, $takeOver: Boolean!) {\n    sourceSql(repository: $repository, input: $input, takeOver: $takeOver) { install remove }\n  }\n"): typeof import('./graphql.js').SourceSqlDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SourceProgress($name: String!) {\n    repository(name: $name) { source { pending lagSeconds problem loading { done total } } }\n  }\n"): typeof import('./graphql.js').SourceProgressDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SourceStatus($name: String!) {\n    repository(name: $name) {\n      name documentCount fields { name type }\n      source {\n        relation key columns languageColumn watch { table column matches }\n        pending lagSeconds loading { done total } problem warnings failureCount failures { key message } removalSql\n      }\n    }\n  }\n"): typeof import('./graphql.js').SourceStatusDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SourceList {\n    me { role }\n    repositories { name documentCount source { relation pending lagSeconds failureCount problem } }\n  }\n"): typeof import('./graphql.js').SourceListDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query RepositoryList { repositories { name public documentCount fields { name type } } }\n"): typeof import('./graphql.js').RepositoryListDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteRepository($name: String!) { deleteRepository(name: $name) }\n"): typeof import('./graphql.js').DeleteRepositoryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Search(\n    $repository: String!, $query: String!, $syntax: QuerySyntax! = SIMPLE, $match: Match! = AUTO, $fields: [String!],\n    $language: LanguageTag, $typos: Boolean!, $prefix: Boolean! = false, $filter: Filter, $sort: [Sort!], $first: Int!,\n    $offset: Int, $facet: String!, $faceted: Boolean!, $explain: Boolean!, $translate: Boolean! = false\n  ) {\n    search(\n      repository: $repository, query: $query, syntax: $syntax, match: $match, fields: $fields, language: $language,\n      typos: $typos, prefix: $prefix, filter: $filter, sort: $sort, first: $first, offset: $offset, translate: $translate\n    ) {\n      totalCount\n      didYouMean\n      facet(field: $facet) @include(if: $faceted) { value count }\n      nodes {\n        score\n        document { id language fields }\n        explanation @include(if: $explain)\n      }\n    }\n  }\n"): typeof import('./graphql.js').SearchDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query RepositoryNames { repositories { name } }\n"): typeof import('./graphql.js').RepositoryNamesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateToken($userId: ID!, $repositories: [String!], $filter: Filter, $expiresAt: DateTime) {\n    createToken(userId: $userId, repositories: $repositories, filter: $filter, expiresAt: $expiresAt) { id secret }\n  }\n"): typeof import('./graphql.js').CreateTokenDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RevokeToken($id: ID!) { revokeToken(id: $id) }\n"): typeof import('./graphql.js').RevokeTokenDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteUser($id: ID!) { deleteUser(id: $id) }\n"): typeof import('./graphql.js').DeleteUserDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query RepositorySummary($name: String!) {\n    me { role }\n    repository(name: $name) { documentCount language fields { name type list sink { name } } }\n  }\n"): typeof import('./graphql.js').RepositorySummaryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateRepository($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }\n"): typeof import('./graphql.js').CreateRepositoryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateRepository($name: String!, $input: UpdateRepositoryInput!) {\n    updateRepository(name: $name, input: $input) { name }\n  }\n"): typeof import('./graphql.js').UpdateRepositoryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateField($repository: String!, $input: FieldInput!) {\n    createField(repository: $repository, input: $input) { name }\n  }\n"): typeof import('./graphql.js').CreateFieldDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteAnalyzer($name: String!) { deleteAnalyzer(name: $name) }\n"): typeof import('./graphql.js').DeleteAnalyzerDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateUser($input: CreateUserInput!) { createUser(input: $input) { id name role locale } }\n"): typeof import('./graphql.js').CreateUserDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateUser($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { id name role locale } }\n"): typeof import('./graphql.js').UpdateUserDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Users($after: String) {\n    users(after: $after) {\n      nodes { id name role locale tokens { id repositories filter createdAt expiresAt } }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n"): typeof import('./graphql.js').UsersDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation FollowTable($repository: String!, $input: SourceInput!, $takeOver: Boolean! = false) {\n    followTable(repository: $repository, input: $input, takeOver: $takeOver) { warnings }\n  }\n"): typeof import('./graphql.js').FollowTableDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UnfollowTable($repository: String!) { unfollowTable(repository: $repository) }\n"): typeof import('./graphql.js').UnfollowTableDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DocumentPage($name: String!, $first: Int!, $after: String) {\n    repository(name: $name) {\n      documents(first: $first, after: $after) {\n        nodes { id language: declaredLanguage fields }\n        pageInfo { hasNextPage endCursor }\n      }\n    }\n  }\n"): typeof import('./graphql.js').DocumentPageDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ServerAnalysis { analyzers { name builtIn } analysisSteps { type kind options } }\n"): typeof import('./graphql.js').ServerAnalysisDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query TryChain($chain: ChainInput!) { analyze(input: { text: \"\", chain: $chain }) { finalOffset } }\n"): typeof import('./graphql.js').TryChainDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SaveAnalyzer($input: AnalyzerInput!) { saveAnalyzer(input: $input) { name } }\n"): typeof import('./graphql.js').SaveAnalyzerDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateField($repository: String!, $name: String!, $input: UpdateFieldInput!) {\n    updateField(repository: $repository, name: $name, input: $input) { name }\n  }\n"): typeof import('./graphql.js').UpdateFieldDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteField($repository: String!, $name: String!) { deleteField(repository: $repository, name: $name) }\n"): typeof import('./graphql.js').DeleteFieldDocument;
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
export function graphql(source: "\n  query CurrentDefinitions {\n    analyzers {\n      name language variant builtIn\n      definition { chain searchChain extends useStopWords stopWords keepAccents synonyms sentenceGap }\n    }\n    repositories {\n      name labels { language text } language variant analyzer: analyzerName public\n      fields {\n        name type labels { language text } valueLabels { value labels { language text } }\n        language variant analyzer: analyzerName searchAnalyzer: searchAnalyzerName\n        sink { fields name } searchable list boost positionGap offsetGap precisionStep\n      }\n      boosts { weight field origin halfAt filter }\n      source { relation key columns languageColumn watch { table column matches } }\n      rules { name query language pin hide }\n    }\n  }\n"): typeof import('./graphql.js').CurrentDefinitionsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DictionaryPage($name: String!, $first: Int!, $offset: Int!) {\n    dictionary(name: $name) { checksum entryCount entries(first: $first, offset: $offset) }\n  }\n"): typeof import('./graphql.js').DictionaryPageDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DictionaryList { dictionaries { name languages entryCount checksum } }\n"): typeof import('./graphql.js').DictionaryListDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteDictionary($name: String!) { deleteDictionary(name: $name) }\n"): typeof import('./graphql.js').DeleteDictionaryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation BeginDictionary($name: String!) { beginDictionary(name: $name) }\n"): typeof import('./graphql.js').BeginDictionaryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation AddDictionaryEntries($load: ID!, $offset: Int!, $entries: [JSON!]!) {\n    addDictionaryEntries(load: $load, offset: $offset, entries: $entries)\n  }\n"): typeof import('./graphql.js').AddDictionaryEntriesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation FinishDictionary($load: ID!, $entryCount: Int!) {\n    finishDictionary(load: $load, entryCount: $entryCount) { name languages entryCount checksum }\n  }\n"): typeof import('./graphql.js').FinishDictionaryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CancelDictionary($load: ID!) { cancelDictionary(load: $load) }\n"): typeof import('./graphql.js').CancelDictionaryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DocumentIds($name: String!, $after: String) {\n    repository(name: $name) { documents(first: 1000, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } } }\n  }\n"): typeof import('./graphql.js').DocumentIdsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CountIds($name: String!, $ids: [ID!]!) {\n    search(repository: $name, query: \"\", filter: { ids: $ids }, first: 1) { totalCount }\n  }\n"): typeof import('./graphql.js').CountIdsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpsertDocuments($repository: String!, $documents: [DocumentInput!]!, $lenient: Boolean) {\n    upsertDocuments(repository: $repository, documents: $documents, lenient: $lenient) { count }\n  }\n"): typeof import('./graphql.js').UpsertDocumentsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteDocuments($repository: String!, $ids: [ID!]!) {\n    deleteDocuments(repository: $repository, ids: $ids) { count }\n  }\n"): typeof import('./graphql.js').DeleteDocumentsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation PatchDocument($repository: String!, $patch: DocumentPatch!) {\n    updateDocuments(repository: $repository, documents: [$patch]) { count }\n  }\n"): typeof import('./graphql.js').PatchDocumentDocument;


export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}
