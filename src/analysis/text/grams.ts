import type { SpanVisitor } from '../step.js';
import { codePointOffsets } from './code-points.js';

export type GramSizes = { minGramSize: number; maxGramSize: number };

/** Visits runs of code points by start, then by size. Returns how many code points the text has. */
export function forEachGram(text: string, sizes: GramSizes, edgeOnly: boolean, visit: SpanVisitor): number {
  const offsets = codePointOffsets(text);
  const count = offsets.length - 1;
  for (let first = 0; first < (edgeOnly ? 1 : count); first++) {
    const longest = Math.min(sizes.maxGramSize, count - first);
    for (let size = sizes.minGramSize; size <= longest; size++) visit(offsets[first], offsets[first + size]);
  }
  return count;
}
