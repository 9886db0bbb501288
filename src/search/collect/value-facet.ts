import { pickLabel } from '../../catalog/labels.js';
import type { Field } from '../../catalog/model.js';
import { isEncoded, textOfTerm } from '../../documents/values.js';
import { badInput } from '../../errors.js';
import { LANGUAGE_STREAM, SORTED_LENGTH, type StreamName, valueStream } from '../../index/codec/streams.js';
import { type ColumnSource, columnSource } from '../../index/read/columns.js';
import { BY_CODE_UNIT, type Collation } from '../../languages/collation.js';
import { languageName } from '../../languages/tags.js';
import { after, type Eventually } from '../../util/eventually.js';
import { extend } from '../../util/extend.js';
import { Top } from '../../util/top.js';
import { Branch } from '../branches.js';
import { sourceOf, valueStreamsOf } from '../column-sources.js';
import { type SomeElement, valuesInPassing } from '../query/same.js';
import { checkPageSize, collationOf, fieldNamed, LANGUAGE_FIELD, type Scope, unsupported } from '../scope.js';
import { visibleTerms } from '../value-labels.js';
import { textMatcher } from '../value-search.js';
import type { SegmentCollector } from './driver.js';
import type { Aggregator, FacetContext, FacetValue } from './facets.js';
import { countTerms } from './term-counts.js';
import { type Counts, countByBucket, countByTerm } from './value-counts.js';

export interface ValueFacetRequest {
  field: string;
  first: number;
  /** Only the values or labels with a word that starts so. */
  query?: string | null;
  /** Counts the children of this path instead of whole values. */
  under?: string | null;
  separator?: string | null;
  /** Counts a value only in the elements that pass what a `same` refinement asks of their other fields. */
  sameElement?: boolean | null;
  /** For adding up with other repositories' counts: gives all the values, in no order. */
  isPart?: boolean;
}

/** The values and branches of one field that refinements name. */
export interface Ticks {
  terms: string[];
  branches: Branch[];
  /** What a `same` refinement asks of the other fields of the elements that hold this one. */
  elements?: SomeElement;
}

type Entry = [term: string, count: number];

/** How many values are looked at between two questions to the budget. */
const VALUES_PER_CHECK = 64;

/** What a facet counts: a field's values, or the documents' languages. */
interface Subject {
  field?: Field;
  source: ColumnSource;
  streams(): StreamName[];
  order(): Collation;
  show(term: string): Omit<FacetValue, 'count'>;
}

function languagesIn({ languages }: Scope): Subject {
  return {
    source: columnSource(LANGUAGE_STREAM),
    streams: () => [LANGUAGE_STREAM],
    order: () => BY_CODE_UNIT,
    show: (value) => ({ value, label: languageName(value, languages[0]) }),
  };
}

function valuesIn(scope: Scope, field: Field): Subject {
  const labels = new Map(field.valueLabels.map(({ value, labels }) => [value, labels]));
  return {
    field,
    source: sourceOf(scope, field),
    streams: () => valueStreamsOf(scope.snapshot, field),
    order: () => (isEncoded(field.type) ? BY_CODE_UNIT : collationOf(scope, field)),
    show(term) {
      const value = textOfTerm(field.type, term);
      return { value, label: pickLabel(labels.get(value) ?? [], scope.languages) ?? value };
    },
  };
}

/** Lists the most frequent values first. The ticked ones are listed too, however few matches have them. */
export class ValueFacet implements Aggregator<FacetValue[]> {
  readonly #scope: Scope;
  readonly #subject: Subject;
  readonly #parent: Branch | undefined;
  readonly #counter: Aggregator<Counts>;

