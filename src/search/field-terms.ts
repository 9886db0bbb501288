import { z } from 'zod';
import { trieTerm } from '../analysis/numeric.js';
import type { Field } from '../catalog/model.js';
import { isEncoded, isNumeric, NUMERIC_KINDS, textOfTerm } from '../documents/values.js';
import type { TermEntry } from '../index/codec/dictionary.js';
import {
  foldedTerm,
  isDerivedTerm,
  type StreamName,
  spellingOf,
  valueStream,
  wordTerm,
} from '../index/codec/streams.js';
import { Derivation } from '../index/read/open-segment.js';
import type { StreamReader } from '../index/read/stream-reader.js';
import { afterPrefix, prefixedTerms, scannedTerms, type TermSet, unionOf } from '../index/read/term-set.js';
import { BY_CODE_UNIT, type Collation } from '../languages/collation.js';
import { checkLimit } from '../limits.js';
import { type Eventually, each } from '../util/eventually.js';
import { sortInTurns } from '../util/sort-in-turns.js';
import { compareCodeUnits, firstWhere } from '../util/sorted.js';
import { cursorsOf, decodeJson, encodeJson, type PageInfo } from './collect/cursor.js';
import { addCounts, countDocuments } from './collect/term-counts.js';
import { lanesOf, type SearchLane } from './rewrite/lanes/search-lanes.js';
import { checkPageSize, collationOf, inEachSegment, type Scope } from './scope.js';

export interface TermPage {
  nodes: { text: string; documentCount: number }[];
  pageInfo: PageInfo;
}

export interface TermRequest {
  prefix?: string | null;
  form?: 'TOKEN' | 'WORD' | null;
  first: number;
  after?: string | null;
}

/** Terms that collate as equal still need an order, or a cursor would skip one. */
const totalOrder = (order: Collation) => (a: string, b: string) => order.compare(a, b) || compareCodeUnits(a, b);

/** What one stream adds to a list of terms. */
interface Source {
  stream: StreamName;
  terms: TermSet;
  /** A term as the list shows it, and back. */
  shown(term: string): string;
  stored(text: string): string;
}

const COLLATED = new Derivation<TermEntry[]>('read');

const asIs = (term: string): string => term;

/** The entries, with their terms as shown. */
function collated(stream: StreamReader, { terms, shown }: Source, order: Collation): Eventually<TermEntry[]> {
  const compare = totalOrder(order);
  const collate = async () => {
    const entries = (await terms.select(stream)).map((entry) => ({ ...entry, term: shown(entry.term) }));
    return {
      value: await sortInTurns(entries, (a, b) => compare(a.term, b.term)),
      bytes: entries.reduce((bytes, { term }) => bytes + 112 + term.length * 2, 100),
    };
  };
  return stream.derive(COLLATED, `${order.key}/${terms.key}`, collate);
}

/** A prefix is mostly being completed for a person, to whom a language's stems mean nothing. */
function laneSource({ streams, analyzer, spec }: SearchLane, { prefix: given, form }: TermRequest): Source {
  const prefix = given ?? '';
  if (form ? form === 'WORD' : prefix !== '' && 'builtIn' in spec.base) {
    const stored = (spelling: string) => wordTerm({ spelling, folded: analyzer.normalize(spelling) });
    const first = foldedTerm(analyzer.normalize(prefix));
    const accepts = (term: string) => term.startsWith(first) && !isDerivedTerm(term);
    return {
      stream: streams.words,
      terms: scannedTerms({ key: 'written', label: first, first, last: afterPrefix(first), accepts }),
      shown: spellingOf,
      stored,
    };
  }
  const [shorter, longer] = [prefix, analyzer.normalize(prefix) || prefix].sort((a, b) => a.length - b.length);
  const prefixes = longer.startsWith(shorter) ? [shorter] : [shorter, longer];
  return {
    stream: streams.tokens,
    terms: unionOf(prefixes.map((start) => prefixedTerms(start))),
    shown: asIs,
    stored: asIs,
  };
}

async function sourcesOf(scope: Scope, field: Field, request: TermRequest): Promise<Source[]> {
  if (field.type === 'TEXT')
    return (await lanesOf(scope, field, scope.languages[0])).map((lane) => laneSource(lane, request));
  // A number's exact term starts with one character. Format 1 has coarser terms too, which start with others.
  const prefix = isNumeric(field.type) ? trieTerm(NUMERIC_KINDS[field.type], 0n, 0)[0] : request.prefix;
  const terms = prefixedTerms(field.type === 'GEO_POINT' ? '' : (prefix ?? ''));
  return [{ stream: valueStream(field), terms, shown: asIs, stored: asIs }];
}

/** A page of the terms that visible documents have. Each segment's terms are put in order once, then merged. */
export async function fieldTerms(scope: Scope, field: Field, request: TermRequest): Promise<TermPage> {
  const { first } = request;
  const prefix = request.prefix ?? '';
  checkPageSize(scope, first);
  checkLimit(scope.index.limits, 'queryLength', prefix.length);
  const order = isEncoded(field.type) ? BY_CODE_UNIT : collationOf(scope, field);
  const compare = totalOrder(order);
  const from = request.after ? decodeJson(request.after, z.tuple([z.literal(field.name), z.string()]))[1] : undefined;
  const isWanted = (term: string) => !isEncoded(field.type) || textOfTerm(field.type, term).startsWith(prefix);
  const sources = await sourcesOf(scope, field, request);

  const counts = new Map<string, number>();
  await each(sources, (source) =>
    inEachSegment(scope, source.stream, async (stream, { live }) => {
      const entries = await collated(stream, source, order);
      const own = new Map<string, number>();
      let at =
        from === undefined ? 0 : firstWhere(0, entries.length, (index) => compare(entries[index].term, from) > 0);
      // The page's terms are among each segment's first visible ones.
      for (; at < entries.length && own.size <= first; at += first + 64) {
        const batch = entries.slice(at, at + first + 64).filter(({ term }) => isWanted(term));
        await scope.budget.paced(() => addCounts(own, stream, batch, live));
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
            sources.map(({ stream, stored }) => [stream, stored(term)]),
          )
        : (counts.get(term) ?? 0),
  }));
  const cursors = cursorsOf(terms, (term) => encodeJson([field.name, term]));
  return { nodes, pageInfo: { hasNextPage: counts.size > first, hasPreviousPage: from !== undefined, ...cursors } };
}
