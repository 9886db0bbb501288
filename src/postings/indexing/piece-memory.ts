import { randomInt } from 'node:crypto';
import type { Analyzer, IndexedText } from '../../analysis/analyzer.js';
import { IntList } from '../format/bytes.js';
import { wordTerm } from '../format/streams.js';
import { detach, TermTable } from './term-table.js';

/** Over all analyzers of one thread. In units of about 80 bytes, the size of a term. */
const MOST_REMEMBERED = 900_000;

/** A longer piece, such as a clause of Chinese, will hardly come again. */
const LONGEST_PIECE = 40;

/** Random, so that no text can be made to collide. */
const SEED = randomInt(2 ** 31);
const slotOf = (hash: number): number => hash ^ (hash >>> 16);

/** Stacked tokens do not make a field longer. */
export function lengthOf({ stream }: IndexedText): number {
  let length = 0;
  for (const token of stream.tokens) if (token.positionIncrement > 0) length++;
  return length || Math.min(1, stream.tokens.length);
}

/**
 * What an analyzer made of each piece of text that it has met, as a run of numbers: the positions taken, the
 * length, the counts of tokens, words and hints; then term and position of each token and word; then each hint.
 * The piece's own length and code units stand before its run, so that it is found without making a string of it.
 */
export class PieceMemory {
  readonly tokens = new TermTable(detach);
  readonly words = new TermTable(detach);
  readonly hints = new TermTable(detach);
  readonly records = new IntList();
  /** A hash table with open addressing. A slot is a hash and, counted from 1, where the piece is in `records`. */
  #slots = new Int32Array(2 * 64);
  #pieces = 0;

  get size(): number {
    return this.tokens.terms.length + this.words.terms.length + this.hints.terms.length + this.records.length / 16;
  }

  /** Where the piece's run starts in `records`, or -1 if it is too long or has payloads, which a run cannot hold. */
  recall(text: string, start: number, end: number, analyzer: Analyzer): number {
    const length = end - start;
    if (length > LONGEST_PIECE) return -1;
    let hash = SEED;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x2c9277b5) ^ (hash >>> 15);
    const slots = this.#slots;
    const { values } = this.records;
    const mask = slots.length - 2;
    for (let slot = slotOf(hash) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const units = slots[slot + 1];
      if (slots[slot] !== hash || values[units - 1] !== length) continue;
      let same = 0;
      while (same < length && values[units + same] === text.charCodeAt(start + same)) same++;
      if (same === length) return units + length;
    }
    const run = this.#learn(detach(text.slice(start, end)), analyzer);
    if (run >= 0) this.#remember(hash, run - length);
    return run;
  }

  #remember(hash: number, units: number): void {
    if (++this.#pieces * 4 > this.#slots.length) {
      const old = this.#slots;
      this.#slots = new Int32Array(old.length * 2);
      for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.#place(old[slot], old[slot + 1]);
    }
    this.#place(hash, units);
  }

  #place(hash: number, units: number): void {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = slotOf(hash) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = units;
  }

  #learn(piece: string, analyzer: Analyzer): number {
    const indexed = analyzer.index(piece);
    const { stream, words, hints } = indexed;
    if (stream.tokens.some((token) => token.payload)) return -1;
    const { records } = this;
    records.push(piece.length);
    for (let at = 0; at < piece.length; at++) records.push(piece.charCodeAt(at));
    const start = records.length;
    records.push(0);
    records.push(lengthOf(indexed));
    records.push(stream.tokens.length);
    records.push(words.length);
    records.push(hints.length);
    let position = -1;
    for (const token of stream.tokens) {
      position += token.positionIncrement;
      records.push(this.tokens.numberOf(token.term));
      records.push(Math.max(0, position));
    }
    for (const word of words) {
      records.push(this.words.numberOf(wordTerm(word)));
      records.push(word.position);
    }
    for (const hint of hints) records.push(this.hints.numberOf(hint));
    records.values[start] = positionsTaken(indexed);
    return start;
  }
}

export function positionsTaken({ stream, words }: IndexedText): number {
  let taken = stream.finalPositionIncrement;
  for (const token of stream.tokens) taken += token.positionIncrement;
  return Math.max(taken, (words.at(-1)?.position ?? -1) + 1, Math.min(1, stream.tokens.length));
}

const memories = new Map<string, PieceMemory>();

export function memoryOf({ fingerprint }: Analyzer): PieceMemory {
  const memory = memories.get(fingerprint) ?? new PieceMemory();
  memories.set(fingerprint, memory);
  return memory;
}

/** Forgets the largest first. A batch under way keeps the memories that it holds. */
export function trimMemories(most = MOST_REMEMBERED): void {
  let total = 0;
  for (const [fingerprint, { size }] of [...memories].sort(([, a], [, b]) => a.size - b.size)) {
    total += size;
    if (total > most) memories.delete(fingerprint);
  }
}
