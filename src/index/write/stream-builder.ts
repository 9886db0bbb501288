import { IntList } from '../codec/bytes.js';
import { normOf } from '../codec/norms.js';
import { writePosition } from '../codec/positions.js';
import type { SegmentWriter } from '../codec/segment-writer.js';
import type { SliceWriter } from '../codec/slice-writer.js';
import type { StreamName } from '../codec/streams.js';
import { TermUnits } from '../codec/term-units.js';
import { PairLog } from './pair-log.js';
import { TermTable } from './term-table.js';

/** A counter for each term, all zero between uses. Builders share it, since a term table can outgrow a batch by far. */
let slots = new Int32Array(1024);

const units = new TermUnits();

/** These hold their contents only until the next stream is written. */
const scratch = { terms: new IntList(), ends: new IntList(), grouped: new IntList() };
const LONGEST_KEPT_SCRATCH = 2 ** 21;

/** Notes occurrences as they come, document by document, and inverts them at the end by a counting sort. */
export class StreamBuilder {
  /** Pairs of a term and its position. Before each document's stands a pair of -1 and the document. */
  readonly #pairs = new PairLog();
  #document = -1;
  readonly #hasPositions: boolean;
  readonly #lengths: Int32Array | undefined;
  /** Each payload is kept under the index of its pair. */
  #payloads: Map<number, Uint8Array> | undefined;

  constructor(
    readonly table = new TermTable(),
    { positions = false, normsOf = 0 } = {},
  ) {
    this.#hasPositions = positions;
    if (normsOf > 0) this.#lengths = new Int32Array(normsOf);
  }

  /** Within a document, positions must not decrease. */
  add(term: number, document: number, position: number): void {
    if (document !== this.#document) this.#pairs.push(-1, document);
    this.#document = document;
    this.#pairs.push(term, position);
  }

  addTerm(term: string, document: number, position = 0, payload?: Uint8Array): void {
    this.add(this.table.numberOf(term), document, position);
    if (!payload) return;
    this.#payloads ??= new Map();
    this.#payloads.set(this.#pairs.length - 2, payload);
  }

  addLength(document: number, length: number): void {
    if (this.#lengths) this.#lengths[document] += length;
  }

  /** Returns the numbers of the terms in sorted order, and notes in `slots` where each one's pairs are to start. */
  #distinctTerms(): Int32Array {
    if (slots.length < this.table.size) slots = new Int32Array(this.table.size * 2);
    const counts = slots;
    const distinct = scratch.terms;
    distinct.length = 0;
    for (const pairs of this.#pairs.chunks) {
      const length = this.#pairs.lengthOf(pairs);
      for (let at = 0; at < length; at += 2) if (pairs[at] >= 0 && counts[pairs[at]]++ === 0) distinct.push(pairs[at]);
    }
    const sorted = this.table.sort(distinct.values.subarray(0, distinct.length));
    const ends = scratch.ends.resize(sorted.length);
    for (let rank = 0, end = 0; rank < sorted.length; rank++) {
      const count = counts[sorted[rank]];
      counts[sorted[rank]] = end;
      end += 2 * count;
      ends[rank] = end;
    }
    return sorted;
  }

  /** Returns pairs of a document and a position, term by term. Each payload moves with its pair. */
  #group(): Int32Array {
    const grouped = scratch.grouped.resize(this.#pairs.length);
    const next = slots;
    const payloads = this.#payloads;
    const moved = payloads && new Map<number, Uint8Array>();
    let document = 0;
    let before = 0;
    for (const pairs of this.#pairs.chunks) {
      const length = this.#pairs.lengthOf(pairs);
      for (let at = 0; at < length; at += 2) {
        const term = pairs[at];
        if (term < 0) {
          document = pairs[at + 1];
          continue;
        }
        const to = next[term];
        next[term] = to + 2;
        grouped[to] = document;
        grouped[to + 1] = pairs[at + 1];
        const payload = payloads?.get(before + at);
        if (payload) moved?.set(to, payload);
      }
      before += length;
    }
    this.#payloads = moved;
    return grouped;
  }

  /** Ends the builder. Returns the numbers of its terms in sorted order, which hold until the next stream is written. */
  writeTo(segment: SegmentWriter, name: StreamName): Int32Array {
    const lengths = this.#lengths;
    const codes = lengths && new Uint8Array(lengths.length).map((_, document) => normOf(lengths[document]));
    const sorted = this.#distinctTerms();
    segment.addStream(name, codes, (slice) => this.#write(slice, sorted));
    this.#pairs.release();
    if (scratch.grouped.values.length > LONGEST_KEPT_SCRATCH) scratch.grouped = new IntList();
    return sorted;
  }

  #write(slice: SliceWriter, sorted: Int32Array): void {
    const grouped = this.#group();
    for (let rank = 0; rank < sorted.length; rank++) slots[sorted[rank]] = 0;

    const ends = scratch.ends.values;
    const payloads = this.#payloads;
    const { list } = slice;
    const positions = this.#hasPositions ? list.positions : undefined;
    for (let rank = 0, at = 0; rank < sorted.length; rank++) {
      for (const end = ends[rank]; at < end; ) {
        const document = grouped[at];
        const first = at;
        for (let previous = 0; at < end && grouped[at] === document; at += 2) {
          if (positions) writePosition(positions, grouped[at + 1] - previous, payloads?.get(at));
          previous = grouped[at + 1];
        }
        list.add(document, (at - first) >> 1);
      }
      slice.endTerm(this.table.read(sorted[rank], units));
    }
  }
}
