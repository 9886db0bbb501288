// Cuts a stream into slices, so that a merge holds only a few megabytes of postings, however large its segments.

import { compareCodeUnits } from '../../util/sorted.js';
import type { BlockIndex } from '../codec/block-index.js';
import { type Extent, entriesOf, type SliceInfo } from '../codec/parts.js';
import type { Piece, Slice } from './merge-slices.js';

export interface SourceSlice extends SliceInfo {
  /** The source's index. */
  source: number;
}

/** A piece that is yet to be read: its extents still point into its source. */
export interface SourcePiece extends Piece {
  slice: SliceInfo;
}

export type Cut = Pick<Slice, 'from' | 'to'> & { pieces: SourcePiece[] };

export const bytesOfPieces = (pieces: Piece[]): number =>
  pieces.reduce((bytes, { postings, positions, dictionary }) => bytes + postings[1] + positions[1] + dictionary[1], 0);

const pieceOf = (slice: SourceSlice) => ({ source: slice.source, isCompact: slice.isCompact === true, slice });

function wholeSlice(slice: SourceSlice): SourcePiece {
  const [postings, positions, dictionary] = slice.at;
  return {
    ...pieceOf(slice),
    postings: [postings, positions - postings],
    positions: [positions, dictionary - positions],
    dictionary: entriesOf(slice),
  };
}

function someBlocks(slice: SourceSlice, index: BlockIndex, start: number, end: number): SourcePiece {
  const extent = (at: 'postingsAt' | 'positionsAt' | 'entriesAt'): Extent => [
    index[at](start),
    index[at](end) - index[at](start),
  ];
  return {
    ...pieceOf(slice),
    postings: extent('postingsAt'),
    positions: extent('positionsAt'),
    dictionary: extent('entriesAt'),
  };
}

interface Mark {
  term: string;
  /** The bytes from here to the slice's next mark. */
  bytes: number;
}

/** Marks a term about every `grain` bytes, as a place where the stream could be cut. */
function marksOf(index: BlockIndex, grain: number): Mark[] {
  const { blocks } = index;
  const passed = (block: number) => index.entriesAt(block) + index.postingsAt(block) + index.positionsAt(block);
  const marks: Mark[] = [];
  for (let start = 0, end = 1; end <= blocks; end++) {
    if (end < blocks && passed(end) - passed(start) < grain) continue;
    marks.push({ term: index.firstTerm(start), bytes: passed(end) - passed(start) });
    start = end;
  }
  return marks;
}

/** Each cut takes about `bytes` from the sources' slices, or more where a single term is larger. */
export async function cutStream(
  slices: SourceSlice[],
  bytes: number,
  readIndex: (slice: SourceSlice) => Promise<BlockIndex>,
): Promise<Cut[]> {
  const whole = slices.map(wholeSlice);
  if (bytesOfPieces(whole) <= bytes) return [{ from: '', to: undefined, pieces: whole }];
  const indexes: BlockIndex[] = [];
  for (const slice of slices) indexes.push(await readIndex(slice));
  const grain = bytes / (2 * new Set(slices.map(({ source }) => source)).size);
  const marks = indexes.flatMap((index) => marksOf(index, grain)).sort((a, b) => compareCodeUnits(a.term, b.term));
  const starts = [''];
  let taken = 0;
  for (const mark of marks) {
    if (taken >= bytes && mark.term !== starts.at(-1)) {
      starts.push(mark.term);
      taken = 0;
    }
    taken += mark.bytes;
  }
  return starts.map((from, number) => {
    const to = starts.at(number + 1);
    const pieces = indexes.flatMap((index, at) => {
      const [start, end] = index.between(from, to);
      const next = slices[at + 1]?.source === slices[at].source ? slices[at + 1] : undefined;
      return start < end && !(next && next.first <= from) ? someBlocks(slices[at], index, start, end) : [];
    });
    return { from, to, pieces };
  });
}
