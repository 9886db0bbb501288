// A posting is the step from the document before, doubled, plus one if the term occurs once; otherwise the
// frequency follows. Positions lie apart, a run for each posting: the step from the position before, doubled,
// plus one if a payload (length, bytes) follows.
import { ByteReader, type ByteWriter } from './bytes.js';

export function writePosting(postings: ByteWriter, step: number, frequency: number): void {
  postings.number(step * 2 + (frequency === 1 ? 1 : 0));
  if (frequency !== 1) postings.number(frequency);
}

export function writePosition(positions: ByteWriter, step: number, payload: Uint8Array | undefined): void {
  positions.number(step * 2 + (payload ? 1 : 0));
  if (!payload) return;
  positions.number(payload.length);
  positions.copy(payload);
}

export class PostingCursor extends ByteReader {
  document = 0;
  frequency = 0;

  /** Moves to the start of a term's postings. */
  open(at: number): void {
    this.at = at;
    this.document = 0;
  }

  next(): void {
    const code = this.number();
    this.document += code >>> 1;
    this.frequency = code & 1 ? 1 : this.number();
  }
}

export class PositionCursor extends ByteReader {
  /** Of the position last read. */
  payload: Uint8Array | undefined;

  /** The step from the document's previous position, or from zero. */
  step(): number {
    const code = this.number();
    this.payload = undefined;
    if (code & 1) {
      const length = this.number();
      this.payload = this.bytes.subarray(this.at, this.at + length);
      this.at += length;
    }
    return code >>> 1;
  }

  skip(frequency: number): void {
    for (let left = frequency; left > 0; left--) this.step();
  }
}
