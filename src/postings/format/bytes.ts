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

  /** Code unit by code unit: UTF-8 would lose lone surrogates and sort differently from strings. */
  text(text: string, from = 0): void {
    this.number(text.length - from);
    for (let index = from; index < text.length; index++) this.number(text.charCodeAt(index));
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
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = bytes[this.at++];
      value |= (byte & 127) << shift;
    }
    return value;
  }

  /** Reads what `ByteWriter.text` wrote into `units`, after the `kept` that it holds, and returns all as a string. */
  text(units: number[] = [], kept = 0): string {
    const length = kept + this.number();
    for (let index = kept; index < length; index++) units[index] = this.number();
    if (units.length !== length) units.length = length;
    if (length < 4096) return String.fromCharCode(...units);
    return units.map((unit) => String.fromCharCode(unit)).join('');
  }
}

/** A growing list of 32-bit integers. */
export class IntList {
  values = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Int32Array(this.length * 2);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = value;
  }

  toArray(): Int32Array {
    return this.values.slice(0, this.length);
  }
}
