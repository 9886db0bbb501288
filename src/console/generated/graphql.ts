/* eslint-disable */
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type Maybe<T> = T | null;
export type InputMaybe<T> = T | null | undefined;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /** An instant in ISO 8601, with its offset: `2030-01-31T12:00:00Z`. */
  DateTime: { input: string; output: string; }
  /** Any JSON value. A number keeps all its digits. */
  JSON: { input: unknown; output: unknown; }
  /** A BCP 47 tag. `fr_ca` and `FR-CA` are read as `fr-CA`. */
  LanguageTag: { input: string; output: string; }
};

/** What a text is analyzed as. */
export type AnalysisPurpose =
  /** A document's value. */
  | 'INDEX'
  /** A wildcard, prefix or fuzzy term: folding without tokenizing or stemming. */
  | 'NORMALIZE'
  /** A query. */
  | 'SEARCH';

/** Names a chain, an analyzer, a repository's field or a language; with none, the language is detected. */
export type AnalyzeInput = {
  /** An analyzer's name. */
  analyzer?: InputMaybe<Scalars['String']['input']>;
  /** A chain to try without saving it. */
  chain?: InputMaybe<ChainInput>;
  /** A field's name. For a sink, the text is a value of its first source. */
  field?: InputMaybe<Scalars['String']['input']>;
  /** The text's language. */
  language?: InputMaybe<Scalars['LanguageTag']['input']>;
  /** Further values of the same field, which follow after the gaps. */
  moreTexts?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Offsets between two values. Default: the field's, else 1. */
  offsetGap?: InputMaybe<Scalars['Int']['input']>;
  /** Positions between two values. Default: the field's, else 100. */
  positionGap?: InputMaybe<Scalars['Int']['input']>;
  /** What the text is. */
  purpose?: AnalysisPurpose;
  /** The name of the field's repository. */
  repository?: InputMaybe<Scalars['String']['input']>;
  /** What to analyze. */
  text: Scalars['String']['input'];
  /** A variant of that language. */
  variant?: InputMaybe<Scalars['String']['input']>;
};

/** The whole of an analyzer. */
export type AnalyzerInput = {
  /** Either this or `extends`. */
  chain?: InputMaybe<ChainInput>;
  /** The name of an analyzer to adjust with the other settings. Either this or a chain. */
  extends?: InputMaybe<Scalars['String']['input']>;
  /** Whether accents tell words apart. */
  keepAccents?: InputMaybe<Scalars['Boolean']['input']>;
  /** With variant, makes this the analyzer of that language, in place of any other: fr-CA + qc, then fr-CA, then fr, then the default. */
  language?: InputMaybe<Scalars['LanguageTag']['input']>;
  /** Any name but `auto` and those of built-in analyzers. */
  name: Scalars['String']['input'];
  /** With a chain: another one for queries. A change to it needs no re-indexing. */
  searchChain?: InputMaybe<ChainInput>;
  /** Positions left empty between sentences, up to 10,000, so that no phrase crosses one. */
  sentenceGap?: InputMaybe<Scalars['Int']['input']>;
  /** Replaces the list of stop words. */
  stopWords?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Rules in Solr's format. They apply to queries, so a change needs no re-indexing. */
  synonyms?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Whether stop words are left out. */
  useStopWords?: InputMaybe<Scalars['Boolean']['input']>;
  /** A name of your own for a kind of that language. */
  variant?: InputMaybe<Scalars['String']['input']>;
};

/** Multiplies the score by 1 + weight × s, where s is from 0 to 1. Give `field` or `filter`. */
export type Boost = {
  /** s rises with this field's value, or with its closeness to `origin`. A date rises by being recent. */
  field?: InputMaybe<Scalars['String']['input']>;
  /** s is 1 for the documents that pass. */
  filter?: InputMaybe<Filter>;
  /** The value, or the distance in the field's units, days or metres, at which s is a half. Default: from the data. */
  halfAt?: InputMaybe<Scalars['Float']['input']>;
  /** A number, a date, `"now"` or a point. */
  origin?: InputMaybe<Scalars['JSON']['input']>;
  /** The most that it adds: 1 doubles a score. */
  weight?: Scalars['Float']['input'];
};

/** Documents that have a point in a box or on its edge. It may cross the antimeridian. */
export type BoxFilter = {
  /** A GEO_POINT field. */
  field: Scalars['String']['input'];
  /** The opposite corner. */
  northEast: GeoPointInput;
  /** The box reaches east from here. */
  southWest: GeoPointInput;
};

/** Documents that have a path, such as `clothing`, or one beneath it, such as `clothing/jackets`. */
export type BranchFilter = {
  /** A KEYWORD or TEXT field whose values are paths. */
  field: Scalars['String']['input'];
  /** A value of `facet(under:)`. */
  path: Scalars['String']['input'];
  /** The text between the levels of a path. */
  separator?: Scalars['String']['input'];
};

/** The steps from text to tokens. */
export type ChainInput = {
  /** Change the text, in this order. */
  charFilters?: InputMaybe<Array<StepInput>>;
  /** Change the tokens, in this order. */
  filters?: InputMaybe<Array<StepInput>>;
  /** Cuts the text into tokens. */
  tokenizer: StepInput;
};

/** A new repository. */
export type CreateRepositoryInput = {
  /** An analyzer's name or `auto`, for fields that name neither one nor a language. */
  analyzer?: InputMaybe<Scalars['String']['input']>;
  /** The boosts for searches that give none of their own. */
  boosts?: InputMaybe<Array<Boost>>;
  /** What to index. */
  fields?: InputMaybe<Array<FieldInput>>;
  /** Names to show, one for each language. */
  labels?: InputMaybe<Array<LabelInput>>;
  /** The language of values for which neither the field nor the document gives one. */
  language?: InputMaybe<Scalars['LanguageTag']['input']>;
  /** Any text of up to 256 characters. */
  name: Scalars['String']['input'];
  /** Whether the anonymous user may read it. */
  public?: Scalars['Boolean']['input'];
  /** Picks among the saved analyzers of the language. */
  variant?: InputMaybe<Scalars['String']['input']>;
};

/** A new user. */
export type CreateUserInput = {
  /** The display language, where the request sets none. */
  locale?: InputMaybe<Scalars['LanguageTag']['input']>;
  /** Unique among users. */
  name: Scalars['String']['input'];
  /** What the user may do. */
  role?: Role;
};

/** A document to store, in place of any with the same id. */
export type DocumentInput = {
  /** Field name to value. A value is a scalar, a list, or translations: {"fr": "…", "de": "…"}. A name with dots is also a path into objects and arrays. What no field names is stored and returned, not indexed. */
  fields: Scalars['JSON']['input'];
  /** Any text of up to 2,048 bytes. */
  id: Scalars['ID']['input'];
  /** The language of the document's text. A translation's key and a field's language override it. */
  language?: InputMaybe<Scalars['LanguageTag']['input']>;
};

