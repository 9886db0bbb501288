import { expect, test } from 'vitest';
import { Cache } from '../../src/postings/reading/cache.js';

test('the cache stays under its limit and keeps what is in use', () => {
  const cache = new Cache(50_000);
  const [hot, cold] = [cache.table(() => 1000), cache.table(() => 1000)];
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
  const [costly, cheap] = [cache.table(() => 1000, 16), cache.table(() => 1000)];
  const flood = (from, to) => Array.from({ length: to - from }, (_, key) => cheap.put(from + key, key));
  costly.put('trie', 1);
  flood(0, 300);
  expect(costly.peek('trie')).toBe(1);
  flood(300, 1500);
  expect(costly.peek('trie')).toBeUndefined();
});

test('a value larger than the cache is returned and evicts nothing', () => {
  const table = new Cache(1000).table((value) => value);
  table.put('small', 10);
  expect(table.get('huge', () => 5000)).toBe(5000);
  expect([table.peek('small'), table.peek('huge')]).toEqual([10, undefined]);
});

test('callers share one load, and a failed load is not remembered', async () => {
  const table = new Cache(1000).table(() => 1);
  let loads = 0;
  const load = async () => (++loads === 1 ? Promise.reject(new Error('gone')) : loads);
  await expect(Promise.all([table.get('key', load), table.get('key', load)])).rejects.toThrow('gone');
  expect(await Promise.all([table.get('key', load), table.get('key', load)])).toEqual([2, 2]);
});
