import type { TermEntry } from '../../index/codec/dictionary.js';
import type { StreamName } from '../../index/codec/streams.js';
import { forEachBlockInTurns } from '../../index/read/posting-list.js';
import type { StreamReader } from '../../index/read/stream-reader.js';
import { oneTerm, type TermSet } from '../../index/read/term-set.js';
import { after, type Eventually, each } from '../../util/eventually.js';
import { anyOf } from '../query/boolean.js';
import { TermQuery } from '../query/terms.js';
import { inEachSegment, type Scope } from '../scope.js';
import type { Statistics } from '../similarity/statistics.js';
import { countMatches } from './count.js';

/** Adds to each term's count the live documents that have it. Terms with none are left out. */
export function addCounts(
  counts: Map<string, number>,
  stream: StreamReader,
  entries: TermEntry[],
  live: Uint8Array | undefined,
): Eventually<void> {
  const add = (term: string, count: number) => counts.set(term, (counts.get(term) ?? 0) + count);
  if (!live) {
    for (const { term, documents } of entries) add(term, documents);
    return;
  }
  return after(stream.groups(entries), (groups) =>
    forEachBlockInTurns(groups, ({ documents }, count, { term }) => {
      let visible = 0;
      for (let index = 0; index < count; index++) visible += live[documents[index]];
      if (visible > 0) add(term, visible);
    }),
  );
}

/** A document that has a term in two of the streams counts twice. */
export async function countTerms(scope: Scope, streams: StreamName[], terms: TermSet): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  await each(streams, (name) =>
    inEachSegment(scope, name, (stream, segment) =>
      after(stream.select(terms, segment), (entries) =>
        scope.budget.paced(() => addCounts(counts, stream, entries, segment.live)),
      ),
    ),
  );
  return counts;
}

/** The visible documents that have any of the terms, each in its stream. `statistics` may be of a wider scope. */
export function countDocuments(
  scope: Scope,
  terms: [stream: StreamName, term: string][],
  statistics?: Statistics,
): Promise<number> {
  const origin = { field: '', role: 'term' } as const;
  const queries = terms.map(([stream, term]) => new TermQuery({ stream, terms: oneTerm(term), boost: 0, origin }));
  return countMatches(scope, anyOf(queries), statistics);
}
