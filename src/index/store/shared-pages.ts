import { createHash } from 'node:crypto';
import { PAGE_BYTES } from '../codec/span.js';

/** A page can lie in any slot of one set. There it takes the place of the page that was used longest ago. */
const SLOTS_PER_SET = 8;
const KEY_INTEGERS = 4;
/** A slot's record holds its segment's key and then these. An empty slot has a length of zero. */
const [PAGE, LENGTH, LAST_USE, RECORD_INTEGERS] = [4, 5, 6, 7];
/** A set's header holds these and then its slots' records. */
const [LOCK, USES, RECORDS] = [0, 1, 2];
const SET_INTEGERS = RECORDS + SLOTS_PER_SET * RECORD_INTEGERS;
const SET_BYTES = 4 * SET_INTEGERS + SLOTS_PER_SET * PAGE_BYTES;
/** The largest typed array that Node 20 makes. */
export const MOST_SHARED_BYTES = 2 ** 32;

export function segmentKey(stamp: string): Int32Array {
  const digest = createHash('sha256').update(stamp).digest();
  return Int32Array.from({ length: KEY_INTEGERS }, (_, at) => digest.readInt32LE(4 * at));
}

/**
 * Pages in memory that all search threads share. A page is copied in and out, so one can be replaced with no regard for
 * who has read it. No thread ever waits: a set that another has locked counts as a miss.
 */
export class SharedPages {
  readonly #sets: number;
  /** The sets' headers, and last the number of slots in use. */
  readonly #headers: Int32Array;
  readonly #pages: Uint8Array;

  constructor(readonly memory: SharedArrayBuffer) {
    this.#sets = Math.floor(memory.byteLength / SET_BYTES);
    this.#headers = new Int32Array(memory, 0, this.#sets * SET_INTEGERS + 1);
    this.#pages = new Uint8Array(memory, memory.byteLength - this.#sets * SLOTS_PER_SET * PAGE_BYTES);
  }

  /** Undefined if that is too little, or more than the system has. It gives the memory only as it is filled. */
  static allocate(bytes: number): SharedPages | undefined {
    const sets = Math.floor((bytes - 8) / SET_BYTES);
    try {
      return sets > 0 ? new SharedPages(new SharedArrayBuffer(sets * SET_BYTES + 8)) : undefined;
    } catch {
      return undefined;
    }
  }

  get capacity(): number {
    return this.memory.byteLength;
  }

  get bytes(): number {
    return Atomics.load(this.#headers, this.#sets * SET_INTEGERS) * PAGE_BYTES;
  }

  /** A copy of the page. */
  get(key: Int32Array, page: number): Uint8Array | undefined {
    const set = this.#lock(key, page);
    if (set < 0) return undefined;
    try {
      const slot = this.#find(set, key, page);
      if (slot < 0) return undefined;
      const start = (set * SLOTS_PER_SET + slot) * PAGE_BYTES;
      return this.#pages.slice(start, start + this.#headers[this.#use(set, slot) + LENGTH]);
    } finally {
      this.#unlock(set);
    }
  }

  put(key: Int32Array, page: number, bytes: Uint8Array): void {
    const set = this.#lock(key, page);
    if (set < 0) return;
    const found = this.#find(set, key, page);
    const slot = found < 0 ? this.#stalest(set) : found;
    const record = this.#use(set, slot);
    if (found < 0) {
      const headers = this.#headers;
      if (headers[record + LENGTH] === 0) Atomics.add(headers, this.#sets * SET_INTEGERS, 1);
      headers.set(key, record);
      headers[record + PAGE] = page;
      headers[record + LENGTH] = bytes.length;
      this.#pages.set(bytes, (set * SLOTS_PER_SET + slot) * PAGE_BYTES);
    }
    this.#unlock(set);
  }

  /** Gives the page's set, or -1. A segment's pages go round the sets, which so fill evenly. */
  #lock(key: Int32Array, page: number): number {
    const set = ((key[0] >>> 0) + page) % this.#sets;
    return Atomics.compareExchange(this.#headers, set * SET_INTEGERS + LOCK, 0, 1) === 0 ? set : -1;
  }

  #unlock(set: number): void {
    Atomics.store(this.#headers, set * SET_INTEGERS + LOCK, 0);
  }

  #record(set: number, slot: number): number {
    return set * SET_INTEGERS + RECORDS + slot * RECORD_INTEGERS;
  }

  #find(set: number, key: Int32Array, page: number): number {
    const headers = this.#headers;
    for (let slot = 0; slot < SLOTS_PER_SET; slot++) {
      const record = this.#record(set, slot);
      if (headers[record + PAGE] === page && key.every((part, at) => headers[record + at] === part)) return slot;
    }
    return -1;
  }

  /** Marks a slot as just used, and gives its record. */
  #use(set: number, slot: number): number {
    const record = this.#record(set, slot);
    this.#headers[record + LAST_USE] = ++this.#headers[set * SET_INTEGERS + USES];
    return record;
  }

  #stalest(set: number): number {
    const uses = this.#headers[set * SET_INTEGERS + USES];
    // The count of uses wraps around, and so does this difference.
    const age = (slot: number) => (uses - this.#headers[this.#record(set, slot) + LAST_USE]) >>> 0;
    let stalest = 0;
    for (let slot = 1; slot < SLOTS_PER_SET; slot++) if (age(slot) > age(stalest)) stalest = slot;
    return stalest;
  }
}
