import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Catalog, Repository } from '../../catalog/model.js';
import type { Load } from '../../index/merge/merge-policy.js';
import type { Snapshot } from '../../index/read/snapshot.js';
import { type Revision, readRevisions } from '../../index/store/manifest.js';
import { purgeRepository, reclaimRetired } from '../../index/store/reclaim.js';
import { analyzeGrownTables } from '../../index/store/table-statistics.js';
import type { SearchIndex } from '../search-index.js';
import { Chore, TICK_MILLISECONDS } from './chore.js';
import { Jobs } from './jobs.js';
import { OldReleaseWatch } from './old-release.js';

const RECLAIM_MILLISECONDS = 5000;
/** Work that takes longer to end is cut off when the connections are closed. */
const STOP_MILLISECONDS = 3000;
/** A failure that lasts is met again and again, and logged this often. */
const REPEAT_MILLISECONDS = 60_000;
/** For this long after a request or a finished job, maintenance looks for work on every tick. */
const AWAKE_MILLISECONDS = 10_000;
/** Work that fails, or that another gateway holds, is looked at less and less often, but at least this often. */
const LONGEST_PAUSE_MILLISECONDS = 3_600_000;

interface Survey {
  catalog: Catalog;
  askedAt: number;
  /** The repositories that have been written to. A deleted one has only its id. */
  written: { id: number; revision: Revision; repository: Repository | undefined }[];
}

/**
 * Merges, re-indexes and reclaims in the background. Every gateway runs one. With no request and no work it sends
 * nothing, so that a serverless database can sleep, and the next request wakes it.
 */
