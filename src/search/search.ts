import type { DocumentHandle } from '../index/read/document-handles.js';
import { type Eventually, each } from '../util/eventually.js';
import type { Aggregations } from './collect/aggregations.js';
import { cursorsOf, type PageInfo } from './collect/cursor.js';
import { GroupedPage, type HitGroup } from './distinct/grouped-page.js';
import { type Highlight, type HighlightRequest, highlight } from './highlight/highlight.js';
import { HitDocuments } from './hit-documents.js';
import { type HitPayload, payloadsOf } from './hit-payloads.js';
import { Matching, type Run } from './matching.js';
import { narrowTo } from './narrow.js';
import { runMatchings } from './needed-words.js';
import type { Hit } from './page.js';
import { Paging } from './paging.js';
import { BEFORE_ALL } from './pins.js';
import { PreferringWeight } from './query/preferring.js';
import { type Explanation, type Query, scoreOf, scoresOf } from './query/query.js';
import { SCORE_UNIT } from './query/scorer.js';
import type { Need } from './ranking.js';
import { checkArguments, type SearchRequest } from './request.js';
import { sharePlaces } from './rescore/ranked-page.js';
import { explainBonus } from './rescore/rescorer.js';
import type { Results } from './results.js';
import { checkPageSize, type Scope } from './scope.js';
import { Statistics } from './similarity/statistics.js';

export type { Hit, SearchRequest };

const SCORED_TOGETHER = 16;

/** A hit, with the search of its repository. */
export interface SearchHit {
  search: Search;
  hit: Hit;
}

export interface SearchPart {
  scope: Scope;
  request: SearchRequest;
}

/** One search of one repository: a page of hits, and what was asked about all its matches. */
export class Search implements Results<SearchHit> {
  items: SearchHit[] = [];
  /** The hits from the cursor to the page's end, and some more if there are any. */
  found: Hit[] = [];
  readonly #paging: Paging;
  readonly #matching: Matching;
  readonly #documents: HitDocuments;
  /** The page's groups, by how many matches each lists. */
  readonly #groups = new Map<number, Promise<Map<number, HitGroup>>>();
  #run!: Run;
  #scores: Map<Hit, number> | undefined;

  private constructor(
    readonly scope: Scope,
    private readonly request: SearchRequest,
    peers: readonly Statistics[],
  ) {
    checkArguments(scope, request);
    this.#paging = new Paging(scope, request);
    this.#matching = new Matching(scope, request, this.#paging, peers);
    this.#documents = new HitDocuments(scope);
  }

