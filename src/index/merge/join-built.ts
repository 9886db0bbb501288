import { ByteWriter } from '../codec/bytes.js';
import type { Segment } from '../codec/segment-info.js';
import { InlineBody } from '../read/segment-body.js';
import type { SequenceRange } from '../store/segment-rows.js';
import type { BuiltSegment } from '../write/segment-builder.js';
import type { MergeRunner, MergeSource } from './merge.js';
import { mergeSegments } from './merge-segments.js';

export function heldInMemory({ info, body }: Segment, range: SequenceRange): MergeSource {
  return { ...range, info, live: undefined, body: new InlineBody(body) };
}

/** Makes one segment of those that were built from the shares of one batch. */
export async function joinBuilt(shares: BuiltSegment[], run: MergeRunner): Promise<BuiltSegment> {
  let next = 0;
  const sources = shares.map((share) => {
    next += share.info.documents;
    return heldInMemory(share, { firstSequence: next - share.info.documents, lastSequence: next - 1 });
  });
  const body = new ByteWriter(shares.reduce((bytes, { info }) => bytes + info.bytes, 0));
  const info = await (await mergeSegments(sources, run, 'plain')).write(async (bytes) => body.copy(bytes));
  return { info, body: body.view(), analyses: new Map(shares.flatMap(({ analyses }) => [...analyses])) };
}