export class Maintenance {
  readonly finished = { merge: 0, rebuild: 0, failure: 0 };
  readonly #jobs: Jobs;
  readonly #oldRelease: OldReleaseWatch;
  readonly #looking = new Chore(() => this.#look().catch(this.#retry));
  readonly #tidying = new Chore(() => this.#tidy().catch(this.#retry));
  /** When each repository was last seen to get a write. */
  readonly #activity = new Map<number, { mark: string; since: number }>();
  /** The stamps of the catalog and of each repository at which it needed nothing. */
  readonly #settled = new Map<number, string>();
  /** Until when each failure goes unlogged, by its message. */
  readonly #logged = new Map<string, number>();
  #isStarted = false;
  #activeAt = performance.now();
  #reclaimedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly index: SearchIndex,
    private readonly log: Logger,
    private readonly graceMilliseconds: number,
    private readonly awakeMilliseconds = AWAKE_MILLISECONDS,
  ) {
    this.#oldRelease = new OldReleaseWatch(index.sql);
    this.#jobs = new Jobs(index, log, {
      published: (kind) => {
        this.finished[kind]++;
        this.stayAwake();
      },
      failed: this.#failed,
      ended: () => this.#looking.runNow(),
    });
  }

  get running(): number {
    return this.#jobs.count;
  }

  start(): void {
    this.#isStarted = true;
    this.#looking.start();
    this.#tidying.start();
    this.wake();
  }

  /** Starts nothing more. What is under way ends soon after the workers are stopped, and is rolled back. */
  async stop(): Promise<void> {
    this.#isStarted = false;
    const ended = Promise.all([this.#looking.stop(), this.#tidying.stop(), this.#jobs.ended()]);
    await Promise.race([ended, sleep(STOP_MILLISECONDS, undefined, { ref: false })]);
  }

  /** For every request. It costs no query, and makes sure that maintenance looks for work within a tick. */
  stayAwake(): void {
    this.#activeAt = performance.now();
    this.#looking.runWithin(TICK_MILLISECONDS);
    this.#tidying.runWithin(TICK_MILLISECONDS);
  }

  /** Looks for work at once. */
  wake(): void {
    this.stayAwake();
    this.#looking.runNow();
  }

  rebuiltSoFar(repositoryId: number): number {
    return this.#jobs.rebuiltSoFar(repositoryId);
  }

  /** The pause until the next round. With work left it is as long as the idleness so far, and so doubles each time. */
  #pause(isWorkLeft: boolean): number {
    const idle = performance.now() - this.#activeAt;
    if (idle < this.awakeMilliseconds || this.running > 0) return TICK_MILLISECONDS;
    if (!isWorkLeft) return Number.POSITIVE_INFINITY;
    return Math.min(Math.max(idle, TICK_MILLISECONDS), LONGEST_PAUSE_MILLISECONDS);
  }

  /** Counts and logs a failure. It returns false, for "not done". */
  readonly #failed = (err: unknown): false => {
    if (!this.#isStarted) return false;
    this.finished.failure++;
    for (const [message, until] of this.#logged) if (until < Date.now()) this.#logged.delete(message);
    if (this.#logged.has(String(err))) return false;
    this.#logged.set(String(err), Date.now() + REPEAT_MILLISECONDS);
    this.log.warn({ err }, 'background work failed, and will be tried again');
    return false;
  };

  readonly #retry = (error: unknown): number => {
    this.#failed(error);
    return this.#pause(true);
  };

  /** The catalog is read second, so a manifest that it has no repository for is of a deleted one. */
  async #survey(): Promise<Survey> {
    const { askedAt, byRepository } = await readRevisions(this.index.sql);
    const catalog = await this.index.catalog.current();
    const repositories = new Map([...catalog.repositories.values()].map((repository) => [repository.id, repository]));
    for (const { repositoryId } of this.index.snapshots.all) {
      if (repositories.has(repositoryId)) continue;
      this.index.snapshots.forget(repositoryId);
      this.#activity.delete(repositoryId);
      this.#settled.delete(repositoryId);
    }
    const written = [...byRepository].map(([id, revision]) => ({ id, revision, repository: repositories.get(id) }));
    return { catalog, askedAt, written };
  }

  async #awaitOldRelease(): Promise<number> {
    await this.#oldRelease.look();
    if (!(await this.index.catalog.current()).hasOldRelease) {
      this.log.info('no gateway of release 0.1 is running, so re-indexing begins');
      this.wake();
    }
    return TICK_MILLISECONDS;
  }

  /** Gives the pause until its next round. No step's failure holds up the next: on a full disk, reclaiming makes room. */
  async #tidy(): Promise<number> {
    const { sql, catalog } = this.index;
    if (catalog.cached.hasOldRelease) return this.#awaitOldRelease();
    await analyzeGrownTables(sql).catch(this.#failed);
    if (performance.now() - this.#reclaimedAt < Math.min(RECLAIM_MILLISECONDS, this.graceMilliseconds)) {
      return TICK_MILLISECONDS;
    }
    this.#reclaimedAt = performance.now();
    const untilDue = await reclaimRetired(sql, this.graceMilliseconds).catch(this.#failed);
    // What is overdue even now is held by another gateway.
    const isReclaimed = untilDue !== false && untilDue > 0;
    let isWorkLeft = !isReclaimed;
    for (const { id, repository } of (await this.#survey()).written) {
      if (repository || !this.#isStarted) continue;
      // A purge retires segments, which a later round must reclaim.
      isWorkLeft = true;
      if (await purgeRepository(sql, id).catch(this.#failed)) this.stayAwake();
    }
    const pause = this.#pause(isWorkLeft);
    return isReclaimed ? Math.min(pause, Math.max(untilDue, TICK_MILLISECONDS)) : pause;
  }

  /** Starts what the repositories need, and gives the pause until its next round. */
  async #look(): Promise<number> {
    const { catalog, askedAt, written } = await this.#survey();
    if (catalog.hasOldRelease) return TICK_MILLISECONDS;
    let isWorkLeft = false;
    for (const { id, revision, repository } of written) {
      if (!repository || this.#settled.get(id) === `${catalog.stamp}/${revision.stamp}`) continue;
      if (!(await this.#lookAt(catalog, repository, revision, askedAt).catch(this.#failed))) isWorkLeft = true;
    }
    return this.#pause(isWorkLeft);
  }

  /** Returns whether the repository needs nothing more. */
  async #lookAt(catalog: Catalog, repository: Repository, revision: Revision, askedAt: number): Promise<boolean> {
    const { index } = this;
    const snapshot = await index.snapshots.at(repository, revision, askedAt);
    if (!this.#isStarted || snapshot.lineage.name !== repository.name) return false;
    const load = this.#loadOf(snapshot);
    const plan = index.plan(catalog, repository);
    const isSettled = this.#jobs.startFor({ plan, builder: index.builder(plan), snapshot, load }) && load === 'quiet';
    if (isSettled) this.#settled.set(repository.id, `${catalog.stamp}/${snapshot.revision.stamp}`);
    return isSettled;
  }

  /** A write changes the last sequence number or the size, and a merge mostly changes neither. */
  #loadOf({ repositoryId, segments, size }: Snapshot): Load {
    const mark = `${segments.at(-1)?.reader.lastSequence}/${size}`;
    const known = this.#activity.get(repositoryId);
    // An import whose batches take longer than a tick has not stopped.
    const isIdle = known?.mark === mark && !this.index.batches.isBuildingFor(repositoryId);
    if (isIdle) return Date.now() - known.since >= TICK_MILLISECONDS ? 'quiet' : 'busy';
    this.#activity.set(repositoryId, { mark, since: Date.now() });
    return 'busy';
  }
}
