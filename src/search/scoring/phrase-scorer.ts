import type { PositionList } from '../../postings/reading/position-list.js';
import { seek } from '../../postings/sorted.js';
import { phraseFrequency, type SlotPositions } from './phrase-matcher.js';
import { type Hits, NO_MATCH, type Scorer } from './scorer.js';
import { Place } from './term-scorer.js';

interface Slot extends SlotPositions, PositionList {
  place: Place;
  /** In `documents`. */
  index: number;
}

export interface PhraseParts {
  lists: PositionList[];
  offsets: number[];
  slop: number;
  weight: number;
  lengths: Uint8Array;
  byLength: Float32Array;
}

export class PhraseScorer implements Scorer {
  readonly cost: number;
  readonly #slots: Slot[];
  readonly #rarestFirst: Slot[];

  constructor(private readonly parts: PhraseParts) {
    this.#slots = parts.lists.map(({ documents, starts, positions }, slot) => {
      const place = new Place(documents);
      return { documents, starts, positions, offset: parts.offsets[slot], at: 0, end: 0, place, index: 0 };
    });
    this.#rarestFirst = this.#slots.toSorted((a, b) => a.documents.length - b.documents.length);
    this.cost = this.#rarestFirst[0].documents.length;
  }

  bound(from: number, to: number): number {
    const { documents, place } = this.#rarestFirst[0];
    const index = place.of(from);
    return index < documents.length && documents[index] < to ? Math.ceil(this.parts.weight) : NO_MATCH;
  }

  #moveTo(document: number): void {
    for (const slot of this.#slots) slot.index = slot.place.of(document);
  }

  #score(document: number, floor: number): number {
    const { weight, slop, lengths, byLength } = this.parts;
    const damping = byLength[lengths[document]];
    for (const slot of this.#rarestFirst) {
      const index = seek(slot.documents, slot.index, document);
      slot.index = index;
      if (index === slot.documents.length || slot.documents[index] !== document) return NO_MATCH;
      slot.at = slot.starts[index];
      slot.end = slot.starts[index + 1];
      // An exact phrase is no more frequent than any of its words.
      const most = slot.end - slot.at;
      if (slop === 0 && Math.ceil(weight * (most / (most + damping))) < floor) return NO_MATCH;
    }
    const frequency = phraseFrequency(this.#slots, slop);
    return frequency === 0 ? NO_MATCH : Math.ceil(weight * (frequency / (frequency + damping)));
  }

  collect(from: number, to: number, floor: number, hits: Hits): void {
    this.#moveTo(from);
    const rarest = this.#rarestFirst[0];
    for (let { index, documents } = rarest; index < documents.length && documents[index] < to; index++) {
      const score = this.#score(documents[index], floor);
      if (score < 0) continue;
      hits.documents[hits.length] = documents[index];
      hits.scores[hits.length++] = score;
    }
  }

  probe({ documents, length }: Hits, scores: Float64Array): void {
    this.#moveTo(documents[0]);
    for (let index = 0; index < length; index++) scores[index] = this.#score(documents[index], 0);
  }
}
