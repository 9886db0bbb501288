import { IntList } from './bytes.js';
import { DictionaryCursor } from './dictionary.js';
import { type Segment, type StreamHead, slice } from './head.js';
import { PositionCursor, PostingCursor } from './postings.js';
import { decodeSequences, SegmentWriter, type StreamWriter } from './segment-writer.js';
import { type Lane, laneStream } from './streams.js';

export interface MergeSource extends Segment {
  /** Its first sequence number, counted from the merged segment's. */
  sequenceOffset: number;
  /** A byte for each document: 1 leaves it out. */
  deleted: Uint8Array | undefined;
}

/** One source's part of a stream. */
class StreamSource {
  readonly terms: DictionaryCursor;
  readonly #postings: PostingCursor;
  readonly #positions: PositionCursor | undefined;

  constructor(
    readonly source: MergeSource,
    readonly stream: StreamHead,
    /** Each document's number in the merged segment, or -1. */
    readonly renumbered: Int32Array,
  ) {
    this.terms = new DictionaryCursor(slice(source.body, stream.dictionary));
    this.#postings = new PostingCursor(slice(source.body, stream.postings));
    if (stream.positions[1] > 0) this.#positions = new PositionCursor(slice(source.body, stream.positions));
  }

  copyTerm(to: StreamWriter): void {
    const { terms, renumbered } = this;
    const postings = this.#postings;
    // With nothing deleted, a term's positions are copied in one piece.
    const positions = this.source.deleted && this.#positions;
    postings.open(terms.postingsAt);
    for (let left = terms.documents; left > 0; left--) {
      postings.next();
      const document = renumbered[postings.document];
      if (document >= 0) to.posting(document, postings.frequency);
      if (!positions) continue;
      const from = positions.at;
      positions.skip(postings.frequency);
      if (document >= 0) to.positions.copy(positions.bytes, from, positions.at);
    }
    if (this.#positions && !positions) to.positions.copy(this.#positions.bytes, terms.positionsAt, terms.positionsEnd);
  }
}

function mergeTerms(sources: StreamSource[], merged: StreamWriter): void {
  let open = sources.filter((source) => source.terms.next());
  while (open.length > 0) {
    let { term } = open[0].terms;
    for (const { terms } of open) if (terms.term < term) term = terms.term;
    for (const source of open) {
      if (source.terms.term !== term) continue;
      source.copyTerm(merged);
      if (!source.terms.next()) open = open.filter((other) => other !== source);
    }
    merged.endTerm(term);
  }
}

function mergeLengths(sources: StreamSource[], documents: number): Uint8Array | undefined {
  let merged: Uint8Array | undefined;
  for (const { source, stream, renumbered } of sources) {
    if (!stream.lengths) continue;
    merged ??= new Uint8Array(documents);
    const codes = slice(source.body, stream.lengths.extent);
    for (let document = 0; document < codes.length; document++) {
      if (renumbered[document] >= 0) merged[renumbered[document]] = codes[document];
    }
  }
  return merged;
}

export function uniteLanes(lanes: Lane[]): Lane[] {
  const united = new Map<string, Lane>();
  for (const lane of lanes) {
    const key = laneStream('tokens', lane);
    const languages = [...new Set([...(united.get(key)?.languages ?? []), ...lane.languages])];
    united.set(key, { ...lane, languages });
  }
  return [...united.values()];
}

/** Joins segments of one shape, given in the order of their sequence numbers, without their deleted documents. */
export function mergeSegments(sources: MergeSource[]): Segment {
  const sequences = new IntList();
  const streams = new Map<string, StreamSource[]>();
  for (const source of sources) {
    const { head, body, deleted, sequenceOffset } = source;
    const renumbered = decodeSequences(slice(body, head.sequences), head.documents).map((sequence, document) => {
      if (deleted?.[document]) return -1;
      sequences.push(sequenceOffset + sequence);
      return sequences.length - 1;
    });
    for (const stream of head.streams) {
      const parts = streams.get(stream.name) ?? [];
      streams.set(stream.name, parts);
      parts.push(new StreamSource(source, stream, renumbered));
    }
  }
  const writer = new SegmentWriter(sources.reduce((bytes, { body }) => bytes + body.length, 0));
  for (const [name, parts] of streams) {
    writer.addStream(name, mergeLengths(parts, sequences.length), (stream) => mergeTerms(parts, stream));
  }
  const lanes = uniteLanes(sources.flatMap(({ head }) => head.lanes));
  return writer.finish({ ...sources[0].head, lanes }, sequences.toArray());
}
