// The work of a merge, on bytes that are at hand. It runs in a worker thread unless it is small.
import type { Norms } from '../codec/bounds.js';
import { ByteWriter, IntList } from '../codec/bytes.js';
import { DictionaryCursor } from '../codec/dictionary.js';
import { bytesAt, type Extent, type Layout } from '../codec/parts.js';
import { PositionReader } from '../codec/positions.js';
import { PostingReader, type PostingWriter } from '../codec/postings.js';
import { type SliceWriter, type WrittenSlice, writeSlice } from '../codec/slice-writer.js';
import { TermUnits } from '../codec/term-units.js';

/** Whole blocks of one source's dictionary, with their postings and positions. */
export interface Piece {
  /** The source's index. */
  source: number;
  isCompact: boolean;
  postings: Extent;
  positions: Extent;
  dictionary: Extent;
}

/** A stream's terms from `from` to before `to`. Pieces are in the order of their sources, and may have more terms. */
export interface Slice {
  from: string;
  to: string | undefined;
  /** The norms of the merged stream. */
  norms: Norms | undefined;
  /** Whether columns refer to its terms, and so must learn their new ordinals. */
  isDictionary: boolean;
  pieces: Piece[];
}

/** How a source's documents are numbered in the merged segment. */
export interface Numbering {
  first: number;
  /** A byte for each document: 0 leaves it out. */
  live: Uint8Array | undefined;
}

export interface MergeTask {
  /** What the pieces' extents refer to. */
  bytes: Uint8Array;
  sources: Numbering[];
  slices: Slice[];
  layout: Layout;
}

export interface MergedSlices {
  body: Uint8Array;
  /** One for each slice. */
  results: {
    /** Undefined where no posting is left. */
    written: WrittenSlice | undefined;
    /** In a dictionary: for each piece, where each of the terms that were taken from it now stands in the slice. */
    ordinals: Int32Array[] | undefined;
  }[];
}

/** Each document's new number, or -1. */
function renumber(first: number, live: Uint8Array): Int32Array {
  const numbers = new Int32Array(live.length);
  for (let document = 0, next = first; document < live.length; document++) {
    numbers[document] = live[document] ? next++ : -1;
  }
  return numbers;
}

class PieceReader {
  readonly terms: DictionaryCursor;
  readonly term: TermUnits;
  readonly ordinals = new IntList();
  readonly #postings: PostingReader;
  readonly #positions: PositionReader;

  constructor(
    bytes: Uint8Array,
    piece: Piece,
    private readonly first: number,
    private readonly numbers: Int32Array | undefined,
  ) {
    this.terms = new DictionaryCursor(bytesAt(bytes, piece.dictionary), piece.isCompact);
    this.term = this.terms.units;
    this.#postings = new PostingReader(bytesAt(bytes, piece.postings));
    this.#positions = new PositionReader(bytesAt(bytes, piece.positions));
  }

  copyTerm(to: PostingWriter): void {
    const { terms, first } = this;
    const postings = this.#postings;
    const { documents, frequencies } = postings;
    postings.open(terms.postingsAt, terms);
    if (to.isCompact) {
      this.#repack(to);
      return;
    }
    to.positions.copy(this.#positions.bytes, terms.positionsAt, terms.positionsEnd);
    for (let count = postings.next(); count > 0; count = postings.next()) {
      for (let index = 0; index < count; index++) to.add(first + documents[index], frequencies[index]);
    }
  }

  #repack(to: PostingWriter): void {
    const { terms, first, numbers } = this;
    const { packer } = to;
    const postings = this.#postings;
    const positions = this.#positions;
    const { documents, frequencies } = postings;
    const hasPositions = terms.positionsEnd > terms.positionsAt;
    positions.at = terms.positionsAt;
    for (let count = postings.next(); count > 0; count = postings.next()) {
      if (hasPositions) positions.openBlock(terms.isCompact, frequencies, count);
      for (let index = 0; index < count; index++) {
        const document = numbers ? numbers[documents[index]] : first + documents[index];
        const steps = hasPositions ? frequencies[index] : 0;
        if (document < 0) {
          positions.skip(steps);
          continue;
        }
        for (let left = steps; left > 0; left--) packer.add(positions.step(), positions.payload);
        to.add(document, frequencies[index]);
      }
    }
  }
}

function mergeTerms(readers: PieceReader[], { from, to, isDictionary }: Slice, writer: SliceWriter): void {
  const end = to === undefined ? undefined : new TermUnits().setText(to);
  let open = readers.filter(({ terms }) => terms.skipTo(from));
  const least = [...open];
  while (open.length > 0) {
    let count = 1;
    least[0] = open[0];
    for (let index = 1; index < open.length; index++) {
      const order = open[index].term.compare(least[0].term);
      if (order < 0) count = 0;
      if (order <= 0) least[count++] = open[index];
    }
    const { term } = least[0];
    if (end && term.compare(end) >= 0) return;
    for (let index = 0; index < count; index++) {
      least[index].copyTerm(writer.list);
      if (isDictionary) least[index].ordinals.push(writer.dictionary.count);
    }
    writer.endTerm(term);
    for (let index = 0; index < count; index++) {
      if (!least[index].terms.next()) open = open.toSpliced(open.indexOf(least[index]), 1);
    }
  }
}

export function mergeSlices({ bytes, sources, slices, layout }: MergeTask): MergedSlices {
  const numbers = sources.map(({ first, live }) => live && renumber(first, live));
  const body = new ByteWriter(bytes.length);
  const results = slices.map((slice) => {
    const readers = slice.pieces.map(
      (piece) => new PieceReader(bytes, piece, sources[piece.source].first, numbers[piece.source]),
    );
    const written = writeSlice(body, layout, slice.norms, (writer) => mergeTerms(readers, slice, writer));
    return { written, ordinals: slice.isDictionary ? readers.map(({ ordinals }) => ordinals.toArray()) : undefined };
  });
  return { body: body.view(), results };
}
