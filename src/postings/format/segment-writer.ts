import { ByteReader, ByteWriter } from './bytes.js';
import { DictionaryWriter } from './dictionary.js';
import { free } from './free.js';
import { type Extent, type Provenance, SEGMENT_FORMAT, type Segment, type StreamHead } from './head.js';
import { totalLengths } from './lengths.js';
import { writePosting } from './postings.js';

/** Takes terms in order: for each, its postings and their positions, then `endTerm`. */
export class StreamWriter {
  readonly postings = new ByteWriter();
  readonly positions = new ByteWriter();
  readonly dictionary = new DictionaryWriter();
  #documents = 0;
  #previous = 0;

  clear(): void {
    this.postings.length = 0;
    this.positions.length = 0;
    this.dictionary.clear();
    this.#documents = 0;
    this.#previous = 0;
  }

  posting(document: number, frequency: number): void {
    writePosting(this.postings, document - this.#previous, frequency);
    this.#previous = document;
    this.#documents++;
  }

  /** A term with no postings is left out. */
  endTerm(term: string): void {
    if (this.#documents > 0) this.dictionary.add(term, this.#documents, this.postings.length, this.positions.length);
    this.#documents = 0;
    this.#previous = 0;
  }
}

/** Fresh memory costs a page fault for every 4 KB, so one stream's buffers serve the next, unless they grew large. */
let scratch = new StreamWriter();
const MOST_KEPT_BYTES = 8 * 1024 * 1024;

export class SegmentWriter {
  readonly #body: ByteWriter;
  readonly #streams: StreamHead[] = [];

  constructor(expectedBytes: number) {
    this.#body = new ByteWriter(expectedBytes);
  }

  #append(bytes: Uint8Array): Extent {
    this.#body.copy(bytes);
    return [this.#body.length - bytes.length, bytes.length];
  }

  addStream(name: string, lengths: Uint8Array | undefined, write: (stream: StreamWriter) => void): void {
    const stream = scratch;
    stream.clear();
    write(stream);
    if (stream.postings.length === 0) return;
    this.#streams.push({
      name,
      postings: this.#append(stream.postings.view()),
      positions: this.#append(stream.positions.view()),
      dictionary: this.#append(stream.dictionary.entries.view()),
      blockIndex: this.#append(stream.dictionary.blockIndex.view()),
      lengths: lengths && { extent: this.#append(lengths), ...totalLengths(lengths) },
    });
  }

  /** `sequences` ascend, and count from the segment's first sequence number. */
  finish({ shape, lanes, fields }: Provenance, sequences: ArrayLike<number>): Segment {
    const steps = new ByteWriter();
    for (let index = 0; index < sequences.length; index++) {
      steps.number(sequences[index] - (index === 0 ? 0 : sequences[index - 1]));
    }
    const extent = this.#append(steps.view());
    const body = this.#body.view();
    if (body.length > MOST_KEPT_BYTES) {
      for (const used of [scratch.postings, scratch.positions, scratch.dictionary.entries]) free(used.view());
      scratch = new StreamWriter();
    }
    const counts = { format: SEGMENT_FORMAT, documents: sequences.length, bytes: body.length };
    return { head: { ...counts, shape, lanes, fields, sequences: extent, streams: this.#streams }, body };
  }
}

export function decodeSequences(bytes: Uint8Array, documents: number): Int32Array {
  const sequences = new Int32Array(documents);
  const reader = new ByteReader(bytes);
  let sequence = 0;
  for (let document = 0; document < documents; document++) {
    sequence += reader.number();
    sequences[document] = sequence;
  }
  return sequences;
}
