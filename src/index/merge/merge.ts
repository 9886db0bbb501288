import type { Eventually } from '../../util/eventually.js';
import type { Extent, Layout } from '../codec/parts.js';
import type { SegmentInfo } from '../codec/segment-info.js';
import type { SegmentBody } from '../read/segment-body.js';
import type { SequenceRange } from '../store/segment-rows.js';
import type { MergedSlices, MergeTask, Numbering } from './merge-slices.js';

export interface MergeSource extends SequenceRange {
  info: SegmentInfo;
  /** A byte for each document: 0 leaves it out. */
  live: Uint8Array | undefined;
  body: Pick<SegmentBody, 'copy'>;
}

export type MergeRunner = (task: MergeTask) => Eventually<MergedSlices>;

/** What the merger of each kind of part works with. */
export interface Merge {
  sources: MergeSource[];
  /** For each source. */
  numberings: Numbering[];
  /** How many documents the merged segment has. */
  documents: number;
  run: MergeRunner;
  layout: Layout;
  /** About how much of a part is held at a time. */
  sliceBytes: number;
  /** The length of the merged body so far. */
  written: number;
  append(bytes: Uint8Array): Promise<void>;
}

export function readExtent({ body }: MergeSource, extent: Extent): Eventually<Uint8Array> {
  const bytes = new Uint8Array(extent[1]);
  const copied = body.copy(extent, bytes, 0);
  return copied ? copied.then(() => bytes) : bytes;
}

/** Moves the values of the documents that are kept to the front, and returns how many they are. */
export function compact(values: Uint8Array | Int32Array, live: Uint8Array | undefined): number {
  if (!live) return values.length;
  let kept = 0;
  for (let document = 0; document < values.length; document++) if (live[document]) values[kept++] = values[document];
  return kept;
}

/** For each name, the parts that have it, by the index of their source. */
export function partsByName<Part extends { name: string }>(
  sources: MergeSource[],
  partsOf: (info: SegmentInfo) => Part[],
): Map<Part['name'], Map<number, Part>> {
  const byName = new Map<Part['name'], Map<number, Part>>();
  for (const [source, { info }] of sources.entries()) {
    for (const part of partsOf(info)) byName.set(part.name, (byName.get(part.name) ?? new Map()).set(source, part));
  }
  return byName;
}
