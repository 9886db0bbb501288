import type { StoredDocument } from '../documents/document.js';
import type { AnalysisRecords } from '../index/store/analyses.js';
import type { LanguageContext } from '../index/write/guess-languages.js';
import type { IndexPlan } from '../index/write/index-plan.js';
import type { Owners } from '../index/write/lane-shares.js';
import type { BuiltSegment } from '../index/write/segment-builder.js';
import type { Workers } from './workers.js';

/** A batch is stored while it is analyzed only if that will be quick, as other writers then wait for the analysis too. */
const OVERLAP = { leastLength: 64 * 1024, mostMilliseconds: 600 };

/** Threads that share documents each learn the words for themselves, so it takes this much work to make a share. */
const SHARE_MILLISECONDS = 200;

/** Threads share a batch by analyzer if it is this long, and no analyzer has more than this part of it. */
const BY_LANES = { leastLength: 256 * 1024, largestPart: 0.7 };

/** What a repository's large batches have been like. */
interface History {
  /** Milliseconds of analysis for each character, over all threads, in the last two. */
  paces?: [last: number, before: number];
  /** The length of each analyzer's texts in the last. */
  lengths?: number[];
  owners: Owners;
}

interface Approach {
  threads: number;
  byLanes: boolean;
}

export interface Analysis {
  segment: Promise<BuiltSegment>;
  /** Whether the commit may begin before the analysis ends. */
  overlaps: boolean;
}

/** How many analyzers share the work of a batch. Before the first, any may, unless it declares one language. */
function analyzersIn(documents: StoredDocument[], { lengths }: History): number {
  if (!lengths) return documents.every(({ language }) => language && language === documents[0].language) ? 1 : Infinity;
  const total = lengths.reduce((sum, length) => sum + length, 0);
  return lengths.some((length) => length > total * BY_LANES.largestPart) ? 1 : lengths.length;
}

/** Makes the segments of writes. It decides by earlier batches which threads analyze one, and whether it is stored meanwhile. */
export class BatchBuilder {
  readonly #histories = new WeakMap<IndexPlan, History>();
  /** The id of each batch's repository. */
  readonly #building: number[] = [];

  constructor(
    private readonly index: {
      workers: Workers;
      analyses: AnalysisRecords;
      languageContext(plan: IndexPlan): Promise<LanguageContext>;
    },
  ) {}

  isBuildingFor(repositoryId: number): boolean {
    return this.#building.includes(repositoryId);
  }

  start(plan: IndexPlan, documents: StoredDocument[], lenient: boolean): Analysis {
    const length = documents.reduce((sum, { json }) => sum + json.length, 0);
    const history: History = this.#histories.get(plan) ?? { owners: new Map() };
    this.#histories.set(plan, history);
    const paces = this.#building.length === 0 && length >= OVERLAP.leastLength ? history.paces : undefined;
    // A sink's lane needs the tokens of other lanes.
    const mayShareLanes = length >= BY_LANES.leastLength && !plan.textFields.some(({ sink }) => sink);
    const analyzers = mayShareLanes ? analyzersIn(documents, history) : 1;
    // A thread's first batch is always slow, so the faster of the last two counts.
    const wanted = analyzers > 1 ? analyzers : Math.floor((length * Math.min(...(paces ?? [0]))) / SHARE_MILLISECONDS);
    const threads = Math.max(1, Math.min(this.index.workers.writeThreads, wanted));
    const overlaps = paces !== undefined && (length * paces[0]) / threads <= OVERLAP.mostMilliseconds;

    const started = performance.now();
    const approach = { threads, byLanes: analyzers > 1 };
    const segment = this.#build(plan, documents, lenient, approach, history.owners).then((built) => {
      if (length < OVERLAP.leastLength) return built;
      history.paces = [((performance.now() - started) * threads) / length, history.paces?.[0] ?? 0];
      history.lengths = built.spread?.lengths;
      history.owners = built.spread?.owners ?? history.owners;
      return built;
    });
    return { segment, overlaps };
  }

  async #build(
    plan: IndexPlan,
    documents: StoredDocument[],
    lenient: boolean,
    { threads, byLanes }: Approach,
    owners: Owners,
  ): Promise<BuiltSegment> {
    const { workers, analyses } = this.index;
    this.#building.push(plan.repository.id);
    try {
      const isDeclared = documents.every(({ language }) => language !== null);
      const work = { documents, lenient, context: isDeclared ? undefined : await this.index.languageContext(plan) };
      let segment: BuiltSegment;
      if (threads === 1) segment = await workers.build(plan, work);
      else if (byLanes) segment = await workers.buildByLanes(plan, work, threads, owners);
      else segment = await workers.buildInShares(plan, work, threads);
      await analyses.saveUnknown(segment.analyses);
      return segment;
    } finally {
      this.#building.splice(this.#building.indexOf(plan.repository.id), 1);
    }
  }
}
