// Format 1 has the bytes of format 2 for plain streams, norms and sequence numbers, under other keys. It has no columns.
// Its streams of numbers hold coarser trie terms after the exact ones, and it indexed no value inside an object.
import type { NormsInfo, Parts, SliceInfo } from './parts.js';
import type { StreamName } from './streams.js';

export interface Format1Contents {
  sequences: Parts['sequences'];
  streams: { name: StreamName; parts: SliceInfo[]; lengths?: Omit<NormsInfo, 'name'> }[];
}

export function partsOfFormat1({ streams, sequences }: Format1Contents): Parts {
  return {
    streams: streams.map(({ name, parts }) => ({ name, slices: parts })),
    norms: streams.flatMap(({ name, lengths }) => (lengths ? { name, ...lengths } : [])),
    columns: [],
    sequences,
  };
}

/**
 * The inverse, by which release 0.1 can read a segment of format 2. It passes the columns by, and makes do with the
 * exact terms of numbers where a field names no precision step.
 */
export function format1Contents({ streams, norms, sequences }: Parts): Format1Contents {
  if (streams.some(({ slices }) => slices[0].isCompact)) throw new Error('Release 0.1 cannot read a compact segment.');
  const lengths = new Map(norms.map(({ name, ...rest }) => [name, rest]));
  return {
    sequences,
    streams: streams.map(({ name, slices }) => ({
      name,
      parts: slices.map(({ first, at }) => ({ first, at })),
      lengths: lengths.get(name),
    })),
  };
}
