import { free } from './free.js';

/** Numbers are written seven bits a byte, lowest first, and stay below 2^31. */
export class ByteWriter {
  #bytes: Uint8Array;
  length = 0;

  constructor(capacity = 64) {
    this.#bytes = new Uint8Array(capacity);
  }

  #reserve(count: number): void {
    if (this.length + count <= this.#bytes.length) return;
    const grown = new Uint8Array(Math.max(this.#bytes.length * 2, this.length + count));
    grown.set(this.#bytes);
    free(this.#bytes);
    this.#bytes = grown;
  }

  number(value: number): void {
    this.#reserve(5);
    const bytes = this.#bytes;
    let rest = value;
    while (rest > 127) {
      bytes[this.length++] = rest | 128;
      rest >>>= 7;
    }
    bytes[this.length++] = rest;
  }

  /** Up to four bytes, lowest first. */
  fixed(value: number, bytes: number): void {
    this.#reserve(bytes);
    for (let shift = 0; shift < 8 * bytes; shift += 8) this.#bytes[this.length++] = value >>> shift;
  }

  /** The lowest `width` bits of the first `count` values, lowest first, up to a whole byte. `width` is 32 or at most 24. */
  packed(values: Int32Array, count: number, width: number): void {
    if (width === 32) {
      for (let index = 0; index < count; index++) this.fixed(values[index], 4);
      return;
    }
    this.#reserve(3 * count);
    const bytes = this.#bytes;
    let at = this.length;
    let pending = 0;
    let bits = 0;
    for (let index = 0, mask = (1 << width) - 1; index < count; index++) {
      pending |= (values[index] & mask) << bits;
      for (bits += width; bits >= 8; bits -= 8) {
        bytes[at++] = pending;
        pending >>= 8;
      }
    }
    if (bits > 0) bytes[at++] = pending;
    this.length = at;
  }

  /** What each value has above its lowest `width` bits, as so many zeros and a one, up to a whole byte. */
  unary(values: Int32Array, count: number, width: number): void {
    let bits = count;
    for (let index = 0; index < count; index++) bits += values[index] >> width;
    const length = (bits + 7) >> 3;
    this.#reserve(length);
    const bytes = this.#bytes;
    const at = this.length;
    for (let index = 0; index < length; index++) bytes[at + index] = 0;
    for (let index = 0, bit = 0; index < count; index++, bit++) {
      bit += values[index] >> width;
      bytes[at + (bit >> 3)] |= 1 << (bit & 7);
    }
    this.length += length;
  }

  /** Code unit by code unit: UTF-8 would lose lone surrogates and sort differently from strings. */
  units(units: Uint16Array, from: number, to: number): void {
    this.number(to - from);
    this.#reserve(3 * (to - from));
    const bytes = this.#bytes;
    let at = this.length;
    for (let index = from; index < to; index++) {
      let rest = units[index];
      for (; rest > 127; rest >>= 7) bytes[at++] = rest | 128;
      bytes[at++] = rest;
    }
    this.length = at;
  }

  copy(source: Uint8Array, from = 0, to = source.length): void {
    this.#reserve(to - from);
    if (to - from > 48) {
      this.#bytes.set(source.subarray(from, to), this.length);
      this.length += to - from;
    } else {
      for (let index = from; index < to; index++) this.#bytes[this.length++] = source[index];
    }
  }

  /** Has room after `length`. Valid until the next write. */
  get buffer(): Uint8Array {
    return this.#bytes;
  }

  /** Valid until the next write. */
  view(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }
}

export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  number(): number {
    const { bytes } = this;
    let byte = bytes[this.at++];
    if (byte < 128) return byte;
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = bytes[this.at++];
      value |= (byte & 127) << shift;
    }
    return value;
  }

  skipNumbers(count: number): void {
    const { bytes } = this;
    let { at } = this;
    for (let left = count; left > 0; at++) if (!(bytes[at] > 127)) left--;
    this.at = at;
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A growing list of 32-bit integers. */
export class IntList {
  values = new Int32Array(16);
  length = 0;

  #grow(length: number): void {
    const grown = new Int32Array(Math.max(length, this.values.length * 2));
    grown.set(this.values);
    this.values = grown;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.#grow(this.length + 1);
    this.values[this.length++] = value;
  }

  pushPair(first: number, second: number): void {
    const { length } = this;
    if (length + 2 > this.values.length) this.#grow(length + 2);
    this.values[length] = first;
    this.values[length + 1] = second;
    this.length = length + 2;
  }

  /** Returns `values`, in which what is new may hold anything. */
  resize(length: number): Int32Array {
    if (length > this.values.length) this.#grow(length);
    this.length = length;
    return this.values;
  }

  toArray(): Int32Array {
    return this.values.slice(0, this.length);
  }
}
