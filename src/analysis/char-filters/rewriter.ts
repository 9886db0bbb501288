import type { Run } from '../run.js';
import type { FilteredText } from '../step.js';

/** Builds a char filter's output from replacements, made from left to right, and tracks the offsets. */
export class Rewriter {
  private output = '';
  private consumed = 0;
  /** From each of these output offsets on, the input's offset is greater by the matching shift. */
  private readonly offsets: number[] = [];
  private readonly shifts: number[] = [];

  constructor(
    private readonly input: string,
    private readonly run: Run,
  ) {}

  /** The replacement's characters map to the replaced ones in turn, and any extra ones to the last of those. */
  replace(start: number, end: number, replacement: string): void {
    this.output += this.input.slice(this.consumed, start) + replacement;
    this.consumed = end;
    const { length } = this.output;
    this.run.checkSize(0, length);
    const growth = replacement.length - (end - start);
    if (growth < 0) this.map(length, end);
    for (let offset = length - growth; offset < length; offset++) this.map(offset, end - 1);
  }

  finish(): FilteredText {
    const text = this.output + this.input.slice(this.consumed);
    const { offsets, shifts } = this;
    if (offsets.length === 0) return { text };
    const correct = (offset: number) => {
      let low = 0;
      for (let high = offsets.length; low < high; ) {
        const middle = (low + high) >>> 1;
        if (offsets[middle] <= offset) low = middle + 1;
        else high = middle;
      }
      return low === 0 ? offset : Math.max(0, offset + shifts[low - 1]);
    };
    return { text, correct };
  }

  private map(outputOffset: number, inputOffset: number): void {
    this.offsets.push(outputOffset);
    this.shifts.push(inputOffset - outputOffset);
  }
}