  static async run(scope: Scope, request: SearchRequest): Promise<Search> {
    const [search] = await Search.together([{ scope, request }]);
    search.show(search.found.slice(search.#paging.start, search.#paging.end));
    return search;
  }

  /** Searches whose scores compare. The caller tells each which of its hits to `show`. */
  static async together(parts: SearchPart[]): Promise<Search[]> {
    const searches = await Search.#find(parts);
    if (!searches.some((search) => search.#tooWideFilter)) return searches;
    const narrowed = await each(searches, async (search) => {
      const { scope, request } = search;
      const filter = search.#tooWideFilter;
      return { scope: filter ? await narrowTo(scope, filter) : scope, request };
    });
    return Search.#find(narrowed);
  }

  /** Set where terms were left out. Those kept may all be of documents that it rules out, such as another tenant's. */
  get #tooWideFilter(): Query | undefined {
    const { filter, statistics } = this.#matching;
    return statistics.hasMetTooManyTerms ? filter : undefined;
  }

  static async #find(parts: SearchPart[]): Promise<Search[]> {
    const all = parts.length > 1 ? parts.map(({ scope }) => new Statistics(scope)) : [];
    const searches = parts.map(({ scope, request }, at) => new Search(scope, request, all.toSpliced(at, 1)));
    const runs = await runMatchings(searches.map((search) => search.#matching));
    const places = runs.length > 1 ? sharePlaces(runs.map(({ page }) => page.candidates ?? [])) : [];
    for (const [at, search] of searches.entries()) {
      const { weight, page, aggregations } = runs[at];
      search.#run = runs[at];
      search.found = await page.hits(weight instanceof PreferringWeight ? weight.step : Infinity, places[at]);
      await aggregations.finish();
    }
    return searches;
  }

  show(hits: Hit[]): void {
    this.items = hits.map((hit) => ({ search: this, hit }));
    this.#documents.expect(hits);
  }

  get need(): Need {
    return this.#run.need;
  }

  get aggregations(): Aggregations {
    return this.#run.aggregations;
  }

  totalCount(): number {
    const { page } = this.#run;
    if (page instanceof GroupedPage) return page.groupCount;
    return this.#matching.findsAll ? this.scope.snapshot.size : this.aggregations.count;
  }

  get #haveAllWords(): boolean {
    return this.need === 'all' && !this.#matching.hasPins;
  }

  allWordsCount(): Eventually<number> {
    const isCounted = this.#matching.findsAll || this.request.aggregations.count;
    return this.#haveAllWords && isCounted ? this.totalCount() : this.#matching.allWordsCount();
  }

  hasAllWords(hit: Hit): Eventually<boolean> {
    if (this.#haveAllWords) return true;
    return this.#matching.withAllWords().then((weight) => this.scope.budget.paced(() => scoreOf(weight, hit) >= 0));
  }

  scoreOf(hit: Hit): number {
    if (!hit.values) return hit.score / SCORE_UNIT;
    return (this.#paging.pinnedScoreOf(hit) ?? Math.max(0, this.#scoreOfSorted(hit))) / SCORE_UNIT;
  }

  /** A sorted search scores no hit until it is asked. Making a scorer takes longer than using it, so the next few come along. */
  #scoreOfSorted(hit: Hit): number {
    if (!this.#scores?.has(hit)) {
      const at = this.items.findIndex((item) => item.hit === hit);
      const hits = at < 0 ? [hit] : this.items.slice(at, at + SCORED_TOGETHER).map((item) => item.hit);
      this.#scores = scoresOf(this.#run.weight, hits);
    }
    return this.#scores.get(hit) ?? 0;
  }

  isPinned(hit: Hit): boolean {
    return this.#paging.pinnedScoreOf(hit) !== undefined;
  }

  /** Null unless the search is `distinct`. All the page's groups are made together, so one query reads their documents. */
  async groupOf(hit: Hit, first: number): Promise<HitGroup | null> {
    const { page } = this.#run;
    checkPageSize(this.scope, first);
    if (!(page instanceof GroupedPage)) return null;
    const make = async () => {
      const made = await page.groupsOf(
        this.items.map((item) => item.hit),
        first,
      );
      this.#documents.expect([...made.values()].flatMap(({ hits }) => hits));
      return made;
    };
    const groups = this.#groups.get(first) ?? make();
    this.#groups.set(first, groups);
    return (await groups).get(page.groupOf(hit)) ?? null;
  }

  distanceOf(hit: Hit): number | null {
    return this.#paging.distanceOf(hit);
  }

  async explain(hit: Hit): Promise<Explanation> {
    if (this.isPinned(hit)) return { score: this.scoreOf(hit), description: 'pinned by a rule' };
    const first = (await this.#run.weight.explain(hit)) ?? { score: 0, description: 'filter' };
    const added = hit.bonus ? explainBonus(hit.bonus) : [];
    if (added.length === 0) return first;
    const details = first.description === 'sum of' ? (first.details ?? []) : [first];
    return { score: hit.score / SCORE_UNIT, description: 'sum of', details: [...details, ...added] };
  }

  documentOf(hit: Hit): Eventually<DocumentHandle> {
    return this.#documents.of(hit);
  }

  /** Whether only other repositories of the same search have the field. It is then no mistake to ask for it. */
  #leavesToPeers(field: string): boolean {
    return (
      !this.scope.plan.field(field) && this.#matching.statistics.peers.some(({ scope }) => scope.plan.field(field))
    );
  }

  async highlights(hit: Hit, request: HighlightRequest): Promise<Highlight[]> {
    if (this.#leavesToPeers(request.field)) return [];
    return highlight(this.scope, this.#run.query, hit, await this.documentOf(hit), request, this.request.query);
  }

  async payloads(hit: Hit, field: string, terms?: readonly string[] | null): Promise<HitPayload[]> {
    if (this.#leavesToPeers(field)) return [];
    return payloadsOf(this.scope, this.#run.query, hit, field, terms);
  }

  /** Without a hit, it stands before all of them. */
  cursorOf(hit: Pick<Hit, 'score' | 'sequence' | 'values'> = { score: BEFORE_ALL, sequence: -1 }): string {
    return this.#paging.cursorOf(hit, this.#run.page, this.need, this.#matching.statistics);
  }

  cursorAt(index: number): string {
    return this.cursorOf(this.items[index].hit);
  }

  pageInfo(): PageInfo {
    const { after, start, end } = this.#paging;
    const cursors = cursorsOf(this.items, ({ hit }) => this.cursorOf(hit));
    return { hasNextPage: this.found.length > end, hasPreviousPage: after !== undefined || start > 0, ...cursors };
  }

  didYouMean(): Promise<string | null> {
    return this.#matching.ranking.didYouMean(this.request.query);
  }
}
