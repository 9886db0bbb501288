// The documents that have any of several terms, with the terms' frequencies added up.
import { after, type Eventually } from '../../util/eventually.js';
import type { Block } from '../codec/postings.js';
import { DocumentSet } from './document-set.js';
import { forEachBlockInTurns, PostingList, type TermGroup } from './posting-list.js';

const MOST_SPARE = 2;
const spare: Tally[] = [];

/** All zero between uses. */
class Tally {
  /** For each document. */
  readonly totals: Int32Array;
  readonly #found: DocumentSet;
  #length = 0;

  constructor(documents: number) {
    this.totals = new Int32Array(documents);
    this.#found = new DocumentSet(documents);
  }

  readonly note = ({ documents }: Block, count: number): void => {
    this.#length += this.#found.add(documents, count, 0);
  };

  readonly add = (block: Block, count: number): void => {
    const { totals } = this;
    const { documents, frequencies } = block;
    for (let index = 0; index < count; index++) totals[documents[index]] += frequencies[index];
    this.note(block, count);
  };

  drain(scored: boolean, isKept: boolean): PostingList {
    const { totals } = this;
    const list = new PostingList(this.#length, scored, isKept);
    const { documents, frequencies, length } = list;
    this.#found.drain(documents, length, 0);
    for (let index = 0; index < frequencies.length; index++) {
      frequencies[index] = totals[documents[index]];
      totals[documents[index]] = 0;
    }
    this.#length = 0;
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
  const tally = known && known.totals.length >= documents ? known : new Tally(documents);
  return after(forEachBlockInTurns(groups, scored ? tally.add : tally.note), () => {
    const list = tally.drain(scored, isKept);
    if (spare.length < MOST_SPARE) spare.push(tally);
    return list;
  });
}
