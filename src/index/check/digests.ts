// A digest sums up in one number what a segment holds about a document. It does not depend on the document's
// neighbours, so a merged segment gives the same digests as one that is built afresh from the same documents.
import { giveWay } from '../../util/give-way.js';
import { COLUMN_BLOCK } from '../codec/columns.js';
import { PositionReader } from '../codec/positions.js';
import { PostingReader } from '../codec/postings.js';
import type { ColumnName } from '../codec/streams.js';
import { columnOf, columnSource } from '../read/columns.js';
import type { SegmentReader } from '../read/segment-reader.js';
import type { StreamReader } from '../read/stream-reader.js';

/** Other requests go in between after this many postings or values. */
const STEPS_PER_TURN = 50_000;

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) + 1;
}

function mixText(seed: number, text: string): number {
  let hash = mix(seed, text.length);
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

function mixPositions(seed: number, positions: PositionReader, count: number): number {
  let hash = seed;
  for (let left = count; left > 0; left--) {
    hash = mix(hash, positions.step());
    if (positions.payload) for (const byte of positions.payload) hash = mix(hash, byte);
  }
  return hash;
}

/** Adds each term with its frequency, its positions and the length of its field. */
async function addStream(digests: Int32Array, stream: StreamReader): Promise<void> {
  const { body } = stream.segment;
  const seed = mixText(0, stream.info.name);
  const norms = await stream.norms();
  let steps = 0;
  for (const slice of stream.slices) {
    const [postingsAt, positionsAt, dictionaryAt] = slice.info.at;
    const postings = new PostingReader(await body.read([postingsAt, positionsAt - postingsAt]));
    const positions = new PositionReader(await body.read([positionsAt, dictionaryAt - positionsAt]));
    for (const terms = await slice.blocks('', undefined); terms?.next(); ) {
      const ofTerm = mixText(seed, terms.term);
      postings.open(terms.postingsAt - postingsAt, terms);
      for (let count = postings.next(); count > 0; count = postings.next()) {
        if (dictionaryAt > positionsAt) positions.openBlock(terms.isCompact, postings.frequencies, count);
        for (let index = 0; index < count; index++) {
          const document = postings.documents[index];
          const frequency = postings.frequencies[index];
          const hash = mix(mix(ofTerm, frequency), norms?.[document] ?? 0);
          digests[document] += dictionaryAt > positionsAt ? mixPositions(hash, positions, frequency) : hash;
        }
        steps += count + 8;
        if (steps < STEPS_PER_TURN) continue;
        steps = 0;
        await giveWay();
      }
    }
  }
}

/** Adds each value, as the term that it stands for where the column has a dictionary. */
async function addColumn(digests: Int32Array, reader: SegmentReader, name: ColumnName): Promise<void> {
  const column = await columnOf(reader, columnSource(name));
  if (!column) return;
  const { terms, values, elements, none } = column;
  const seed = mixText(1, name);
  const ofTerms = new Int32Array(terms.size);
  for (let first = 0; first < terms.size; first += COLUMN_BLOCK) {
    const ordinals = Array.from({ length: Math.min(COLUMN_BLOCK, terms.size - first) }, (_, index) => first + index);
    for (const [index, term] of (await terms.at(ordinals)).entries()) ofTerms[first + index] = mixText(seed, term);
    if (first > 0) await giveWay();
  }
  await column.load([...column.least.keys()]);
  for (let document = 0; document < digests.length; document++) {
    for (let at = column.startOf(document); at < column.startOf(document + 1); at++) {
      const value = values[at];
      if (value === none) continue;
      digests[document] += mix(terms.size > 0 ? ofTerms[value] : mix(seed, value), elements?.[at] ?? 0);
    }
    if ((document + 1) % STEPS_PER_TURN === 0) await giveWay();
  }
}

/** Each document's digest of all that the segment holds, or else of only the columns named. */
export async function digestsOf(reader: SegmentReader, only?: ColumnName[]): Promise<Int32Array> {
  const { documents, parts } = reader.info;
  const digests = new Int32Array(documents);
  for (const { name } of only ? [] : parts.streams) {
    const stream = reader.stream(name);
    if (stream) await addStream(digests, stream);
  }
  for (const name of only ?? parts.columns.map((column) => column.name)) await addColumn(digests, reader, name);
  return digests;
}
