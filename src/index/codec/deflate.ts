// In a compact segment, large dictionaries and norms are deflated. A dictionary's entries go a page at a time, so that a
// look-up inflates only the page that it needs. Its block index and norms are only ever read whole.
import { promisify } from 'node:util';
import { constants, deflateRaw, deflateRawSync, inflateRaw, inflateRawSync } from 'node:zlib';
import type { ByteWriter } from './bytes.js';
import type { DeflatedPages, Extent } from './parts.js';
import { PAGE_BYTES } from './span.js';

/** A smaller part would save next to nothing, and is soon merged again. */
export const LEAST_DEFLATED_BYTES = 4 * PAGE_BYTES;

/** A window no larger than a page makes each call cheaper. */
const SETTINGS = { windowBits: 13, memLevel: 7, chunkSize: PAGE_BYTES + 64 };

export function writeDeflated(body: ByteWriter, bytes: Uint8Array): DeflatedPages {
  const start = body.length;
  const ends: number[] = [];
  for (let at = 0; at < bytes.length; at += PAGE_BYTES) {
    body.copy(plainly(deflateRawSync(bytes.subarray(at, at + PAGE_BYTES), SETTINGS)));
    ends.push(body.length - start);
  }
  return { bytes: bytes.length, ends };
}

/** Where a page is stored, if the first is stored at `at`. */
export function storedPage({ ends }: DeflatedPages, page: number, at = 0): Extent {
  const start = page === 0 ? 0 : ends[page - 1];
  return [at + start, ends[page] - start];
}

export const inflatePage = (stored: Uint8Array): Uint8Array => plainly(inflateRawSync(stored, SETTINGS));

export const deflateIndex = (bytes: Uint8Array): Uint8Array => plainly(deflateRawSync(bytes));
export const inflateIndex = (stored: Uint8Array): Uint8Array => plainly(inflateRawSync(stored));

/** Norms run to megabytes, so Node's own threads do the work. Searching for repeats would gain little but in runs. */
export async function deflateNorms(codes: Uint8Array): Promise<Uint8Array> {
  return plainly(await promisify(deflateRaw)(codes, { strategy: constants.Z_RLE }));
}

export async function inflateNorms(stored: Uint8Array, documents: number): Promise<Uint8Array> {
  return plainly(await promisify(inflateRaw)(stored, { chunkSize: documents + 64 }));
}

/** Code that reads bytes is faster with one class of them, so it gets no Buffer. */
const plainly = ({ buffer, byteOffset, length }: Buffer): Uint8Array => new Uint8Array(buffer, byteOffset, length);
