import type { Eventually } from '../../util/eventually.js';
import type { Norms } from '../codec/bounds.js';
import type { TermEntry } from '../codec/dictionary.js';
import { PackedList } from '../codec/packed-list.js';
import type { NormsInfo } from '../codec/parts.js';
import type { OpenSegment } from './open-segment.js';
import type { PostingList } from './posting-list.js';
import type { Supplement } from './supplement.js';

/** A list of a block or more, which is scored while it is packed. */
export interface StoredList {
  /** Tells `packed` from the segment's other lists, for cache keys. */
  id: number;
  length: number;
  packed: PackedList;
  /** Undefined in a list that is not scored. */
  norms: Norms | undefined;
  /** Set where `packed` is only the commonest of a set's terms. `length` is the whole set's. */
  supplement: Supplement | undefined;
}

export type Postings = PostingList | StoredList;

export interface StreamOfSegment {
  readonly segment: OpenSegment;
  /** Undefined in a stream that is not scored. */
  readonly normsInfo: NormsInfo | undefined;
}

export function normsWith({ normsInfo: totals }: StreamOfSegment, codes: Uint8Array | undefined): Norms | undefined {
  return codes && totals && { codes, documents: totals.documents, totalLength: totals.totalLength };
}

export function storedList(
  id: number,
  norms: Norms | undefined,
  supplement: Supplement | undefined,
  packed: PackedList,
): StoredList {
  return { id, length: packed.length + (supplement?.added.length ?? 0), packed, norms, supplement };
}

export function loadStored(
  stream: StreamOfSegment,
  entry: TermEntry,
  codes: Uint8Array | undefined,
  supplement?: Supplement,
): Eventually<StoredList> {
  const norms = normsWith(stream, codes);
  const packed = PackedList.load(stream.segment.body, entry);
  return packed instanceof Promise
    ? packed.then(storedList.bind(null, entry.postingsAt, norms, supplement))
    : storedList(entry.postingsAt, norms, supplement, packed);
}
