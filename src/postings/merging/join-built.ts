import { ByteWriter } from '../format/bytes.js';
import type { Segment } from '../format/head.js';
import type { BuiltSegment } from '../indexing/segment-builder.js';
import { InlineBody } from '../reading/segment-body.js';
import type { SequenceRange } from '../storage/replace.js';
import { type MergeSource, mergeSegments, type Run } from './merge-segments.js';

export function heldInMemory({ head, body }: Segment, range: SequenceRange): MergeSource {
  return { ...range, head, deleted: undefined, body: new InlineBody(body) };
}

/** Makes one segment of those that were built from the shares of one batch. */
export async function joinBuilt(shares: BuiltSegment[], run: Run): Promise<BuiltSegment> {
  let next = 0;
  const sources = shares.map((share) => {
    next += share.head.documents;
    return heldInMemory(share, { firstSequence: next - share.head.documents, lastSequence: next - 1 });
  });
  const body = new ByteWriter(shares.reduce((bytes, { head }) => bytes + head.bytes, 0));
  const head = await (await mergeSegments(sources, run)).write(async (bytes) => body.copy(bytes));
  return { head, body: body.view(), analyses: new Map(shares.flatMap(({ analyses }) => [...analyses])) };
}
