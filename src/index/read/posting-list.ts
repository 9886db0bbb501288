import type { Eventually } from '../../util/eventually.js';
import { FOR_SEARCHES, giveWay } from '../../util/give-way.js';
import { borrow } from '../../util/slab.js';
import { ByteReader } from '../codec/bytes.js';
import type { TermEntry } from '../codec/dictionary.js';
import { BLOCK, decodeShort, type PostingReader } from '../codec/postings.js';

/** Says how much a posting counts, by its frequency and its document's norm. */
export interface ImpactScale {
  /** Equal only for scales that give the same impacts. */
  readonly key: string;
  impact(frequency: number, norm: number): number;
}

/** Terms whose postings lie close together, with the bytes from the first one's to the last one's. */
export interface TermGroup {
  entries: TermEntry[];
  postings: PostingReader;
  /** Where those bytes start in the segment's body. */
  at: number;
}

/** Postings that share a score bound. */
export const BLOCK_BITS = 5;

const NO_FREQUENCIES = new Int32Array();
const UNUSED_FREQUENCIES = new Int32Array(BLOCK);
const NO_IMPACTS = new Float32Array();

/** A shorter list is decoded again for less than its entry in the cache would cost the garbage collector. */
export const SHORTEST_CACHED = 512;

/** Decoded, and ready to be scored with one multiplication each. Includes deleted documents. */
export class PostingList {
  readonly documents: Int32Array;
  /** This and the next two are empty in a list that is not scored. */
  readonly frequencies: Int32Array;
  readonly impacts: Float32Array;
  /** The highest impact in each block. */
  readonly bounds: Float32Array;
  readonly bytes: number;
  /** The count of visible documents, for the view that it was last asked for. */
  counted = { view: 0, count: 0 };

  constructor(
    readonly length: number,
    scored: boolean,
    isKept = true,
  ) {
    const blocks = (length >> BLOCK_BITS) + 1;
    const bytes = 4 * (scored ? 3 * length + blocks : length);
    const { buffer, at } = isKept ? { buffer: new ArrayBuffer(bytes), at: 0 } : borrow(bytes);
    this.documents = new Int32Array(buffer, at, length);
    this.impacts = scored ? new Float32Array(buffer, at + 4 * length, length) : NO_IMPACTS;
    this.bounds = scored ? new Float32Array(buffer, at + 8 * length, blocks) : NO_IMPACTS;
    this.frequencies = scored ? new Int32Array(buffer, at + 8 * length + 4 * blocks, length) : NO_FREQUENCIES;
    this.bytes = length === 0 ? 0 : bytes + (scored ? 700 : 300);
  }

  setBounds(): void {
    const { impacts, bounds } = this;
    bounds.fill(0);
    for (let index = 0; index < impacts.length; index++) {
      if (impacts[index] > bounds[index >> BLOCK_BITS]) bounds[index >> BLOCK_BITS] = impacts[index];
    }
  }
}

export const EMPTY_LIST = new PostingList(0, false);

/** Gets up to a block of one term's postings: the first `count` that the reader holds. */
type BlockVisitor = (postings: PostingReader, count: number, entry: TermEntry) => void;

export function forEachBlock(groups: TermGroup[], visit: BlockVisitor): void {
  for (const { entries, postings, at } of groups) {
    for (const entry of entries) {
      postings.open(entry.postingsAt - at, entry);
      for (let count = postings.next(); count > 0; count = postings.next()) visit(postings, count, entry);
    }
  }
}

const POSTINGS_PER_TURN = 200_000;
/** What opening a list costs, in postings. */
export const TERM_COST = 16;

/** Divides the terms into shares that each take a few milliseconds to go through. */
function inTurnSizes(groups: TermGroup[]): TermGroup[][] {
  const turns: TermGroup[][] = [[]];
  let work = 0;
  for (const group of groups) {
    let from = 0;
    for (let index = 0; index < group.entries.length; index++) {
      if (work > POSTINGS_PER_TURN) {
        turns[turns.length - 1].push({ ...group, entries: group.entries.slice(from, index) });
        turns.push([]);
        from = index;
        work = 0;
      }
      work += group.entries[index].documents + TERM_COST;
    }
    turns[turns.length - 1].push(from === 0 ? group : { ...group, entries: group.entries.slice(from) });
  }
  return turns;
}

/** Like `forEachBlock`. Where the lists are long, other requests go in between. */
export function forEachBlockInTurns(groups: TermGroup[], visit: BlockVisitor): Eventually<void> {
  const turns = inTurnSizes(groups);
  const take = (turn: number): Eventually<void> => {
    forEachBlock(turns[turn], visit);
    if (turn + 1 < turns.length) return giveWay(FOR_SEARCHES).then(() => take(turn + 1));
  };
  return take(0);
}

/** A list that is not kept is for one search only. */
export function decodeOne({ entries, postings, at }: TermGroup, scored: boolean, isKept: boolean): PostingList {
  const list = new PostingList(entries[0].documents, scored, isKept);
  const { documents, frequencies } = list;
  postings.open(entries[0].postingsAt - at, entries[0]);
  for (let done = 0, count = postings.next(); count > 0; done += count, count = postings.next()) {
    for (let index = 0; index < count; index++) documents[done + index] = postings.documents[index];
    if (scored) for (let index = 0; index < count; index++) frequencies[done + index] = postings.frequencies[index];
  }
  return list;
}

/** For one search, of a term that has less than a block of postings. `bytes` are those. */
export function shortList(
  entry: TermEntry,
  scale: ImpactScale | undefined,
  norms: Uint8Array | undefined,
  bytes: Uint8Array,
): PostingList {
  const list = new PostingList(entry.documents, norms !== undefined, false);
  const { documents, frequencies } = list;
  decodeShort(new ByteReader(bytes), entry, { documents, frequencies: norms ? frequencies : UNUSED_FREQUENCIES });
  return scale && norms ? withImpacts(list, scale, norms) : list;
}

export function withImpacts(list: PostingList, scale: ImpactScale, norms: Uint8Array): PostingList {
  const { documents, frequencies, impacts } = list;
  // Norms lie far apart in memory. In a loop that does nothing else, the processor fetches many at once.
  for (let index = 0; index < documents.length; index++) impacts[index] = norms[documents[index]];
  for (let index = 0; index < documents.length; index++) {
    impacts[index] = scale.impact(frequencies[index], impacts[index] | 0);
  }
  list.setBounds();
  return list;
}
