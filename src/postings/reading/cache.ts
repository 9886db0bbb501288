import type { Eventually } from '../eventually.js';

/** What an entry, its key and its place in a map cost beside the value. */
const ENTRY_BYTES = 160;

class Entry {
  older: Entry = this;
  newer: Entry = this;
  /** How many more times eviction passes it by. */
  chances = 0;

  constructor(
    readonly owner: Map<unknown, Entry>,
    readonly key: unknown,
    readonly value: unknown,
    readonly bytes: number,
  ) {}
}

/**
 * One byte limit over many tables. All that is cached is immutable, so nothing is ever invalidated.
 * Eviction goes round a ring, and a hit only gives an entry further chances: more where it is costly to make again.
 */
export class Cache {
  bytes = 0;
  hits = 0;
  misses = 0;
  readonly #ring = new Entry(new Map(), undefined, undefined, 0);

  constructor(readonly capacity: number) {}

  table<K, V>(sizeOf: (value: V, key: K) => number, chances = 1): CacheTable<K, V> {
    return new CacheTable(this, sizeOf, chances);
  }

  add(entry: Entry): void {
    if (entry.bytes > this.capacity) return;
    entry.owner.set(entry.key, entry);
    this.#link(entry);
    while (this.bytes > this.capacity) {
      const oldest = this.#ring.newer;
      if (oldest.chances-- > 0) {
        this.#unlink(oldest);
        this.#link(oldest);
      } else {
        this.remove(oldest);
      }
    }
  }

  remove(entry: Entry): void {
    this.#unlink(entry);
    entry.owner.delete(entry.key);
  }

  #link(entry: Entry): void {
    entry.older = this.#ring.older;
    entry.newer = this.#ring;
    entry.older.newer = entry;
    this.#ring.older = entry;
    this.bytes += entry.bytes;
  }

  #unlink(entry: Entry): void {
    entry.older.newer = entry.newer;
    entry.newer.older = entry.older;
    this.bytes -= entry.bytes;
  }
}

export class CacheTable<K, V> {
  readonly #entries = new Map<K, Entry>();
  #loading: Map<K, Promise<V>> | undefined;

  constructor(
    private readonly cache: Cache,
    private readonly sizeOf: (value: V, key: K) => number,
    private readonly chances: number,
  ) {}

  peek(key: K): V | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    entry.chances = this.chances;
    this.cache.hits++;
    return entry.value as V;
  }

  put(key: K, value: V): V {
    const keyBytes = typeof key === 'string' ? key.length * 2 : 0;
    const bytes = ENTRY_BYTES + keyBytes + this.sizeOf(value, key);
    if (this.#entries.has(key)) return value;
    const entry = new Entry(this.#entries, key, value, bytes);
    entry.chances = this.chances - 1;
    this.cache.add(entry);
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
    if (entry) this.cache.remove(entry);
    return entry?.value as V | undefined;
  }

  clear(): void {
    for (const entry of this.#entries.values()) this.cache.remove(entry);
  }
}
