import { IntList } from '../../index/codec/bytes.js';
import { EditTable, type NearOptions } from './edit-table.js';

/** The nodes at one depth, in order, and where each one's children start among those of the next. */
interface Level {
  labels: IntList;
  children: IntList;
}

/** Takes words in sorted order. */
export class WordTrieBuilder {
  readonly #levels: Level[] = [];
  /** How many levels the last word has a node in. That node is the level's last. */
  #depth = 0;

  #level(depth: number): Level {
    this.#levels[depth] ??= { labels: new IntList(), children: new IntList() };
    return this.#levels[depth];
  }

  /** The word is the first `length` units. */
  add(units: Uint16Array, length: number): void {
    let depth = 0;
    for (let index = 0; index < length; index++, depth++) {
      let point = units[index];
      if (point >> 10 === 0x36 && index + 1 < length && units[index + 1] >> 10 === 0x37) {
        point = 0x10000 + ((point & 0x3ff) << 10) + (units[++index] & 0x3ff);
      }
      const { labels, children } = this.#level(depth);
      if (depth < this.#depth && labels.values[labels.length - 1] >> 1 === point) continue;
      labels.push(point << 1);
      children.push(this.#level(depth + 1).labels.length);
      this.#depth = depth + 1;
    }
    const { labels } = this.#level(Math.max(0, depth - 1));
    if (depth > 0) labels.values[labels.length - 1] |= 1;
  }

  finish(): WordTrie {
    const size = this.#levels.reduce((sum, { labels }) => sum + labels.length, 1);
    const labels = new Int32Array(size);
    const children = new Int32Array(size + 1);
    children[0] = 1;
    let at = 1;
    for (const level of this.#levels) {
      const { length } = level.labels;
      labels.set(level.labels.values.subarray(0, length), at);
      for (let node = 0; node < length; node++) children[at + node] = at + length + level.children.values[node];
      at += length;
    }
    children[size] = size;
    return new WordTrie(labels, children);
  }
}

/** Nodes level by level from the root, so siblings lie side by side. A label is a code point, doubled, plus one where a word ends. */
export class WordTrie {
  constructor(
    private readonly labels: Int32Array,
    /** A node's children end where the next node's start. */
    private readonly children: Int32Array,
  ) {}

  get bytes(): number {
    return this.labels.byteLength * 2;
  }

  /** Visits the words that are near one. A subtree is skipped once no edit is left. */
  near(word: string, options: NearOptions, visit: (found: string, edits: number) => void): void {
    const { labels, children } = this;
    const { prefix = false } = options;
    const table = new EditTable(word, options);
    const known: number[] = [];

    /** A bit for each letter that can go on with no edit, by its lowest five. */
    function lettersAt(depth: number): number {
      known[depth] ??= table.lettersAt(depth).reduce((letters, point) => letters | (1 << point), 0);
      return known[depth];
    }

    function walk(parent: number, depth: number, letters: number): void {
      for (let node = children[parent], end = children[parent + 1]; node < end; node++) {
        const point = labels[node] >> 1;
        if ((letters & (1 << point)) === 0) continue;
        const left = table.step(depth, point);
        if (left < 0) continue;
        const distance = prefix || (labels[node] & 1) === 1 ? table.distance(depth) : -1;
        if (distance >= 0) visit(table.text(depth), distance);
        if (distance < 0 || !prefix) walk(node, depth + 1, left > 0 ? -1 : lettersAt(depth + 1));
      }
    }
    walk(0, 1, -1);
  }
}
