import { type GlossaError, wordedError } from '../errors.js';
import { type Limits, limitExceeded } from '../limits.js';
import type { Eventually } from './eventually.js';
import { giveWay, Share } from './give-way.js';
import { Holding } from './holding.js';

const ABANDONED = wordedError('UNAVAILABLE', 'abandoned');

/** How often work that mostly waits looks whether its client is still there. */
const CHECK_MILLISECONDS = 100;
/** The time on the thread that `patiently` grants a request whose time ran out while it waited. */
const PATIENCE_MILLISECONDS = 1000;
/** Another thread may first have to start and to load a dictionary, whatever the limit on time. */
const LEAST_MILLISECONDS_ELSEWHERE = 5000;
/** With less time on the thread, a request cannot have taken much memory. */
const LONG_RUN_MILLISECONDS = 20;
/** On its way into an answer, a document is charged up to this many times. */
const COPIES_OF_A_DOCUMENT = 6;

interface Waiter {
  isPatient: boolean;
  resume(): void;
  refuse(error: GlossaError): void;
}

/**
 * The time and memory that one request may use. Long work asks often whether it is `due` to `pause`, and `charge`s
 * what it allocates. Once the budget is spent, both throw LIMIT_EXCEEDED.
 */
export class Budget {
  readonly #share = new Share();
  readonly #start = performance.now();
  #end: number;
  #nextCheck: number;
  #waiters: Waiter[] = [];
  #excuses = 0;
  #excusedSince = 0;
  #steps = 0;
  #bytes = 0;
  #exemptBytes = 0;
  #holding: Holding | undefined;
  #failure: GlossaError | undefined;

  constructor(
    private readonly limits: Limits,
    private readonly isAbandoned: () => boolean,
  ) {
    this.#end = this.#start + limits.searchMilliseconds;
    this.#nextCheck = Math.min(this.#end, this.#start + CHECK_MILLISECONDS);
  }

  /** For work that other searches may come to wait for: it has its own time, and no client that could leave. */
  detached(): Budget {
    return new Budget(this.limits, () => false);
  }

  /** Why the request cannot go on, if it cannot. */
  get failure(): GlossaError | undefined {
    return this.#failure;
  }

  /** Whether the work should pause before its next step. */
  get due(): boolean {
    this.#steps = 0;
    const now = performance.now();
    return now >= this.#nextCheck || this.#share.isDue(now);
  }

  /** For an inner loop that cannot pause. It is refused once it has taken too many steps since `due` was last asked. */
  step(count: number): void {
    this.#steps += count;
    if (this.#steps > this.limits.unbrokenSteps) throw this.fail(limitExceeded(this.limits, 'unbrokenSteps'));
  }

  /** Waits for the next slice. */
  pause(): Promise<void> {
    return this.#wait(false);
  }

  /** Does the work now, or in a later slice if this one is used up. */
  paced<T>(work: () => Eventually<T>): Eventually<T> {
    return this.due ? this.pause().then(work) : work();
  }

  /** Like `paced`, for small steps that should not fail only because Postgres was slow, such as building an answer. */
  patiently<T>(work: () => Eventually<T>): Eventually<T> {
    return this.mustWait ? this.#wait(true).then(work) : work();
  }

  /** Whether `patiently` would put its work off. */
  get mustWait(): boolean {
    return this.#failure !== undefined || this.#share.isDue();
  }

  /** For a large step that has been charged. Its aliases are charged meanwhile, so a hopeless query ends before it. */
  inNextSlice<T>(work: () => Eventually<T>): Promise<T> {
    return this.#wait(true).then(work);
  }

  #wait(isPatient: boolean): Promise<void> {
    return new Promise((resume, refuse) => {
      if (this.#waiters.push({ isPatient, resume, refuse }) === 1) void this.#resumeWaiters();
    });
  }

  /** Aliases can make thousands wait at once. Each slice resumes only as many as fit in it. */
  async #resumeWaiters(): Promise<void> {
    for (let next = 0; next < this.#waiters.length; ) {
      await giveWay(this.#share);
      if (this.isAbandoned()) this.fail(ABANDONED);
      do {
        const { isPatient, resume, refuse } = this.#waiters[next++];
        if (!isPatient || this.#share.usedMilliseconds > PATIENCE_MILLISECONDS) this.#checkTime();
        if (this.#failure) refuse(this.#failure);
        else resume();
        // The resumed work takes its next step meanwhile.
        await undefined;
      } while (next < this.#waiters.length && !this.#share.isDue());
      if (next < this.#waiters.length && next > this.#waiters.length / 2) {
        this.#waiters = this.#waiters.slice(next);
        next = 0;
      }
    }
    this.#waiters = [];
  }

  #checkTime(): void {
    if (this.#failure) return;
    const now = performance.now();
    const end = this.#excuses > 0 ? Number.POSITIVE_INFINITY : this.#end;
    this.#nextCheck = Math.min(end, now + CHECK_MILLISECONDS);
    if (now >= end) this.fail(limitExceeded(this.limits, 'searchMilliseconds'));
  }

  /** Spends the budget. Returns the first reason that it was given. */
  fail(error: GlossaError): GlossaError {
    this.#failure ??= error;
    this.#nextCheck = 0;
    return this.#failure;
  }

  /** For what is loaded once for all searches, such as a dictionary: its time is not this request's. */
  async excuse<T>(load: () => Eventually<T>): Promise<T> {
    if (this.#excuses++ === 0) this.#excusedSince = performance.now();
    try {
      return await load();
    } finally {
      if (--this.#excuses === 0) this.#end += performance.now() - this.#excusedSince;
    }
  }

  /** For work on another thread. Its signal fires once the budget is spent. */
  async elsewhere<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    const watch = setInterval(() => {
      if (this.isAbandoned()) this.fail(ABANDONED);
      if (performance.now() - this.#start > LEAST_MILLISECONDS_ELSEWHERE) this.#checkTime();
      if (this.#failure) controller.abort();
    }, CHECK_MILLISECONDS);
    try {
      return await work(controller.signal);
    } catch (error) {
      throw this.#failure ?? error;
    } finally {
      clearInterval(watch);
    }
  }

  /** Counts memory that the request is about to take. An estimate will do. It is held until the request ends. */
  charge(bytes: number): void {
    if (this.#failure) throw this.#failure;
    if (this.#bytes + bytes > this.limits.requestBytes + this.#exemptBytes * COPIES_OF_A_DOCUMENT) {
      throw this.fail(limitExceeded(this.limits, 'requestBytes'));
    }
    this.#bytes += bytes;
    this.#holding?.add(bytes);
    if (this.#failure) throw this.#failure;
  }

  /** Gives back what was charged for memory that is free again before the request ends. */
  refund(bytes: number): void {
    this.#bytes -= bytes;
    this.#holding?.add(-bytes);
  }

  /** Raises the limits on bytes for one stored document of this size, so that even the largest can be exported. */
  exempt(bytes: number): void {
    this.#exemptBytes = Math.max(this.#exemptBytes, bytes);
  }

  get exemptBytes(): number {
    return this.#exemptBytes;
  }

  /** From here until `end`, its bytes also count toward what all requests together may hold. */
  open(): void {
    this.#holding ??= new Holding(
      (error) => Boolean(this.fail(error)),
      () => this.#share.usedMilliseconds > LONG_RUN_MILLISECONDS,
    );
    this.#holding.add(this.#bytes - this.#holding.bytes);
  }

  /** The request is answered. Whatever work it has left, such as the fields beside one that failed, stops. */
  end(): void {
    this.fail(ABANDONED);
    this.#holding?.release();
  }
}
