// Positions lie apart from postings. Each is stored as the step from the one before in its document.
//
// A plain position is a number: the step, doubled, plus one if a payload (length, bytes) follows.
//
// In a compact slice, the steps of each block of postings are Rice-coded: a width, then each step's lowest bits packed
// at that width, then the rest of each step as so many zero bits and a one. A rare long step thus costs the others
// nothing, and steps are skipped by counting ones. Very few steps stay plain, and so do those of a block with payloads.
import { ByteReader, type ByteWriter, IntList } from './bytes.js';

const FEWEST_PACKED = 5;
const MOST_WIDTH = 24;
/** Stands in place of the width before plain positions. */
const PLAIN = 127;

const ONES_IN = Uint8Array.from({ length: 256 }, (_, byte) => byte.toString(2).replaceAll('0', '').length);

export function writePosition(positions: ByteWriter, step: number, payload: Uint8Array | undefined): void {
  positions.number(step * 2 + (payload ? 1 : 0));
  if (!payload) return;
  positions.number(payload.length);
  positions.copy(payload);
}

/** Gathers the positions of one block of postings for a compact slice. */
export class PositionPacker {
  readonly #steps = new IntList();
  /** By the index of their step. */
  #payloads: Map<number, Uint8Array> | undefined;

  add(step: number, payload: Uint8Array | undefined): void {
    if (payload) {
      this.#payloads ??= new Map();
      this.#payloads.set(this.#steps.length, payload);
    }
    this.#steps.push(step);
  }

  clear(): void {
    this.#steps.length = 0;
    this.#payloads = undefined;
  }

  endBlock(positions: ByteWriter): void {
    const { values, length } = this.#steps;
    if (length >= FEWEST_PACKED && !this.#payloads) {
      let sum = 0;
      for (let index = 0; index < length; index++) sum += values[index];
      const width = Math.min(MOST_WIDTH, 31 - Math.clz32((sum / length) | 1));
      positions.number(width);
      positions.packed(values, length, width);
      positions.unary(values, length, width);
    } else {
      if (length >= FEWEST_PACKED) positions.number(PLAIN);
      for (let index = 0; index < length; index++) writePosition(positions, values[index], this.#payloads?.get(index));
    }
    this.clear();
  }
}

/** Reads positions in the order in which they are stored. `at` is where a block ends once all of it has been read. */
export class PositionReader extends ByteReader {
  /** Of the position last read. */
  payload: Uint8Array | undefined;
  #width = PLAIN;
  /** Where the lowest bits start, and how many of them have been passed. */
  #lowAt = 0;
  #lowBits = 0;
  /** What is left of the byte before `at`, and how many bits that is. */
  #unary = 0;
  #unaryBits = 0;

  /** Starts on the block at `at`, given the frequencies of its postings. */
  openBlock(isCompact: boolean, frequencies: Int32Array, count: number): void {
    this.#width = PLAIN;
    this.payload = undefined;
    if (!isCompact) return;
    let steps = 0;
    for (let index = 0; index < count; index++) steps += frequencies[index];
    if (steps >= FEWEST_PACKED) this.#width = this.number();
    if (this.#width === PLAIN) return;
    this.#lowAt = this.at;
    this.#lowBits = 0;
    this.#unary = 0;
    this.#unaryBits = 0;
    this.at += (steps * this.#width + 7) >> 3;
  }

  /** The step from the document's previous position, or from zero. */
  step(): number {
    const width = this.#width;
    if (width === PLAIN) return this.#plainStep();
    const { bytes } = this;
    let high = 0;
    let unary = this.#unary;
    let unaryBits = this.#unaryBits;
    for (; unary === 0; unaryBits = 8) {
      high += unaryBits;
      unary = bytes[this.at++];
    }
    const used = 32 - Math.clz32(unary & -unary);
    this.#unary = unary >> used;
    this.#unaryBits = unaryBits - used;

    const bit = this.#lowBits;
    this.#lowBits = bit + width;
    let at = this.#lowAt + (bit >> 3);
    let low = bytes[at] >> (bit & 7);
    for (let bits = 8 - (bit & 7); bits < width; bits += 8) low |= bytes[++at] << bits;
    return ((high + used - 1) << width) | (low & ((1 << width) - 1));
  }

  #plainStep(): number {
    const code = this.number();
    this.payload = undefined;
    if (code & 1) {
      const length = this.number();
      this.payload = this.bytes.subarray(this.at, this.at + length);
      this.at += length;
    }
    return code >>> 1;
  }

  skip(count: number): void {
    if (count === 0) return;
    if (this.#width === PLAIN) {
      this.at = skipPositions(this.bytes, this.at, count);
      return;
    }
    this.#lowBits += count * this.#width;
    let left = count;
    let unary = this.#unary;
    for (; ONES_IN[unary] < left; this.#unaryBits = 8) {
      left -= ONES_IN[unary];
      unary = this.bytes[this.at++];
    }
    for (; left > 1; left--) unary &= unary - 1;
    const used = 32 - Math.clz32(unary & -unary);
    this.#unary = unary >> used;
    this.#unaryBits -= used;
  }
}

/** Returns the offset after `count` plain positions. It counts last bytes, as a branch on each length would be slow. */
export function skipPositions(bytes: Uint8Array, from: number, count: number): number {
  let at = from;
  for (let left = count, isFirst = 1; left > 0; left -= isFirst) {
    const byte = bytes[at];
    if (byte & isFirst) {
      const reader = new PositionReader(bytes, at);
      reader.step();
      at = reader.at;
    } else {
      isFirst = (byte >> 7) ^ 1;
      at++;
    }
  }
  return at;
}
