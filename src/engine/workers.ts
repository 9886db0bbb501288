import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { isBrief } from '../analysis/pieces.js';
import { parseStored } from '../documents/document.js';
import { GlossaError } from '../errors.js';
import { free } from '../index/codec/free.js';
import { joinBuilt } from '../index/merge/join-built.js';
import { type MergedSlices, type MergeTask, mergeSlices } from '../index/merge/merge-slices.js';
import type { IndexPlan } from '../index/write/index-plan.js';
import { joinLanes, type Owners } from '../index/write/lane-shares.js';
import { type BuiltSegment, buildSegment } from '../index/write/segment-builder.js';
import { giveWay } from '../util/give-way.js';
import type { BuildTask, Outcome, WorkerSettings } from './worker.js';

/** Work below these sizes takes about a millisecond, less than it would wait behind a batch in a thread. */
const SMALL_BATCH_LENGTH = 8 * 1024;
const SMALL_MERGE_BYTES = 64 * 1024;
/** An idle thread ends, which frees its dictionaries and remembered words. */
const IDLE_MILLISECONDS = 15_000;

interface Pool {
  threads: Piscina;
  /** Running or waiting. */
  tasks: number;
}

type Work = Omit<BuildTask, 'repository' | 'analyzers'>;

export function resultOf<T extends object>(outcome: Outcome<T> | undefined): T {
  if (!outcome) throw new GlossaError('UNAVAILABLE', 'A worker thread died while indexing. Nothing was written.');
  if ('failure' in outcome) throw outcome.failure;
  if (!('refusal' in outcome)) return outcome;
  const { code, message, details, key } = outcome.refusal;
  throw new GlossaError(code, message, details, key);
}

/**
 * Keeps analysis and merging off the thread that answers searches. Maintenance has threads of its own, so no write
 * waits for it.
 */
export class Workers {
  readonly writeThreads = Math.min(4, availableParallelism());
  /** Each is a pool of one, so that a task can go to the thread that knows its words. */
  readonly #writes: Pool[];
  readonly #maintenance: Pool;
  #stopped = false;

  constructor(
    settings: WorkerSettings,
    private readonly onDeath: (error: Error) => void,
  ) {
    const filename = createRequire(import.meta.url).resolve('#index-worker');
    const pool = (maxThreads: number, niceness: number): Pool => ({
      tasks: 0,
      threads: new Piscina({
        filename,
        workerData: { ...settings, niceness },
        resourceLimits: { maxYoungGenerationSizeMb: 8 },
        minThreads: 0,
        maxThreads,
        idleTimeout: IDLE_MILLISECONDS,
      }).on('error', onDeath),
    });
    this.#writes = Array.from({ length: this.writeThreads }, () => pool(1, 10));
    // A thread takes some 25 MB, and on two cores a second one would only compete with the first.
    this.#maintenance = pool(availableParallelism() > 2 ? 2 : 1, 15);
  }

  /** Of those with equally few tasks the first, so that one client keeps one thread warm. */
  get #idlest(): Pool {
    return this.#writes.reduce((idlest, pool) => (pool.tasks < idlest.tasks ? pool : idlest));
  }

  async build(plan: IndexPlan, work: Work): Promise<BuiltSegment> {
    const { documents, sequences, share } = work;
    const isSmall = documents.reduce((length, { json }) => length + json.length + 100, 0) <= SMALL_BATCH_LENGTH;
    if (isSmall && !share && !plan.mayUsePatterns) {
      // Some scripts take far longer than their length says, and many such writes may arrive in one turn.
      if (!isBrief(documents.map(({ json }) => json).join(''))) await giveWay();
      return buildSegment(plan, { ...work, documents: documents.map(parseStored) });
    }
    const stored = documents.map(({ id, language, json }) => ({ id, language, json }));
    const task: BuildTask = {
      ...work,
      documents: stored,
      repository: plan.repository,
      analyzers: plan.reachableAnalyzers,
    };
    // Only documents that are being re-indexed have their sequence numbers already.
    const pool = sequences ? this.#maintenance : share ? this.#writes[share.number] : this.#idlest;
    const run = () => this.#run<BuiltSegment>(pool, task, { name: 'build' });
    // Building changes nothing, so where a thread dies its successor can simply do it again.
    return resultOf((await run()) ?? (await run()));
  }

  /** Like `build`, on up to `writeThreads` threads that each take some of the analyzers. */
  async buildByLanes(plan: IndexPlan, work: Work, count: number, owners: Owners): Promise<BuiltSegment> {
    const shares = Array.from({ length: count }, (_, number) =>
      this.build(plan, { ...work, share: { number, count, owners } }),
    );
    const failures = (await Promise.allSettled(shares)).flatMap((share) =>
      share.status === 'rejected' ? share.reason : [],
    );
    // Of several refusals, the first document's is reported.
    const placeOf = (error: unknown) =>
      error instanceof GlossaError ? work.documents.findIndex(({ id }) => id === error.details.document) : -1;
    if (failures.length > 0) throw failures.sort((a, b) => placeOf(a) - placeOf(b))[0];
    const built = await Promise.all(shares);
    const joined = { ...built[0], ...joinLanes(built) };
    for (const { body } of built) free(body);
    return joined;
  }

  /** Like `build`, on several threads that each take some of the documents. */
  async buildInShares(plan: IndexPlan, { documents, lenient, context }: Work, count: number): Promise<BuiltSegment> {
    const size = Math.ceil(documents.length / count);
    const shares = Array.from({ length: Math.ceil(documents.length / size) }, (_, share) =>
      this.build(plan, { documents: documents.slice(share * size, (share + 1) * size), lenient, context }),
    );
    // Of several refusals, the first document's is reported.
    await Promise.allSettled(shares);
    const built = await Promise.all(shares);
    return { ...built[0], ...(built.length > 1 && (await joinBuilt(built, (task) => this.merge(task, this.#idlest)))) };
  }

  /** Takes over the task's bytes. */
  async merge(task: MergeTask, pool = this.#maintenance): Promise<MergedSlices> {
    if (task.bytes.length <= SMALL_MERGE_BYTES) return mergeSlices(task);
    const transferList = [task.bytes.buffer as ArrayBuffer];
    return resultOf(await this.#run<MergedSlices>(pool, task, { name: 'merge', transferList }));
  }

  /** Gives undefined if the thread dies. It refuses tasks after `stop`, as the pool would start new threads for them. */
  async #run<T>(pool: Pool, task: unknown, options: Parameters<Piscina['run']>[1]): Promise<Outcome<T> | undefined> {
    if (this.#stopped) throw new GlossaError('UNAVAILABLE', 'The server is stopping. Try again shortly.');
    pool.tasks++;
    try {
      return await pool.threads.run(task, options);
    } catch (error) {
      if (this.#stopped) return undefined;
      this.onDeath(error as Error);
      // Piscina replaces a dead thread only when a new task arrives. This empty one keeps the queued tasks from hanging.
      pool.threads.run(undefined, { name: 'rest' }).catch(() => {});
      return undefined;
    } finally {
      pool.tasks--;
    }
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all([...this.#writes, this.#maintenance].map(({ threads }) => threads.destroy()));
  }
}
