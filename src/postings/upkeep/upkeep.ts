import type { Logger } from 'pino';
import type { IndexPlan } from '../indexing/index-plan.js';
import type { SegmentView } from '../reading/segment-view.js';
import type { Snapshot } from '../reading/snapshot.js';
import type { SearchIndex } from '../search-index.js';
import { readGenerations } from '../storage/manifest.js';
import { replaceSegments } from '../storage/replace.js';
import { chooseMerge, MOST_SEGMENT_BYTES } from './merge-policy.js';
import { analyzeGrownTables, purgeRepository, reclaimRetired } from './reclaim.js';
import { merge, rebuild, visibleDocuments } from './rewrite.js';

const TICK_MILLISECONDS = 1000;
const RECLAIM_MILLISECONDS = 5000;
const FAILURE_REST_MILLISECONDS = 5000;
/** Merges up to this size run beside a large job, so that single writes do not pile up behind it. */
const SMALL_JOB_BYTES = 4 * 1024 * 1024;
const MOST_REBUILT_TOGETHER = 64;

interface Job {
  kind: 'merge' | 'rebuild';
  plan: IndexPlan;
  snapshot: Snapshot;
  sources: SegmentView[];
}

/** Merges, re-indexes and reclaims in the background. Every gateway runs one; row locks share out the work. */
export class Upkeep {
  readonly finished = { merge: 0, rebuild: 0, failure: 0 };
  readonly #jobs = new Map<'large' | 'small', Promise<void>>();
  /** Segments to leave alone, and until when: a job has them, here or elsewhere, or has failed on them. */
  readonly #taken = new Map<number, number>();
  /** Documents that the running rebuild has been through, by repository. */
  readonly #rebuilt = new Map<number, number>();
  /** When each repository's next sequence number or deletions were last seen to change. */
  readonly #activity = new Map<number, { mark: string; since: number }>();
  /** The versions at which a repository needed nothing. */
  readonly #settled = new Map<number, string>();
  #timer: NodeJS.Timeout | undefined;
  #round: Promise<void> | undefined;
  #again = false;
  #reclaiming: Promise<void> | undefined;
  #reclaimedAt = 0;

  constructor(
    private readonly index: SearchIndex,
    private readonly log: Logger,
    private readonly graceMilliseconds: number,
  ) {}

  get running(): number {
    return this.#jobs.size;
  }

