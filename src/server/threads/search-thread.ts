import { createRequire } from 'node:module';
import type { EventLoopUtilization } from 'node:perf_hooks';
import { Worker } from 'node:worker_threads';
import type { Incoming } from '../http.js';
import type { Answer, CacheFigures, Job, Order, Report, ThreadData } from './messages.js';

/** A signal is slow to make, so only a job that has taken this long is watched for its client's leaving. */
const UNWATCHED_MILLISECONDS = 50;
/** A new thread first answers requests for nobody, so that no client waits while it loads and compiles. */
const REHEARSALS = { count: 32, mostMilliseconds: 5000 };
/** A thread that has not closed its connections by then is ended. */
const STOP_MILLISECONDS = 3000;

export interface ThreadEvents {
  ready(): void;
  /** It has handed a job back for an error that was not meant for the client. */
  failed(stack: string): void;
  /** `error` is set unless it was told to stop. */
  ended(error: unknown): void;
}

/** The main thread's end of one search thread. */
export class SearchThread {
  cache: CacheFigures = { bytes: 0, costlyBytes: 0, hits: 0, misses: 0 };
  state: 'starting' | 'running' | 'stopping' = 'starting';
  readonly #worker: Worker;
  readonly #jobs = new Map<number, (answer: Answer | undefined) => void>();
  readonly #ended: Promise<void>;
  #lastId = 0;
  #answered = 0;
  #readyAt = 0;
  #lastUtilization: EventLoopUtilization | undefined;

  constructor(
    data: ThreadData,
    private readonly events: ThreadEvents,
  ) {
    let failure: unknown;
    this.#worker = new Worker(createRequire(import.meta.url).resolve('#search-worker'), { workerData: data });
    this.#worker.on('message', (report) => this.#hear(report));
    this.#worker.on('error', (error) => {
      failure = error;
    });
    this.#ended = new Promise((resolve) => {
      this.#worker.on('exit', (code) => {
        events.ended(this.state === 'stopping' ? undefined : (failure ?? new Error(`It exited with ${code}.`)));
        for (const settle of this.#jobs.values()) settle(undefined);
        resolve();
      });
    });
  }

  /** Its jobs under way. */
  get load(): number {
    return this.#jobs.size;
  }

  get isRehearsing(): boolean {
    if (this.#answered >= REHEARSALS.count) return false;
    return this.#answered === 0 || performance.now() - this.#readyAt < REHEARSALS.mostMilliseconds;
  }

  /** The share of the time since the last call in which it was busy. */
  utilization(): number {
    const { performance } = this.#worker;
    const now = performance.eventLoopUtilization();
    const last = this.#lastUtilization;
    this.#lastUtilization = now;
    return last ? performance.eventLoopUtilization(now, last).utilization : 0;
  }

  /** Gives undefined if the thread hands the job back, or dies. `request` tells when the client leaves. */
  answer(job: Job, request?: Incoming): Promise<Answer | undefined> {
    const id = ++this.#lastId;
    this.#send({ kind: 'answer', id, job });
    const watch = request && setTimeout(() => this.#watch(id, request.signal()), UNWATCHED_MILLISECONDS);
    return new Promise((resolve) => {
      this.#jobs.set(id, (answer) => {
        clearTimeout(watch);
        resolve(answer);
      });
    });
  }

  resize(cacheBytes: number, sharedPages: SharedArrayBuffer | undefined): void {
    this.#send({ kind: 'resize', cacheBytes, sharedPages });
  }

  reconnect(): void {
    this.#send({ kind: 'reconnect' });
  }

  /** Any job that it has not answered by then is handed back. */
  async stop(): Promise<void> {
    const patience = this.state === 'starting' ? 0 : STOP_MILLISECONDS;
    this.state = 'stopping';
    this.#send({ kind: 'stop' });
    const timer = setTimeout(() => void this.#worker.terminate(), patience);
    await this.#ended;
    clearTimeout(timer);
  }

  #send(order: Order): void {
    this.#worker.postMessage(order);
  }

  #watch(id: number, signal: AbortSignal): void {
    const abandon = () => this.#send({ kind: 'abandon', id });
    if (signal.aborted) abandon();
    else signal.addEventListener('abort', abandon, { once: true });
  }

  #hear({ cache, id, answer, failure }: Report): void {
    this.cache = cache;
    if (this.state === 'starting') {
      this.state = 'running';
      this.#readyAt = performance.now();
      this.events.ready();
    }
    if (id === undefined) return;
    if (answer) this.#answered++;
    if (failure) this.events.failed(failure);
    this.#jobs.get(id)?.(answer);
    this.#jobs.delete(id);
  }
}
