import { extend } from '../../util/extend.js';
import { LANGUAGE_FIELD, type Scope } from '../scope.js';
import { CountCollector } from './count.js';
import type { Collector } from './driver.js';
import type { Aggregator, FacetContext, FacetValue } from './facets.js';
import type { Groups } from './groups.js';
import { type RangeFacetRequest, rangeFacet } from './range-facet.js';
import type { ExemptCollectors, Exemption } from './refined.js';
import { type Stats, statsOf } from './stats.js';
import { type Ticks, ValueFacet, type ValueFacetRequest } from './value-facet.js';

export type FacetRequest = ValueFacetRequest | RangeFacetRequest;

/** What a search is to find out about all its matches. */
export interface AggregationRequest {
  count: boolean;
  /** By any key that the caller likes. */
  facets: ReadonlyMap<string, FacetRequest>;
  stats?: ReadonlyMap<string, { field: string }>;
  /** Asks how many matches there are but for the refinements on this field. */
  countIgnoring?: string;
}

/** What a search's refinements mean to each field. */
export interface Refined {
  /** Undefined where none of them asks about the field. */
  exemptionOf(field: string): Exemption | undefined;
  ticksOn(field: string): Ticks;
}

export interface AggregationOptions {
  refined: Refined | undefined;
  /** The query's. */
  language: string;
  groups: Groups | undefined;
}

/** One that is wrongly asked for fails only when it is read, so that the error names its place. */
type Outcome<Result> = { aggregator?: Aggregator<Result>; result?: Result; error?: unknown };

function resultOf<Result>(outcomes: Map<string, Outcome<Result>>, key: string): Result {
  const { result, error } = outcomes.get(key) ?? {};
  if (!result) throw error ?? new Error(`"${key}" was not asked for.`);
  return result;
}

/** The collectors for one run of a query, and then their results. */
export class Aggregations {
  /** Those that are to see the hits. */
  readonly collectors: Collector[] = [];
  readonly #exempt = new Map<Exemption, Collector[]>();
  readonly #counter = new CountCollector();
  readonly #ignoringCounter = new CountCollector();
  readonly #facets = new Map<string, Outcome<FacetValue[]>>();
  readonly #stats = new Map<string, Outcome<Stats>>();

  constructor(
    private readonly scope: Scope,
    { count, facets, stats, countIgnoring }: AggregationRequest,
    private readonly options: AggregationOptions,
  ) {
    const { refined, language } = options;
    if (count) this.collectors.push(this.#counter);
    if (countIgnoring !== undefined) this.#enlist(countIgnoring, this.#ignoringCounter);
    for (const [key, request] of facets) {
      // `language` means the documents' languages, unless a field has that name.
      const field = request.field === 'language' && !scope.plan.field('language') ? LANGUAGE_FIELD : request.field;
      const create = (context: FacetContext) =>
        'ranges' in request
          ? rangeFacet(context, request)
          : new ValueFacet(context, { ...request, field }, refined?.ticksOn(field), language);
      this.#facets.set(key, this.#add(field, create));
    }
    for (const [key, { field }] of stats ?? []) {
      this.#stats.set(
        key,
        this.#add(field, (context) => statsOf(context, field)),
      );
    }
  }

  #enlist(field: string, collector: Collector): void {
    const exemption = this.options.refined?.exemptionOf(field);
    if (exemption) this.#exempt.set(exemption, [...(this.#exempt.get(exemption) ?? []), collector]);
    else this.collectors.push(collector);
  }

  #add<Result>(field: string, create: (context: FacetContext) => Aggregator<Result>): Outcome<Result> {
    try {
      const aggregator = create({ scope: this.scope, groups: this.options.groups });
      this.#enlist(field, aggregator);
      return { aggregator };
    } catch (error) {
      return { error };
    }
  }

  /** Those that do without some refinements, and so are to see more than the hits. */
  get exempt(): ExemptCollectors[] {
    return [...this.#exempt].map(([exemption, collectors]) => extend(exemption, { collectors }));
  }

  /** Works out the results, once the query has run. */
  async finish(): Promise<void> {
    for (const outcome of [...this.#facets.values(), ...this.#stats.values()] as Outcome<unknown>[]) {
      try {
        outcome.result = await outcome.aggregator?.result();
      } catch (error) {
        outcome.error = error;
      }
    }
  }

  get count(): number {
    return this.#counter.count;
  }

  get countIgnoring(): number {
    return this.#ignoringCounter.count;
  }

  facet(key: string): FacetValue[] {
    return resultOf(this.#facets, key);
  }

  stats(key: string): Stats {
    return resultOf(this.#stats, key);
  }
}
