import { MOST_COMPACT_DOCUMENTS } from '../codec/block-table.js';
import { ByteWriter } from '../codec/bytes.js';
import { liveCounts } from '../codec/language-counts.js';
import type { Layout, Parts } from '../codec/parts.js';
import { SEGMENT_FORMAT, type SegmentInfo, segmentInfo } from '../codec/segment-info.js';
import { decodeSequences, writeSequences } from '../codec/sequences.js';
import { type StreamName, uniteLanes } from '../codec/streams.js';
import type { NewSegment } from '../store/replace.js';
import { compact, type Merge, type MergeRunner, type MergeSource, partsByName, readExtent } from './merge.js';
import { mergeColumn } from './merge-columns.js';
import type { Numbering } from './merge-slices.js';
import { mergeStreams, type OrdinalMaps } from './merge-streams.js';

const SLICE_BYTES = 4 * 1024 * 1024;

/** Numbers the documents that are kept, and gives their sequence numbers, counted from the first source's first. */
async function mergeSequences(sources: MergeSource[]): Promise<{ numberings: Numbering[]; sequences: Int32Array }> {
  const merged = new Int32Array(sources.reduce((documents, { info }) => documents + info.documents, 0));
  const numberings: Numbering[] = [];
  let length = 0;
  for (const source of sources) {
    const { info, live } = source;
    const own = decodeSequences(await readExtent(source, info.parts.sequences), info.documents);
    const offset = source.firstSequence - sources[0].firstSequence;
    numberings.push({ first: length, live });
    for (let document = 0, kept = compact(own, live); document < kept; document++) {
      merged[length++] = offset + own[document];
    }
  }
  return { numberings, sequences: merged.subarray(0, length) };
}

/** Runs the merger of each kind of part. */
async function mergeParts(merge: Merge, sequences: Int32Array): Promise<Parts> {
  const parts: Omit<Parts, 'sequences'> = { streams: [], norms: [], columns: [] };
  const columns = [...partsByName(merge.sources, (info) => info.parts.columns).values()].map((infos) => {
    const [{ dictionary }] = infos.values();
    return { dictionary, infos };
  });
  const mergeColumnsOf = async (stream: StreamName | undefined, ordinals?: OrdinalMaps): Promise<void> => {
    for (const { infos } of columns.filter(({ dictionary }) => dictionary === stream)) {
      const column = await mergeColumn(merge, infos, ordinals);
      if (column) parts.columns.push(column);
    }
  };
  const dictionaries = new Set(columns.flatMap(({ dictionary }) => dictionary ?? []));
  for await (const { info, norms, ordinals } of mergeStreams(merge, dictionaries)) {
    if (info.slices.length === 0) continue;
    parts.streams.push(info);
    if (norms) parts.norms.push(norms);
    // A stream's columns follow it at once, so that the new ordinals of all streams are never held together.
    if (dictionaries.has(info.name)) await mergeColumnsOf(info.name, ordinals);
  }
  await mergeColumnsOf(undefined);
  const steps = new ByteWriter(sequences.length + 8);
  writeSequences(steps, sequences);
  await merge.append(steps.view());
  return { ...parts, sequences: [merge.written - steps.length, steps.length] };
}

/**
 * Joins segments of one shape, given in the order of their sequence numbers, without their deleted documents. A plain
 * result takes plain sources with none deleted.
 */
export async function mergeSegments(
  sources: MergeSource[],
  run: MergeRunner,
  layout: Layout,
  sliceBytes = SLICE_BYTES,
): Promise<NewSegment> {
  const old = sources.find(({ info }) => info.format !== SEGMENT_FORMAT);
  if (old) throw new Error(`A segment of format ${old.info.format} must be rebuilt from its documents, not merged.`);
  const { numberings, sequences } = await mergeSequences(sources);
  const documents = sequences.length;
  if (documents > MOST_COMPACT_DOCUMENTS) throw new Error(`A merged segment cannot hold ${documents} documents.`);
  const write = async (store: Merge['append']): Promise<SegmentInfo> => {
    const append = (bytes: Uint8Array): Promise<void> => {
      merge.written += bytes.length;
      return store(bytes);
    };
    const merge: Merge = { sources, numberings, documents, run, layout, sliceBytes, written: 0, append };
    const lanes = uniteLanes(sources.flatMap(({ info }) => info.lanes));
    const counted = sources.map(({ info }, source) => ({
      counts: info.languageCounts,
      liveShare: ((numberings[source + 1]?.first ?? documents) - numberings[source].first) / info.documents,
    }));
    const provenance = { ...sources[0].info, lanes, languageCounts: liveCounts(counted) };
    return segmentInfo(provenance, documents, await mergeParts(merge, sequences));
  };
  const { lastSequence } = sources[sources.length - 1];
  return { firstSequence: sources[0].firstSequence, lastSequence, sequences, write };
}
