// Merges streams a few megabytes at a time: it reads the sources' slices, has a worker join them, and stores the result.
import { after, type Eventually, each } from '../../util/eventually.js';
import { giveWay } from '../../util/give-way.js';
import { BlockIndex } from '../codec/block-index.js';
import { IntList } from '../codec/bytes.js';
import { inflatePage, storedPage } from '../codec/deflate.js';
import { free } from '../codec/free.js';
import { bytesAt, type Extent, type NormsInfo, type Sections, type StreamInfo } from '../codec/parts.js';
import { copyPages, PAGE_BYTES, pagesWith } from '../codec/span.js';
import type { StreamName } from '../codec/streams.js';
import { bytesOfPieces, type Cut, cutStream, type SourcePiece, type SourceSlice } from './cut-stream.js';
import { type Merge, type MergeSource, partsByName, readExtent } from './merge.js';
import { appendNorms, mergeNorms } from './merge-norms.js';
import type { MergeTask, Slice } from './merge-slices.js';

const BYTES_PER_TURN = 256 * 1024;

/** For each source, the new ordinal of each of its terms. A term that no document has any more gets none that counts. */
export type OrdinalMaps = Map<number, IntList>;

export interface MergedStream {
  /** It has no slices where no posting is left. */
  info: StreamInfo;
  norms: NormsInfo | undefined;
  /** Empty unless the stream is a dictionary. */
  ordinals: OrdinalMaps;
}

type SourceCut = Omit<Slice, 'pieces'> & Cut;

interface Waiting {
  slice: SourceCut;
  stream: MergedStream;
  isLast: boolean;
}

/** What the extent of a piece's dictionary points into. */
function entriesIn(source: MergeSource, { slice: { at, deflated } }: SourcePiece): MergeSource['body'] {
  if (!deflated) return source.body;
  return {
    copy([offset, length], into, to) {
      const pages = pagesWith([offset, length]);
      const [start] = storedPage(deflated, pages[0]);
      return after(readExtent(source, [at[2] + start, deflated.ends[pages[pages.length - 1]] - start]), (stored) => {
        const inflated = pages.map((page) => inflatePage(bytesAt(stored, storedPage(deflated, page, -start))));
        copyPages(inflated, offset % PAGE_BYTES, length, into, to);
      });
    },
  };
}

/** Copies the slices' pieces into one buffer, and points their extents there. */
async function gather({ sources, numberings, layout }: Merge, cuts: SourceCut[]): Promise<MergeTask> {
  const pieces = cuts.flatMap((cut) => cut.pieces);
  const bytes = new Uint8Array(bytesOfPieces(pieces));
  let at = 0;
  const copying: (() => Eventually<void>)[] = [];
  let copied = 0;
  for (const piece of pieces) {
    for (const section of ['postings', 'positions', 'dictionary'] as const) {
      const [offset, length] = piece[section];
      const source = sources[piece.source];
      const body = section === 'dictionary' ? entriesIn(source, piece) : source.body;
      piece[section] = [at, length];
      for (let done = 0; done < length; done += BYTES_PER_TURN) {
        const extent: Extent = [offset + done, Math.min(BYTES_PER_TURN, length - done)];
        const to = at;
        copying.push(() => body.copy(extent, bytes, to));
        at += extent[1];
        if (at - copied < BYTES_PER_TURN) continue;
        await each(copying.splice(0), (copy) => copy());
        copied = at;
        await giveWay();
      }
    }
  }
  await each(copying, (copy) => copy());
  const slices = cuts.map((cut) => ({ ...cut, pieces: cut.pieces.map(({ slice, ...piece }) => piece) }));
  return { bytes, sources: numberings, slices, layout };
}

/** `ofPieces` count from the start of the slice, which is about to join the stream. */
function addOrdinals({ info, ordinals }: MergedStream, { pieces }: Slice, ofPieces: Int32Array[]): void {
  const before = info.slices.reduce((sum, { terms = 0 }) => sum + terms, 0);
  for (const [piece, own] of ofPieces.entries()) {
    const list = ordinals.get(pieces[piece].source) ?? new IntList();
    ordinals.set(pieces[piece].source, list);
    for (let index = 0; index < own.length; index++) list.push(before + own[index]);
  }
}

/** Returns the streams that are now whole. */
async function mergeWaiting(merge: Merge, waiting: Waiting[]): Promise<MergedStream[]> {
  const slices = waiting.map(({ slice }) => slice);
  const { body, results } = await merge.run(await gather(merge, slices));
  for (const [index, { slice, stream }] of waiting.entries()) {
    const { written, ordinals } = results[index];
    if (ordinals) addOrdinals(stream, slice, ordinals);
    if (!written) continue;
    const at = written.at.map((offset) => merge.written + offset) as Sections;
    stream.info.slices.push({ first: stream.info.slices.length === 0 ? '' : slice.from, ...written, at });
  }
  await merge.append(body);
  free(body);
  return waiting.flatMap(({ stream, isLast }) => (isLast ? stream : []));
}

/** Yields each stream, with its norms, once it is stored. Small streams go to the worker together. */
export async function* mergeStreams(merge: Merge, dictionaries: Set<StreamName>): AsyncGenerator<MergedStream> {
  const { sources, sliceBytes } = merge;
  const readIndex = async (slice: SourceSlice) =>
    new BlockIndex(await readExtent(sources[slice.source], [slice.at[3], slice.at[4] - slice.at[3]]), slice);
  const allNorms = partsByName(sources, ({ parts }) => parts.norms);
  const waiting: Waiting[] = [];
  let waitingBytes = 0;
  for (const [name, infos] of partsByName(sources, ({ parts }) => parts.streams)) {
    const ownNorms = allNorms.get(name);
    const norms = ownNorms && (await mergeNorms(merge, ownNorms));
    const stream: MergedStream = {
      info: { name, slices: [] },
      norms: norms && (await appendNorms(merge, name, norms)),
      ordinals: new Map(),
    };
    const slices = [...infos].flatMap(([source, info]) => info.slices.map((slice) => ({ ...slice, source })));
    const cuts = await cutStream(slices, sliceBytes, readIndex);
    for (const cut of cuts) {
      const slice = { ...cut, norms, isDictionary: dictionaries.has(name) };
      waiting.push({ slice, stream, isLast: cut === cuts.at(-1) });
      waitingBytes += bytesOfPieces(cut.pieces) + (norms?.codes.length ?? 0);
      if (waitingBytes < sliceBytes / 2) continue;
      yield* await mergeWaiting(merge, waiting.splice(0));
      waitingBytes = 0;
    }
  }
  if (waiting.length > 0) yield* await mergeWaiting(merge, waiting);
}
