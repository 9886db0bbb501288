// The table that follows a long list. An entry is four integers: the block's last document, where it ends and where
// its positions do, and its bound. They are words in a plain slice. In a compact one a document has three bytes, and an
// offset as many as the length of the list or of its positions needs, so the dictionary tells the table's shape.
import type { ByteWriter, IntList } from './bytes.js';
import type { TermEntry } from './dictionary.js';

export const MOST_COMPACT_DOCUMENTS = 2 ** 24;

const WORD = 4;
const bytesFor = (value: number): number => (39 - Math.clz32(value)) >> 3;
const maskOfBytes = (bytes: number): number => (bytes === WORD ? -1 : (1 << (8 * bytes)) - 1);

/** Where each integer lies in an entry. It is read as a word and masked. The last document comes first. */
export class TableShape {
  readonly entryBytes: number;
  readonly documentMask: number;
  readonly postingsAt: number;
  readonly postingsMask: number;
  readonly positionsAt: number;
  readonly positionsMask: number;
  readonly boundAt: number;
  readonly #widths: number[];

  constructor(document: number, postings: number, positions: number) {
    this.#widths = [document, postings, positions, WORD];
    this.documentMask = maskOfBytes(document);
    this.postingsAt = document;
    this.postingsMask = maskOfBytes(postings);
    this.positionsAt = document + postings;
    this.positionsMask = maskOfBytes(positions);
    this.boundAt = document + postings + positions;
    this.entryBytes = this.boundAt + WORD;
  }

  write(bytes: ByteWriter, { values, length }: IntList): void {
    for (let index = 0; index < length; index++) bytes.fixed(values[index], this.#widths[index & 3]);
  }
}

export const PLAIN_TABLE = new TableShape(WORD, WORD, WORD);

const WIDTHS = [0, 1, 2, 3, WORD];
const COMPACT_TABLES = WIDTHS.map((postings) => WIDTHS.map((positions) => new TableShape(3, postings, positions)));

export function tableShapeOf({ isCompact, postingsAt, postingsEnd, positionsAt, positionsEnd }: TermEntry): TableShape {
  if (!isCompact) return PLAIN_TABLE;
  return COMPACT_TABLES[bytesFor(postingsEnd - postingsAt)][bytesFor(positionsEnd - positionsAt)];
}

/** The shape that `tableShapeOf` will find. A list's length includes its table, which grows with the shape. */
export function compactTableFor(blocks: number, blockBytes: number, positionBytes: number): TableShape {
  for (let width = 1; ; width++) {
    const shape = COMPACT_TABLES[width][bytesFor(positionBytes)];
    if (bytesFor(blockBytes + blocks * shape.entryBytes) <= width) return shape;
  }
}
