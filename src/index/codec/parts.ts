// A segment is a set of named parts in one body of bytes. This file says where each kind of part lies. Each kind has a
// writer in write/, a reader in read/ and a merger in merge/, and knows the others only by name.
import type { NormTotals } from './norms.js';
import type { ColumnName, StreamName } from './streams.js';

/** A stretch of the segment's body. */
export type Extent = [offset: number, length: number];

export function bytesAt(body: Uint8Array, [offset, length]: Extent): Uint8Array {
  return body.subarray(offset, offset + length);
}

/** Where each section of a slice starts, and where the last one ends. A stream may keep no positions. */
export type Sections = [postings: number, positions: number, dictionary: number, blockIndex: number, end: number];

/**
 * Plain is quickest to write, and is what release 0.1 reads. Compact takes a third less room, and is for segments that
 * last. The files of the dictionary, the block table, the positions and deflating each say how theirs differ.
 */
export type Layout = 'plain' | 'compact';

export interface DeflatedPages {
  /** How many bytes they hold. */
  bytes: number;
  /** Where each ends, counted from the start of the first. */
  ends: number[];
}

/** A few megabytes of a stream: its terms from `first` up to the next slice's. */
export interface SliceInfo {
  first: string;
  /** How many terms it has. Format 1 did not count them. */
  terms?: number;
  at: Sections;
  isCompact?: boolean;
  /** Set where the dictionary and its block index are stored deflated. */
  deflated?: DeflatedPages;
}

/** Where a slice's entries lie: in the segment's body, or in what its dictionary inflates to. */
export function entriesOf({ at, deflated }: SliceInfo): Extent {
  return deflated ? [0, deflated.bytes] : [at[2], at[3] - at[2]];
}

/** A sorted dictionary of terms, each with its postings. */
export interface StreamInfo {
  name: StreamName;
  slices: SliceInfo[];
}

/** A byte of length for each document, for the scored stream of the same name. */
export interface NormsInfo extends NormTotals {
  name: StreamName;
  extent: Extent;
  isDeflated?: boolean;
}

/** What a column holds. */
export interface ColumnKind {
  name: ColumnName;
  /** Its values are ordinals: the places of terms in this stream. Without one they are plain numbers. */
  dictionary?: StreamName;
  /** Whether each value comes with the number of the array element that it lies in. */
  hasElements?: boolean;
}

/** Each document's values. */
export interface ColumnInfo extends ColumnKind {
  at: [blocks: number, table: number, end: number];
  /** Whether some document has more than one value. */
  hasLists?: boolean;
}

export interface Parts {
  streams: StreamInfo[];
  norms: NormsInfo[];
  columns: ColumnInfo[];
  /** They end the body. */
  sequences: Extent;
}

/** A segment's streams all have the same layout. With none, there is nothing left to make compact. */
export const layoutOf = ({ streams }: Parts): Layout =>
  streams.some(({ slices }) => !slices[0].isCompact) ? 'plain' : 'compact';
