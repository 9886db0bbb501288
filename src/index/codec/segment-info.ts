import { crc32 } from 'node:zlib';
import type { Field } from '../../catalog/model.js';
import { GlossaError } from '../../errors.js';
import { type Format1Contents, format1Contents, partsOfFormat1 } from './format-1.js';
import type { LanguageCount } from './language-counts.js';
import type { Parts } from './parts.js';
import type { Lane } from './streams.js';

export const SEGMENT_FORMAT = 2;

/** How a segment's documents were indexed. */
export interface Provenance {
  /** A hash of the repository's settings that bear on the index, analyzers aside. */
  shape: string;
  lanes: Lane[];
  /** The fields that the repository had, whether or not any document has a value. */
  fields: Pick<Field, 'name' | 'type'>[];
  /** The evidence for later guesses. Only a repository that detects languages has any. */
  languageCounts?: LanguageCount[];
}

export interface SegmentInfo extends Provenance {
  format: number;
  documents: number;
  bytes: number;
  parts: Parts;
}

export function segmentInfo(provenance: Provenance, documents: number, parts: Parts): SegmentInfo {
  const { shape, lanes, fields, languageCounts } = provenance;
  const bytes = parts.sequences[0] + parts.sequences[1];
  return { format: SEGMENT_FORMAT, documents, bytes, shape, lanes, fields, languageCounts, parts };
}

export interface Segment {
  info: SegmentInfo;
  body: Uint8Array;
}

/** False where the segment is older than the field, or than its type. */
export function hasIndexed({ fields }: Provenance, { name, type }: Field): boolean {
  return fields.some((field) => field.name === name && field.type === type);
}

export class DamagedSegment extends GlossaError {
  constructor(
    readonly segmentId: number,
    readonly problem: string,
  ) {
    super('UNAVAILABLE', `Segment ${segmentId} is damaged: ${problem}. Run "glossa check --repair".`);
  }
}

/** Prefixes a CRC-32, which is seeded with `place` so that the right bytes in the wrong row fail it too. */
export function seal(bytes: Uint8Array, place: number, room = Buffer.allocUnsafe(4 + bytes.length)): Buffer {
  const sealed = room.subarray(0, 4 + bytes.length);
  sealed.writeUInt32LE(crc32(bytes, place));
  sealed.set(bytes, 4);
  return sealed;
}

export function unseal(sealed: Buffer, place: number): Uint8Array | undefined {
  if (sealed.length < 4) return undefined;
  const bytes = new Uint8Array(sealed.buffer, sealed.byteOffset + 4, sealed.length - 4);
  return crc32(bytes, place) === sealed.readUInt32LE() ? bytes : undefined;
}

/** A body up to this size is stored with its info, so a small write is one row. */
const INLINE_BYTES = 32 * 1024;

export function isInline(info: SegmentInfo): boolean {
  return info.bytes <= INLINE_BYTES;
}

function toFormat1({ parts, ...rest }: SegmentInfo): Omit<SegmentInfo, 'parts'> & Format1Contents {
  return { ...rest, format: 1, ...format1Contents(parts) };
}

/** A line of JSON, then the body if it is small. Where release 0.1 must read it, it describes the body as format 1. */
export function encodeInfo({ info, body }: Segment, forOldRelease = false): Buffer {
  const line = Buffer.from(`${JSON.stringify(forOldRelease ? toFormat1(info) : info)}\n`);
  return seal(isInline(info) ? Buffer.concat([line, body]) : line, 0);
}

function fromFormat1({ streams, sequences, ...rest }: Omit<SegmentInfo, 'parts'> & Format1Contents): SegmentInfo {
  return { ...rest, parts: partsOfFormat1({ streams, sequences }) };
}

export function decodeInfo(segmentId: number, sealed: Buffer): { info: SegmentInfo; body?: Uint8Array } {
  const bytes = unseal(sealed, 0);
  if (!bytes) throw new DamagedSegment(segmentId, 'its head fails its checksum');
  const lineEnd = bytes.indexOf(10);
  const stored = JSON.parse(sealed.toString('utf8', 4, 4 + lineEnd));
  const info: SegmentInfo = stored.format === 1 ? fromFormat1(stored) : stored;
  if (info.format > SEGMENT_FORMAT) {
    const problem = `Segment ${segmentId} has format ${info.format}, which is from a newer release of Glossa.`;
    throw new GlossaError('UNAVAILABLE', `${problem} Upgrade this gateway.`);
  }
  return { info, body: isInline(info) ? bytes.slice(lineEnd + 1) : undefined };
}
