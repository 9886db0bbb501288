/**
 * `{ ...base, ...more }`, for code that every search runs. Where a literal starts with a spread and then adds a key,
 * Node 20 gives each result a hidden class of its own. Only a full collection frees that, and every later read of the
 * object misses V8's inline caches. A spread that only replaces keys does not need this.
 */
export function extend<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}
