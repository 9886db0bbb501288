import type { Collation } from '../../languages/collation.js';
import { after, type Eventually, each } from '../../postings/eventually.js';
import type { SegmentReader } from '../../postings/reading/segment-reader.js';
import { compareCodeUnits, firstWhere } from '../../postings/sorted.js';
import { collationOf, fieldNamed, type Scope } from '../scope.js';
import { bytesOfStrings, type Column, type ColumnSource, columnOf, sourceOf } from './columns.js';
import type { Found, Matches } from './matches.js';
import { Top } from './top.js';

export const SCORE_FIELD = '_score';

export interface SortInput {
  field: string;
  direction: 'ASC' | 'DESC';
  language?: string | null;
}

export interface SortKey {
  /** Undefined for the score. */
  source: ColumnSource | undefined;
  order: Collation;
  sign: 1 | -1;
}

/** A term, a score, or null for no value. */
export type SortValue = string | number | null;

export interface Sorted {
  values: SortValue[];
  sequence: number;
}

export const BY_CODE_UNIT: Collation = { key: '', compare: compareCodeUnits };

export function sortKeysOf(scope: Scope, inputs: readonly SortInput[]): SortKey[] {
  return inputs.map(({ field: name, direction, language }) => {
    const sign = direction === 'DESC' ? -1 : 1;
    if (name === SCORE_FIELD) return { source: undefined, order: BY_CODE_UNIT, sign };
    const field = fieldNamed(scope.plan, name);
    const isText = field.type === 'TEXT' || field.type === 'KEYWORD';
    return { source: sourceOf(scope, field), order: isText ? collationOf(scope, field, language) : BY_CODE_UNIT, sign };
  });
}

/** One key within one segment, as numbers that ascend in the wanted order. */
interface Ranks {
  ofDocument: Int32Array | Float64Array;
  valueAt(rank: number): SortValue;
  /** Falls between two ranks for a value that the segment lacks. */
  rankOf(value: SortValue): number;
}

/** A document with several values goes by the one that comes first. One with none goes last. */
function rank({ terms, starts, ordinals }: Column, { order, sign }: SortKey): Ranks {
  const compare = (a: string, b: string) => sign * order.compare(a, b);
  const values: string[] = [];
  const ofOrdinal = new Int32Array(terms.length);
  for (const ordinal of Array.from(terms.keys()).sort((a, b) => compare(terms[a], terms[b]))) {
    if (values.length === 0 || compare(values[values.length - 1], terms[ordinal]) !== 0) values.push(terms[ordinal]);
    ofOrdinal[ordinal] = values.length - 1;
  }
  const ofDocument = new Int32Array(starts.length - 2).fill(values.length);
  for (let document = 0; document < ofDocument.length; document++) {
    for (let at = starts[document]; at < starts[document + 1]; at++) {
      ofDocument[document] = Math.min(ofDocument[document], ofOrdinal[ordinals[at]]);
    }
  }
  return ranksOver(ofDocument, values, compare);
}

/** Apart from `rank`, so that what is cached does not hold on to the column. */
function ranksOver(ofDocument: Int32Array, values: string[], compare: (a: string, b: string) => number): Ranks {
  return {
    ofDocument,
    valueAt: (rank) => values[rank] ?? null,
    rankOf(value) {
      if (typeof value !== 'string') return values.length;
      const next = firstWhere(0, values.length, (rank) => compare(values[rank], value) >= 0);
      return next < values.length && compare(values[next], value) === 0 ? next : next - 0.5;
    },
  };
}

/** A segment's values are put in order once, so a search compares only integers. */
function ranksOf(reader: SegmentReader, key: SortKey, { scores }: Matches): Eventually<Ranks> {
  const { source, order, sign } = key;
  if (!source) {
    const ofDocument = (scores ?? new Float64Array()).map((score) => sign * score);
    return { ofDocument, valueAt: (rank) => sign * rank, rankOf: (value) => sign * Number(value) };
  }
  return reader.structure(`ranks/${sign}/${order.key}/${source.key}`, () =>
    after(columnOf(reader, source), (column) => {
      const value = rank(column, key);
      return { value, bytes: 600 + value.ofDocument.byteLength + bytesOfStrings(column.terms) };
    }),
  );
}

function compareSorted(keys: SortKey[], a: Sorted, b: Sorted): number {
  for (const [index, { order, sign }] of keys.entries()) {
    const [x, y] = [a.values[index], b.values[index]];
    if (x === y) continue;
    if (x === null || y === null) return x === null ? 1 : -1;
    const difference = typeof x === 'string' ? order.compare(x, String(y)) : x - Number(y);
    if (difference !== 0) return sign * difference;
  }
  return a.sequence - b.sequence;
}

function firstInSegment(
  documents: Int32Array,
  ranks: Ranks[],
  count: number,
  isPast?: (document: number) => boolean,
): number[] {
  const columns = ranks.map(({ ofDocument }) => ofDocument);
  const top = new Top<number>(count, (a, b) => {
    for (const column of columns) if (column[a] !== column[b]) return column[a] - column[b];
    return a - b;
  });
  const [leading] = columns;
  // With a single key, a later document cannot win a tie.
  const tie = columns.length === 1 ? 0 : 0.5;
  let worst = Infinity;
  for (let at = 0; at < documents.length; at++) {
    const document = documents[at];
    if (leading[document] >= worst || (isPast && !isPast(document))) continue;
    top.offer(document);
    const { last } = top;
    if (last !== undefined) worst = leading[last] + tie;
  }
  return top.sorted();
}

/** The first `count` matches in the order of the keys, or the first that follow `after`. Their scores are not set. */
export async function sortedHits(
  { snapshot, deadline }: Scope,
  matches: Matches[],
  keys: SortKey[],
  count: number,
  after?: Sorted,
): Promise<(Found & Sorted)[]> {
  const top = new Top<Found & Sorted>(count, (a, b) => compareSorted(keys, a, b));
  for (const [segment, { reader }] of snapshot.segments.entries()) {
    const { documents } = matches[segment];
    if (documents.length === 0) continue;
    const ranks = await each(keys, (key) => deadline.paced(() => ranksOf(reader, key, matches[segment])));
    const sequences = await reader.sequences();
    const sequenceOf = (document: number) => reader.firstSequence + sequences[document];
    const bounds = after?.values.map((value, index) => ranks[index].rankOf(value)) ?? [];
    const isPast = (document: number): boolean => {
      for (let index = 0; index < bounds.length; index++) {
        const difference = ranks[index].ofDocument[document] - bounds[index];
        if (difference !== 0) return difference > 0;
      }
      return sequenceOf(document) > (after?.sequence ?? -1);
    };
    for (const document of firstInSegment(documents, ranks, count, after && isPast)) {
      const values = ranks.map(({ ofDocument, valueAt }) => valueAt(ofDocument[document]));
      const hit = { segment, document, sequence: sequenceOf(document), score: 0, values };
      const { last } = top;
      if (last && compareSorted(keys, hit, last) > 0) break;
      top.offer(hit);
    }
  }
  return top.sorted();
}
