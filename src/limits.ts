import { type GlossaError, wordedError } from './errors.js';

const MEGABYTE = 1024 * 1024;

/** Each is adjustable: `bodyBytes` by the setting GLOSSA_LIMIT_BODY_BYTES, and so on. */
export const DEFAULT_LIMITS = {
  bodyBytes: 64 * MEGABYTE,
  /** Of a request from someone who may not write. */
  readerBodyBytes: 2 * MEGABYTE,
  /** Numbers with 16 digits or an exponent in such a request. They are slow to read exactly. */
  readerLongNumbers: 20_000,
  answerBytes: 128 * MEGABYTE,
  /** Memory that the work and the answer of one request may take. */
  requestBytes: 256 * MEGABYTE,
  requestsPerSecond: 500,
  /** Memory for persisted queries. Those least used make room, so no request is refused for it. */
  persistedQueryBytes: 16 * MEGABYTE,
  /** Memory for repositories' typed schemas. One that has made room is built again when it is asked for. */
  typedSchemaBytes: 128 * MEGABYTE,
  graphqlTokens: 100_000,
  graphqlDepth: 20,
  graphqlAliases: 100,
  /** Fields in an operation, with its fragments spread. */
  graphqlFields: 2000,
  graphqlCost: 500_000,
  /** What arguments would grow by if each variable and fragment were written out wherever it is used. */
  repeatedBytes: 32 * MEGABYTE,
  /** Under a typed schema: the objects in a query and its variables, times the repository's fields. */
  inputFields: 1_000_000,
  /** Nesting of variables. */
  jsonDepth: 100,
  /** Of one repository, and of the list that a search names. */
  fields: 1000,
  /** Of one followed table or view. Each is a trigger in the application's database. */
  watches: 50,
  documentBytes: 8 * MEGABYTE,
  batchSize: 10_000,
  /** Of the stored documents that one write patches. */
  patchedBytes: 64 * MEGABYTE,
  /** Of the files that the console imports at one time. */
  uploadBytes: 256 * MEGABYTE,
  uploadMilliseconds: 1_800_000,
  /** Under way on one gateway. Each has a process of its own. */
  uploads: 2,
  queryLength: 4096,
  queryClauses: 1024,
  queryDepth: 32,
  filterDepth: 16,
  filterClauses: 10_000,
  refinements: 100,
  pageSize: 1000,
  offset: 100_000,
  sortFields: 16,
  boosts: 16,
  /** Of one `searchAll`. */
  searchedRepositories: 20,
  /** Of one repository. */
  rules: 1000,
  /** Of one rule, and of all that apply to one query. */
  pinnedIds: 100,
  /** Of one rule. */
  hiddenIds: 1000,
  /** Terms that a prefix or wildcard may stand for in one segment. */
  termExpansion: 50_000,
  /** Words of one query that are looked up in the dictionaries. Any more are searched as they were typed. */
  translatedWords: 48,
  dictionaries: 200,
  /** These two are of one dictionary. */
  dictionaryEntries: 20_000_000,
  dictionaryLanguages: 200,
  /** Of one entry of a dictionary, in all its languages. */
  entryPhrases: 1000,
  searchMilliseconds: 10_000,
  /** Positions that phrases may read and compare without a chance to pause. */
  unbrokenSteps: 30_000_000,
  /** Tokens that any step may make of one value. */
  valueTokens: 4_000_000,
  /** Tokens that `analyze` may return, its stages included. */
  analyzeTokens: 100_000,
  /** Time that a chain's regular expressions may take on one value, and again for each megabyte of it. */
  patternMilliseconds: 500,
};

export type Limits = typeof DEFAULT_LIMITS;

/** A regular expression cannot pause, so on the thread that answers requests it has a fifth of its time. */
export function onRequestThread(limits: Limits): Limits {
  return { ...limits, patternMilliseconds: Math.ceil(limits.patternMilliseconds / 5) };
}

export function limitExceeded(limits: Limits, limit: keyof Limits): GlossaError {
  return wordedError('LIMIT_EXCEEDED', 'limitExceeded', { limit, maximum: limits[limit] });
}

export function checkLimit(limits: Limits, limit: keyof Limits, actual: number): void {
  if (actual > limits[limit]) throw limitExceeded(limits, limit);
}
