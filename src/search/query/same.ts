// The filter `same`: one element of an array must pass a whole filter. It works a document at a time, and each part of
// the filter marks the document's elements that pass it.

import {
  type ColumnName,
  elementCounts,
  elementsWithin,
  SOLE_ELEMENT,
  type ValueStream,
  valuesWithin,
} from '../../index/codec/streams.js';
import type { Column } from '../../index/read/column.js';
import type { TermRange } from '../../index/read/column-terms.js';
import { columnOf, columnSource } from '../../index/read/columns.js';
import type { SegmentReader } from '../../index/read/segment-reader.js';
import type { Budget } from '../../util/budget.js';
import { each } from '../../util/eventually.js';
import { firstWhere } from '../../util/sorted.js';
import type { Area } from '../places.js';
import type { Statistics } from '../similarity/statistics.js';
import type { Query, Weight } from './query.js';
import { type Hits, NO_MATCH, type Scorer } from './scorer.js';

/** Some element at the path passes the filter. */
export interface SomeElement {
  path: string;
  filter: ElementFilter;
}

/** The element has a value of the stream in one of the ranges, which must not overlap unless they are equal. */
export interface SomeValue {
  stream: ValueStream;
  ranges: TermRange[];
  /** Where the value must also lie, if it is a point. */
  area?: Area;
}

export type ElementFilter =
  { all: ElementFilter[] } | { any: ElementFilter[] } | { not: ElementFilter } | SomeElement | SomeValue;

/**
 * Gives a byte for each of a document's elements: 1 if it passes. `count` is as the column of counts has it. The bytes
 * hold until the next call.
 */
type Marker = (document: number, count: number) => Uint8Array;

/** Whether one of a document's values counts. */
export type ValueTest = (document: number, ordinal: number) => boolean;

const elementsIn = (count: number): number => (count === SOLE_ELEMENT ? 1 : count);

/** `mark` gets a byte for each element, all set to `initial`. */
function marker(initial: 0 | 1, mark: (marks: Uint8Array, document: number, count: number) => void): Marker {
  let marks = new Uint8Array(16);
  return (document, count) => {
    const elements = elementsIn(count);
    if (marks.length < elements) marks = new Uint8Array(2 * elements);
    for (let element = 0; element < elements; element++) marks[element] = initial;
    mark(marks, document, count);
    return marks;
  };
}

/** Marks the elements in which the document has an accepted value. In a column without elements, that is the first. */
function markValues(marks: Uint8Array, column: Column, document: number, accepts: (value: number) => boolean): void {
  const { values, elements, none } = column;
  for (let at = column.startOf(document), end = column.startOf(document + 1); at < end; at++) {
    if (values[at] !== none && accepts(values[at])) marks[elements ? elements[at] : 0] = 1;
  }
}

/** The elements that a part of the filter is about. */
interface Level {
  path: string;
  /** Whether any document has a sole element there. */
  hasSole: boolean;
}

/** Loads the columns that a filter needs in one segment. */
class MarkerLoader {
  constructor(
    private readonly reader: SegmentReader,
    private readonly budget: Budget,
  ) {}

