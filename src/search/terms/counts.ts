import { after, type Eventually, each } from '../../postings/eventually.js';
import type { TermEntry } from '../../postings/format/dictionary.js';
import { forEachBlock } from '../../postings/reading/posting-list.js';
import type { StreamReader } from '../../postings/reading/stream-reader.js';
import type { TermSet } from '../../postings/reading/term-set.js';
import { anyOf } from '../query.js';
import { countOf, matchesOf } from '../results/matches.js';
import { inEachSegment, type Scope } from '../scope.js';

/** Adds to each term's count the documents that have it and are not hidden. Terms with none are left out. */
export function addCounts(
  counts: Map<string, number>,
  stream: StreamReader,
  entries: TermEntry[],
  hidden: Uint8Array | undefined,
): Eventually<void> {
  const add = (term: string, count: number) => counts.set(term, (counts.get(term) ?? 0) + count);
  if (!hidden) {
    for (const { term, documents } of entries) add(term, documents);
    return;
  }
  return after(stream.runs(entries), (runs) => {
    forEachBlock(runs, ({ documents }, count, { term }) => {
      let visible = count;
      for (let index = 0; index < count; index++) visible -= hidden[documents[index]];
      if (visible > 0) add(term, visible);
    });
  });
}

/** A document that has a term in two of the streams counts twice. */
export async function countTerms(scope: Scope, streams: string[], terms: TermSet): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  await each(streams, (name) =>
    inEachSegment(scope, name, (stream, { hidden }) =>
      after(terms.select(stream), (entries) => addCounts(counts, stream, entries, hidden)),
    ),
  );
  return counts;
}

/** The visible documents that have any of the terms, each in its stream. */
export async function countDocuments(scope: Scope, sets: [stream: string, terms: TermSet][]): Promise<number> {
  const origin = { field: '', role: 'term' } as const;
  return countOf(
    await matchesOf(scope, anyOf(sets.map(([stream, terms]) => ({ kind: 'terms', stream, terms, boost: 0, origin })))),
  );
}
