import type { Analyzer, IndexedText } from '../../analysis/analyzer.js';
import { writtenWords } from '../../analysis/words.js';
import { badInput } from '../../errors.js';
import { IntList } from '../codec/bytes.js';
import type { SegmentWriter } from '../codec/segment-writer.js';
import { type Lane, laneStream, wordTerm } from '../codec/streams.js';
import { AnalysisCache, analysisCacheOf, lengthOf, positionsTaken } from './analysis-cache.js';
import { StreamBuilder } from './stream-builder.js';

/** The step between two positions is stored doubled, and must still fit 31 bits. */
const LAST_POSITION = 2 ** 29;

const PIECES_AT_ONCE = 128;
/** Those of the text that is being added, as `recallAll` takes them. */
const pieces = new IntList();

/** Builds the three streams of a lane: the analyzer's tokens, the surface words and the hints. */
export class LaneBuilder {
  readonly #memory: AnalysisCache;
  readonly #tokens: StreamBuilder;
  readonly #words: StreamBuilder;
  readonly #hints: StreamBuilder;
  #document = -1;
  /** Where the next token goes. */
  #position = 0;

  constructor(
    readonly lane: Lane,
    readonly analyzer: Analyzer,
    documents: number,
  ) {
    this.#memory = analyzer.split ? analysisCacheOf(analyzer) : new AnalysisCache();
    this.#tokens = new StreamBuilder(this.#memory.tokens, { positions: true, normsOf: documents });
    this.#words = new StreamBuilder(this.#memory.words, { positions: true, normsOf: documents });
    this.#hints = new StreamBuilder(this.#memory.hints, { normsOf: documents });
  }

  /** `gap` positions stay empty before the value, unless it is the document's first in this lane. */
  startValue(document: number, language: string, gap: number): void {
    this.#position = document === this.#document ? this.#position + gap : 0;
    this.#document = document;
    if (this.#position > LAST_POSITION) throw badInput('Its values and position gaps take more than 2^29 positions.');
    if (!this.lane.languages.includes(language)) this.lane.languages.push(language);
  }

  addText(text: string): void {
    const { analyzer } = this;
    if (!analyzer.split) {
      this.addIndexed(analyzer.index(text));
      return;
    }
    pieces.length = 0;
    analyzer.split(text, (start, end) => {
      pieces.pushPair(start, end);
      pieces.push(0);
      if (pieces.length === 3 * PIECES_AT_ONCE) this.#addPieces(text);
    });
    this.#addPieces(text);
  }

  addIndexed(indexed: IndexedText): void {
    const document = this.#document;
    const base = this.#position;
    let position = -1;
    for (const { term, positionIncrement, payload } of indexed.stream.tokens) {
      position += positionIncrement;
      this.#tokens.addTerm(term, document, base + Math.max(0, position), payload);
    }
    for (const word of indexed.words) this.#words.addTerm(wordTerm(word), document, base + word.position);
    for (const hint of indexed.hints) this.#hints.addTerm(hint, document);
    this.#advance(positionsTaken(indexed), lengthOf(indexed), writtenWords(indexed.words).length, indexed.hints.length);
  }

  #addPieces(text: string): void {
    this.#memory.recallAll(text, pieces, this.analyzer);
    const { values, length } = pieces;
    for (let at = 0; at < length; at += 3) {
      if (values[at + 2] >= 0) this.#addRun(values[at + 2]);
      else this.addIndexed(this.analyzer.index(text.slice(values[at], values[at + 1])));
    }
    pieces.length = 0;
  }

  #addRun(start: number): void {
    const run = this.#memory.records.values;
    const document = this.#document;
    const base = this.#position;
    let at = start + 6;
    for (let left = run[start + 3]; left > 0; left--) this.#tokens.add(run[at++], document, base + run[at++]);
    for (let left = run[start + 4]; left > 0; left--) this.#words.add(run[at++], document, base + run[at++]);
    for (let left = run[start + 5]; left > 0; left--) this.#hints.add(run[at++], document, 0);
    this.#advance(run[start], run[start + 1], run[start + 2], run[start + 5]);
  }

  #advance(positions: number, length: number, words: number, hints: number): void {
    this.#position += positions;
    this.#tokens.addLength(this.#document, length);
    this.#words.addLength(this.#document, words);
    this.#hints.addLength(this.#document, hints);
  }

  writeTo(segment: SegmentWriter): void {
    this.#tokens.writeTo(segment, laneStream('tokens', this.lane));
    this.#words.writeTo(segment, laneStream('words', this.lane));
    this.#hints.writeTo(segment, laneStream('hints', this.lane));
  }
}
