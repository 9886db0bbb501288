import type { Sql } from 'postgres';
import { indexOf } from '../../util/sorted.js';
import { type DocumentVersion, type ListedVersion, selectRange } from '../store/documents.js';
import type { QueryRunner } from '../store/guarded-reads.js';

export const BLOCK_SEQUENCES = 512;
/** A longer document is left out of its block. */
const LONGEST = 16 * 1024;

/** The documents of a range of sequence numbers in one buffer, which costs the garbage collector nothing. */
export class DocumentBlock {
  readonly #offsets: Int32Array;
  /** Where each document's id starts in `#ids` and its fields in `#bytes`, and then where the last one's end. */
  readonly #starts: Int32Array;
  readonly #ids: string;
  readonly #languages: (string | null)[];
  readonly #bytes: Buffer;

  constructor(versions: DocumentVersion[]) {
    this.#offsets = Int32Array.from(versions, ({ sequence }) => sequence % BLOCK_SEQUENCES);
    this.#ids = versions.map(({ id }) => id).join('');
    // Each row came with a string of its own.
    const tags = new Map(versions.map(({ language }) => [language, language]));
    this.#languages = versions.map(({ language }) => tags.get(language) ?? null);
    this.#bytes = Buffer.allocUnsafeSlow(versions.reduce((sum, { json }) => sum + Buffer.byteLength(json), 0));
    this.#starts = new Int32Array(2 * versions.length + 2);
    const starts = this.#starts;
    for (const [index, { id, json }] of versions.entries()) {
      starts[2 * index + 2] = starts[2 * index] + id.length;
      starts[2 * index + 3] = starts[2 * index + 1] + this.#bytes.write(json, starts[2 * index + 1]);
    }
  }

  get bytes(): number {
    return 500 + this.#bytes.length + 2 * this.#ids.length + 20 * this.#offsets.length;
  }

  read(sequence: number): ListedVersion | undefined {
    const offset = sequence % BLOCK_SEQUENCES;
    const index = this.#offsets.length === BLOCK_SEQUENCES ? offset : indexOf(this.#offsets, offset);
    if (index < 0) return undefined;
    const starts = this.#starts;
    const id = this.#ids.slice(starts[2 * index], starts[2 * index + 2]);
    const encoded = this.#bytes.subarray(starts[2 * index + 1], starts[2 * index + 3]);
    return { sequence, id, language: this.#languages[index], bytes: encoded.length, encoded };
  }
}

export async function readBlock(
  sql: Sql,
  repositoryId: number,
  block: number,
  run: QueryRunner,
): Promise<DocumentBlock> {
  const first = block * BLOCK_SEQUENCES;
  const range: [number, number] = [first, first + BLOCK_SEQUENCES - 1];
  return new DocumentBlock(await selectRange(sql, repositoryId, range, BLOCK_SEQUENCES, LONGEST, run));
}
