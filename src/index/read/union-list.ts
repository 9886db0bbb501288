// The documents that have any of several terms, with the terms' frequencies added up.
import { after, type Eventually } from '../../util/eventually.js';
import { FOR_SEARCHES, giveWay } from '../../util/give-way.js';
import { borrowInts } from '../../util/slab.js';
import type { Norms } from '../codec/bounds.js';
import { type Block, PostingWriter } from '../codec/postings.js';
import { DocumentSet } from './document-set.js';
import { forEachBlockInTurns, PostingList, type TermGroup } from './posting-list.js';

/** Packing so many takes a few milliseconds. */
const DOCUMENTS_PER_TURN = 100_000;
const MOST_SPARE = 2;
const spare: Tally[] = [];

/** All zero between uses. */
class Tally {
  /** Each document's occurrences after its first. Most have none, and so never touch this large array. */
  readonly repeats: Int32Array;
  readonly #found: DocumentSet;
  readonly #repeated: DocumentSet;
  #length = 0;
  #repeatedLength = 0;

  constructor(documents: number) {
    this.repeats = new Int32Array(documents);
    this.#found = new DocumentSet(documents);
    this.#repeated = new DocumentSet(documents);
  }

  readonly note = ({ documents }: Block, count: number): void => {
    this.#length += this.#found.add(documents, count, 0);
  };

  readonly add = ({ documents, frequencies }: Block, count: number): void => {
    const { repeats } = this;
    const found = this.#found;
    let added = 0;
    for (let index = 0; index < count; index++) {
      const document = documents[index];
      const isNew = found.addOne(document);
      added += isNew;
      if (frequencies[index] === isNew) continue;
      repeats[document] += frequencies[index] - isNew;
      this.#repeatedLength += this.#repeated.addOne(document);
    }
    this.#length += added;
  };

  drain(scored: boolean, isKept: boolean): PostingList {
    const { repeats } = this;
    const list = new PostingList(this.#length, scored, isKept);
    const { documents, frequencies, length } = list;
    this.#found.drain(documents, length, 0);
    const repeated = borrowInts(this.#repeatedLength);
    this.#repeated.drain(repeated, repeated.length, 0);
    frequencies.fill(1);
    for (let next = 0, index = 0; next < repeated.length; next++) {
      const document = repeated[next];
      while (documents[index] < document) index++;
      frequencies[index] += repeats[document];
      repeats[document] = 0;
    }
    this.#length = 0;
    this.#repeatedLength = 0;
    return list;
  }
}

function borrowTally(documents: number): Tally {
  const known = spare.pop();
  return known && known.repeats.length >= documents ? known : new Tally(documents);
}

function giveBack(tally: Tally): void {
  if (spare.length < MOST_SPARE) spare.push(tally);
}

export function decodeUnion(
  groups: TermGroup[],
  documents: number,
  scored: boolean,
  isKept: boolean,
): Eventually<PostingList> {
  const tally = borrowTally(documents);
  return after(forEachBlockInTurns(groups, scored ? tally.add : tally.note), () => {
    const list = tally.drain(scored, isKept);
    giveBack(tally);
    return list;
  });
}

function addFrequencies(totals: Int32Array, { documents, frequencies }: Block, count: number): void {
  for (let index = 0; index < count; index++) totals[documents[index]] += frequencies[index];
}

/** Leaves those totals at zero. */
function writeTotals(totals: Int32Array, from: number, to: number, writer: PostingWriter): void {
  for (let document = from; document < to; document++) {
    if (totals[document] !== 0) writer.add(document, totals[document]);
  }
  totals.fill(0, from, to);
}

/** For terms that many of the documents have. Packed, their list takes a tenth of the memory. */
export async function packUnion(
  groups: TermGroup[],
  documents: number,
  norms: Norms | undefined,
): Promise<{ length: number; bytes: Uint8Array }> {
  const tally = borrowTally(documents);
  // With so many postings it is quicker to count them all here, and then to go through every document.
  const totals = tally.repeats;
  await forEachBlockInTurns(groups, (block, count) => addFrequencies(totals, block, count));
  const writer = new PostingWriter();
  writer.lengths = norms;
  for (let from = 0; from < documents; from += DOCUMENTS_PER_TURN) {
    if (from > 0) await giveWay(FOR_SEARCHES);
    writeTotals(totals, from, Math.min(documents, from + DOCUMENTS_PER_TURN), writer);
  }
  giveBack(tally);
  const length = writer.endTerm();
  return { length, bytes: writer.postings.view().slice() };
}
