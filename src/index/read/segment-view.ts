import { after, type Eventually } from '../../util/eventually.js';
import { indexOf, seek } from '../../util/sorted.js';
import { LENGTH_OF_NORM, type NormTotals, totalNorms } from '../codec/norms.js';
import type { PackedList } from '../codec/packed-list.js';
import { BLOCK } from '../codec/postings.js';
import { Derivation } from './open-segment.js';
import { PostingList } from './posting-list.js';
import type { SegmentReader } from './segment-reader.js';
import type { Postings } from './stored-list.js';
import type { StreamReader } from './stream-reader.js';

const LIVE_COUNTS = new Derivation<number>('passing');

let views = 0;
const block = { documents: new Int32Array(BLOCK), frequencies: new Int32Array(BLOCK) };

/** While no more than this share is deleted, work goes by the deleted documents and not by all. */
const FEW = 1 / 16;

/** A segment without the documents that are deleted, or that a token may not see. Counts leave them out too. */
export class SegmentView {
  /** Unique in this process, for cache keys. */
  readonly id = ++views;
  readonly #totals = new Map<StreamReader, NormTotals>();

  constructor(
    readonly reader: SegmentReader,
    /** A byte for each document: 1 if it is live. Undefined where all are. */
    readonly live?: Uint8Array,
    readonly size = reader.info.documents,
    /** The documents that are not live, in order, where they are few. */
    private readonly few?: Int32Array,
  ) {}

  isLive(document: number): boolean {
    return this.live?.[document] !== 0;
  }

  /** Hides those of the sequence numbers that the segment has. */
  async without(sequences: number[]): Promise<SegmentView> {
    if (sequences.length === 0) return this;
    const { reader } = this;
    const own = await reader.sequences();
    const live = this.live?.slice() ?? new Uint8Array(reader.info.documents).fill(1);
    const added: number[] = [];
    for (const sequence of sequences) {
      const document = indexOf(own, sequence - reader.firstSequence);
      if (document < 0 || !live[document]) continue;
      live[document] = 0;
      added.push(document);
    }
    if (added.length === 0) return this;
    const size = this.size - added.length;
    const before = this.live ? this.few : [];
    if (!before || live.length - size > live.length * FEW) return new SegmentView(reader, live, size);
    const few = new Int32Array(live.length - size);
    few.set(before);
    few.set(added, before.length);
    return new SegmentView(reader, live, size, few.sort());
  }

  #countPacked(list: PackedList, live: Uint8Array): number {
    const { few } = this;
    let count = list.length;
    for (let at = 0, next = 0; at < list.blocks; at++) {
      if (few) {
        next = seek(few, next, list.lastDocument(at - 1) + 1);
        at = next < few.length ? list.seek(at, few[next]) : list.blocks;
        if (at === list.blocks) break;
      }
      for (let index = list.decode(at, block) - 1; index >= 0; index--) count -= 1 - live[block.documents[index]];
    }
    return count;
  }

  count(list: Postings): number {
    const { live } = this;
    if (!live || list.length === 0) return list.length;
    if (!(list instanceof PostingList)) {
      const counts = this.reader.tableOf(LIVE_COUNTS);
      const key = `${this.id}/${list.id}`;
      const { value } = counts.peek(key) ?? counts.put(key, { value: this.#countPacked(list.packed, live), bytes: 0 });
      return value + (list.supplement ? this.count(list.supplement.added) : 0);
    }
    if (list.counted.view !== this.id) {
      const { documents } = list;
      let count = 0;
      for (let index = 0; index < documents.length; index++) count += live[documents[index]];
      list.counted = { view: this.id, count };
    }
    return list.counted.count;
  }

  #total(codes: Uint8Array, { documents, totalLength }: NormTotals): NormTotals {
    if (!this.few) return totalNorms(codes, this.live);
    const totals = { documents, totalLength };
    for (const document of this.few) {
      if (codes[document] > 0) totals.documents--;
      totals.totalLength -= LENGTH_OF_NORM[codes[document]];
    }
    return totals;
  }

  totals(stream: StreamReader): Eventually<NormTotals | undefined> {
    const all = stream.normsInfo;
    if (!this.live || !all) return all;
    return (
      this.#totals.get(stream) ??
      after(stream.norms(), (codes) => {
        if (codes) this.#totals.set(stream, this.#total(codes, all));
        return this.#totals.get(stream);
      })
    );
  }
}
