import type { Lengths } from './bounds.js';
import { ByteReader, ByteWriter } from './bytes.js';
import {
  type Extent,
  type Provenance,
  SEGMENT_FORMAT,
  type Segment,
  type SegmentHead,
  type StreamHead,
} from './head.js';
import { totalLengths } from './lengths.js';
import { type PartWriter, writePart } from './part-writer.js';

export const lengthsOf = (codes: Uint8Array): Lengths => ({ codes, ...totalLengths(codes) });

/** `offset` is where the codes are in the body. */
export function lengthsHead({ codes, documents, totalLength }: Lengths, offset: number): StreamHead['lengths'] {
  return { extent: [offset, codes.length], documents, totalLength };
}

/** The sequence numbers end the body. */
export function segmentHead(
  { shape, lanes, fields }: Provenance,
  streams: StreamHead[],
  documents: number,
  sequences: Extent,
): SegmentHead {
  const bytes = sequences[0] + sequences[1];
  return { format: SEGMENT_FORMAT, documents, bytes, shape, lanes, fields, sequences, streams };
}

/** Writes a segment in memory, with one part for each stream. */
export class SegmentWriter {
  readonly #body: ByteWriter;
  readonly #streams: StreamHead[] = [];

  constructor(expectedBytes: number) {
    this.#body = new ByteWriter(expectedBytes);
  }

  addStream(name: string, codes: Uint8Array | undefined, write: (part: PartWriter) => void): void {
    const body = this.#body;
    const lengths = codes && lengthsOf(codes);
    const at = writePart(body, lengths, write);
    if (!at) return;
    this.#streams.push({ name, parts: [{ first: '', at }], lengths: lengths && lengthsHead(lengths, body.length) });
    if (codes) body.copy(codes);
  }

  finish(provenance: Provenance, sequences: ArrayLike<number>): Segment {
    const body = this.#body;
    const at = body.length;
    writeSequences(body, sequences);
    return {
      head: segmentHead(provenance, this.#streams, sequences.length, [at, body.length - at]),
      body: body.view(),
    };
  }
}

/** `sequences` ascend, and count from the segment's first sequence number. */
export function writeSequences(body: ByteWriter, sequences: ArrayLike<number>): void {
  for (let index = 0; index < sequences.length; index++) {
    body.number(sequences[index] - (index === 0 ? 0 : sequences[index - 1]));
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
