// Which documents a search finds in one repository: its query within its filter and refinements, as its rules amend it.
import { Aggregations } from './collect/aggregations.js';
import { countGroups, countMatches } from './collect/count.js';
import { collect } from './collect/driver.js';
import { Groups } from './collect/groups.js';
import { RefinementGate } from './collect/refined.js';
import type { Page } from './page.js';
import type { Paging } from './paging.js';
import type { Clause } from './parse/clause.js';
import { parseLucene } from './parse/lucene.js';
import { isBeingTyped, parsePlain, parseSimple } from './parse/simple.js';
import { pinsQuery } from './pins.js';
import { allOf, BooleanWeight, boolean } from './query/boolean.js';
import { filtered } from './query/filtered.js';
import { hasAnyId } from './query/ids.js';
import { EVERYTHING } from './query/match-all.js';
import type { Query, Weight } from './query/query.js';
import { type Need, Ranking } from './ranking.js';
import type { SearchRequest } from './request.js';
import { type Boost, Boosts } from './rewrite/boosts.js';
import { filterQuery } from './rewrite/filters.js';
import { requiredLanguages } from './rewrite/lanes/in-languages.js';
import { targetsOf } from './rewrite/lanes/targets.js';
import { Refinements } from './rewrite/refinements.js';
import { type Curation, curationFor } from './rules.js';
import type { Scope } from './scope.js';
import { Statistics } from './similarity/statistics.js';
import { FEW_MATCHES } from './similarity/weights.js';

const PARSERS = { PLAIN: parsePlain, SIMPLE: parseSimple, LUCENE: parseLucene };

/** One run of the query, and what it has collected. */
export interface Run {
  need: Need;
  query: Query;
  weight: Weight;
  page: Page;
  /** The page's size before any pinned document was added. */
  size: number;
  aggregations: Aggregations;
  /** Set where some facet does without a refinement. The weight then matches what the refinements rule out too. */
  gate: RefinementGate | undefined;
}

const without = (filter: Query | undefined, ids: string[]): Query | undefined =>
  ids.length > 0 ? boolean({ must: [filter ?? EVERYTHING], not: [hasAnyId(ids)] }) : filter;

export class Matching {
  readonly statistics: Statistics;
  readonly ranking: Ranking;
  readonly filter: Query | undefined;
  /** The filter with the refinements. */
  readonly #refinedFilter: Query | undefined;
  readonly #refinements: Refinements | undefined;
  readonly #root: Clause;
  #groups: Groups | undefined;
  #curation: Curation | undefined;
  #withAllWords: Promise<Weight> | undefined;
  #allWordsCount: Promise<number> | undefined;

