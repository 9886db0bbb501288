import { IntList } from '../format/bytes.js';
import { lengthCode } from '../format/lengths.js';
import type { PartWriter } from '../format/part-writer.js';
import { writePosition } from '../format/positions.js';
import type { SegmentWriter } from '../format/segment-writer.js';
import { TermUnits } from '../format/term-units.js';
import { TermTable } from './term-table.js';

/** Counters for each term, all zero between uses. Shared, as a table can be far larger than a batch. */
let slots = new Int32Array(1024);

const units = new TermUnits();

/** Lists from earlier batches, whose memory is already mapped. */
const spare: IntList[] = [];
const MOST_SPARE = { lists: 32, length: 2 ** 18 };

const borrow = (): IntList => spare.shift() ?? new IntList();

function giveBack(list: IntList): void {
  list.length = 0;
  if (spare.length < MOST_SPARE.lists && list.values.length <= MOST_SPARE.length) spare.push(list);
}

/** Notes occurrences as they come, document by document, and inverts them at the end by a counting sort. */
export class StreamBuilder {
  readonly #terms = borrow();
  readonly #documents = borrow();
  readonly #positions: IntList | undefined;
  readonly #lengths: Int32Array | undefined;
  #payloads: Map<number, Uint8Array> | undefined;

  constructor(
    readonly table = new TermTable(),
    { positions = false, lengthsOf = 0 } = {},
  ) {
    if (positions) this.#positions = borrow();
    if (lengthsOf > 0) this.#lengths = new Int32Array(lengthsOf);
  }

  /** Within a document, positions must not decrease. */
  add(term: number, document: number, position: number): void {
    this.#terms.push(term);
    this.#documents.push(document);
    this.#positions?.push(position);
  }

  addTerm(term: string, document: number, position = 0, payload?: Uint8Array): void {
    if (payload) {
      this.#payloads ??= new Map();
      this.#payloads.set(this.#terms.length, payload);
    }
    this.add(this.table.numberOf(term), document, position);
  }

  addLength(document: number, length: number): void {
    if (this.#lengths) this.#lengths[document] += length;
  }

  /** The terms in order, and the occurrences grouped by term. Leaves each term's end in `slots`. */
  #invert(): { sorted: Int32Array; occurrences: Int32Array } {
    const { values: terms, length } = this.#terms;
    if (slots.length < this.table.size) slots = new Int32Array(this.table.size * 2);
    const distinct = new IntList();
    for (let index = 0; index < length; index++) if (slots[terms[index]]++ === 0) distinct.push(terms[index]);
    const sorted = this.table.sort(distinct.toArray());
    let start = 0;
    for (let rank = 0; rank < sorted.length; rank++) {
      const count = slots[sorted[rank]];
      slots[sorted[rank]] = start;
      start += count;
    }
    const occurrences = new Int32Array(length);
    for (let index = 0; index < length; index++) occurrences[slots[terms[index]]++] = index;
    return { sorted, occurrences };
  }

  /** The builder cannot be used afterwards. */
  writeTo(segment: SegmentWriter, name: string): void {
    segment.addStream(name, this.#lengths && Uint8Array.from(this.#lengths, lengthCode), (part) => this.#write(part));
    for (const list of [this.#terms, this.#documents, this.#positions]) if (list) giveBack(list);
  }

  #write(part: PartWriter): void {
    const { sorted, occurrences } = this.#invert();
    const ends = new Int32Array(sorted.length);
    for (let rank = 0; rank < sorted.length; rank++) {
      ends[rank] = slots[sorted[rank]];
      slots[sorted[rank]] = 0;
    }

    const documents = this.#documents.values;
    const positions = this.#positions?.values;
    const payloads = this.#payloads;
    const { list } = part;
    let at = 0;
    for (let rank = 0; rank < sorted.length; rank++) {
      for (const end = ends[rank]; at < end; ) {
        const document = documents[occurrences[at]];
        const first = at;
        for (let previous = 0; at < end && documents[occurrences[at]] === document; at++) {
          if (!positions) continue;
          const position = positions[occurrences[at]];
          writePosition(list.positions, position - previous, payloads?.get(occurrences[at]));
          previous = position;
        }
        list.add(document, at - first);
      }
      part.endTerm(this.table.read(sorted[rank], units));
    }
  }
}
