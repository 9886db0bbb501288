import { borrowInts } from '../../util/slab.js';

export interface NearOptions {
  edits: number;
  /** Finds the shortest starts of words that are near enough, in place of whole words. */
  prefix?: boolean;
  /** People rarely get the first letter wrong, and allowing it to them with a second typo is ten times the work. */
  editsWithFirstLetter?: number;
}

/**
 * How many insertions, deletions, substitutions and swaps of neighbours lie between a word and a path of letters that a
 * walk through a dictionary makes longer and shorter. Each letter adds a row to the table, only near its diagonal.
 */
export class EditTable {
  readonly #target: Int32Array;
  readonly #edits: number;
  readonly #editsWithFirstLetter: number;
  readonly #width: number;
  /** Row `depth` holds the distances to the target's first `depth - edits - 1 + cell` characters. */
  readonly #rows: Int32Array;
  /** Its letters are counted from 1. */
  readonly #path: Int32Array;

  constructor(word: string, { edits, editsWithFirstLetter = edits }: NearOptions) {
    const points = Array.from(word, (character) => character.codePointAt(0) ?? 0);
    const depths = points.length + edits + 2;
    this.#target = borrowInts(points.length);
    this.#target.set(points);
    this.#edits = edits;
    this.#editsWithFirstLetter = editsWithFirstLetter;
    this.#width = 2 * edits + 3;
    this.#rows = borrowInts(depths * this.#width).fill(edits + 1);
    for (let column = 0; column <= Math.min(edits, points.length); column++) this.#rows[edits + 1 + column] = column;
    this.#path = borrowInts(depths);
  }

  #allowed(): number {
    return this.#path[1] === this.#target[0] ? this.#edits : this.#editsWithFirstLetter;
  }

  /** Ends the path with a letter at that depth. Returns how many edits are left: less than none where no word is near. */
  step(depth: number, point: number): number {
    const target = this.#target;
    const rows = this.#rows;
    const path = this.#path;
    const width = this.#width;
    const edits = this.#edits;
    const row = depth * width;
    let nearest = edits + 1;
    path[depth] = point;
    for (let cell = 1; cell < width - 1; cell++) {
      const column = depth - edits - 1 + cell;
      let distance = column === 0 ? depth : edits + 1;
      if (column > 0 && column <= target.length) {
        const substituted = rows[row - width + cell] + (target[column - 1] === point ? 0 : 1);
        distance = Math.min(substituted, rows[row - width + cell + 1] + 1, rows[row + cell - 1] + 1);
        if (depth > 1 && column > 1 && target[column - 2] === point && target[column - 1] === path[depth - 1]) {
          distance = Math.min(distance, rows[row - 2 * width + cell] + 1);
        }
      }
      rows[row + cell] = distance;
      if (distance < nearest) nearest = distance;
    }
    return this.#allowed() - nearest;
  }

  /** From the path up to that depth to the whole word, or -1 where that is too far. */
  distance(depth: number): number {
    const lacking = this.#target.length - depth;
    if (Math.abs(lacking) > this.#edits) return -1;
    const distance = this.#rows[depth * this.#width + lacking + this.#edits + 1];
    return distance <= this.#allowed() ? distance : -1;
  }

  /** With no edit left, only a letter that the word has about here can stand at that depth. */
  lettersAt(depth: number): Int32Array {
    return this.#target.subarray(Math.max(0, depth - this.#edits - 2), depth + this.#edits);
  }

  text(depth: number): string {
    return String.fromCodePoint(...this.#path.subarray(1, depth + 1));
  }
}
