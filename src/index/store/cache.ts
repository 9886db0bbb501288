import type { Eventually } from '../../util/eventually.js';
import { giveWay } from '../../util/give-way.js';
import type { SharedPages } from './shared-pages.js';

/** What an entry, its key and its place in a map cost beside the value. */
const ENTRY_BYTES = 160;

/**
 * - `passing`: what one query made or read, such as a prefix's list or a single document. It takes what room is free.
 * - `read`: pages, blocks of documents, and what a series of requests comes back to.
 * - `costly`: what serves many queries and takes a pass over a whole stream to make.
 */
export type Worth = 'passing' | 'read' | 'costly';

const CHANCES: Record<Worth, number> = { passing: 1, read: 1, costly: 16 };
/** This share of the cache is kept for passing entries, however many lasting ones there are. */
const PASSING_SHARE = 1 / 16;
/** Evicting this much, and copying it to the shared pages, takes a few milliseconds. */
const SHRINKING_STEP_BYTES = 4 * 1024 * 1024;

/** What a ring knows of an entry's table. */
interface Owner {
  entries: Map<unknown, Entry>;
  worth: Worth;
  onEvict?(key: unknown, value: unknown): void;
}

class Entry {
  older: Entry = this;
  newer: Entry = this;
  /** How many more times eviction passes it by. */
  chances = 0;

  constructor(
    readonly owner: Owner,
    readonly key: unknown,
    readonly value: unknown,
    readonly bytes: number,
  ) {}
}

/** The clock algorithm: eviction goes round the entries, and a hit only gives one more chances to be passed by. */
class Ring {
  bytes = 0;
  costlyBytes = 0;
  readonly #start = new Entry({ entries: new Map(), worth: 'passing' }, undefined, undefined, 0);

  link(entry: Entry): void {
    entry.older = this.#start.older;
    entry.newer = this.#start;
    entry.older.newer = entry;
    this.#start.older = entry;
    this.bytes += entry.bytes;
    if (entry.owner.worth === 'costly') this.costlyBytes += entry.bytes;
  }

  #unlink(entry: Entry): void {
    entry.older.newer = entry.newer;
    entry.newer.older = entry.older;
    this.bytes -= entry.bytes;
    if (entry.owner.worth === 'costly') this.costlyBytes -= entry.bytes;
  }

  remove(entry: Entry): void {
    this.#unlink(entry);
    entry.owner.entries.delete(entry.key);
  }

  /** Evicts the oldest entry, or takes one of its chances. */
  turn(): void {
    const oldest = this.#start.newer;
    if (oldest.chances-- > 0) {
      this.#unlink(oldest);
      this.link(oldest);
    } else {
      this.remove(oldest);
      oldest.owner.onEvict?.(oldest.key, oldest.value);
    }
  }
}

/**
 * One byte limit over many tables. A table belongs to one segment or one lineage of snapshots, within which a key
 * always names the same content. So no entry is ever invalidated.
 */
export class Cache {
  hits = 0;
  misses = 0;
  /** Where evicted pages go while several threads search, each with a cache of its own. */
  sharedPages: SharedPages | undefined;
  readonly #passing = new Ring();
  readonly #lasting = new Ring();
  #capacity: number;
  #wantedCapacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
    this.#wantedCapacity = capacity;
  }

  get capacity(): number {
    return this.#capacity;
  }

  get bytes(): number {
    return this.#passing.bytes + this.#lasting.bytes;
  }

  get costlyBytes(): number {
    return this.#lasting.costlyBytes;
  }

  /** Whether more can be read without evicting anything but what is passing. */
  get hasRoom(): boolean {
    return this.#lasting.bytes < this.capacity * (1 - 2 * PASSING_SHARE);
  }

  table<K, V>(
    sizeOf: (value: V, key: K) => number,
    worth: Worth,
    onEvict?: (key: K, value: V) => void,
  ): CacheTable<K, V> {
    return new CacheTable(this, worth === 'passing' ? this.#passing : this.#lasting, sizeOf, worth, onEvict);
  }

  /** Refuses an entry so large that it would evict all others of its ring, and then be evicted itself. */
  admits(bytes: number, ring: Ring): boolean {
    if (ring === this.#lasting) return bytes <= this.capacity * (1 - PASSING_SHARE);
    return bytes <= Math.max(this.capacity * PASSING_SHARE, this.capacity - this.#lasting.bytes) / 2;
  }

  /** It grows at once, and shrinks in steps between other work. */
  async resize(capacity: number): Promise<void> {
    this.#wantedCapacity = capacity;
    for (;;) {
      this.#capacity = Math.max(this.#wantedCapacity, this.bytes - SHRINKING_STEP_BYTES);
      this.trim();
      if (this.#capacity === this.#wantedCapacity) return;
      await giveWay();
    }
  }

  trim(): void {
    const share = this.capacity * PASSING_SHARE;
    while (this.bytes > this.capacity) (this.#passing.bytes > share ? this.#passing : this.#lasting).turn();
  }
}

export class CacheTable<K, V> {
  readonly #entries = new Map<K, Entry>();
  readonly #owner: Owner;
  readonly #chances: number;
  #loading: Map<K, Promise<V>> | undefined;

  constructor(
    private readonly cache: Cache,
    private readonly ring: Ring,
    private readonly sizeOf: (value: V, key: K) => number,
    worth: Worth,
    onEvict: ((key: K, value: V) => void) | undefined,
  ) {
    this.#owner = { entries: this.#entries, worth, onEvict };
    this.#chances = CHANCES[worth];
  }

  has(key: K): boolean {
    return this.#entries.has(key);
  }

  peek(key: K): V | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    entry.chances = this.#chances;
    this.cache.hits++;
    return entry.value as V;
  }

  put(key: K, value: V): V {
    const keyBytes = typeof key === 'string' ? key.length * 2 : 0;
    const bytes = ENTRY_BYTES + keyBytes + this.sizeOf(value, key);
    if (!this.cache.admits(bytes, this.ring) || this.#entries.has(key)) return value;
    const entry = new Entry(this.#owner, key, value, bytes);
    entry.chances = this.#chances - 1;
    this.#entries.set(key, entry);
    this.ring.link(entry);
    this.cache.trim();
    return value;
  }

  /** Callers that miss at the same time share one load. */
  get(key: K, load: (key: K) => Eventually<V>): Eventually<V> {
    const known = this.peek(key) ?? this.#loading?.get(key);
    if (known !== undefined) return known;
    this.cache.misses++;
    const loaded = load(key);
    if (!(loaded instanceof Promise)) return this.put(key, loaded);
    this.#loading ??= new Map();
    const loading = this.#loading;
    const stored = loaded.then((value) => this.put(key, value)).finally(() => loading.delete(key));
    loading.set(key, stored);
    return stored;
  }

  take(key: K): V | undefined {
    const entry = this.#entries.get(key);
    if (entry) this.ring.remove(entry);
    return entry?.value as V | undefined;
  }

  clear(): void {
    for (const entry of this.#entries.values()) this.ring.remove(entry);
  }
}