/** A change to a stored document. */
export type DocumentPatch = {
  /** A JSON merge patch (RFC 7396): objects are merged key by key, null removes a key, and anything else, a list included, replaces the value. */
  fields: Scalars['JSON']['input'];
  /** The document's id. */
  id: Scalars['ID']['input'];
};

/** Bounds to count matches within. A date with no time stands for its whole day. */
export type FacetRange = {
  /** Greater than this. */
  gt?: InputMaybe<Scalars['JSON']['input']>;
  /** At least this. */
  gte?: InputMaybe<Scalars['JSON']['input']>;
  /** Comes back as `value`. Default: the bounds, as in `10..20` or `*..10`. */
  key?: InputMaybe<Scalars['String']['input']>;
  /** Default: the field's `valueLabels` for the key. */
  labels?: InputMaybe<Array<LabelInput>>;
  /** Less than this. */
  lt?: InputMaybe<Scalars['JSON']['input']>;
  /** At most this. */
  lte?: InputMaybe<Scalars['JSON']['input']>;
};

/** A new field. */
export type FieldInput = {
  /** The name of an analyzer, which overrides `language`. `auto` uses each value's declared or detected language. */
  analyzer?: InputMaybe<Scalars['String']['input']>;
  /** Raises the field's share of a score: a TEXT field's by its cube root. Default 1. */
  boost?: InputMaybe<Scalars['Float']['input']>;
  /** Names to show, one for each language. */
  labels?: InputMaybe<Array<LabelInput>>;
  /** Of the field's values. It beats the document's and the repository's. */
  language?: InputMaybe<Scalars['LanguageTag']['input']>;
  /** Whether the repository's typed schema shows it as a list. Default: false. */
  list?: InputMaybe<Scalars['Boolean']['input']>;
  /** The key in a document's `fields`. Any text but `_id`, `_language` and `_score`. */
  name: Scalars['String']['input'];
  /** Offsets between two values of one field. Default 1. */
  offsetGap?: InputMaybe<Scalars['Int']['input']>;
  /** Positions between two values of one field. Default 100; 0 lets a phrase cross them. */
  positionGap?: InputMaybe<Scalars['Int']['input']>;
  /** Affects only the terms that `analyze` shows for a number or a date. It changes no search. Default 4. */
  precisionStep?: InputMaybe<Scalars['Int']['input']>;
  /** The same choices, for queries. Default: as analyzer. */
  searchAnalyzer?: InputMaybe<Scalars['String']['input']>;
  /** Whether a search with no `fields` reads it. Default: only TEXT. A searchable KEYWORD is found in any letter case, whole or by its words. */
  searchable?: InputMaybe<Scalars['Boolean']['input']>;
  /** Indexes another field's tokens, taken from the tee step in that field's chain. */
  sink?: InputMaybe<SinkInput>;
  /** What the values are. It cannot be changed. */
  type?: FieldType;
  /** Names for facets to show in place of values. */
  valueLabels?: InputMaybe<Array<ValueLabelsInput>>;
  /** Picks among the saved analyzers of the language. */
  variant?: InputMaybe<Scalars['String']['input']>;
};

/** What a field's values are. */
export type FieldType =
  /** True or false. */
  | 'BOOLEAN'
  /** A date or an instant in ISO 8601. */
  | 'DATE'
  /** A 64-bit floating-point number. */
  | 'DOUBLE'
  /** A 32-bit floating-point number. */
  | 'FLOAT'
  /** A place: `{lat, lon}`, a GeoJSON point, or the text `lat,lon`. */
  | 'GEO_POINT'
  /** A 32-bit integer. */
  | 'INT'
  /** Text matched whole, as it was written. */
  | 'KEYWORD'
  /** A 64-bit integer. Beyond 2^53, write it as a string. */
  | 'LONG'
  /** Words, analyzed and ranked. */
  | 'TEXT';

/** Narrows the matches and leaves their scores alone. */
export type Filter =
  /** All of these. */
  { and: Array<Filter>; exists?: never; ids?: never; in?: never; language?: never; near?: never; not?: never; or?: never; range?: never; same?: never; under?: never; within?: never; }
  |  /** The name of a field in which the document has a value. */
  { and?: never; exists: Scalars['String']['input']; ids?: never; in?: never; language?: never; near?: never; not?: never; or?: never; range?: never; same?: never; under?: never; within?: never; }
  |  /** The documents with these ids. */
  { and?: never; exists?: never; ids: Array<Scalars['ID']['input']>; in?: never; language?: never; near?: never; not?: never; or?: never; range?: never; same?: never; under?: never; within?: never; }
  |  /** One of some values. */
  { and?: never; exists?: never; ids?: never; in: InFilter; language?: never; near?: never; not?: never; or?: never; range?: never; same?: never; under?: never; within?: never; }
  |  /** In any of these languages. `fr` takes in `fr-CA`. */
  { and?: never; exists?: never; ids?: never; in?: never; language: Array<Scalars['LanguageTag']['input']>; near?: never; not?: never; or?: never; range?: never; same?: never; under?: never; within?: never; }
  |  /** A point within a distance. */
  { and?: never; exists?: never; ids?: never; in?: never; language?: never; near: NearFilter; not?: never; or?: never; range?: never; same?: never; under?: never; within?: never; }
  |  /** Not this. */
  { and?: never; exists?: never; ids?: never; in?: never; language?: never; near?: never; not: Filter; or?: never; range?: never; same?: never; under?: never; within?: never; }
  |  /** Any of these. */
  { and?: never; exists?: never; ids?: never; in?: never; language?: never; near?: never; not?: never; or: Array<Filter>; range?: never; same?: never; under?: never; within?: never; }
  |  /** A value within bounds. */
  { and?: never; exists?: never; ids?: never; in?: never; language?: never; near?: never; not?: never; or?: never; range: RangeFilter; same?: never; under?: never; within?: never; }
  |  /** All of a filter, within one element of an array. */
  { and?: never; exists?: never; ids?: never; in?: never; language?: never; near?: never; not?: never; or?: never; range?: never; same: SameFilter; under?: never; within?: never; }
  |  /** In one branch of a tree. */
  { and?: never; exists?: never; ids?: never; in?: never; language?: never; near?: never; not?: never; or?: never; range?: never; same?: never; under: BranchFilter; within?: never; }
  |  /** A point within a box. */
  { and?: never; exists?: never; ids?: never; in?: never; language?: never; near?: never; not?: never; or?: never; range?: never; same?: never; under?: never; within: BoxFilter; };

/** A place on the earth, in degrees. */
export type GeoPointInput = {
  /** From -90 in the south to 90. */
  lat: Scalars['Float']['input'];
  /** From -180 in the west to 180. */
  lon: Scalars['Float']['input'];
};

