import { expect, test } from 'vitest';
import { PAGE_BYTES } from '../../src/index/codec/span.js';
import { PagedBody } from '../../src/index/read/segment-body.js';
import { Cache } from '../../src/index/store/cache.js';
import { SharedPages, segmentKey } from '../../src/index/store/shared-pages.js';

test('the cache stays under its limit and keeps what is in use', () => {
  const cache = new Cache(50_000);
  const [hot, cold] = [cache.table(() => 1000, 'read'), cache.table(() => 1000, 'read')];
  hot.put('kept', 1);
  for (let key = 0; key < 500; key++) {
    cold.put(key, key);
    expect(hot.peek('kept')).toBe(1);
    expect(cache.bytes).toBeLessThanOrEqual(50_000);
  }
  expect([cold.peek(0), cold.peek(499)]).toEqual([undefined, 499]);
  hot.clear();
  cold.clear();
  expect(cache.bytes).toBe(0);
});

test('what is costly to make outlasts a flood of what is not, but not for ever', () => {
  const cache = new Cache(50_000);
  const [costly, cheap] = [cache.table(() => 1000, 'costly'), cache.table(() => 1000, 'read')];
  const flood = (from, to) => Array.from({ length: to - from }, (_, key) => cheap.put(from + key, key));
  costly.put('trie', 1);
  flood(0, 300);
  expect(costly.peek('trie')).toBe(1);
  flood(300, 1500);
  expect(costly.peek('trie')).toBeUndefined();
});

test('what is passing takes the free room, and gives it up to pages', () => {
  const cache = new Cache(100_000);
  const [pages, passing] = [cache.table(() => 840, 'read'), cache.table(() => 840, 'passing')];
  const keys = (count) => Array.from({ length: count }, (_, key) => key);
  for (const key of keys(90)) passing.put(key, key);
  expect([keys(90).every((key) => passing.has(key)), cache.hasRoom]).toEqual([true, true]);
  for (const key of keys(90)) pages.put(key, key);
  for (const key of keys(500)) passing.put(90 + key, key);
  expect([keys(90).every((key) => pages.has(key)), cache.hasRoom]).toEqual([true, false]);
  expect([passing.has(0), passing.has(589)]).toEqual([false, true]);
});

test('what is passing and too large for its share evicts nothing', () => {
  const cache = new Cache(100_000);
  const [pages, passing] = [cache.table((bytes) => bytes, 'read'), cache.table((bytes) => bytes, 'passing')];
  pages.put('pages', 90_000);
  passing.put('small', 1000);
  passing.put('large', 20_000);
  expect([pages.has('pages'), passing.has('small'), passing.has('large')]).toEqual([true, true, false]);
});

test('a value larger than the cache is returned and evicts nothing', () => {
  const table = new Cache(1000).table((value) => value, 'read');
  table.put('small', 10);
  expect(table.get('huge', () => 5000)).toBe(5000);
  expect([table.peek('small'), table.peek('huge')]).toEqual([10, undefined]);
});

test('callers share one load, and a failed load is not remembered', async () => {
  const table = new Cache(1000).table(() => 1, 'read');
  let loads = 0;
  const load = async () => (++loads === 1 ? Promise.reject(new Error('gone')) : loads);
  await expect(Promise.all([table.get('key', load), table.get('key', load)])).rejects.toThrow('gone');
  expect(await Promise.all([table.get('key', load), table.get('key', load)])).toEqual([2, 2]);
});

test('shared pages are given back as they were put, and the least used make room', () => {
  const pages = SharedPages.allocate(70_000);
  const other = new SharedPages(pages.memory);
  const [key, otherKey] = [segmentKey('one'), segmentKey('another')];
  const bytesOf = (page) => new Uint8Array(page % 2 ? PAGE_BYTES : 100 + page).fill(page);
  for (let page = 0; page < 20; page++) {
    pages.put(key, page, bytesOf(page));
    expect(other.get(key, 0)).toEqual(bytesOf(0));
  }
  const kept = Array.from({ length: 20 }, (_, page) => page).filter((page) => other.get(key, page));
  expect(kept).toEqual([0, 13, 14, 15, 16, 17, 18, 19]);
  for (const page of kept) expect(Buffer.compare(other.get(key, page), bytesOf(page))).toBe(0);
  expect([other.get(otherKey, 0), other.bytes]).toEqual([undefined, 8 * PAGE_BYTES]);
  expect(pages.capacity).toBeLessThanOrEqual(70_000);
});

test('a page that one cache has evicted is not read from Postgres by another', async () => {
  const sharedPages = SharedPages.allocate(1_000_000);
  const read = [];
  const store = { read: async (_segment, page) => new Uint8Array(PAGE_BYTES).fill(read.push(page) && page) };
  const [first, second] = [0, 1].map(() => {
    const cache = Object.assign(new Cache(1_000_000), { sharedPages });
    return {
      cache,
      body: new PagedBody({ id: 1, stamp: 's' }, 50 * PAGE_BYTES, { store, cache, readAhead: { want() {} } }),
    };
  });
  const bytes = await first.body.read([0, 50 * PAGE_BYTES]);
  await first.cache.resize(0);
  expect(Buffer.compare(await second.body.read([0, 50 * PAGE_BYTES]), bytes)).toBe(0);
  expect([read.length, first.cache.bytes, second.cache.misses]).toEqual([50, 0, 0]);
});
