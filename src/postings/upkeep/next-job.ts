import type { IndexPlan } from '../indexing/index-plan.js';
import type { SegmentView } from '../reading/segment-view.js';
import type { Snapshot } from '../reading/snapshot.js';
import { chooseMerge, type Load } from './merge-policy.js';

/** Jobs up to this size run beside a large one, so that single writes and small repositories do not wait for it. */
export const SMALL_JOB_BYTES = 8 * 1024 * 1024;
const MOST_REBUILT_TOGETHER = 64;

export interface RepositoryState {
  plan: IndexPlan;
  /** Of the catalog that the plan is from. */
  version: number;
  snapshot: Snapshot;
  load: Load;
}

export interface Job extends RepositoryState {
  kind: 'merge' | 'rebuild';
  /** Neighbours, in order. */
  sources: SegmentView[];
}

/** The first neighbours that are all wanted, as long as they are small together. */
function firstRun(segments: SegmentView[], wanted: (segment: SegmentView) => boolean): SegmentView[] {
  const run: SegmentView[] = [];
  let bytes = 0;
  for (const segment of segments) {
    if (wanted(segment)) {
      bytes += segment.reader.head.bytes;
      if (run.length > 0 && (bytes > SMALL_JOB_BYTES || run.length === MOST_REBUILT_TOGETHER)) break;
      run.push(segment);
    } else if (run.length > 0) {
      break;
    }
  }
  return run;
}

/** What a repository needs most, among the segments that are free. Re-indexing goes before merging. */
export function nextJob(state: RepositoryState, isTaken: (id: number) => boolean, mostBytes: number): Job | undefined {
  const { segments } = state.snapshot;
  const stale = new Set(segments.filter(({ reader }) => !state.plan.isCurrent(reader.head)));
  const fits = ({ reader }: SegmentView) => mostBytes > SMALL_JOB_BYTES || reader.head.bytes <= mostBytes;
  const rebuilt = firstRun(segments, (segment) => stale.has(segment) && fits(segment) && !isTaken(segment.reader.id));
  if (rebuilt.length > 0) return { ...state, kind: 'rebuild', sources: rebuilt };

  const candidates = segments.map((segment) => {
    const { id, head } = segment.reader;
    const taken = isTaken(id) || stale.has(segment);
    return { bytes: head.bytes, documents: head.documents, liveDocuments: segment.size, taken };
  });
  const range = chooseMerge(candidates, state.load, mostBytes, state.snapshot.lanes.length);
  return range && { ...state, kind: 'merge', sources: segments.slice(...range) };
}