/** Documents that have any of the values. */
export type InFilter = {
  /** Of any type. A TEXT field is compared by its whole, short values. */
  field: Scalars['String']['input'];
  /** Written as in documents. */
  values: Array<Scalars['JSON']['input']>;
};

/** What can be wrong with an index. Later releases may know more kinds. */
export type IndexProblemKind =
  /** A followed table cannot be read, or lacks a column, a trigger or its queue. */
  | 'BROKEN_SOURCE'
  /** Stored documents cannot be read. No repair can mend them: write them again, or delete them. */
  | 'DAMAGED_DOCUMENTS'
  /** A segment's table of contents fails its checksum. */
  | 'DAMAGED_HEAD'
  /** Pages of a segment fail their checksums. */
  | 'DAMAGED_PAGES'
  /** The index holds other words or values for documents than the stored ones have. */
  | 'MISINDEXED_DOCUMENTS'
  /** Pages of a segment are missing. */
  | 'MISSING_PAGES'
  /** Pages belong to no segment. */
  | 'ORPHANED_PAGES'
  /** Segments, documents or deletions belong to no repository. */
  | 'ORPHANED_ROWS'
  /** Segments claim the same documents. */
  | 'OVERLAPPING_SEGMENTS'
  /** Documents differ from the rows of the table that the repository follows. */
  | 'SOURCE_DRIFT'
  /** Deletions name documents that are still stored, or that no segment holds. */
  | 'STRAY_DELETIONS'
  /** Documents are stored, and the index lacks them. A missing segment shows in this way. */
  | 'UNINDEXED_DOCUMENTS'
  /** The index shows documents that are not stored. A repair drops them from the index. */
  | 'UNSTORED_DOCUMENTS'
  /** A repository's manifest is missing, or disagrees with its segments and documents. */
  | 'WRONG_MANIFEST';

/** A name to show, in one language. */
export type LabelInput = {
  /** The language of the text. */
  language: Scalars['LanguageTag']['input'];
  /** What to show. */
  text: Scalars['String']['input'];
};

/** Where a language came from, strongest first. */
export type LanguageSource =
  /** The setting GLOSSA_LANGUAGE. */
  | 'APPLICATION'
  /** The `@language` directive; for a query's language, the `language` argument. */
  | 'ARGUMENT'
  /** `Accept-Language`. */
  | 'BROWSER'
  /** The `X-Page-Language` header: the language that the calling page declares. */
  | 'PAGE'
  /** `?lang=` in the URL, which the session then remembers. */
  | 'PARAMETER'
  /** The session cookie. */
  | 'SESSION'
  /** The user's locale. */
  | 'USER';

/** How many of a query's words a document must have. */
export type Match =
  /** Every word, each in any of the fields. */
  | 'ALL'
  /** At least one. */
  | 'ANY'
  /** Like ALL, but adds partial matches if few documents have every word of a long query. Like ANY if none has every word. */
  | 'AUTO';

/** Documents that have a point within a circle. */
export type NearFilter = {
  /** A GEO_POINT field. */
  field: Scalars['String']['input'];
  /** The radius, along the surface. */
  meters: Scalars['Float']['input'];
  /** The centre. */
  point: GeoPointInput;
};

/** How a payload of four bytes is read. It is the `encoder` of the step `delimitedPayload`. */
export type PayloadEncoding =
  /** A 32-bit floating-point number. */
  | 'FLOAT'
  /** A 32-bit integer. */
  | 'INTEGER';

/** How the payloads of a term's occurrences in one document become one factor. */
export type PayloadFunction =
  /** Their mean. */
  | 'AVERAGE'
  /** The greatest. */
  | 'MAX'
  /** The least. */
  | 'MIN'
  /** Their sum. */
  | 'SUM';

/** Multiplies each term's score by its payloads. A term with none keeps its score, as does a phrase. */
export type PayloadScoring = {
  /** How to read them. */
  encoding?: PayloadEncoding;
  /** How to join them. */
  function?: PayloadFunction;
};

/** How a query's text is read. */
export type QuerySyntax =
  /** Lucene's classic query syntax. */
  | 'LUCENE'
  /** Words only. */
  | 'PLAIN'
  /** Also "phrases", -excluded, +required and prefix*. Never a syntax error. */
  | 'SIMPLE';

/** Documents that have a value within all the given bounds. A date with no time stands for its whole day. */
export type RangeFilter = {
  /** Of any type but TEXT and GEO_POINT. */
  field: Scalars['String']['input'];
  /** Greater than this. */
  gt?: InputMaybe<Scalars['JSON']['input']>;
  /** At least this. */
  gte?: InputMaybe<Scalars['JSON']['input']>;
  /** Less than this. */
  lt?: InputMaybe<Scalars['JSON']['input']>;
  /** At most this. */
  lte?: InputMaybe<Scalars['JSON']['input']>;
};

/** What a user may do. The anonymous user reads public repositories only. */
export type Role =
  /** Also manages repositories, fields, analyzers and users. */
  | 'ADMIN'
  /** Also writes documents. */
  | 'EDITOR'
  /** Reads every repository. */
  | 'READER';

/** Pins or hides documents when a query has the same words as `query`. Filters still apply to pinned documents. */
export type RuleInput = {
  /** These documents are neither listed nor counted. */
  hide?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Only for queries in this language. Default: for all. */
  language?: InputMaybe<Scalars['LanguageTag']['input']>;
  /** Unique in its repository. If several rules apply, they do so in the order of their names. */
  name: Scalars['String']['input'];
  /** These documents come first, in this order, even if they lack the words. */
  pin?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Plain words. Empty for a search with no query. */
  query: Scalars['String']['input'];
};

/** Documents in which one and the same element of the array at `path` passes all of `filter`. */
export type SameFilter = {
  /** Its fields lie under `path`, named in full. */
  filter: Filter;
  /** Leads to objects, as `variants` does for `variants.color`. */
  path: Scalars['String']['input'];
};

/** Where a sink field takes its tokens from. */
export type SinkInput = {
  /** The fields whose tokens are joined, in this order. */
  fields: Array<Scalars['String']['input']>;
  /** The name of the tee step in their chains. */
  name: Scalars['String']['input'];
};

/** Text is sorted in the order of `language`, or else of the language of the field, the repository or the request. */
export type Sort = {
  /** Which way. */
  direction?: SortDirection;
  /** A field's name, or `_score`. */
  field: Scalars['String']['input'];
  /** For a GEO_POINT: by distance from here. */
  from?: InputMaybe<GeoPointInput>;
  /** Such as `sv`, or `de-u-co-phonebk`. */
  language?: InputMaybe<Scalars['LanguageTag']['input']>;
};

/** Which way to sort. Documents with no value come last either way. */
export type SortDirection =
  /** Least first. */
  | 'ASC'
  /** Greatest first. */
  | 'DESC';

