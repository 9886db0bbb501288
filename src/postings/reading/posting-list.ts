import type { TermEntry } from '../format/dictionary.js';
import type { Run } from './stream-reader.js';

/** BM25's part for frequency and length: an impact is `frequency / (frequency + byLength[length code])`. */
export interface Saturation {
  key: string;
  byLength: Float32Array;
}

/** Postings that share a score bound. */
export const BLOCK_BITS = 5;

const NO_IMPACTS = new Float32Array();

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

  constructor(length: number, scored: boolean) {
    const blocks = (length >> BLOCK_BITS) + 1;
    const bytes = 4 * (scored ? 2 * length + blocks : length);
    // Arrays of up to 64 bytes live on the heap, which is far cheaper than a buffer.
    const buffer = length > 16 ? new ArrayBuffer(bytes) : undefined;
    const floats = (at: number, count: number) =>
      buffer ? new Float32Array(buffer, at, count) : new Float32Array(count);
    this.documents = buffer ? new Int32Array(buffer, 0, length) : new Int32Array(length);
    this.impacts = scored ? floats(4 * length, length) : NO_IMPACTS;
    this.bounds = scored ? floats(8 * length, blocks) : NO_IMPACTS;
    this.bytes = length === 0 ? 0 : bytes + (scored ? 600 : 300);
  }

  setBounds(): void {
    const { impacts, bounds } = this;
    for (let index = 0; index < impacts.length; index++) {
      if (impacts[index] > bounds[index >> BLOCK_BITS]) bounds[index >> BLOCK_BITS] = impacts[index];
    }
  }
}

export const EMPTY_LIST = new PostingList(0, false);

export function forEachPosting(
  runs: Run[],
  visit: (document: number, frequency: number, entry: TermEntry) => void,
): void {
  for (const { entries, postings } of runs) {
    for (const entry of entries) {
      postings.open(entry.postingsAt - entries[0].postingsAt);
      for (let left = entry.documents; left > 0; left--) {
        postings.next();
        visit(postings.document, postings.frequency, entry);
      }
    }
  }
}

/** Leaves each posting's frequency in its impact. */
function decodeOne({ entries, postings }: Run, scored: boolean): PostingList {
  const list = new PostingList(entries[0].documents, scored);
  const { documents, impacts } = list;
  postings.open(0);
  for (let index = 0; index < documents.length; index++) {
    postings.next();
    documents[index] = postings.document;
    if (scored) impacts[index] = postings.frequency;
  }
  return list;
}

/** For each document; all zero between uses. */
let frequencies = new Int32Array();
let seen = new Int32Array();

/** As `decodeOne`, with the frequencies of several terms added up. */
function decodeUnion(runs: Run[], documentCount: number, scored: boolean): PostingList {
  if (frequencies.length < documentCount) {
    frequencies = new Int32Array(documentCount);
    seen = new Int32Array((documentCount >> 5) + 1);
  }
  let length = 0;
  forEachPosting(runs, (document, frequency) => {
    if (frequencies[document] === 0) length++;
    frequencies[document] += frequency;
    seen[document >> 5] |= 1 << document;
  });
  const list = new PostingList(length, scored);
  const { documents, impacts } = list;
  for (let word = 0, index = 0; index < length; word++) {
    for (let bits = seen[word]; bits !== 0; bits &= bits - 1) {
      const document = (word << 5) + 31 - Math.clz32(bits & -bits);
      if (scored) impacts[index] = frequencies[document];
      documents[index++] = document;
      frequencies[document] = 0;
    }
    seen[word] = 0;
  }
  return list;
}

export function decodeList(
  runs: Run[],
  documentCount: number,
  lengths: Uint8Array | undefined,
  saturation: Saturation | undefined,
): PostingList {
  const scored = lengths !== undefined && saturation !== undefined;
  const single = runs.length === 1 && runs[0].entries.length === 1;
  const list = single ? decodeOne(runs[0], scored) : decodeUnion(runs, documentCount, scored);
  if (!scored) return list;
  const { documents, impacts } = list;
  const { byLength } = saturation;
  for (let index = 0; index < documents.length; index++) {
    impacts[index] /= impacts[index] + byLength[lengths[documents[index]]];
  }
  list.setBounds();
  return list;
}
