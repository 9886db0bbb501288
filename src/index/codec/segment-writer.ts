import type { Norms } from './bounds.js';
import { ByteWriter } from './bytes.js';
import { ColumnWriter } from './columns.js';
import { totalNorms } from './norms.js';
import type { ColumnKind, NormsInfo, Parts } from './parts.js';
import { type Provenance, type Segment, segmentInfo } from './segment-info.js';
import { writeSequences } from './sequences.js';
import { type SliceWriter, writeSlice } from './slice-writer.js';
import type { StreamName } from './streams.js';

export const normsOf = (codes: Uint8Array): Norms => ({ codes, ...totalNorms(codes) });

/** `offset` is where the codes are in the body. */
export function normsInfo(name: StreamName, { codes, documents, totalLength }: Norms, offset: number): NormsInfo {
  return { name, extent: [offset, codes.length], documents, totalLength };
}

/** Writes a segment in memory, part by part. Each stream is a single slice. A part that holds nothing is left out. */
export class SegmentWriter {
  readonly #body: ByteWriter;
  readonly #parts: Omit<Parts, 'sequences'> = { streams: [], norms: [], columns: [] };

  constructor(expectedBytes: number) {
    this.#body = new ByteWriter(expectedBytes);
  }

  /** A stream that is scored comes with its norms: a code of length for each document. */
  addStream(name: StreamName, codes: Uint8Array | undefined, write: (slice: SliceWriter) => void): void {
    const body = this.#body;
    const norms = codes && normsOf(codes);
    const slice = writeSlice(body, 'plain', norms, write);
    if (!slice) return;
    this.#parts.streams.push({ name, slices: [{ first: '', ...slice }] });
    if (!norms) return;
    this.#parts.norms.push(normsInfo(name, norms, body.length));
    body.copy(norms.codes);
  }

  addColumn(kind: ColumnKind, documents: number, write: (column: ColumnWriter) => void): void {
    const column = new ColumnWriter(kind, documents);
    write(column);
    const info = column.finish(this.#body.length);
    if (!info) return;
    this.#parts.columns.push(info);
    this.#body.copy(column.bytes.buffer, 0, column.bytes.length);
  }

  finish(provenance: Provenance, sequences: ArrayLike<number>): Segment {
    const body = this.#body;
    const at = body.length;
    writeSequences(body, sequences);
    const parts: Parts = { ...this.#parts, sequences: [at, body.length - at] };
    return { info: segmentInfo(provenance, sequences.length, parts), body: body.view() };
  }
}