/** What to follow in the database that GLOSSA_SOURCE_URL names. These are names, never SQL. */
export type SourceInput = {
  /** Only these go into the documents. */
  columns: Array<Scalars['String']['input']>;
  /** The column that gives each document's id. */
  key?: Scalars['String']['input'];
  /** A column that holds each row's language tag. */
  languageColumn?: InputMaybe<Scalars['String']['input']>;
  /** A table or a view, with or without its schema. */
  relation: Scalars['String']['input'];
  /** The tables whose changes matter. A followed table is watched without being listed. */
  watch?: InputMaybe<Array<WatchInput>>;
};

/** Types and options go by Lucene's factory names where Lucene has the step; word lists are inline arrays. */
export type StepInput = {
  /** An object of the step's options. */
  options?: InputMaybe<Scalars['JSON']['input']>;
  /** The name of the step. */
  type: Scalars['String']['input'];
};

/** Where in a chain a step goes. */
export type StepKind =
  /** Changes the text. */
  | 'CHAR_FILTER'
  /** Cuts the text into tokens. */
  | 'TOKENIZER'
  /** Changes the tokens. */
  | 'TOKEN_FILTER';

/** Which of a TEXT field's two vocabularies to list. */
export type TermForm =
  /** The analyzer's tokens, such as stems. */
  | 'TOKEN'
  /** Words as documents spell them, stop words included. */
  | 'WORD';

/** Which way a script runs. */
export type TextDirection =
  /** Left to right. */
  | 'LTR'
  /** Right to left. */
  | 'RTL';

/** What a transition takes. */
export type TransitionKind =
  /** Any word. */
  | 'HOLE'
  /** A removed stop word, which a phrase finds among the surface words. */
  | 'STOP_WORD'
  /** One of the analyzer's terms. */
  | 'TERM';

/** What is left out stays as it is. Null restores the default. */
export type UpdateFieldInput = {
  /** The name of an analyzer, which overrides `language`. `auto` uses each value's declared or detected language. */
  analyzer?: InputMaybe<Scalars['String']['input']>;
  /** Raises the field's share of a score: a TEXT field's by its cube root. Default 1. */
  boost?: InputMaybe<Scalars['Float']['input']>;
  /** Names to show, one for each language. */
  labels?: InputMaybe<Array<LabelInput>>;
  /** Of the field's values. It beats the document's and the repository's. */
  language?: InputMaybe<Scalars['LanguageTag']['input']>;
  /** Whether the repository's typed schema shows it as a list. Default: false. */
  list?: InputMaybe<Scalars['Boolean']['input']>;
  /** Offsets between two values of one field. Default 1. */
  offsetGap?: InputMaybe<Scalars['Int']['input']>;
  /** Positions between two values of one field. Default 100; 0 lets a phrase cross them. */
  positionGap?: InputMaybe<Scalars['Int']['input']>;
  /** Affects only the terms that `analyze` shows for a number or a date. It changes no search. Default 4. */
  precisionStep?: InputMaybe<Scalars['Int']['input']>;
  /** The same choices, for queries. Default: as analyzer. */
  searchAnalyzer?: InputMaybe<Scalars['String']['input']>;
  /** Whether a search with no `fields` reads it. Default: only TEXT. A searchable KEYWORD is found in any letter case, whole or by its words. */
  searchable?: InputMaybe<Scalars['Boolean']['input']>;
  /** Indexes another field's tokens, taken from the tee step in that field's chain. */
  sink?: InputMaybe<SinkInput>;
  /** Names for facets to show in place of values. */
  valueLabels?: InputMaybe<Array<ValueLabelsInput>>;
  /** Picks among the saved analyzers of the language. */
  variant?: InputMaybe<Scalars['String']['input']>;
};

/** What is left out stays as it is. Null restores the default. */
export type UpdateRepositoryInput = {
  /** An analyzer's name or `auto`, for fields that name neither one nor a language. */
  analyzer?: InputMaybe<Scalars['String']['input']>;
  /** The boosts for searches that give none of their own. */
  boosts?: InputMaybe<Array<Boost>>;
  /** Names to show, one for each language. */
  labels?: InputMaybe<Array<LabelInput>>;
  /** The language of values for which neither the field nor the document gives one. */
  language?: InputMaybe<Scalars['LanguageTag']['input']>;
  /** Whether the anonymous user may read it. */
  public?: InputMaybe<Scalars['Boolean']['input']>;
  /** Picks among the saved analyzers of the language. */
  variant?: InputMaybe<Scalars['String']['input']>;
};

/** What is left out stays as it is. Null clears the locale. */
export type UpdateUserInput = {
  /** The display language, where the request sets none. */
  locale?: InputMaybe<Scalars['LanguageTag']['input']>;
  /** Unique among users. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** What the user may do. */
  role?: InputMaybe<Role>;
};

/** What facets show for one of a field's values. */
export type ValueLabelsInput = {
  /** One for each language. */
  labels: Array<LabelInput>;
  /** As a facet gives it. */
  value: Scalars['String']['input'];
};

/** When a row of `table` changes, refresh the rows whose column `matches` equals its old or its new `column`. */
export type WatchInput = {
  /** One of its columns. */
  column: Scalars['String']['input'];
  /** A column of the followed relation. Default: the key. */
  matches?: InputMaybe<Scalars['String']['input']>;
  /** A table, with or without its schema. */
  table: Scalars['String']['input'];
};

export type SaveAnalyzerMutationVariables = Exact<{
  input: AnalyzerInput;
}>;


export type SaveAnalyzerMutation = { __typename?: 'Mutation', saveAnalyzer: { __typename?: 'Analyzer', name: string } };

export type AnalyzersQueryVariables = Exact<{ [key: string]: never; }>;


export type AnalyzersQuery = { __typename?: 'Query', analyzers: Array<{ __typename?: 'Analyzer', name: string, builtIn: boolean, language?: string | null, variant?: string | null, definition?: { __typename?: 'AnalyzerDefinition', extends?: string | null, chain?: unknown | null, searchChain?: unknown | null, synonyms?: Array<string> | null, stopWords?: Array<string> | null, useStopWords?: boolean | null, keepAccents?: boolean | null, sentenceGap?: number | null } | null }> };

export type DeleteAnalyzerMutationVariables = Exact<{
  name: Scalars['String']['input'];
}>;


export type DeleteAnalyzerMutation = { __typename?: 'Mutation', deleteAnalyzer: boolean };

export type DictionariesQueryVariables = Exact<{ [key: string]: never; }>;


export type DictionariesQuery = { __typename?: 'Query', dictionaries: Array<{ __typename?: 'Dictionary', name: string, languages: Array<string>, entryCount: number }> };

export type DeleteDictionaryMutationVariables = Exact<{
  name: Scalars['String']['input'];
}>;


