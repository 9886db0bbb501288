// The bound on the memory of all requests in flight. It is the process's, since gateways in one process share a heap.
import { constants, type NodeGCPerformanceDetail, PerformanceObserver } from 'node:perf_hooks';
import { getHeapStatistics } from 'node:v8';
import { type GlossaError, wordedError } from '../errors.js';

const HEAP_BYTES = getHeapStatistics().heap_size_limit;
/** The rest of the heap is for the cache, the code and garbage. */
export const GATEWAY_BYTES = Math.floor(HEAP_BYTES * 0.4);
/** If a full collection leaves more than this, requests hold more than they were charged. */
const CROWDED_BYTES = HEAP_BYTES * (2 / 3);
/** A request that holds less is never refused for what others hold. */
const SMALL_BYTES = 1024 * 1024;

const holdings = new Set<Holding>();
let total = 0;
let mostBytes = GATEWAY_BYTES;
let isWatching = false;

/** For a further search thread, whose requests get only the part of the bound that the main thread has set aside. */
export function boundHoldings(bytes: number): void {
  mostBytes = bytes;
}

function refuse(holding: Holding): void {
  const details = { limit: 'gatewayBytes', maximum: GATEWAY_BYTES };
  if (holding.refuse(wordedError('LIMIT_EXCEEDED', 'limitExceeded', details))) holding.release();
}

/** Those that hold the most are refused, so that costly requests cannot crowd out cheap ones. */
function makeRoom(): void {
  const large = [...holdings].filter(({ bytes }) => bytes > SMALL_BYTES);
  for (const holding of large.sort((a, b) => b.bytes - a.bytes)) {
    if (total <= mostBytes) return;
    refuse(holding);
  }
}

/** Charges are estimates, so the heap itself has the last word. Only a request that has run long can have filled it unseen. */
function watchHeap(): void {
  isWatching = true;
  const observer = new PerformanceObserver((list) => {
    const kinds = list.getEntries().map((entry) => (entry as { detail?: NodeGCPerformanceDetail }).detail?.kind);
    if (!kinds.includes(constants.NODE_PERFORMANCE_GC_MAJOR)) return;
    if (getHeapStatistics().used_heap_size < CROWDED_BYTES) return;
    for (const holding of holdings) if (holding.bytes > SMALL_BYTES || holding.hasRunLong()) refuse(holding);
  });
  observer.observe({ entryTypes: ['gc'] });
}

/** The memory of one request. */
export class Holding {
  bytes = 0;

  /** `refuse` is to make the request let go of its memory. It returns false if it cannot yet. */
  constructor(
    readonly refuse: (error: GlossaError) => boolean,
    readonly hasRunLong: () => boolean = () => false,
  ) {
    if (!isWatching) watchHeap();
    holdings.add(this);
  }

  add(bytes: number): void {
    if (!holdings.has(this)) return;
    this.bytes += bytes;
    total += bytes;
    if (total > mostBytes && bytes > 0 && this.bytes > SMALL_BYTES) makeRoom();
  }

  release(): void {
    if (holdings.delete(this)) total -= this.bytes;
  }
}
