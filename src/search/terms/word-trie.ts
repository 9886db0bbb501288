import { IntList } from '../../postings/format/bytes.js';

const codePoints = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) ?? 0);

/** Takes words in sorted order. */
export class WordTrieBuilder {
  readonly #labels = new IntList();
  readonly #ends = new IntList();
  /** The nodes of the last word. */
  readonly #path: number[] = [];

  #closeFrom(depth: number): void {
    while (this.#path.length > depth) this.#ends.values[this.#path.pop() ?? 0] = this.#labels.length;
  }

  add(word: string): void {
    const path = this.#path;
    const labels = this.#labels;
    let depth = 0;
    for (let index = 0; index < word.length; index++, depth++) {
      const point = word.codePointAt(index) ?? 0;
      if (point > 0xffff) index++;
      if (depth < path.length && labels.values[path[depth]] >> 1 === point) continue;
      this.#closeFrom(depth);
      path.push(labels.length);
      labels.push(point << 1);
      this.#ends.push(0);
    }
    if (depth > 0) labels.values[path[depth - 1]] |= 1;
  }

  finish(): WordTrie {
    this.#closeFrom(0);
    return new WordTrie(this.#labels.toArray(), this.#ends.toArray());
  }
}

export interface NearOptions {
  edits: number;
  /** Finds the shortest starts of words that are near enough, in place of whole words. */
  prefix?: boolean;
  /** People rarely get the first letter wrong, and allowing it to them with a second typo is ten times the work. */
  editsWithFirstLetter?: number;
}

/** Nodes in the order of a depth-first walk. A label is a code point, doubled, plus one where a word ends. */
export class WordTrie {
  constructor(
    private readonly labels: Int32Array,
    /** The first node after each node's subtree. */
    private readonly ends: Int32Array,
  ) {}

  get bytes(): number {
    return this.labels.byteLength * 2;
  }

  /**
   * Visits the words within some insertions, deletions, substitutions and swaps of neighbours. Each node adds a row
   * to the table of edit distances, only near its diagonal, and a subtree is skipped once a whole row is too far.
   */
  near(word: string, options: NearOptions, visit: (found: string, edits: number) => void): void {
    const { labels, ends } = this;
    const { edits, prefix = false, editsWithFirstLetter = edits } = options;
    const target = codePoints(word);
    const { length } = target;
    // Row `depth` holds the distances to the target's first `depth - edits - 1 + cell` characters.
    const width = 2 * edits + 3;
    const tooFar = edits + 1;
    const rows = new Int32Array((length + edits + 2) * width).fill(tooFar);
    for (let column = 0; column <= Math.min(edits, length); column++) rows[edits + 1 + column] = column;
    const path = new Int32Array(length + edits + 2);
    const pathEnds = new Int32Array(length + edits + 2);
    pathEnds[0] = labels.length;
    let allowed = edits;

    for (let node = 0, depth = 1; node < labels.length; ) {
      while (node === pathEnds[depth - 1]) depth--;
      const point = labels[node] >> 1;
      if (depth === 1) allowed = point === target[0] ? edits : editsWithFirstLetter;
      path[depth] = point;
      const row = depth * width;
      let nearest = tooFar;
      for (let cell = 1; cell < width - 1; cell++) {
        const column = depth - edits - 1 + cell;
        let distance = column === 0 ? depth : tooFar;
        if (column > 0 && column <= length) {
          const substituted = rows[row - width + cell] + (target[column - 1] === point ? 0 : 1);
          distance = Math.min(substituted, rows[row - width + cell + 1] + 1, rows[row + cell - 1] + 1);
          if (depth > 1 && column > 1 && target[column - 2] === point && target[column - 1] === path[depth - 1]) {
            distance = Math.min(distance, rows[row - 2 * width + cell] + 1);
          }
        }
        rows[row + cell] = distance;
        if (distance < nearest) nearest = distance;
      }
      const distance = Math.abs(length - depth) <= edits ? rows[row + length - depth + edits + 1] : tooFar;
      const found = distance <= allowed && (prefix || (labels[node] & 1) === 1);
      if (found) visit(String.fromCodePoint(...path.subarray(1, depth + 1)), distance);
      if (nearest > allowed || (found && prefix)) {
        node = ends[node];
      } else {
        pathEnds[depth++] = ends[node++];
      }
    }
  }
}