export type DeleteDictionaryMutation = { __typename?: 'Mutation', deleteDictionary: boolean };

export type TranslationsQueryVariables = Exact<{
  text: Scalars['String']['input'];
  language: Scalars['LanguageTag']['input'];
}>;


export type TranslationsQuery = { __typename?: 'Query', translations: Array<{ __typename?: 'Translation', language: string, text: string }> };

export type CreateFieldMutationVariables = Exact<{
  repository: Scalars['String']['input'];
  input: FieldInput;
}>;


export type CreateFieldMutation = { __typename?: 'Mutation', createField: { __typename?: 'Field', name: string } };

export type UpdateFieldMutationVariables = Exact<{
  repository: Scalars['String']['input'];
  name: Scalars['String']['input'];
  input: UpdateFieldInput;
}>;


export type UpdateFieldMutation = { __typename?: 'Mutation', updateField: { __typename?: 'Field', name: string } };

export type DeleteFieldMutationVariables = Exact<{
  repository: Scalars['String']['input'];
  name: Scalars['String']['input'];
}>;


export type DeleteFieldMutation = { __typename?: 'Mutation', deleteField: boolean };

export type IndexStatesQueryVariables = Exact<{ [key: string]: never; }>;


export type IndexStatesQuery = { __typename?: 'Query', repositories: Array<{ __typename?: 'Repository', name: string, documentCount: number, reindexing?: { __typename?: 'Progress', done: number, total: number } | null }> };

export type DeleteRepositoryMutationVariables = Exact<{
  name: Scalars['String']['input'];
}>;


export type DeleteRepositoryMutation = { __typename?: 'Mutation', deleteRepository: boolean };

export type CreateRepositoryMutationVariables = Exact<{
  input: CreateRepositoryInput;
}>;


export type CreateRepositoryMutation = { __typename?: 'Mutation', createRepository: { __typename?: 'Repository', name: string } };

export type UpdateRepositoryMutationVariables = Exact<{
  name: Scalars['String']['input'];
  input: UpdateRepositoryInput;
}>;


export type UpdateRepositoryMutation = { __typename?: 'Mutation', updateRepository: { __typename?: 'Repository', name: string } };

export type RulesQueryVariables = Exact<{
  repository: Scalars['String']['input'];
}>;


export type RulesQuery = { __typename?: 'Query', repository?: { __typename?: 'Repository', rules?: Array<{ __typename?: 'Rule', name: string, query: string, language?: string | null, pin: Array<string>, hide: Array<string> }> | null } | null };

export type SaveRuleMutationVariables = Exact<{
  repository: Scalars['String']['input'];
  input: RuleInput;
}>;


export type SaveRuleMutation = { __typename?: 'Mutation', saveRule: { __typename?: 'Rule', name: string } };

export type DeleteRuleMutationVariables = Exact<{
  repository: Scalars['String']['input'];
  name: Scalars['String']['input'];
}>;


export type DeleteRuleMutation = { __typename?: 'Mutation', deleteRule: boolean };

export type ResyncMutationVariables = Exact<{
  repository: Scalars['String']['input'];
}>;


export type ResyncMutation = { __typename?: 'Mutation', repairIndex: { __typename?: 'IndexReport', problems: Array<{ __typename?: 'IndexProblem', message: string, repaired: boolean }> } };

export type UnfollowTableMutationVariables = Exact<{
  repository: Scalars['String']['input'];
}>;


export type UnfollowTableMutation = { __typename?: 'Mutation', unfollowTable: boolean };

export type FollowTableMutationVariables = Exact<{
  repository: Scalars['String']['input'];
  input: SourceInput;
}>;


export type FollowTableMutation = { __typename?: 'Mutation', followTable: { __typename?: 'Source', relation: string } };

export type SourceSqlQueryVariables = Exact<{
  repository: Scalars['String']['input'];
  input: SourceInput;
}>;


export type SourceSqlQuery = { __typename?: 'Query', sourceSql: { __typename?: 'SourceSql', install: string } };

export type SourceStatesQueryVariables = Exact<{ [key: string]: never; }>;


export type SourceStatesQuery = { __typename?: 'Query', repositories: Array<{ __typename?: 'Repository', name: string, source?: { __typename?: 'Source', relation: string, pending: number, lagSeconds: number, problem?: string | null, failureCount: number, loading?: { __typename?: 'Progress', done: number, total: number } | null } | null }> };

export type SourceDetailsQueryVariables = Exact<{
  name: Scalars['String']['input'];
}>;


export type SourceDetailsQuery = { __typename?: 'Query', repository?: { __typename?: 'Repository', source?: { __typename?: 'Source', relation: string, key: string, columns: Array<string>, languageColumn?: string | null, removalSql: string, warnings: Array<string>, watch: Array<{ __typename?: 'Watch', table: string, column: string, matches?: string | null }>, failures: Array<{ __typename?: 'SourceFailure', key: string, message: string }> } | null } | null };

export type TokensQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type TokensQuery = { __typename?: 'Query', user?: { __typename?: 'User', name: string, role: Role, tokens: Array<{ __typename?: 'AccessToken', id: string, createdAt: string, expiresAt?: string | null, repositories?: Array<string> | null, filter?: unknown | null }> } | null };

export type CreateTokenMutationVariables = Exact<{
  userId: Scalars['ID']['input'];
  repositories?: InputMaybe<Array<Scalars['String']['input']> | Scalars['String']['input']>;
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  filter?: InputMaybe<Filter>;
}>;


export type CreateTokenMutation = { __typename?: 'Mutation', createToken: { __typename?: 'NewToken', secret: string } };

export type RevokeTokenMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type RevokeTokenMutation = { __typename?: 'Mutation', revokeToken: boolean };

export type UsersQueryVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type UsersQuery = { __typename?: 'Query', users: { __typename?: 'UserConnection', nodes: Array<{ __typename?: 'User', id: string, name: string, role: Role, locale?: string | null, tokens: Array<{ __typename?: 'AccessToken', id: string }> }>, pageInfo: { __typename?: 'PageInfo', hasNextPage: boolean, endCursor?: string | null } } };

export type CreateUserMutationVariables = Exact<{
  input: CreateUserInput;
}>;


export type CreateUserMutation = { __typename?: 'Mutation', createUser: { __typename?: 'User', id: string } };

export type UpdateUserMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  input: UpdateUserInput;
}>;


export type UpdateUserMutation = { __typename?: 'Mutation', updateUser: { __typename?: 'User', id: string } };

export type DeleteUserMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DeleteUserMutation = { __typename?: 'Mutation', deleteUser: boolean };

export type StepTypesQueryVariables = Exact<{ [key: string]: never; }>;


export type StepTypesQuery = { __typename?: 'Query', analysisSteps: Array<{ __typename?: 'StepType', type: string, kind: StepKind, description: string, options: unknown }> };

