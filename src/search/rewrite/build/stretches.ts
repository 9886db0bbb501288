// Analyzers cut a text differently. A stretch is what none of them cuts across, which is mostly one word.
import { groupBy } from '../../../util/group-by.js';
import { allOf, anyOf } from '../../query/boolean.js';
import { disMax } from '../../query/dis-max.js';
import { NOTHING, type Query } from '../../query/query.js';
import { FURTHER_FIELDS } from '../../similarity/weights.js';

/** A piece of the query's text and what matches it. A stop word that is skipped has no query. */
export interface Piece {
  start: number;
  end: number;
  query: Query | undefined;
}

/** For each way of cutting the text, the pieces that lie in this stretch. */
export type Stretch = Piece[][];

export function queriesOf(pieces: Piece[]): Query[] {
  const queries: Query[] = [];
  for (const { query } of pieces) if (query) queries.push(query);
  return queries;
}

export function stretchesOf(cuttings: Piece[][]): Stretch[] {
  const all = cuttings.flatMap((pieces, cutting) => pieces.map((piece) => ({ piece, cutting })));
  const stretches: Stretch[] = [];
  let start = -1;
  let end = -1;
  for (const { piece, cutting } of all.sort((a, b) => a.piece.start - b.piece.start)) {
    if (piece.start >= end && piece.start !== start) {
      stretches.push(cuttings.map(() => []));
      start = piece.start;
    }
    end = Math.max(end, piece.end);
    stretches[stretches.length - 1][cutting].push(piece);
  }
  return stretches;
}

/** Takes a query for each group. Within a family only the best counts, or a text would gain by each translation of it. */
export function acrossGroups(groups: { family: number }[], queries: Query[]): Query {
  if (queries.length === 1) return queries[0];
  const families = groupBy([...queries.entries()], ([index]) => groups[index].family);
  return disMax(
    [...families.values()].map((family) => disMax(family.map(([, query]) => query))),
    FURTHER_FIELDS,
  );
}

/**
 * What a document needs to have a stretch, in any field; undefined if every analyzer skips it. A stop word is excused
 * only in a document that its language otherwise matches: `die` may be missing from German text, but not from English.
 */
export function requirementOf(stretch: Stretch, cuttings: Piece[][]): Query | undefined {
  const needed = stretch.map(queriesOf);
  if (needed.every((queries) => queries.length === 0)) return undefined;
  return anyOf(
    needed.map((queries, cutting) => {
      if (queries.length > 0) return allOf(queries);
      return stretch[cutting].length > 0 ? anyOf(queriesOf(cuttings[cutting])) : NOTHING;
    }),
  );
}
