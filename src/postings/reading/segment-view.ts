import { after, type Eventually } from '../eventually.js';
import { type LengthTotals, totalLengths } from '../format/lengths.js';
import { indexOf } from '../sorted.js';
import type { PostingList } from './posting-list.js';
import type { SegmentReader } from './segment-reader.js';
import type { StreamReader } from './stream-reader.js';

let views = 0;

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
  ) {}

  /** Hides those of the sequence numbers that the segment has. */
  async without(sequences: number[]): Promise<SegmentView> {
    if (sequences.length === 0) return this;
    const { reader } = this;
    const own = await reader.sequences();
    const hidden = this.hidden?.slice() ?? new Uint8Array(reader.head.documents);
    let { size } = this;
    for (const sequence of sequences) {
      const document = indexOf(own, sequence - reader.firstSequence);
      if (document < 0 || hidden[document]) continue;
      hidden[document] = 1;
      size--;
    }
    return size === this.size ? this : new SegmentView(reader, hidden, size);
  }

  count(list: PostingList): number {
    const { hidden } = this;
    const { documents } = list;
    if (!hidden || documents.length === 0) return documents.length;
    if (list.counted.view !== this.id) {
      let count = documents.length;
      for (let index = 0; index < documents.length; index++) count -= hidden[documents[index]];
      list.counted = { view: this.id, count };
    }
    return list.counted.count;
  }

  totals(stream: StreamReader): Eventually<LengthTotals | undefined> {
    if (!this.hidden) return stream.head.lengths;
    return (
      this.#totals.get(stream) ??
      after(stream.lengths(), (codes) => {
        if (codes) this.#totals.set(stream, totalLengths(codes, this.hidden));
        return this.#totals.get(stream);
      })
    );
  }
}
