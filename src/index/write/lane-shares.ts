// Threads share a batch in several languages by analyzer. Each then loads only its own languages' dictionaries and
// learns only their words, and what they build needs no merging.
import { effortOf } from '../../analysis/pieces.js';
import { ByteWriter } from '../codec/bytes.js';
import type { Sections } from '../codec/parts.js';
import { type Segment, segmentInfo } from '../codec/segment-info.js';

/** By an analyzer's fingerprint, the number of the share that builds its lanes. */
export type Owners = Map<string, number>;

export interface LaneShare {
  /** Share 0 also builds the parts that belong to no lane. */
  number: number;
  count: number;
  /** From earlier batches. An analyzer stays with the thread that knows its words. */
  owners: Owners;
}

/** How a batch's text was spread over analyzers. */
export interface Spread {
  /** The length of each analyzer's texts. */
  lengths: number[];
  /** Set where the batch was shared. */
  owners: Owners | undefined;
}

/** A move costs the learning of words anew, so it must shorten the longest share's work to this part. */
const WORTH_A_MOVE = 0.93;

interface Load {
  fingerprint: string;
  effort: number;
  /** Text without spaces may need a dictionary, which a second thread should not have to load. */
  isMovable: boolean;
}

function loadOf({ fingerprint, texts }: { fingerprint: string; texts: string[] }): Load {
  const efforts = texts.map(effortOf);
  const isMovable = efforts.every((effort, at) => effort <= 2 * texts[at].length);
  return { fingerprint, effort: efforts.reduce((sum, effort) => sum + effort, 0), isMovable };
}

/**
 * Gives each new analyzer, the costliest first, to the share with the least work. Others move only where the work has
 * become uneven. Every share comes to the same result.
 */
export function assignLanes(
  { count, owners: earlier }: LaneShare,
  analyzers: { fingerprint: string; texts: string[] }[],
): Owners {
  const owners = new Map([...earlier].filter(([, owner]) => owner < count));
  const loads = analyzers.map(loadOf);
  loads.sort((a, b) => Number(owners.has(b.fingerprint)) - Number(owners.has(a.fingerprint)) || b.effort - a.effort);
  const work = new Array<number>(count).fill(0);
  const idlest = () => work.indexOf(Math.min(...work));
  const give = ({ fingerprint, effort }: Load, owner: number): void => {
    owners.set(fingerprint, owner);
    work[owner] += effort;
  };
  for (const load of loads) give(load, owners.get(load.fingerprint) ?? idlest());
  for (const load of loads.filter(({ isMovable }) => isMovable)) {
    const from = owners.get(load.fingerprint) as number;
    const longestAfter = Math.max(work[from] - load.effort, work[idlest()] + load.effort);
    if (work[from] < Math.max(...work) || longestAfter > work[from] * WORTH_A_MOVE) continue;
    give(load, idlest());
    work[from] -= load.effort;
  }
  return owners;
}

/** Makes one segment of the shares, in their order. All but the first have only streams and norms. */
export function joinLanes([first, ...others]: Segment[]): Segment {
  const { streams, norms, columns, sequences } = structuredClone(first.info.parts);
  const body = new ByteWriter(others.reduce((bytes, { info }) => bytes + info.bytes, first.info.bytes));
  body.copy(first.body, 0, sequences[0]);
  for (const { info, body: own } of others) {
    const shift = body.length;
    for (const stream of info.parts.streams) {
      const slices = stream.slices.map((slice) => ({ ...slice, at: slice.at.map((at) => at + shift) as Sections }));
      streams.push({ ...stream, slices });
    }
    for (const part of info.parts.norms) norms.push({ ...part, extent: [part.extent[0] + shift, part.extent[1]] });
    body.copy(own, 0, info.parts.sequences[0]);
  }
  const end = body.length;
  body.copy(first.body, sequences[0], first.info.bytes);
  const info = segmentInfo(first.info, first.info.documents, {
    streams,
    norms,
    columns,
    sequences: [end, sequences[1]],
  });
  return { info, body: body.view() };
}
