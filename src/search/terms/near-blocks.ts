import type { BlockIndex } from '../../index/codec/block-index.js';
import { afterPrefix } from '../../index/read/term-set.js';
import { EditTable, type NearOptions } from './edit-table.js';

const isSurrogate = (point: number): boolean => point >> 11 === 0x1b;

/**
 * The blocks of a dictionary that may hold a word near this one, in order. It goes by their first terms alone, so no
 * block is read to find them.
 */
export function blocksNear(index: BlockIndex, word: string, options: NearOptions): number[] {
  const table = new EditTable(word, options);
  const found = new Set<number>();

  function addAll(first: number, end: number): void {
    for (let block = first; block < end; block++) found.add(block);
  }

  /** `start` has `depth` letters. Its terms lie in the blocks from `first` to before `end`. */
  function walk(start: string, depth: number, left: number, first: number, end: number): void {
    if (left === 0) {
      for (const point of new Set(table.lettersAt(depth + 1))) follow(start, depth + 1, point);
      return;
    }
    // Any letter may come next, and a block in which that letter changes may hide some that no first term shows.
    found.add(first);
    for (let block = first + 1; block < end; ) {
      const term = index.firstTerm(block);
      const point = term.startsWith(start) ? term.codePointAt(start.length) : undefined;
      if (point !== undefined) {
        follow(start, depth + 1, point);
        block = Math.max(block, blocksOf(start + String.fromCodePoint(point))[1] - 1);
      }
      found.add(block++);
    }
  }

  /** Leaves out a block that starts right after the last term with that start. */
  function blocksOf(start: string): [first: number, end: number] {
    const [first, end] = index.between(start, afterPrefix(start));
    return [first, end > first + 1 && !index.firstTerm(end - 1).startsWith(start) ? end - 1 : end];
  }

  function follow(before: string, depth: number, point: number): void {
    const left = table.step(depth, point);
    const start = before + String.fromCodePoint(point);
    // Half a pair is the start of many letters.
    if (isSurrogate(point)) addAll(...blocksOf(start));
    if (left < 0) return;
    const [first, end] = blocksOf(start);
    const isNear = table.distance(depth) >= 0;
    if (end - first <= 1 || (isNear && options.prefix)) {
      addAll(first, end);
      return;
    }
    if (isNear) addAll(first, first + 2);
    walk(start, depth, left, first, end);
  }

  walk('', 0, 1, 0, index.blocks);
  return [...found].sort((a, b) => a - b);
}