export type AnalyzeQueryVariables = Exact<{
  input: AnalyzeInput;
}>;


export type AnalyzeQuery = { __typename?: 'Query', analyze: { __typename?: 'Analysis', chain?: unknown | null, analyzer?: { __typename?: 'Analyzer', name: string, language?: string | null } | null, stages: Array<{ __typename?: 'Stage', type: string, text?: string | null, tokens?: Array<{ __typename?: 'Token', term: string, start: number, end: number, position: number, positionIncrement: number, positionLength: number, type: string, keyword: boolean, payload?: string | null, attributes?: unknown | null }> | null }>, automaton: { __typename?: 'Automaton', stateCount: number, readings: Array<string>, transitions: Array<{ __typename?: 'Transition', from: number, to: number, kind: TransitionKind, term?: string | null }> } } };

export type TokenDetailsFragment = { __typename?: 'Token', term: string, start: number, end: number, position: number, positionIncrement: number, positionLength: number, type: string, keyword: boolean, payload?: string | null, attributes?: unknown | null };

export type StoredDocumentQueryVariables = Exact<{
  repository: Scalars['String']['input'];
  id: Scalars['ID']['input'];
}>;


export type StoredDocumentQuery = { __typename?: 'Query', repository?: { __typename?: 'Repository', document?: { __typename?: 'Document', id: string, language?: string | null, declaredLanguage?: string | null, fields: unknown } | null } | null };

export type SaveDocumentMutationVariables = Exact<{
  repository: Scalars['String']['input'];
  document: DocumentInput;
  lenient?: InputMaybe<Scalars['Boolean']['input']>;
}>;


export type SaveDocumentMutation = { __typename?: 'Mutation', upsertDocuments: { __typename?: 'WriteResult', count: number } };

export type DeleteDocumentMutationVariables = Exact<{
  repository: Scalars['String']['input'];
  id: Scalars['ID']['input'];
}>;


export type DeleteDocumentMutation = { __typename?: 'Mutation', deleteDocuments: { __typename?: 'WriteResult', count: number } };

export type FieldMatchesQueryVariables = Exact<{
  repository: Scalars['String']['input'];
  query: Scalars['String']['input'];
  syntax: QuerySyntax;
  prefix: Scalars['Boolean']['input'];
  translate: Scalars['Boolean']['input'];
  refinements?: InputMaybe<Array<Filter> | Filter>;
  sort?: InputMaybe<Array<Sort> | Sort>;
  offset: Scalars['Int']['input'];
  field: Scalars['String']['input'];
}>;


export type FieldMatchesQuery = { __typename?: 'Query', search: { __typename?: 'SearchConnection', nodes: Array<{ __typename?: 'Hit', highlights: Array<{ __typename?: 'Fragment', text: string, language?: string | null, matches: Array<{ __typename?: 'Span', start: number, end: number }> }> }> } };

export type ExplainQueryVariables = Exact<{
  repository: Scalars['String']['input'];
  query: Scalars['String']['input'];
  syntax: QuerySyntax;
  prefix: Scalars['Boolean']['input'];
  translate: Scalars['Boolean']['input'];
  refinements?: InputMaybe<Array<Filter> | Filter>;
  sort?: InputMaybe<Array<Sort> | Sort>;
  offset: Scalars['Int']['input'];
}>;


export type ExplainQuery = { __typename?: 'Query', search: { __typename?: 'SearchConnection', queryLanguage: { __typename?: 'ResolvedLanguage', tag: string, source: LanguageSource }, nodes: Array<{ __typename?: 'Hit', explanation: unknown, document: { __typename?: 'Document', id: string } }> } };

export type ExcerptFragment = { __typename?: 'Fragment', text: string, language?: string | null, matches: Array<{ __typename?: 'Span', start: number, end: number }> };

export type SampleQueryVariables = Exact<{
  repository: Scalars['String']['input'];
}>;


export type SampleQuery = { __typename?: 'Query', search: { __typename?: 'SearchConnection', totalCount: number, nodes: Array<{ __typename?: 'Hit', document: { __typename?: 'Document', fields: unknown } }>, languages: Array<{ __typename?: 'FacetValue', value: string }> } };

export type FoundFragment = { __typename?: 'SearchConnection', totalCount: number, allWordsCount: number, didYouMean?: string | null, nodes: Array<{ __typename?: 'Hit', hasAllWords: boolean, pinned: boolean, document: { __typename?: 'Document', id: string, language?: string | null, fields: unknown } }> };

export type SessionQueryVariables = Exact<{ [key: string]: never; }>;


export type SessionQuery = { __typename?: 'Query', displayLanguage: { __typename?: 'ResolvedLanguage', tag: string, source: LanguageSource }, me?: { __typename?: 'User', id: string, name: string, role: Role } | null, analyzers: Array<{ __typename?: 'Analyzer', name: string, builtIn: boolean, language?: string | null }>, repositories: Array<{ __typename?: 'Repository', name: string, label: string, public: boolean, writable: boolean, language?: string | null, variant?: string | null, analyzerName?: string | null, labels: Array<{ __typename?: 'Label', language: string, text: string }>, fields: Array<{ __typename?: 'Field', name: string, label: string, type: FieldType, searchable: boolean, list: boolean, boost: number, language?: string | null, variant?: string | null, analyzerName?: string | null, searchAnalyzerName?: string | null, positionGap: number, offsetGap: number, precisionStep: number, analyzer?: { __typename?: 'Analyzer', name: string } | null, sink?: { __typename?: 'Sink', name: string, fields: Array<string> } | null, labels: Array<{ __typename?: 'Label', language: string, text: string }>, valueLabels: Array<{ __typename?: 'ValueLabels', value: string, labels: Array<{ __typename?: 'Label', language: string, text: string }> }> }> }> };

export type MeQueryVariables = Exact<{ [key: string]: never; }>;


export type MeQuery = { __typename?: 'Query', me?: { __typename?: 'User', id: string } | null };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}
export const TokenDetailsFragmentDoc = new TypedDocumentString(`
    fragment TokenDetails on Token {
  term
  start
  end
  position
  positionIncrement
  positionLength
  type
  keyword
  payload
  attributes
}
    `, {"fragmentName":"TokenDetails"}) as unknown as TypedDocumentString<TokenDetailsFragment, unknown>;
export const ExcerptFragmentDoc = new TypedDocumentString(`
    fragment Excerpt on Fragment {
  text
  language
  matches {
    start
    end
  }
}
    `, {"fragmentName":"Excerpt"}) as unknown as TypedDocumentString<ExcerptFragment, unknown>;
export const FoundFragmentDoc = new TypedDocumentString(`
    fragment Found on SearchConnection {
  totalCount
  allWordsCount
  didYouMean
  nodes {
    hasAllWords
    pinned
    document {
      id
      language
      fields
    }
  }
}
    `, {"fragmentName":"Found"}) as unknown as TypedDocumentString<FoundFragment, unknown>;
