import type { Logger } from 'pino';
import type { TransactionSql } from 'postgres';
import { DamagedSegment } from '../../index/codec/segment-info.js';
import { MOST_SEGMENT_BYTES } from '../../index/merge/merge-policy.js';
import { merge, rebuild, replacing, visibleDocuments } from '../../index/merge/rebuild.js';
import { replaceSegments } from '../../index/store/replace.js';
import type { IndexPlan } from '../../index/write/index-plan.js';
import type { SearchIndex } from '../search-index.js';
import { type Job, nextJob, type RepositoryState, SMALL_JOB_BYTES } from './next-job.js';

/** Two jobs run at a time. These are the most bytes that each may take on. */
const SLOTS = [MOST_SEGMENT_BYTES, SMALL_JOB_BYTES];
/** How long a job's segments are left alone once it has ended, in milliseconds. */
const REST = { ended: 500, failed: 5000, damaged: 60_000 };

interface Running {
  repositoryId: number;
  /** How many documents a rebuild has analyzed so far. */
  rebuilt: number;
  ended?: Promise<void>;
}

/** Runs this gateway's merges and rebuilds. Row locks share out the work between gateways. */
export class Jobs {
  readonly #running = new Map<number, Running>();
  /** Until when to leave each segment alone, because a job here or on another gateway has it or has failed on it. */
  readonly #taken = new Map<number, number>();

  constructor(
    private readonly index: SearchIndex,
    private readonly log: Logger,
    private readonly listener: { published(kind: Job['kind']): void; failed(error: unknown): void; ended(): void },
  ) {}

  get count(): number {
    return this.#running.size;
  }

  async ended(): Promise<void> {
    await Promise.all([...this.#running.values()].map(({ ended }) => ended));
  }

  rebuiltSoFar(repositoryId: number): number {
    const own = [...this.#running.values()].filter((running) => running.repositoryId === repositoryId);
    return own.reduce((documents, { rebuilt }) => documents + rebuilt, 0);
  }

  /** Starts the jobs that there is room for. Returns true if the repository needs no job and waits for none. */
  startFor(state: RepositoryState): boolean {
    for (const [id, until] of this.#taken) if (until < Date.now()) this.#taken.delete(id);
    const isTaken = (id: number) => this.#taken.has(id);
    for (const slot of SLOTS) {
      const job = nextJob(state, isTaken, slot);
      if (!job && slot === SLOTS[0]) return !state.snapshot.segments.some(({ reader }) => isTaken(reader.id));
      if (job && !this.#running.has(slot)) this.#start(slot, job);
    }
    return false;
  }

  #start(slot: number, job: Job): void {
    const ids = job.sources.map(({ reader }) => reader.id);
    const hold = (segments: number[], milliseconds: number): void => {
      for (const id of segments) this.#taken.set(id, Date.now() + milliseconds);
    };
    const fail = (error: unknown): void => {
      hold(ids, REST.failed);
      // Only the damaged segment rests for long, so that its neighbours go on merging.
      if (error instanceof DamagedSegment) hold([error.segmentId], REST.damaged);
      this.listener.failed(error);
    };
    hold(ids, Number.POSITIVE_INFINITY);
    const running: Running = { repositoryId: job.snapshot.repositoryId, rebuilt: 0 };
    this.#running.set(slot, running);
    running.ended = this.#replace(job, ids, running)
      .then(() => hold(ids, REST.ended), fail)
      .then(() => {
        this.#running.delete(slot);
        this.listener.ended();
      });
  }

  async #isStillInForce(plan: IndexPlan): Promise<boolean> {
    const catalog = await this.index.catalog.current();
    const repository = catalog.repositories.get(plan.repository.name);
    return repository !== undefined && this.index.plan(catalog, repository) === plan;
  }

  async #replace(
    { kind, plan, builder, snapshot, sources, layout }: Job,
    ids: number[],
    running: Running,
  ): Promise<void> {
    const { index } = this;
    // The snapshot was read after the catalog, so what looks stale may have been built by a newer plan.
    if (kind === 'rebuild' && !(await this.#isStillInForce(plan))) return;
    const advance = (documents: number): void => {
      running.rebuilt += documents;
    };
    const context = kind === 'rebuild' ? await index.languageContext(plan, ids) : undefined;
    const produce = (sql: TransactionSql) =>
      kind === 'merge'
        ? merge(sources, index, layout)
        : rebuild(plan, visibleDocuments(sql, snapshot.repositoryId, sources), index, context, layout, advance);
    const started = performance.now();
    const replacement = { ...replacing(snapshot, sources), builder, produce };
    const replaced = await replaceSegments(index.sql, replacement, (stamp, segment) =>
      index.snapshots.noteWritten(stamp, segment),
    );
    if (!replaced) return;
    this.listener.published(kind);
    const milliseconds = Math.round(performance.now() - started);
    this.log.debug({ repository: plan.repository.name, segments: ids, milliseconds }, `${kind} finished`);
  }
}
