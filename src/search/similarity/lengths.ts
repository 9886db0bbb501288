// The counts that scores rest on and that no query changes. Each snapshot works them out once.
import { laneStream, type StreamName, wordsStreamBeside } from '../../index/codec/streams.js';
import type { Snapshot } from '../../index/read/snapshot.js';
import { after, type Eventually, each } from '../../util/eventually.js';
import { type Bm25, bm25For, lengthSteps } from './bm25.js';

/** The mean lengths of a stream that is scored, from `lengthSteps`. */
export interface Lengths {
  steps: number;
  /** The stream of its lane's words. */
  words: StreamName;
  /** Undefined where the lane has none. */
  wordSteps: number | undefined;
  bm25: Bm25;
}

interface Known {
  lengths: Map<StreamName, Lengths | null>;
  fullestLane?: number;
}

const known = new WeakMap<Snapshot, Known>();

function knownOf(snapshot: Snapshot): Known {
  let own = known.get(snapshot);
  if (!own) {
    own = { lengths: new Map() };
    known.set(snapshot, own);
  }
  return own;
}

/** Null for a stream that is not scored. */
export function lengthsOf(snapshot: Snapshot, name: StreamName): Eventually<Lengths | null> {
  const { lengths } = knownOf(snapshot);
  const found = lengths.get(name);
  if (found !== undefined) return found;
  const words = wordsStreamBeside(name);
  const totals = each([name, words], (stream) => snapshot.totals(stream));
  return after(totals, ([own, ofWords]) => {
    const steps = lengthSteps(own);
    const wordSteps = ofWords.documents > 0 ? lengthSteps(ofWords) : undefined;
    const made = own.documents > 0 ? { steps, words, wordSteps, bm25: bm25For(steps, wordSteps ?? steps) } : null;
    lengths.set(name, made);
    return made;
  });
}

/** How many visible documents the fullest lane has. */
export function fullestLaneOf(snapshot: Snapshot): Eventually<number> {
  const own = knownOf(snapshot);
  if (own.fullestLane !== undefined) return own.fullestLane;
  const totals = each(snapshot.lanes, (lane) => snapshot.totals(laneStream('tokens', lane)));
  return after(totals, (all) => {
    own.fullestLane = all.reduce((most, { documents }) => Math.max(most, documents), 0);
    return own.fullestLane;
  });
}
