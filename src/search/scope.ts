import type { Sql } from 'postgres';
import type { Field } from '../catalog/model.js';
import { type GlossaError, wordedError } from '../errors.js';
import type { StreamName } from '../index/codec/streams.js';
import type { DocumentReader } from '../index/read/document-reader.js';
import type { SegmentView } from '../index/read/segment-view.js';
import type { Snapshot } from '../index/read/snapshot.js';
import type { StreamReader } from '../index/read/stream-reader.js';
import type { AnalysisRecords } from '../index/store/analyses.js';
import type { IndexPlan } from '../index/write/index-plan.js';
import { type Collation, collation } from '../languages/collation.js';
import type { AnalyzerLibrary } from '../languages/library.js';
import { checkLimit, type Limits } from '../limits.js';
import type { DictionaryReader } from '../translation/reader.js';
import type { Budget } from '../util/budget.js';
import { type Eventually, each } from '../util/eventually.js';

/** Names the documents' languages in filters and facets. */
export const LANGUAGE_FIELD = '_language';

/** What all searches of a gateway share. */
export interface IndexServices {
  sql: Sql;
  limits: Limits;
  library: AnalyzerLibrary;
  analyses: AnalysisRecords;
  documents: DocumentReader;
  dictionaries: DictionaryReader;
}

/** One request's view of one repository. What its token may not see is not in the snapshot. */
export interface Scope {
  index: IndexServices;
  plan: IndexPlan;
  snapshot: Snapshot;
  /** Set under a token's filter: all that the token may see, even where `snapshot` is narrowed further. */
  permitted?: Snapshot;
  budget: Budget;
  /** The display language, then the application's. */
  languages: string[];
}

/** An element for each segment: undefined where it lacks the stream. */
export function inEachSegment<T>(
  { snapshot, budget }: Scope,
  name: StreamName,
  read: (stream: StreamReader, segment: SegmentView, index: number) => Eventually<T>,
): Eventually<(T | undefined)[]> {
  const { segments } = snapshot;
  return budget.paced(() =>
    each(snapshot.readers(name), (stream, index) => stream && read(stream, segments[index], index), budget),
  );
}

/** For work on one segment whose result is shared. */
export function scopeOfSegment(scope: Scope, segment: SegmentView): Scope {
  return { ...scope, snapshot: scope.snapshot.withSegments([segment]), budget: scope.budget.detached() };
}

export function fieldNamed(plan: IndexPlan, name: string): Field {
  const field = plan.field(name);
  if (!field) throw wordedError('BAD_USER_INPUT', 'unknownField', { field: name });
  return field;
}

export function unsupported({ name, type }: Field, operation: string): GlossaError {
  return wordedError('BAD_USER_INPUT', 'wrongFieldType', { field: name, type, operation });
}

export function checkNotNegative(argument: string, value: number): void {
  if (value < 0) throw wordedError('BAD_USER_INPUT', 'negativeArgument', { argument });
}

export function checkPageSize({ index }: Pick<Scope, 'index'>, first: number): void {
  checkNotNegative('first', first);
  checkLimit(index.limits, 'pageSize', first);
}

/** Of the given language, else the field's, the repository's, the display language. */
export function collationOf({ plan, languages }: Scope, field: Field, language?: string | null): Collation {
  const { repository } = plan;
  const variant = field.variant ?? (field.language ? null : repository.variant);
  const own = field.language ?? repository.language;
  return collation(language ?? own ?? languages[0], language && language !== own ? null : variant);
}
