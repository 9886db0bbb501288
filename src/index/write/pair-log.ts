const CHUNK_LENGTH = 1024;
const MOST_SPARE_CHUNKS = 4096;

/** Chunks from earlier batches. Being of one size, they fit any stream, and they spare the page faults of fresh memory. */
const spare: Int32Array[] = [];
const NO_CHUNK = new Int32Array(0);

/** Pairs of numbers that are written once, read in order, and then given up. It grows without copying. */
export class PairLog {
  /** All but the last are full. */
  readonly chunks: Int32Array[] = [];
  #last: Int32Array = NO_CHUNK;
  #used = 0;

  /** In numbers, not pairs. */
  get length(): number {
    return Math.max(0, this.chunks.length - 1) * CHUNK_LENGTH + this.#used;
  }

  lengthOf(chunk: Int32Array): number {
    return chunk === this.#last ? this.#used : CHUNK_LENGTH;
  }

  push(first: number, second: number): void {
    if (this.#used === this.#last.length) this.#addChunk();
    this.#last[this.#used++] = first;
    this.#last[this.#used++] = second;
  }

  #addChunk(): void {
    this.#last = spare.pop() ?? new Int32Array(CHUNK_LENGTH);
    this.#used = 0;
    this.chunks.push(this.#last);
  }

  /** Ends the log, and leaves its memory to others. */
  release(): void {
    for (const chunk of this.chunks.splice(0)) if (spare.length < MOST_SPARE_CHUNKS) spare.push(chunk);
  }
}