  async #loaded(name: ColumnName): Promise<Column | undefined> {
    const column = await columnOf(this.reader, columnSource(name));
    await column?.loadValuesIn(0, column.none);
    return column;
  }

  async #values({ stream, ranges, area }: SomeValue, { path, hasSole }: Level): Promise<Marker> {
    const listed = await this.#loaded(valuesWithin(path, stream));
    const sole = hasSole ? await this.#loaded(stream) : undefined;
    const terms = (listed ?? sole)?.terms;
    const found = terms ? await each(ranges, (range) => terms.between(range), this.budget) : [];
    const spans = found.filter(([first, end]) => first < end).sort(([a], [b]) => a - b);
    const [least, end] = [spans[0]?.[0] ?? 0, spans.at(-1)?.[1] ?? 0];
    const isInSome = (ordinal: number) =>
      spans[firstWhere(0, spans.length, (span) => spans[span][1] > ordinal)][0] <= ordinal;
    const isInside = (least < end && (await area?.testIn(this.reader))) || isInSome;
    const accepts = (ordinal: number) =>
      ordinal >= least && ordinal < end && ((spans.length === 1 && !area) || isInside(ordinal));
    return marker(0, (marks, document, count) => {
      const column = count === SOLE_ELEMENT ? sole : listed;
      if (column) markValues(marks, column, document, accepts);
    });
  }

  /** Marks the elements that hold a passing element of a deeper path. With no `outer` path, the document is the one. */
  async deeper({ path, filter }: SomeElement, outer?: string): Promise<Marker | undefined> {
    const counts = await this.#loaded(elementCounts(path));
    if (!counts) return undefined;
    const inner = await this.#load(filter, { path, hasSole: counts.least.includes(SOLE_ELEMENT) });
    const within = outer === undefined ? undefined : await this.#loaded(elementsWithin(outer, path));
    return marker(0, (marks, document, outerCount) => {
      const count = counts.values[document];
      if (count === counts.none) return;
      const passing = inner(document, count);
      if (outerCount === SOLE_ELEMENT) {
        for (let element = elementsIn(count) - 1; element >= 0; element--) marks[0] |= passing[element];
      } else if (within) {
        markValues(marks, within, document, (element) => passing[element] === 1);
      }
    });
  }

  /** See `valuesInPassing`. */
  async valueTest({ path, filter }: SomeElement, stream: ValueStream): Promise<ValueTest> {
    const counts = await this.#loaded(elementCounts(path));
    if (!counts) return () => false;
    const mark = await this.#load(filter, { path, hasSole: counts.least.includes(SOLE_ELEMENT) });
    const listed = await this.#loaded(valuesWithin(path, stream));
    const inPassing = new Set<number>();
    let solePasses = false;
    let current = -1;
    function turnTo(document: number, count: number): void {
      const passing = mark(document, count);
      current = document;
      solePasses = count === SOLE_ELEMENT && passing[0] === 1;
      inPassing.clear();
      if (!listed || count === SOLE_ELEMENT) return;
      for (let at = listed.startOf(document), end = listed.startOf(document + 1); at < end; at++) {
        if (passing[listed.elements?.[at] ?? 0] === 1) inPassing.add(listed.values[at]);
      }
    }
    return (document, ordinal) => {
      const count = counts.values[document];
      if (count === counts.none) return false;
      if (document !== current) turnTo(document, count);
      return solePasses || inPassing.has(ordinal);
    };
  }

  async #load(filter: ElementFilter, level: Level): Promise<Marker> {
    if (this.budget.due) await this.budget.pause();
    if ('stream' in filter) return this.#values(filter, level);
    if ('path' in filter) return (await this.deeper(filter, level.path)) ?? marker(0, () => {});
    const parts: Marker[] = [];
    for (const part of 'all' in filter ? filter.all : 'any' in filter ? filter.any : [filter.not]) {
      parts.push(await this.#load(part, level));
    }
    // One part that gives `deciding` settles an element's mark.
    const [initial, deciding] =
      'all' in filter ? ([1, 0] as const) : 'any' in filter ? ([0, 1] as const) : ([1, 1] as const);
    return marker(initial, (marks, document, count) => {
      const elements = elementsIn(count);
      for (const part of parts) {
        const own = part(document, count);
        for (let element = 0; element < elements; element++)
          if (own[element] === deciding) marks[element] = 1 - initial;
      }
    });
  }
}

/** Tells whether a document has a value of the stream in an element that passes the filter. */
export function valuesInPassing(
  reader: SegmentReader,
  budget: Budget,
  elements: SomeElement,
  stream: ValueStream,
): Promise<ValueTest> {
  return new MarkerLoader(reader, budget).valueTest(elements, stream);
}

/** Tries every document that it is asked about, and scores nothing. A cheaper query should find the candidates. */
export class SameQuery implements Query {
  constructor(private readonly filter: SomeElement) {}

  async weigh({ scope: { snapshot, budget } }: Statistics): Promise<Weight> {
    const markers = await each(
      snapshot.segments,
      ({ reader, size }) => (size > 0 ? new MarkerLoader(reader, budget).deeper(this.filter) : undefined),
      budget,
    );
    return {
      empty: !markers.some(Boolean),
      maxScore: 0,
      scorer(segment) {
        const mark = markers[segment];
        return mark && new SameScorer(snapshot.segments[segment].reader.info.documents + 1, mark);
      },
      explain: async () => undefined,
    };
  }
}

class SameScorer implements Scorer {
  constructor(
    /** Above that of any other clause, so that it is asked last. */
    readonly cost: number,
    private readonly mark: Marker,
  ) {}

  #passes(document: number): boolean {
    return this.mark(document, SOLE_ELEMENT)[0] === 1;
  }

  bound(): number {
    return 0;
  }

  collect(from: number, to: number, _minScore: number, hits: Hits): void {
    for (let document = from; document < to; document++) {
      if (this.#passes(document)) hits.documents[hits.length++] = document;
    }
    hits.scores.fill(0, 0, hits.length);
  }

  probe({ documents, length }: Hits, scores: Float64Array): void {
    for (let index = 0; index < length; index++) scores[index] = this.#passes(documents[index]) ? 0 : NO_MATCH;
  }
}
