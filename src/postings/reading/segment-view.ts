import { after, type Eventually } from '../eventually.js';
import { LENGTH_OF_CODE, type LengthTotals, totalLengths } from '../format/lengths.js';
import { BLOCK } from '../format/postings.js';
import { indexOf, seek } from '../sorted.js';
import type { PackedList } from './packed-list.js';
import { PostingList } from './posting-list.js';
import type { SegmentReader } from './segment-reader.js';
import type { Postings, StreamReader } from './stream-reader.js';

let views = 0;
const block = { documents: new Int32Array(BLOCK), frequencies: new Int32Array(BLOCK) };

/** While no more than this share is deleted, work goes by the deleted documents and not by all. */
const FEW = 1 / 16;

/** A segment without the documents that are deleted, or that a token may not see. Counts leave them out too. */
export class SegmentView {
  /** Unique in this process, for cache keys. */
  readonly id = ++views;
  readonly #totals = new Map<StreamReader, LengthTotals>();

  constructor(
    readonly reader: SegmentReader,
    /** A byte for each document: 1 hides it. */
    readonly hidden?: Uint8Array,
    readonly size = reader.head.documents,
    /** The hidden documents in order, where they are few. */
    private readonly few?: Int32Array,
  ) {}

  /** Hides those of the sequence numbers that the segment has. */
  async without(sequences: number[]): Promise<SegmentView> {
    if (sequences.length === 0) return this;
    const { reader } = this;
    const own = await reader.sequences();
    const hidden = this.hidden?.slice() ?? new Uint8Array(reader.head.documents);
    const added: number[] = [];
    for (const sequence of sequences) {
      const document = indexOf(own, sequence - reader.firstSequence);
      if (document < 0 || hidden[document]) continue;
      hidden[document] = 1;
      added.push(document);
    }
    if (added.length === 0) return this;
    const size = this.size - added.length;
    const before = this.hidden ? this.few : [];
    if (!before || hidden.length - size > hidden.length * FEW) return new SegmentView(reader, hidden, size);
    const few = new Int32Array(hidden.length - size);
    few.set(before);
    few.set(added, before.length);
    return new SegmentView(reader, hidden, size, few.sort());
  }

  #countPacked(list: PackedList, hidden: Uint8Array): number {
    const { few } = this;
    let count = list.length;
    for (let at = 0, next = 0; at < list.blocks; at++) {
      if (few) {
        next = seek(few, next, list.lastDocument(at - 1) + 1);
        at = next < few.length ? list.seek(at, few[next]) : list.blocks;
        if (at === list.blocks) break;
      }
      for (let index = list.decode(at, block) - 1; index >= 0; index--) count -= hidden[block.documents[index]];
    }
    return count;
  }

  count(list: Postings): Eventually<number> {
    const { hidden } = this;
    if (!hidden || list.length === 0) return list.length;
    if (!(list instanceof PostingList)) {
      const compute = () => ({ value: this.#countPacked(list.packed, hidden), bytes: 0 });
      return this.reader.derive(`count/${this.id}/${list.entry.postingsAt}`, compute);
    }
    if (list.counted.view !== this.id) {
      const { documents } = list;
      let count = documents.length;
      for (let index = 0; index < documents.length; index++) count -= hidden[documents[index]];
      list.counted = { view: this.id, count };
    }
    return list.counted.count;
  }

  #total(codes: Uint8Array, { documents, totalLength }: LengthTotals): LengthTotals {
    if (!this.few) return totalLengths(codes, this.hidden);
    const totals = { documents, totalLength };
    for (const document of this.few) {
      if (codes[document] > 0) totals.documents--;
      totals.totalLength -= LENGTH_OF_CODE[codes[document]];
    }
    return totals;
  }

  totals(stream: StreamReader): Eventually<LengthTotals | undefined> {
    const all = stream.head.lengths;
    if (!this.hidden || !all) return all;
    return (
      this.#totals.get(stream) ??
      after(stream.lengths(), (codes) => {
        if (codes) this.#totals.set(stream, this.#total(codes, all));
        return this.#totals.get(stream);
      })
    );
  }
}
