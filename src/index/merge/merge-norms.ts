import { each } from '../../util/eventually.js';
import type { Norms } from '../codec/bounds.js';
import { deflateNorms, inflateNorms, LEAST_DEFLATED_BYTES } from '../codec/deflate.js';
import type { NormsInfo } from '../codec/parts.js';
import { normsInfo, normsOf } from '../codec/segment-writer.js';
import type { StreamName } from '../codec/streams.js';
import { compact, type Merge, readExtent } from './merge.js';

/** `infos` has the norms of one stream, by the index of their source. */
export async function mergeNorms(merge: Merge, infos: Map<number, NormsInfo>): Promise<Norms> {
  const merged = new Uint8Array(merge.documents);
  await each([...infos], async ([index, { extent, isDeflated }]) => {
    const { first, live } = merge.numberings[index];
    const source = merge.sources[index];
    const stored = await readExtent(source, extent);
    const codes = isDeflated ? await inflateNorms(stored, source.info.documents) : stored;
    merged.set(codes.subarray(0, compact(codes, live)), first);
  });
  return normsOf(merged);
}

export async function appendNorms(merge: Merge, name: StreamName, norms: Norms): Promise<NormsInfo> {
  const offset = merge.written;
  const deflates = merge.layout === 'compact' && norms.codes.length >= LEAST_DEFLATED_BYTES;
  const stored = deflates ? await deflateNorms(norms.codes) : norms.codes;
  await merge.append(stored);
  return { ...normsInfo(name, norms, offset), extent: [offset, stored.length], isDeflated: deflates || undefined };
}