  constructor(
    private readonly scope: Scope,
    readonly request: SearchRequest,
    readonly paging: Paging,
    peers: readonly Statistics[],
  ) {
    const { plan, snapshot, index } = scope;
    const { query, syntax, prefix, filter, refinements } = request;
    this.statistics = new Statistics(scope, paging.after?.statistics, peers);
    this.#root = PARSERS[syntax](query, prefix, index.limits);
    this.filter = filter ? filterQuery(filter, plan, snapshot, index.limits) : undefined;
    this.#refinements = refinements?.length ? new Refinements(scope, refinements) : undefined;
    const refining = this.#refinements?.queries;
    this.#refinedFilter = refining ? allOf(this.filter ? [this.filter, ...refining] : refining) : this.filter;
    const { kind } = this.#root;
    const boosts = request.boosts ?? (plan.repository.boosts as Boost[] | undefined);
    this.ranking = new Ranking(this.#root, this.statistics, {
      targets: targetsOf(plan, request.fields),
      language: request.language,
      payloads: request.payloads ?? undefined,
      within: requiredLanguages(filter),
      text: kind === 'words' || kind === 'phrase' || (kind === 'group' && syntax !== 'LUCENE') ? query : undefined,
      typing: prefix ? (isBeingTyped(query) ? 'inWord' : 'afterWord') : undefined,
      typos: request.typos,
      boosts: boosts?.length ? new Boosts(scope, boosts) : undefined,
      translate: request.translate,
      isLanguageStated: request.isLanguageStated,
    });
  }

  /** Reads what a run needs beside the query: the rules that apply, and the groups. */
  async prepare(): Promise<void> {
    const { scope, request } = this;
    if (typeof request.distinct === 'string') this.#groups = await Groups.open(scope, request.distinct);
    this.#curation = scope.plan.repository.rules && (await curationFor(scope, this.#root, request));
  }

  get hasNoWords(): boolean {
    return this.#root.kind === 'all';
  }

  /** Whether each document is a hit, so that they need no counting. */
  get findsAll(): boolean {
    return this.hasNoWords && !this.#refinedFilter && !this.#curation && !this.#groups;
  }

  /** Whether some hits may lack the query's words. */
  get hasPins(): boolean {
    return Boolean(this.#curation?.pin.length);
  }

  /** Runs the query once, and keeps `count` hits. */
  async run(need: Need, count: number): Promise<Run> {
    const { scope, request, paging, statistics, ranking } = this;
    const [refined, groups] = [this.#refinements, this.#groups];
    const { pin = [], hide = [] } = this.#curation ?? {};
    const wanted = { ...request.aggregations, count: request.aggregations.count && !this.findsAll && !groups };
    const aggregations = new Aggregations(scope, wanted, { refined, groups, language: request.language });
    const { exempt, collectors: others } = aggregations;
    const filter = exempt.length > 0 ? this.filter : this.#refinedFilter;
    const query = await ranking.query(need, without(filter, paging.pinsComeFirst ? [...hide, ...pin] : hide));
    const weight = await query.weigh(statistics);
    const gate =
      refined && exempt.length > 0 ? await RefinementGate.open(statistics, refined.queries, exempt) : undefined;
    const isRescored = paging.isByRank && !weight.empty && request.first > 0;
    const page = paging.collector(count, isRescored ? await ranking.rescorer() : undefined, groups);
    await collect(scope, weight, { page, others, gate });
    const { size } = page;
    if (pin.length > 0) {
      // A sort by a field places them by their values, so the run above has had those that match.
      const pins = await filtered(paging.pinsComeFirst ? pinsQuery(pin) : hasAnyId(pin), filter).weigh(statistics);
      const rest = new BooleanWeight(statistics, { must: [pins], not: [weight] });
      await collect(scope, rest, { page: page.ofPins ?? page, others, gate });
    }
    return { need, query, weight, page, size, aggregations, gate };
  }

  #count(query: Query): Promise<number> {
    return countMatches(this.scope, query, this.statistics);
  }

  /**
   * How many documents a run would have found without refinements and rules, exactly if they are few. AUTO goes by
   * this, so the hits and every facet need the same words, whatever is ticked.
   */
  async unrefinedSize({ need, size, gate }: Run): Promise<number> {
    if ((!this.#refinements && !this.#curation) || size >= FEW_MATCHES) return size;
    return gate && !this.#curation ? gate.seen : this.#count(await this.ranking.query(need, this.filter));
  }

  /** The documents with every word, whatever the filter. */
  async unfilteredSize(): Promise<number> {
    return this.#count(await this.ranking.withAllWords());
  }

  /** For a run that needed every word and kept all its matches. They need not be counted again. */
  noteAllWords({ size }: Run): void {
    if (!this.#groups && !this.#curation) this.#allWordsCount = Promise.resolve(size);
  }

  /** Matches those of the hits that have every word. */
  withAllWords(): Promise<Weight> {
    const filter = without(this.#refinedFilter, this.#curation?.hide ?? []);
    this.#withAllWords ??= this.ranking.withAllWords().then((query) => filtered(query, filter).weigh(this.statistics));
    return this.#withAllWords;
  }

  allWordsCount(): Promise<number> {
    const groups = this.#groups;
    this.#allWordsCount ??= this.withAllWords().then((weight) =>
      groups ? countGroups(this.scope, weight, groups) : this.#count({ weigh: () => weight }),
    );
    return this.#allWordsCount;
  }
}
