import type { Logger } from 'pino';
import type { Sql } from 'postgres';
import type { Catalog, Repository } from '../catalog/model.js';
import type { CatalogStore } from '../catalog/store.js';
import { DocumentReader } from '../index/read/document-reader.js';
import { languagesSoFar } from '../index/read/languages-so-far.js';
import { ReadAhead } from '../index/read/read-ahead.js';
import { Snapshots } from '../index/read/snapshots.js';
import { AnalysisRecords } from '../index/store/analyses.js';
import { Cache } from '../index/store/cache.js';
import { PageStore } from '../index/store/pages.js';
import type { Builder } from '../index/store/segment-rows.js';
import type { LanguageContext } from '../index/write/guess-languages.js';
import { IndexPlan } from '../index/write/index-plan.js';
import type { AnalyzerLibrary } from '../languages/library.js';
import type { Limits } from '../limits.js';
import { DictionaryReader } from '../translation/reader.js';
import { BatchBuilder } from './batch-builder.js';
import { hashSettings, startTime } from './builder.js';
import { Workers } from './workers.js';

export interface IndexSettings {
  sql: Sql;
  replica?: Sql;
  catalog: CatalogStore;
  library: AnalyzerLibrary;
  limits: Limits;
  /** For the worker threads, which load them again. */
  plugins: string[];
  cacheBytes: number;
  log: Logger;
  /** The application's language, which a repository's first documents are expected to be in. */
  language?: string;
  /** Ranks this gateway among those of other releases. By default it is now. */
  startedAt?: number;
}

/** One gateway's access to the index: what writing, searching and maintenance share. */
export class SearchIndex {
  readonly sql: Sql;
  readonly catalog: CatalogStore;
  readonly library: AnalyzerLibrary;
  readonly limits: Limits;
  readonly cache: Cache;
  readonly snapshots: Snapshots;
  readonly documents: DocumentReader;
  readonly dictionaries: DictionaryReader;
  readonly analyses: AnalysisRecords;
  readonly workers: Workers;
  readonly batches = new BatchBuilder(this);
  readonly #plans = new WeakMap<Repository, IndexPlan>();
  readonly #builders = new WeakMap<IndexPlan, Builder>();
  readonly #startedAt: number;
  readonly #language: string | undefined;

  constructor({
    sql,
    replica,
    catalog,
    library,
    limits,
    plugins,
    cacheBytes,
    log,
    language,
    startedAt,
  }: IndexSettings) {
    this.#language = language;
    this.#startedAt = startedAt ?? startTime();
    this.sql = sql;
    this.catalog = catalog;
    this.library = library;
    this.limits = limits;
    this.cache = new Cache(cacheBytes);
    const readAhead = new ReadAhead(this.cache);
    const pages = { store: new PageStore(sql, replica), cache: this.cache, readAhead };
    this.snapshots = new Snapshots(sql, pages, (lineage) => this.documents.forget(lineage));
    this.documents = new DocumentReader(sql, this.cache, readAhead);
    this.dictionaries = new DictionaryReader(sql, catalog, this.cache);
    this.analyses = new AnalysisRecords(sql);
    this.workers = new Workers({ limits, plugins }, (err) => log.error({ err }, 'a worker thread died'));
  }

  /** The same object for as long as the repository's settings and the saved analyzers stay the same. */
  plan({ analyzers }: Catalog, repository: Repository): IndexPlan {
    let plan = this.#plans.get(repository);
    if (plan?.analyzers !== analyzers) {
      plan = new IndexPlan(repository, analyzers, this.library);
      this.#plans.set(repository, plan);
    }
    return plan;
  }

  /** The evidence for guessing languages in a repository. A rebuild leaves out the segments whose guesses it replaces. */
  async languageContext({ repository, mayGuess }: IndexPlan, except: number[] = []): Promise<LanguageContext> {
    return { application: this.#language, counts: mayGuess ? await languagesSoFar(this, repository, except) : [] };
  }

  /** What this gateway records in the segments that it builds by a plan. */
  builder(plan: IndexPlan): Builder {
    const builder = this.#builders.get(plan) ?? {
      startedAt: this.#startedAt,
      settings: hashSettings(plan.repository, plan.analyzers),
    };
    this.#builders.set(plan, builder);
    return builder;
  }
}
