// In a set of terms, one often has most of the postings, as `the` has among its spellings. That one's list stays
// packed, so that a search can pass over its blocks. Only the others are decoded.
import { borrowInts } from '../../util/slab.js';
import type { TermEntry } from '../codec/dictionary.js';
import type { PackedList } from '../codec/packed-list.js';
import { PostingList, SHORTEST_CACHED } from './posting-list.js';

/** What the other terms of a set add to the commonest one's list. */
export interface Supplement {
  commonest: TermEntry;
  /** The documents that have another term. Their frequencies include the commonest one's. */
  list: PostingList;
  /** Those of them that lack the commonest term. */
  added: PostingList;
  bytes: number;
}

/** The index of the term that has at least half of the postings, or -1. A short list is as quickly decoded. */
export function dominantIn(entries: TermEntry[]): number {
  const total = entries.reduce((sum, { documents }) => sum + documents, 0);
  return entries.findIndex(({ documents }) => documents >= SHORTEST_CACHED && 2 * documents >= total);
}

/** Takes over the other terms' list, and leaves its impacts to be worked out. */
export function supplementOf(commonest: TermEntry, packed: PackedList, list: PostingList, isKept: boolean): Supplement {
  const { documents, frequencies } = list;
  const found = new Float64Array(list.length);
  packed.lookUp(packed.seek(0, documents[0]), documents, list.length, found);
  for (let index = 0; index < frequencies.length; index++) frequencies[index] += found[index];
  const lacking = borrowInts(list.length);
  let length = 0;
  for (let index = 0; index < list.length; index++) if (found[index] === 0) lacking[length++] = documents[index];
  const added = new PostingList(length, false, isKept);
  added.documents.set(lacking.subarray(0, length));
  return { commonest, list, added, bytes: list.bytes + added.bytes };
}
