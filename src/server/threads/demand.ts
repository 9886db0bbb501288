import { performance } from 'node:perf_hooks';

/** What was asked of the gateway over a stretch of time. */
export interface Spell {
  /** The mean number of searches in flight. */
  searches: number;
  /** The share of the time in which the main thread was busy. */
  utilization: number;
}

export class Demand {
  #start = performance.now();
  #utilization = performance.eventLoopUtilization();
  #searchMilliseconds = 0;

  /** Since the spell began. */
  get milliseconds(): number {
    return performance.now() - this.#start;
  }

  noteSearch(milliseconds: number): void {
    this.#searchMilliseconds += milliseconds;
  }

  /** Ends the spell, and begins the next. */
  take(): Spell {
    const now = performance.eventLoopUtilization();
    const { utilization } = performance.eventLoopUtilization(now, this.#utilization);
    const searches = this.#searchMilliseconds / this.milliseconds;
    this.#start = performance.now();
    this.#utilization = now;
    this.#searchMilliseconds = 0;
    return { searches, utilization };
  }
}