  constructor(
    context: FacetContext,
    private readonly request: ValueFacetRequest,
    private readonly ticks: Ticks | undefined,
    /** The search's, for folding `query`. */
    private readonly language: string,
  ) {
    const { scope } = context;
    const { field: name, first, under, separator, sameElement } = request;
    checkPageSize(scope, first);
    this.#scope = scope;
    this.#subject = name === LANGUAGE_FIELD ? languagesIn(scope) : valuesIn(scope, fieldNamed(scope.plan, name));
    const { field, source } = this.#subject;
    if (typeof under === 'string') {
      if (!field) throw badInput('Languages form no tree, so their facet takes no "under".');
      this.#parent = new Branch(field, under, separator ?? '/');
    }
    // A text's translations are merged into a column that knows no elements.
    if (sameElement && field?.type === 'TEXT') throw unsupported(field, 'sameElement');
    const parent = this.#parent;
    const elements = sameElement ? ticks?.elements : undefined;
    const testOf =
      field &&
      elements &&
      ((segment: number) =>
        valuesInPassing(scope.snapshot.segments[segment].reader, scope.budget, elements, valueStream(field)));
    this.#counter =
      parent || testOf
        ? countByBucket(context, source, (term) => (parent ? parent.childWith(term) : term), testOf)
        : countByTerm(context, source);
  }

  forSegment(segment: number): Eventually<SegmentCollector> {
    return this.#counter.forSegment(segment);
  }

  /** Under a token's filter, a value that none of its documents has is left out, whether or not others have it. */
  async #ticked({ terms, branches }: Ticks): Promise<Set<string>> {
    const { permitted } = this.#scope;
    const parent = this.#parent;
    const scope = permitted && { ...this.#scope, snapshot: permitted };
    const streams = this.#subject.streams();
    const ticked = scope ? [...(await visibleTerms(scope, streams, terms))] : [...terms];
    if (!parent) return new Set(ticked);
    for (const branch of branches) {
      if (!scope || (await countTerms(scope, streams, branch.terms)).size > 0) ticked.push(branch.path);
    }
    return new Set(ticked.flatMap((term) => parent.childWith(term) ?? []));
  }

  async #matcher(query: string): Promise<(term: string) => boolean> {
    const { field, show } = this.#subject;
    const scope = this.#scope;
    const matches = await textMatcher(scope, query, field?.language ?? scope.plan.repository.language ?? this.language);
    return (term) => {
      const { value, label } = show(term);
      return matches(value) || (label !== value && matches(label));
    };
  }

  async #list(counts: Counts): Promise<FacetValue[]> {
    const { budget } = this.#scope;
    const { field, order, show } = this.#subject;
    const { first, query, isPart } = this.request;
    const { compare } = order();
    const byCount = (a: Entry, b: Entry): number => b[1] - a[1] || compare(a[0], b[0]);
    const isWanted = query?.trim() ? await this.#matcher(query) : undefined;
    const top = new Top<Entry>(first, byCount);
    const all = new Map<string, FacetValue>();
    let seen = 0;
    for (const entry of counts) {
      if (++seen % VALUES_PER_CHECK === 0 && budget.due) await budget.pause();
      // The index has only the start of a longer text.
      if (field?.type === 'TEXT' && entry[0].length >= SORTED_LENGTH) continue;
      if (isWanted && ((top.last && byCount(entry, top.last) >= 0) || !isWanted(entry[0]))) continue;
      if (isPart) all.set(entry[0], extend(show(entry[0]), { count: entry[1] }));
      else top.offer(entry);
    }
    const listed = new Map(top.sorted());
    for (const term of this.ticks ? await this.#ticked(this.ticks) : []) {
      if (budget.due) await budget.pause();
      if (!isWanted || isWanted(term)) listed.set(term, counts.get(term) ?? 0);
    }
    if (isPart) {
      for (const [term, count] of listed) all.set(term, extend(show(term), { count, isTicked: true }));
      return [...all.values()];
    }
    return [...listed].sort(byCount).map(([term, count]) => extend(show(term), { count }));
  }

  result(): Eventually<FacetValue[]> {
    return after(this.#counter.result(), (counts) => this.#list(counts));
  }
}
