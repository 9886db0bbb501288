// The documents that have any of several terms, with the terms' frequencies added up.
import { after, type Eventually } from '../../util/eventually.js';
import { borrowInts } from '../../util/slab.js';
import type { Block } from '../codec/postings.js';
import { DocumentSet } from './document-set.js';
import { forEachBlockInTurns, PostingList, type TermGroup } from './posting-list.js';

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

export function decodeUnion(
  groups: TermGroup[],
  documents: number,
  scored: boolean,
  isKept: boolean,
): Eventually<PostingList> {
  const known = spare.pop();
  const tally = known && known.repeats.length >= documents ? known : new Tally(documents);
  return after(forEachBlockInTurns(groups, scored ? tally.add : tally.note), () => {
    const list = tally.drain(scored, isKept);
    if (spare.length < MOST_SPARE) spare.push(tally);
    return list;
  });
}