export const SaveAnalyzerDocument = new TypedDocumentString(`
    mutation SaveAnalyzer($input: AnalyzerInput!) {
  saveAnalyzer(input: $input) {
    name
  }
}
    `) as unknown as TypedDocumentString<SaveAnalyzerMutation, SaveAnalyzerMutationVariables>;
export const AnalyzersDocument = new TypedDocumentString(`
    query Analyzers {
  analyzers {
    name
    builtIn
    language
    variant
    definition {
      extends
      chain
      searchChain
      synonyms
      stopWords
      useStopWords
      keepAccents
      sentenceGap
    }
  }
}
    `) as unknown as TypedDocumentString<AnalyzersQuery, AnalyzersQueryVariables>;
export const DeleteAnalyzerDocument = new TypedDocumentString(`
    mutation DeleteAnalyzer($name: String!) {
  deleteAnalyzer(name: $name)
}
    `) as unknown as TypedDocumentString<DeleteAnalyzerMutation, DeleteAnalyzerMutationVariables>;
export const DictionariesDocument = new TypedDocumentString(`
    query Dictionaries {
  dictionaries {
    name
    languages
    entryCount
  }
}
    `) as unknown as TypedDocumentString<DictionariesQuery, DictionariesQueryVariables>;
export const DeleteDictionaryDocument = new TypedDocumentString(`
    mutation DeleteDictionary($name: String!) {
  deleteDictionary(name: $name)
}
    `) as unknown as TypedDocumentString<DeleteDictionaryMutation, DeleteDictionaryMutationVariables>;
export const TranslationsDocument = new TypedDocumentString(`
    query Translations($text: String!, $language: LanguageTag!) {
  translations(text: $text, language: $language) {
    language
    text
  }
}
    `) as unknown as TypedDocumentString<TranslationsQuery, TranslationsQueryVariables>;
export const CreateFieldDocument = new TypedDocumentString(`
    mutation CreateField($repository: String!, $input: FieldInput!) {
  createField(repository: $repository, input: $input) {
    name
  }
}
    `) as unknown as TypedDocumentString<CreateFieldMutation, CreateFieldMutationVariables>;
export const UpdateFieldDocument = new TypedDocumentString(`
    mutation UpdateField($repository: String!, $name: String!, $input: UpdateFieldInput!) {
  updateField(repository: $repository, name: $name, input: $input) {
    name
  }
}
    `) as unknown as TypedDocumentString<UpdateFieldMutation, UpdateFieldMutationVariables>;
export const DeleteFieldDocument = new TypedDocumentString(`
    mutation DeleteField($repository: String!, $name: String!) {
  deleteField(repository: $repository, name: $name)
}
    `) as unknown as TypedDocumentString<DeleteFieldMutation, DeleteFieldMutationVariables>;
export const IndexStatesDocument = new TypedDocumentString(`
    query IndexStates {
  repositories {
    name
    documentCount
    reindexing {
      done
      total
    }
  }
}
    `) as unknown as TypedDocumentString<IndexStatesQuery, IndexStatesQueryVariables>;
export const DeleteRepositoryDocument = new TypedDocumentString(`
    mutation DeleteRepository($name: String!) {
  deleteRepository(name: $name)
}
    `) as unknown as TypedDocumentString<DeleteRepositoryMutation, DeleteRepositoryMutationVariables>;
export const CreateRepositoryDocument = new TypedDocumentString(`
    mutation CreateRepository($input: CreateRepositoryInput!) {
  createRepository(input: $input) {
    name
  }
}
    `) as unknown as TypedDocumentString<CreateRepositoryMutation, CreateRepositoryMutationVariables>;
export const UpdateRepositoryDocument = new TypedDocumentString(`
    mutation UpdateRepository($name: String!, $input: UpdateRepositoryInput!) {
  updateRepository(name: $name, input: $input) {
    name
  }
}
    `) as unknown as TypedDocumentString<UpdateRepositoryMutation, UpdateRepositoryMutationVariables>;
export const RulesDocument = new TypedDocumentString(`
    query Rules($repository: String!) {
  repository(name: $repository) {
    rules {
      name
      query
      language
      pin
      hide
    }
  }
}
    `) as unknown as TypedDocumentString<RulesQuery, RulesQueryVariables>;
export const SaveRuleDocument = new TypedDocumentString(`
    mutation SaveRule($repository: String!, $input: RuleInput!) {
  saveRule(repository: $repository, input: $input) {
    name
  }
}
    `) as unknown as TypedDocumentString<SaveRuleMutation, SaveRuleMutationVariables>;
export const DeleteRuleDocument = new TypedDocumentString(`
    mutation DeleteRule($repository: String!, $name: String!) {
  deleteRule(repository: $repository, name: $name)
}
    `) as unknown as TypedDocumentString<DeleteRuleMutation, DeleteRuleMutationVariables>;
export const ResyncDocument = new TypedDocumentString(`
    mutation Resync($repository: String!) {
  repairIndex(repository: $repository) {
    problems {
      message
      repaired
    }
  }
}
    `) as unknown as TypedDocumentString<ResyncMutation, ResyncMutationVariables>;
export const UnfollowTableDocument = new TypedDocumentString(`
    mutation UnfollowTable($repository: String!) {
  unfollowTable(repository: $repository)
}
    `) as unknown as TypedDocumentString<UnfollowTableMutation, UnfollowTableMutationVariables>;
export const FollowTableDocument = new TypedDocumentString(`
    mutation FollowTable($repository: String!, $input: SourceInput!) {
  followTable(repository: $repository, input: $input) {
    relation
  }
}
    `) as unknown as TypedDocumentString<FollowTableMutation, FollowTableMutationVariables>;
export const SourceSqlDocument = new TypedDocumentString(`
    query SourceSql($repository: String!, $input: SourceInput!) {
  sourceSql(repository: $repository, input: $input) {
    install
  }
}
    `) as unknown as TypedDocumentString<SourceSqlQuery, SourceSqlQueryVariables>;
export const SourceStatesDocument = new TypedDocumentString(`
    query SourceStates {
  repositories {
    name
    source {
      relation
      pending
      lagSeconds
      problem
      failureCount
      loading {
        done
        total
      }
    }
  }
}
    `) as unknown as TypedDocumentString<SourceStatesQuery, SourceStatesQueryVariables>;
export const SourceDetailsDocument = new TypedDocumentString(`
    query SourceDetails($name: String!) {
  repository(name: $name) {
    source {
      relation
      key
      columns
      languageColumn
      watch {
        table
        column
        matches
      }
      removalSql
      warnings
      failures(first: 20) {
        key
        message
      }
    }
  }
}
    `) as unknown as TypedDocumentString<SourceDetailsQuery, SourceDetailsQueryVariables>;
