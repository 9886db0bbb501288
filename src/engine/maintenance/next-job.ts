import { type Layout, layoutOf } from '../../index/codec/parts.js';
import { chooseLayout, chooseMerge, type Load } from '../../index/merge/merge-policy.js';
import type { SegmentView } from '../../index/read/segment-view.js';
import type { Snapshot } from '../../index/read/snapshot.js';
import type { Builder } from '../../index/store/segment-rows.js';
import type { IndexPlan } from '../../index/write/index-plan.js';
import { needsRebuild } from '../builder.js';

/** Jobs up to this size run beside a large one, so that single writes and small repositories do not wait for it. */
export const SMALL_JOB_BYTES = 8 * 1024 * 1024;
const MOST_REBUILT_TOGETHER = 64;

export interface RepositoryState {
  plan: IndexPlan;
  builder: Builder;
  snapshot: Snapshot;
  load: Load;
}

export interface Job extends RepositoryState {
  kind: 'merge' | 'rebuild';
  /** Neighbours, in order. */
  sources: SegmentView[];
  layout: Layout;
}

/** The first wanted segment, with as many of the wanted ones right after it as fit a small job. */
function firstNeighbours(segments: SegmentView[], wanted: (segment: SegmentView) => boolean): SegmentView[] {
  const neighbours: SegmentView[] = [];
  let bytes = 0;
  for (const segment of segments) {
    if (wanted(segment)) {
      bytes += segment.reader.info.bytes;
      if (neighbours.length > 0 && (bytes > SMALL_JOB_BYTES || neighbours.length === MOST_REBUILT_TOGETHER)) break;
      neighbours.push(segment);
    } else if (neighbours.length > 0) {
      break;
    }
  }
  return neighbours;
}

/** What a repository needs most, among the segments that are free. Re-indexing goes before merging. */
export function nextJob(state: RepositoryState, isTaken: (id: number) => boolean, mostBytes: number): Job | undefined {
  const { segments } = state.snapshot;
  const isStale = ({ reader }: SegmentView) => needsRebuild(state.plan, state.builder, reader);
  const fits = ({ reader }: SegmentView) => mostBytes > SMALL_JOB_BYTES || reader.info.bytes <= mostBytes;
  const rebuilt = firstNeighbours(
    segments,
    (segment) => isStale(segment) && fits(segment) && !isTaken(segment.reader.id),
  );
  if (rebuilt.length > 0) return { ...state, kind: 'rebuild', sources: rebuilt, layout: 'compact' };

  const candidates = segments.map((segment) => {
    const { id, info } = segment.reader;
    // Only segments that were indexed alike can be merged.
    const taken = isTaken(id) || !state.plan.isCurrent(info);
    return {
      bytes: info.bytes,
      documents: info.documents,
      liveDocuments: segment.size,
      layout: layoutOf(info.parts),
      taken,
    };
  });
  const range = chooseMerge(candidates, state.load, mostBytes, state.snapshot.lanes.length);
  if (!range) return undefined;
  const layout = chooseLayout(candidates.slice(...range), state.load);
  return { ...state, kind: 'merge', sources: segments.slice(...range), layout };
}
