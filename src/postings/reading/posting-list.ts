import type { Damping } from '../format/bounds.js';
import type { TermEntry } from '../format/dictionary.js';
import type { PostingReader } from '../format/postings.js';
import { borrow } from './slab.js';

/** An impact is `frequency / (frequency + byLength[length code])`, in 32 bits. */
export interface Saturation extends Damping {
  key: string;
  byLength: Float32Array;
}

/** Terms whose postings lie close together, with the bytes from the first one's to the last one's. */
export interface Run {
  entries: TermEntry[];
  postings: PostingReader;
}

/** Postings that share a score bound. */
export const BLOCK_BITS = 5;

const NO_IMPACTS = new Float32Array();

/** A shorter list is decoded again for less than its entry in the cache would cost the garbage collector. */
export const SHORTEST_CACHED = 512;

/** Decoded, and ready to be scored with one multiplication each. Includes deleted documents. */
export class PostingList {
  readonly documents: Int32Array;
  /** Empty in a list that is not scored. */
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
    const bytes = 4 * (scored ? 2 * length + blocks : length);
    const { buffer, at } = isKept ? { buffer: new ArrayBuffer(bytes), at: 0 } : borrow(bytes);
    this.documents = new Int32Array(buffer, at, length);
    this.impacts = scored ? new Float32Array(buffer, at + 4 * length, length) : NO_IMPACTS;
    this.bounds = scored ? new Float32Array(buffer, at + 8 * length, blocks) : NO_IMPACTS;
    this.bytes = length === 0 ? 0 : bytes + (scored ? 600 : 300);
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

/** `visit` gets up to a block of one term's postings: the first `count` that the reader holds. */
export function forEachBlock(
  runs: Run[],
  visit: (postings: PostingReader, count: number, entry: TermEntry) => void,
): void {
  for (const { entries, postings } of runs) {
    for (const entry of entries) {
      postings.open(entry.postingsAt - entries[0].postingsAt, entry.documents);
      for (let count = postings.next(); count > 0; count = postings.next()) visit(postings, count, entry);
    }
  }
}

/** Leaves each posting's frequency in its impact. */
function decodeOne({ entries, postings }: Run, scored: boolean, isKept: boolean): PostingList {
  const list = new PostingList(entries[0].documents, scored, isKept);
  const { documents, impacts } = list;
  postings.open(0, list.length);
  for (let at = 0, count = postings.next(); count > 0; at += count, count = postings.next()) {
    for (let index = 0; index < count; index++) documents[at + index] = postings.documents[index];
    if (scored) for (let index = 0; index < count; index++) impacts[at + index] = postings.frequencies[index];
  }
  return list;
}

/** For each document, and a bit for each; all zero between uses. */
let totals = new Int32Array();
let seen = new Int32Array();
/** A bit for each word of `seen`, so that a few postings in a large segment are found at once. */
let used = new Int32Array();

function addBlock({ documents, frequencies }: PostingReader, count: number): number {
  let added = 0;
  for (let index = 0; index < count; index++) {
    const document = documents[index];
    const word = seen[document >> 5];
    added += ~(word >> document) & 1;
    seen[document >> 5] = word | (1 << document);
    used[document >> 10] |= 1 << (document >> 5);
    totals[document] += frequencies[index];
  }
  return added;
}

/** As `decodeOne`, with the frequencies of several terms added up. */
function decodeUnion(runs: Run[], documentCount: number, scored: boolean, isKept: boolean): PostingList {
  if (totals.length < documentCount) {
    totals = new Int32Array(documentCount);
    seen = new Int32Array((documentCount >> 5) + 1);
    used = new Int32Array((documentCount >> 10) + 1);
  }
  let length = 0;
  forEachBlock(runs, (postings, count) => {
    length += addBlock(postings, count);
  });
  const list = new PostingList(length, scored, isKept);
  const { documents, impacts } = list;
  for (let group = 0, index = 0; index < length; group++) {
    for (let words = used[group]; words !== 0; words &= words - 1) {
      const word = (group << 5) + 31 - Math.clz32(words & -words);
      for (let bits = seen[word]; bits !== 0; bits &= bits - 1) {
        const document = (word << 5) + 31 - Math.clz32(bits & -bits);
        if (scored) impacts[index] = totals[document];
        documents[index++] = document;
        totals[document] = 0;
      }
      seen[word] = 0;
    }
    used[group] = 0;
  }
  return list;
}

/** What turns a stream's frequencies into impacts. */
export interface Scaling {
  /** A length code for each document. */
  lengths: Uint8Array;
  saturation: Saturation;
}

export function decodeList(
  runs: Run[],
  documentCount: number,
  scaling: Scaling | undefined,
  isKept: boolean,
): PostingList {
  const scored = scaling !== undefined;
  const single = runs.length === 1 && runs[0].entries.length === 1;
  const list = single ? decodeOne(runs[0], scored, isKept) : decodeUnion(runs, documentCount, scored, isKept);
  if (!scored) return list;
  const { documents, impacts } = list;
  const { lengths } = scaling;
  const { byLength } = scaling.saturation;
  for (let index = 0; index < documents.length; index++) {
    impacts[index] /= impacts[index] + byLength[lengths[documents[index]]];
  }
  list.setBounds();
  return list;
}
