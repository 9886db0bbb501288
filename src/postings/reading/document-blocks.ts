import { setTimeout as sleep } from 'node:timers/promises';
import type { Sql } from 'postgres';
import type { Document } from '../document.js';
import { indexOf } from '../sorted.js';
import { type DocumentVersion, selectRange } from '../storage/documents.js';
import type { CacheTable } from './cache.js';

export const BLOCK_SEQUENCES = 512;
/** A longer document is left out of its block. */
const LONGEST = 16 * 1024;
const PAUSE_MILLISECONDS = 10;

/** The documents of a range of sequence numbers in one buffer, which costs the garbage collector nothing. */
export class DocumentBlock {
  readonly #offsets: Int32Array;
  readonly #ends: Int32Array;
  readonly #bytes: Buffer;

  constructor(versions: DocumentVersion[]) {
    const texts = versions.map(
      ({ id, language, json }) => `[${JSON.stringify(id)},${JSON.stringify(language)},${json}]`,
    );
    this.#offsets = Int32Array.from(versions, ({ sequence }) => sequence % BLOCK_SEQUENCES);
    this.#bytes = Buffer.allocUnsafeSlow(texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0));
    let end = 0;
    this.#ends = Int32Array.from(texts, (text) => {
      end += this.#bytes.write(text, end);
      return end;
    });
  }

  get bytes(): number {
    return 500 + this.#bytes.length + this.#ends.byteLength * 2;
  }

  read(sequence: number): Document | undefined {
    const index = indexOf(this.#offsets, sequence % BLOCK_SEQUENCES);
    if (index < 0) return undefined;
    const [id, language, fields] = JSON.parse(
      this.#bytes.toString('utf8', index === 0 ? 0 : this.#ends[index - 1], this.#ends[index]),
    );
    return { id, language, fields };
  }
}

/** Reads blocks one at a time beside the searches, which never wait for it. */
export class BlockReadAhead {
  readonly #wanted = new Set<number>();
  #running = false;

  constructor(
    private readonly sql: Sql,
    private readonly repositoryId: number,
    readonly blocks: CacheTable<number, DocumentBlock>,
  ) {}

  want(block: number): void {
    this.#wanted.add(block);
    if (!this.#running) void this.#run();
  }

  async #run(): Promise<void> {
    this.#running = true;
    try {
      for (const block of this.#wanted) {
        await sleep(PAUSE_MILLISECONDS, undefined, { ref: false });
        const first = block * BLOCK_SEQUENCES;
        const versions = await selectRange(
          this.sql,
          this.repositoryId,
          [first, first + BLOCK_SEQUENCES - 1],
          BLOCK_SEQUENCES,
          LONGEST,
        );
        this.blocks.put(block, new DocumentBlock(versions));
        this.#wanted.delete(block);
      }
    } catch {
      // A search that needs the documents will meet the same failure, and report it.
      this.#wanted.clear();
    }
    this.#running = false;
  }
}
