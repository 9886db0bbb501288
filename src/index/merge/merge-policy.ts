import type { Layout } from '../codec/parts.js';

export const MOST_SEGMENT_BYTES = 512 * 1024 * 1024;
/** Smaller segments count as this big, so that single writes merge by number and not by size. */
const LEAST_BYTES = 32 * 1024;
const MOST_SOURCES = 64;
/** Each deletion from a segment costs time and memory in proportion to its documents. */
export const MOST_DOCUMENTS = 4_000_000;
/** How much larger than its largest source a merged segment must be. Each byte is rewritten once for each such step. */
const GROWTH = { busy: 10, quiet: 1.2 };
const MOST_DELETED = 0.25;
/** The largest segment that is written plain while writes come in, and the largest that stays so once they stop. */
const MOST_PLAIN_BYTES = { busy: 64 * 1024 * 1024, quiet: 1024 * 1024 };

export type Load = keyof typeof GROWTH;

export interface Candidate {
  bytes: number;
  documents: number;
  liveDocuments: number;
  layout: Layout;
  /** It cannot be merged now: it is being replaced, or was not indexed as this gateway would index it. */
  taken: boolean;
}

/**
 * Picks neighbours to merge, as the index of the first and of the one after the last. Only neighbours merge,
 * so segments stay in the order of their sequence numbers. While writes come in, merges are tiered and rare;
 * once they stop, a repository settles into a few segments.
 */
export function chooseMerge(
  segments: Candidate[],
  load: Load,
  mostBytes: number,
  lanes: number,
): [from: number, to: number] | undefined {
  let best: [number, number] | undefined;
  for (let from = 0; from < segments.length; from++) {
    let total = 0;
    let largest = 0;
    let live = 0;
    for (let to = from; to < Math.min(segments.length, from + MOST_SOURCES) && !segments[to].taken; to++) {
      const { bytes, documents, liveDocuments, layout } = segments[to];
      const size = Math.max(LEAST_BYTES, (bytes * liveDocuments) / documents);
      total += size;
      largest = Math.max(largest, size);
      live += liveDocuments;
      // A merged segment has three bytes of length for each document and lane, whether or not it has a value there.
      const merged = Math.max(total, 3 * lanes * live);
      if (to > from && (merged > mostBytes || live > MOST_DOCUMENTS)) break;
      const grows = total >= GROWTH[load] * largest;
      const fills = (merged > MOST_SEGMENT_BYTES / 2 || live > MOST_DOCUMENTS / 2) && total >= 2 * largest;
      const purges = to === from && bytes <= mostBytes * 4 && liveDocuments <= (1 - MOST_DELETED) * documents;
      const shrinks =
        to === from && load === 'quiet' && layout === 'plain' && bytes > MOST_PLAIN_BYTES.quiet && bytes <= mostBytes;
      // While writes come in, the next merge drops a tiny segment's deleted documents anyway.
      const worthwhile = grows || fills || shrinks || (purges && (load === 'quiet' || bytes > LEAST_BYTES));
      if (worthwhile && (!best || to + 1 - from > best[1] - best[0])) best = [from, to + 1];
    }
  }
  return best;
}

/** A compact merge takes about twice as long, which is wasted on a segment that an import will soon merge again. */
export function chooseLayout(sources: Candidate[], load: Load): Layout {
  const total = sources.reduce((sum, { bytes }) => sum + bytes, 0);
  const canBePlain = sources.every(
    ({ layout, documents, liveDocuments }) => layout === 'plain' && liveDocuments === documents,
  );
  return canBePlain && load === 'busy' && total <= MOST_PLAIN_BYTES.busy ? 'plain' : 'compact';
}
