import type { Word } from '../../analysis/analyzer.js';
import type { Field } from '../../catalog/model.js';

// A stream is a sorted dictionary of terms, each with its postings. This file names a segment's streams and
// columns. Their types are made of these patterns, so that no other string passes for a name.

/** The values of one TEXT field that went through one analyzer. */
export interface Lane {
  field: string;
  /** Fingerprints, of the analyzer that made the terms and of the one that was set for queries at the time. */
  analyzer: string;
  searchAnalyzer: string;
  /** Those of the values; the empty string where a value had none. */
  languages: string[];
}

export type LaneKey = Pick<Lane, 'field' | 'analyzer'>;
export type LaneStream = 'tokens' | 'words' | 'hints';

/** A stream of whole values. It is the dictionary of a column with the same name. */
export type ValueStream = `values:${string}` | `sort:${string}` | typeof LANGUAGE_STREAM | typeof GUESS_STREAM;
export type StreamName = `${LaneStream}:${string}` | `whole:${string}` | ValueStream | typeof PRESENCE_STREAM;
export type ColumnName = ValueStream | `elements:${string}` | `within:${string}`;

export function laneStream(kind: LaneStream, { field, analyzer }: LaneKey): StreamName {
  return `${kind}:${analyzer}:${field}`;
}

export function uniteLanes(lanes: Lane[]): Lane[] {
  const united = new Map<string, Lane>();
  for (const lane of lanes) {
    const key = laneStream('tokens', lane);
    const languages = [...new Set([...(united.get(key)?.languages ?? []), ...lane.languages])];
    united.set(key, { ...lane, languages });
  }
  return [...united.values()];
}

export const isWordsStream = (stream: string): boolean => stream.startsWith('words:');

/** For any stream of a lane, that lane's surface words. */
export function wordsStreamBeside(stream: string): StreamName {
  return `words:${stream.slice(stream.indexOf(':') + 1)}`;
}

/** A TEXT field's short values, each as one simplified term. They only rank. */
export function wholeValueStream(field: string): StreamName {
  return `whole:${field}`;
}

/** Keywords, booleans, and numbers and dates as terms that sort as they do. */
export function valueStream({ name, type }: Pick<Field, 'name' | 'type'>): ValueStream {
  return `values:${type}:${name}`;
}

/** A TEXT field sorts by this many code units, and has facets and filters for the values that are shorter. */
export const SORTED_LENGTH = 120;

/** The start of each text. `translation` is empty for a value that is not one. */
export function sortStream(field: string, translation: string): ValueStream {
  return `sort:${translation}:${field}`;
}

/** The inverse of `sortStream`, or undefined for a stream of another kind or field. */
export function translationOfSortStream(stream: string, field: string): string | undefined {
  const translation = stream.split(':', 2)[1];
  return stream === sortStream(field, translation) ? translation : undefined;
}

export const LANGUAGE_STREAM = 'languages';

/** The languages that were guessed for a document's values. */
export const GUESS_STREAM = 'guesses';

/** The column of how many elements each document has at the path. A document with none has no value in it. */
export function elementCounts(path: string): ColumnName {
  return `elements:${path}`;
}

/** Stands for the count where all values under the path lie in one element. The `within` columns then hold nothing. */
export const SOLE_ELEMENT = 0;

/** The column of a stream's values, each with the number of the element at the path that it lies in. */
export function valuesWithin(path: string, stream: ValueStream): ColumnName {
  return `within:${path.length}:${stream}`;
}

/** The column of the numbers of the elements at a deeper path, each with the number of the one that it lies in. */
export function elementsWithin(path: string, deeperPath: string): ColumnName {
  return `within:${path.length}:${elementCounts(deeperPath)}`;
}

/** Its terms are the fields and the lanes in which a document has a value. */
export const PRESENCE_STREAM = 'presence';

export function presenceTerm(field: string, analyzer = ''): string {
  return `${analyzer}:${field}`;
}

/** A word's term is its folded form and, where that differs, its spelling: all spellings of a word are neighbours. */
export const SPELLING_MARK = '\0';
export const SPELLING_MARK_UNIT = SPELLING_MARK.charCodeAt(0);

export function foldedTerm(folded: string): string {
  return folded.includes(SPELLING_MARK) ? folded.replaceAll(SPELLING_MARK, '\ufffd') : folded;
}

/** A derived word's term ends in one more mark. */
export function wordTerm({ folded, spelling, isDerived }: Pick<Word, 'folded' | 'spelling' | 'isDerived'>): string {
  const term = foldedTerm(folded);
  const spelled = term === spelling ? term : term + SPELLING_MARK + spelling;
  return isDerived ? spelled + SPELLING_MARK : spelled;
}

export const isDerivedTerm = (term: string): boolean => term.endsWith(SPELLING_MARK);

export function foldedOf(term: string): string {
  const mark = term.indexOf(SPELLING_MARK);
  return mark < 0 ? term : term.slice(0, mark);
}

export function spellingOf(term: string): string {
  const spelled = isDerivedTerm(term) ? term.slice(0, -1) : term;
  return spelled.slice(spelled.indexOf(SPELLING_MARK) + 1);
}
