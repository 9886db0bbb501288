import { z } from 'zod';
import type { Field } from '../catalog/model.js';
import type { Collation } from '../languages/collation.js';
import { after, type Eventually, each } from '../postings/eventually.js';
import type { TermEntry } from '../postings/format/dictionary.js';
import { valueStream } from '../postings/format/streams.js';
import type { StreamReader } from '../postings/reading/stream-reader.js';
import { oneTerm, prefixedTerms, type TermSet, unionOf } from '../postings/reading/term-set.js';
import { compareCodeUnits, firstWhere } from '../postings/sorted.js';
import { isNumeric, textOfTerm } from '../postings/values.js';
import { lanesOf } from './compile/lanes.js';
import { exactTerms } from './results/columns.js';
import { cursorsOf, decodeJson, encodeJson, type PageInfo } from './results/cursor.js';
import { BY_CODE_UNIT } from './results/sorted-hits.js';
import { checkPageSize, collationOf, inEachSegment, type Scope } from './scope.js';
import { addCounts, countDocuments } from './terms/counts.js';

export interface TermPage {
  nodes: { text: string; documentCount: number }[];
  pageInfo: PageInfo;
}

export interface TermRequest {
  prefix?: string | null;
  first: number;
  after?: string | null;
}

/** Terms that collate as equal still need an order, or a cursor would skip one. */
const totalOrder = (order: Collation) => (a: string, b: string) => order.compare(a, b) || compareCodeUnits(a, b);

function collated(stream: StreamReader, terms: TermSet, order: Collation): Eventually<TermEntry[]> {
  const compare = totalOrder(order);
  return stream.derive(`collated/${order.key}/${terms.key}`, () =>
    after(terms.select(stream), (entries) => ({
      value: entries.sort((a, b) => compare(a.term, b.term)),
      bytes: entries.reduce((bytes, { term }) => bytes + 112 + term.length * 2, 100),
    })),
  );
}

/** Each stream of the field, with the terms wanted of it. In a TEXT field the prefix is also tried normalized. */
async function sourcesOf(scope: Scope, field: Field, prefix: string): Promise<[string, TermSet][]> {
  if (field.type !== 'TEXT')
    return [[valueStream(field), isNumeric(field.type) ? exactTerms(field) : prefixedTerms(prefix)]];
  return (await lanesOf(scope, field, scope.languages[0])).map(({ streams, analyzer }) => {
    const [shorter, longer] = [prefix, analyzer.normalize(prefix) || prefix].sort((a, b) => a.length - b.length);
    const prefixes = longer.startsWith(shorter) ? [shorter] : [shorter, longer];
    return [streams.tokens, unionOf(prefixes.map((start) => prefixedTerms(start)))];
  });
}

/** A page of the terms that visible documents have. Each segment's terms are put in order once, then merged. */
export async function fieldTerms(scope: Scope, field: Field, request: TermRequest): Promise<TermPage> {
  const { first } = request;
  const prefix = request.prefix ?? '';
  checkPageSize(scope, first);
  const order = isNumeric(field.type) ? BY_CODE_UNIT : collationOf(scope, field);
  const compare = totalOrder(order);
  const from = request.after ? decodeJson(request.after, z.tuple([z.literal(field.name), z.string()]))[1] : undefined;
  const isWanted = (term: string) => !isNumeric(field.type) || textOfTerm(field.type, term).startsWith(prefix);
  const sources = await sourcesOf(scope, field, prefix);

  const counts = new Map<string, number>();
  await each(sources, ([name, terms]) =>
    inEachSegment(scope, name, async (stream, { hidden }) => {
      const entries = await collated(stream, terms, order);
      const own = new Map<string, number>();
      let at =
        from === undefined ? 0 : firstWhere(0, entries.length, (index) => compare(entries[index].term, from) > 0);
      // The page's terms are among each segment's first visible ones.
      for (; at < entries.length && own.size <= first; at += first + 64) {
        const batch = entries.slice(at, at + first + 64).filter(({ term }) => isWanted(term));
        await scope.deadline.paced(() => addCounts(own, stream, batch, hidden));
      }
      for (const [term, count] of own) counts.set(term, (counts.get(term) ?? 0) + count);
    }),
  );
  const terms = [...counts.keys()].sort(compare).slice(0, first);
  const nodes = await each(terms, async (term) => ({
    text: textOfTerm(field.type, term),
    documentCount:
      sources.length > 1
        ? await countDocuments(
            scope,
            sources.map(([name]) => [name, oneTerm(term)]),
          )
        : (counts.get(term) ?? 0),
  }));
  const cursors = cursorsOf(terms, (term) => encodeJson([field.name, term]));
  return { nodes, pageInfo: { hasNextPage: counts.size > first, hasPreviousPage: from !== undefined, ...cursors } };
}
