// Finds where a query matches a text by analyzing the text again, so the index need not keep offsets.
import type { Analyzer } from '../../analysis/analyzer.js';
import { type LaneKey, laneStream, wordTerm } from '../../postings/format/streams.js';
import { positionsTaken } from '../../postings/indexing/piece-memory.js';
import type { PhraseQuery, PhraseSlot, TermQuery } from '../query.js';
import { phraseFrequency } from '../scoring/phrase-matcher.js';
import type { Match, Span } from './fragments.js';

interface Occurrence extends Span {
  /** The index of its text. */
  value: number;
  position: number;
}

/** The values of one field and lane, indexed as a segment would, but with offsets. */
export class TextMatcher {
  readonly #streams = new Map<string, Map<string, Occurrence[]>>();
  readonly #names: { tokens: string; words: string };
  #position = 0;

  constructor(
    lane: LaneKey,
    private readonly analyzer: Analyzer,
  ) {
    this.#names = { tokens: laneStream('tokens', lane), words: laneStream('words', lane) };
    for (const name of Object.values(this.#names)) this.#streams.set(name, new Map());
  }

  #note(stream: string, term: string, occurrence: Occurrence): void {
    const terms = this.#streams.get(stream);
    const known = terms?.get(term);
    if (known) known.push(occurrence);
    else terms?.set(term, [occurrence]);
  }

  /** `piece` is the part of the value's text that starts at `offset`. */
  add(value: number, piece: string, offset: number): void {
    const indexed = this.analyzer.index(piece);
    const place = ({ start, end }: Span, position: number): Occurrence => ({
      value,
      start: offset + start,
      end: offset + end,
      position: this.#position + Math.max(0, position),
    });
    let position = -1;
    for (const token of indexed.stream.tokens) {
      position += token.positionIncrement;
      this.#note(this.#names.tokens, token.term, place(token, position));
    }
    for (const word of indexed.words) this.#note(this.#names.words, wordTerm(word), place(word, word.position));
    this.#position += positionsTaken(indexed);
  }

  skip(positions: number): void {
    this.#position += positions;
  }

  #occurrences({ stream, terms }: Omit<PhraseSlot, 'offset'>): Occurrence[] {
    let found: Occurrence[] = [];
    for (const [term, occurrences] of this.#streams.get(stream) ?? [])
      if (terms.has(term)) found = found.concat(occurrences);
    return found.sort((a, b) => a.position - b.position);
  }

  /** Of a phrase, only the words that stand in it. */
  find(leaf: TermQuery | PhraseQuery): (Match & { value: number })[] {
    if (leaf.kind === 'terms') return this.#occurrences(leaf).map((occurrence) => ({ ...occurrence, clause: leaf }));
    const occurrences = leaf.slots.map((slot) => this.#occurrences(slot));
    const slots = leaf.slots.map(({ offset }, slot) => {
      const positions = Int32Array.from(occurrences[slot], ({ position }) => position);
      return { offset, positions, at: 0, end: positions.length };
    });
    const used = slots.map(() => new Set<number>());
    phraseFrequency(slots, leaf.slop, (positions) => {
      for (const [slot, position] of positions.entries()) used[slot].add(position);
    });
    return occurrences.flatMap((all, slot) =>
      all.filter(({ position }) => used[slot].has(position)).map((found) => ({ ...found, clause: leaf.slots[slot] })),
    );
  }
}