export const TokensDocument = new TypedDocumentString(`
    query Tokens($id: ID!) {
  user(id: $id) {
    name
    role
    tokens {
      id
      createdAt
      expiresAt
      repositories
      filter
    }
  }
}
    `) as unknown as TypedDocumentString<TokensQuery, TokensQueryVariables>;
export const CreateTokenDocument = new TypedDocumentString(`
    mutation CreateToken($userId: ID!, $repositories: [String!], $expiresAt: DateTime, $filter: Filter) {
  createToken(
    userId: $userId
    repositories: $repositories
    expiresAt: $expiresAt
    filter: $filter
  ) {
    secret
  }
}
    `) as unknown as TypedDocumentString<CreateTokenMutation, CreateTokenMutationVariables>;
export const RevokeTokenDocument = new TypedDocumentString(`
    mutation RevokeToken($id: ID!) {
  revokeToken(id: $id)
}
    `) as unknown as TypedDocumentString<RevokeTokenMutation, RevokeTokenMutationVariables>;
export const UsersDocument = new TypedDocumentString(`
    query Users($after: String) {
  users(first: 50, after: $after) {
    nodes {
      id
      name
      role
      locale
      tokens {
        id
      }
    }
    pageInfo {
      hasNextPage
      endCursor
    }
  }
}
    `) as unknown as TypedDocumentString<UsersQuery, UsersQueryVariables>;
export const CreateUserDocument = new TypedDocumentString(`
    mutation CreateUser($input: CreateUserInput!) {
  createUser(input: $input) {
    id
  }
}
    `) as unknown as TypedDocumentString<CreateUserMutation, CreateUserMutationVariables>;
export const UpdateUserDocument = new TypedDocumentString(`
    mutation UpdateUser($id: ID!, $input: UpdateUserInput!) {
  updateUser(id: $id, input: $input) {
    id
  }
}
    `) as unknown as TypedDocumentString<UpdateUserMutation, UpdateUserMutationVariables>;
export const DeleteUserDocument = new TypedDocumentString(`
    mutation DeleteUser($id: ID!) {
  deleteUser(id: $id)
}
    `) as unknown as TypedDocumentString<DeleteUserMutation, DeleteUserMutationVariables>;
export const StepTypesDocument = new TypedDocumentString(`
    query StepTypes {
  analysisSteps {
    type
    kind
    description
    options
  }
}
    `) as unknown as TypedDocumentString<StepTypesQuery, StepTypesQueryVariables>;
export const AnalyzeDocument = new TypedDocumentString(`
    query Analyze($input: AnalyzeInput!) {
  analyze(input: $input) {
    chain
    analyzer {
      name
      language
    }
    stages {
      type
      text
      tokens {
        ...TokenDetails
      }
    }
    automaton {
      stateCount
      readings(first: 5)
      transitions {
        from
        to
        kind
        term
      }
    }
  }
}
    fragment TokenDetails on Token {
  term
  start
  end
  position
  positionIncrement
  positionLength
  type
  keyword
  payload
  attributes
}`) as unknown as TypedDocumentString<AnalyzeQuery, AnalyzeQueryVariables>;
export const StoredDocumentDocument = new TypedDocumentString(`
    query StoredDocument($repository: String!, $id: ID!) {
  repository(name: $repository) {
    document(id: $id) {
      id
      language
      declaredLanguage
      fields
    }
  }
}
    `) as unknown as TypedDocumentString<StoredDocumentQuery, StoredDocumentQueryVariables>;
export const SaveDocumentDocument = new TypedDocumentString(`
    mutation SaveDocument($repository: String!, $document: DocumentInput!, $lenient: Boolean) {
  upsertDocuments(
    repository: $repository
    documents: [$document]
    lenient: $lenient
  ) {
    count
  }
}
    `) as unknown as TypedDocumentString<SaveDocumentMutation, SaveDocumentMutationVariables>;
export const DeleteDocumentDocument = new TypedDocumentString(`
    mutation DeleteDocument($repository: String!, $id: ID!) {
  deleteDocuments(repository: $repository, ids: [$id]) {
    count
  }
}
    `) as unknown as TypedDocumentString<DeleteDocumentMutation, DeleteDocumentMutationVariables>;
export const FieldMatchesDocument = new TypedDocumentString(`
    query FieldMatches($repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $translate: Boolean!, $refinements: [Filter!], $sort: [Sort!], $offset: Int!, $field: String!) {
  search(
    repository: $repository
    query: $query
    syntax: $syntax
    prefix: $prefix
    translate: $translate
    refinements: $refinements
    sort: $sort
    offset: $offset
    first: 1
  ) {
    nodes {
      highlights(field: $field, first: 100, length: 400) {
        ...Excerpt
      }
    }
  }
}
    fragment Excerpt on Fragment {
  text
  language
  matches {
    start
    end
  }
}`) as unknown as TypedDocumentString<FieldMatchesQuery, FieldMatchesQueryVariables>;
export const ExplainDocument = new TypedDocumentString(`
    query Explain($repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $translate: Boolean!, $refinements: [Filter!], $sort: [Sort!], $offset: Int!) {
  search(
    repository: $repository
    query: $query
    syntax: $syntax
    prefix: $prefix
    translate: $translate
    refinements: $refinements
    sort: $sort
    offset: $offset
    first: 1
  ) {
    queryLanguage {
      tag
      source
    }
    nodes {
      explanation
      document {
        id
      }
    }
  }
}
    `) as unknown as TypedDocumentString<ExplainQuery, ExplainQueryVariables>;
export const SampleDocument = new TypedDocumentString(`
    query Sample($repository: String!) {
  search(repository: $repository, first: 20) {
    totalCount
    nodes {
      document {
        fields
      }
    }
    languages: facet(field: "_language", first: 2) {
      value
    }
  }
}
    `) as unknown as TypedDocumentString<SampleQuery, SampleQueryVariables>;
export const SessionDocument = new TypedDocumentString(`
    query Session {
  displayLanguage {
    tag
    source
  }
  me {
    id
    name
    role
  }
  analyzers {
    name
    builtIn
    language
  }
  repositories {
    name
    label
    public
    writable
    language
    variant
    analyzerName
    labels {
      language
      text
    }
    fields {
      name
      label
      type
      searchable
      list
      boost
      language
      variant
      analyzerName
      searchAnalyzerName
      positionGap
      offsetGap
      precisionStep
      analyzer {
        name
      }
      sink {
        name
        fields
      }
      labels {
        language
        text
      }
      valueLabels {
        value
        labels {
          language
          text
        }
      }
    }
  }
}
    `) as unknown as TypedDocumentString<SessionQuery, SessionQueryVariables>;
export const MeDocument = new TypedDocumentString(`
    query Me {
  me {
    id
  }
}
    `) as unknown as TypedDocumentString<MeQuery, MeQueryVariables>;