  start(): void {
    this.#timer = setInterval(() => {
      this.wake();
      this.#reclaiming ??= this.#attempt(this.#tidy()).then(() => {
        this.#reclaiming = undefined;
      });
    }, TICK_MILLISECONDS).unref();
    this.wake();
  }

  /** Starts nothing more. What is under way ends soon after the workers are stopped, and is rolled back. */
  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    await Promise.all([this.#round, this.#reclaiming, ...this.#jobs.values()]);
  }

  wake(): void {
    this.#again = this.#round !== undefined;
    if (!this.#timer || this.#round) return;
    this.#round = this.#attempt(this.#look()).then(() => {
      this.#round = undefined;
      if (this.#again) this.wake();
    });
  }

  rebuiltSoFar(repositoryId: number): number {
    return this.#rebuilt.get(repositoryId) ?? 0;
  }

  async #attempt(work: Promise<void>): Promise<void> {
    try {
      await work;
    } catch (err) {
      if (!this.#timer) return;
      this.finished.failure++;
      this.log.warn({ err }, 'background work failed, and will be tried again');
    }
  }

  /** The catalog is read second, so a manifest that it has no repository for is of a deleted one. */
  async #survey(): Promise<[repositoryId: number, generation: number, plan: IndexPlan | undefined, version: number][]> {
    const generations = await readGenerations(this.index.sql);
    const catalog = await this.index.catalog.current();
    const repositories = new Map([...catalog.repositories.values()].map((repository) => [repository.id, repository]));
    for (const { repositoryId } of this.index.snapshots.all) {
      if (!repositories.has(repositoryId)) this.#forget(repositoryId);
    }
    return [...generations].map(([id, generation]) => {
      const repository = repositories.get(id);
      return [id, generation, repository && this.index.plan(catalog, repository), catalog.version];
    });
  }

  #forget(repositoryId: number): void {
    this.index.forget(repositoryId);
    this.#activity.delete(repositoryId);
    this.#settled.delete(repositoryId);
  }

  async #tidy(): Promise<void> {
    const { sql } = this.index;
    await analyzeGrownTables(sql);
    if (Date.now() - this.#reclaimedAt < Math.min(RECLAIM_MILLISECONDS, this.graceMilliseconds)) return;
    this.#reclaimedAt = Date.now();
    for (const [id, , plan] of await this.#survey()) if (!plan) await purgeRepository(sql, id);
    await reclaimRetired(sql, this.graceMilliseconds);
  }

  async #look(): Promise<void> {
    for (const [id, until] of this.#taken) if (until < Date.now()) this.#taken.delete(id);
    for (const [id, generation, plan, version] of await this.#survey()) {
      if (!plan || this.#settled.get(id) === `${version}/${generation}`) continue;
      const lookAt = async (): Promise<void> => {
        const snapshot = await this.index.snapshots.atLeast(id, generation);
        if (this.#startJobs(plan, snapshot)) this.#settled.set(id, `${version}/${snapshot.generation}`);
      };
      await this.#attempt(lookAt());
    }
  }

  #isQuiet({ repositoryId, segments, size }: Snapshot): boolean {
    const mark = `${segments.at(-1)?.reader.lastSequence}/${size}`;
    if (this.#activity.get(repositoryId)?.mark !== mark) this.#activity.set(repositoryId, { mark, since: Date.now() });
    return Date.now() - (this.#activity.get(repositoryId)?.since ?? 0) >= TICK_MILLISECONDS;
  }

  /** Returns whether the repository needs nothing more until it changes. */
  #startJobs(plan: IndexPlan, snapshot: Snapshot): boolean {
    const { segments } = snapshot;
    const load = this.#isQuiet(snapshot) ? 'quiet' : 'busy';
    const isTaken = ({ reader }: SegmentView) => this.#taken.has(reader.id);
    const isStale = ({ reader }: SegmentView) => !plan.isCurrent(reader.head);
    const choose = (mostBytes: number) => {
      const candidates = segments.map((segment) => {
        const { bytes, documents } = segment.reader.head;
        return { bytes, documents, liveDocuments: segment.size, taken: isTaken(segment) || isStale(segment) };
      });
      const range = chooseMerge(candidates, load, mostBytes);
      return range && ({ kind: 'merge', plan, snapshot, sources: segments.slice(...range) } satisfies Job);
    };
    const stale = firstRun(segments, (segment) => isStale(segment) && !isTaken(segment));
    const large =
      stale.length > 0 ? { kind: 'rebuild' as const, plan, snapshot, sources: stale } : choose(MOST_SEGMENT_BYTES);
    if (large && !this.#jobs.has('large')) this.#run('large', large);
    const small = large && !this.#jobs.has('small') && choose(SMALL_JOB_BYTES);
    if (small) this.#run('small', small);
    return !large && load === 'quiet' && !segments.some(isTaken);
  }

  #run(slot: 'large' | 'small', job: Job): void {
    if (!this.#timer) return;
    const hold = (milliseconds: number): void => {
      for (const { reader } of job.sources) this.#taken.set(reader.id, Date.now() + milliseconds);
    };
    hold(Number.POSITIVE_INFINITY);
    let rest = FAILURE_REST_MILLISECONDS;
    const work = async (): Promise<void> => {
      if (await this.#replace(job)) this.finished[job.kind]++;
      rest = TICK_MILLISECONDS / 2;
    };
    const ended = this.#attempt(work()).then(() => {
      hold(rest);
      if (job.kind === 'rebuild') this.#rebuilt.delete(job.snapshot.repositoryId);
      this.#jobs.delete(slot);
      this.wake();
    });
    this.#jobs.set(slot, ended);
  }

  async #replace({ kind, plan, snapshot, sources }: Job): Promise<boolean> {
    const { index } = this;
    const { repositoryId, generation } = snapshot;
    const advance = (documents: number) => this.#rebuilt.set(repositoryId, this.rebuiltSoFar(repositoryId) + documents);
    const produce = () =>
      kind === 'merge'
        ? merge(sources, index)
        : rebuild(plan, visibleDocuments(index.sql, repositoryId, sources), index, advance);
    const job = { repositoryId, sources: sources.map(({ reader }) => reader), asOf: generation };
    const started = performance.now();
    const replaced = await replaceSegments(index.sql, job, produce, (id, segment) => index.noteWritten(id, segment));
    const milliseconds = Math.round(performance.now() - started);
    const segments = job.sources.map(({ id }) => id);
    if (replaced) this.log.debug({ repository: plan.repository.name, segments, milliseconds }, `${kind} finished`);
    return replaced;
  }
}

/** The first neighbours that are all wanted, as long as they are small together. */
function firstRun(segments: SegmentView[], wanted: (segment: SegmentView) => boolean): SegmentView[] {
  const run: SegmentView[] = [];
  let bytes = 0;
  for (const segment of segments) {
    bytes += run.length > 0 || wanted(segment) ? segment.reader.head.bytes : 0;
    if (run.length > 0 && (!wanted(segment) || bytes > SMALL_JOB_BYTES || run.length === MOST_REBUILT_TOGETHER)) break;
    if (wanted(segment)) run.push(segment);
  }
  return run;
}
