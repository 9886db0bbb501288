import type { Cache } from '../index/store/cache.js';
import type { Engine } from './engine.js';

export interface Reading {
  name: string;
  help: string;
  type: 'counter' | 'gauge';
  value: number;
  labels?: Record<string, string>;
}

export function reading(name: string, value: number, help: string): Reading {
  return { name: `glossa_${name}`, value, help, type: name.endsWith('_total') ? 'counter' : 'gauge' };
}

export type CacheTotals = Pick<Cache, 'bytes' | 'capacity' | 'hits' | 'misses'>;

/** The engine's figures, for Prometheus. `cache` counts the caches of all threads. */
export function readingsOf({ index, maintenance }: Engine, cache: CacheTotals): Reading[] {
  const segments = index.snapshots.all.flatMap((snapshot) => snapshot.segments);
  const sum = (count: (segment: (typeof segments)[number]) => number) =>
    segments.reduce((total, segment) => total + count(segment), 0);
  return [
    reading('cache_bytes', cache.bytes, 'Estimated size of what is cached.'),
    reading('cache_capacity_bytes', cache.capacity, 'The limit on the cache.'),
    reading('cache_hits_total', cache.hits, 'Look-ups that the cache answered.'),
    reading('cache_misses_total', cache.misses, 'Look-ups that had to be read or worked out.'),
    reading('segments', segments.length, 'Live segments, in all repositories.'),
    reading(
      'segment_bytes',
      sum(({ reader }) => reader.info.bytes),
      'Size of the live segments.',
    ),
    reading(
      'documents',
      sum(({ size }) => size),
      'Documents, in all repositories.',
    ),
    reading(
      'deleted_documents',
      sum(({ reader, size }) => reader.info.documents - size),
      'Deleted documents that segments still hold.',
    ),
    reading('merges_running', maintenance.running, 'Merges and rebuilds under way on this gateway.'),
    reading('merges_total', maintenance.finished.merge, 'Merges that this gateway has published.'),
    reading(
      'rebuilds_total',
      maintenance.finished.rebuild,
      'Rebuilds from stored documents that this gateway has published.',
    ),
    reading('upkeep_failures_total', maintenance.finished.failure, 'Background work that failed and was put off.'),
  ];
}
