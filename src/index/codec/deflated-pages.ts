// A large dictionary is deflated a page at a time, so that a look-up inflates only the page that it needs.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { ByteWriter } from './bytes.js';
import type { DeflatedPages, Extent } from './parts.js';
import { PAGE_BYTES } from './span.js';

/** A smaller dictionary would save next to nothing, and is soon merged again. */
export const LEAST_DEFLATED_BYTES = 4 * PAGE_BYTES;

/** A window no larger than a page makes each call cheaper. Higher levels take longer and save under 2%. */
const SETTINGS = { windowBits: 13, level: 4, memLevel: 7, chunkSize: PAGE_BYTES + 64 };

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

/** Code that reads bytes is faster with one class of them, so it gets no Buffer. */
const plainly = ({ buffer, byteOffset, length }: Buffer): Uint8Array => new Uint8Array(buffer, byteOffset, length);
