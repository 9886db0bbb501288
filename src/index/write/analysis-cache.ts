import type { Analyzer, IndexedText } from '../../analysis/analyzer.js';
import { detach } from '../../analysis/detach.js';
import { writtenWords } from '../../analysis/words.js';
import { IntList } from '../codec/bytes.js';
import { wordTerm } from '../codec/streams.js';
import { HashSlots, hashOf } from './hash-slots.js';
import { TermTable } from './term-table.js';

/** Over all analyzers of one thread. */
const MOST_REMEMBERED_BYTES = 128 * 1024 * 1024;

/** A longer piece, such as a clause of Chinese, will hardly come again. */
const LONGEST_PIECE = 40;

/** Stacked tokens do not make a field longer. */
export function lengthOf({ stream }: IndexedText): number {
  let length = 0;
  for (const token of stream.tokens) if (token.positionIncrement > 0) length++;
  return length || Math.min(1, stream.tokens.length);
}

/**
 * What an analyzer made of each piece of text that it has met, as a run of numbers: the positions taken, the
 * lengths in tokens and in words, the counts of tokens, words and hints; then term and position of each token and word; then each hint.
 * The piece's own length and code units stand before its run, so that it is found without making a string of it.
 */
export class AnalysisCache {
  readonly tokens = new TermTable();
  readonly words = new TermTable();
  readonly hints = new TermTable();
  readonly records = new IntList();
  /** Where each piece's code units are in `records`. */
  readonly #slots = new HashSlots();
  /** Means nothing, but keeps the compiler from dropping the reads that fetch runs ahead. */
  fetched = 0;

  get bytes(): number {
    const own = this.records.values.byteLength + this.#slots.pairs.byteLength;
    return own + this.tokens.bytes + this.words.bytes + this.hints.bytes;
  }

  /**
   * Takes three numbers for each piece: its start, its end, and room for where its run starts in `records`. That is -1 if
   * the piece is too long or has payloads, which a run cannot hold.
   */
  recallAll(text: string, { values: pieces, length }: IntList, analyzer: Analyzer): void {
    for (let at = 0; at < length; at += 3) pieces[at + 2] = hashOf(text, pieces[at], pieces[at + 1]);
    // Most of a look-up is waiting for memory. In a loop this short, the processor waits for many pieces at once.
    const slots = this.#slots;
    const { pairs } = slots;
    const { values } = this.records;
    let fetched = 0;
    for (let at = 0; at < length; at += 3) fetched |= values[pairs[slots.first(pieces[at + 2]) + 1]];
    this.fetched = fetched;
    for (let at = 0; at < length; at += 3) {
      pieces[at + 2] = this.#recall(text, pieces[at], pieces[at + 1], pieces[at + 2], analyzer);
    }
  }

  #recall(text: string, start: number, end: number, hash: number, analyzer: Analyzer): number {
    const length = end - start;
    if (length > LONGEST_PIECE) return -1;
    const slots = this.#slots;
    const { pairs } = slots;
    const { values } = this.records;
    for (let slot = slots.first(hash); pairs[slot + 1] !== 0; slot = slots.next(slot)) {
      const units = pairs[slot + 1];
      if (pairs[slot] !== hash || values[units - 1] !== length) continue;
      let same = 0;
      while (same < length && values[units + same] === text.charCodeAt(start + same)) same++;
      if (same === length) return units + length;
    }
    const run = this.#learn(detach(text.slice(start, end)), analyzer);
    if (run >= 0) slots.add(hash, run - length);
    return run;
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
    records.push(writtenWords(words).length);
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

const memories = new Map<string, AnalysisCache>();

export function analysisCacheOf({ fingerprint }: Analyzer): AnalysisCache {
  const memory = memories.get(fingerprint) ?? new AnalysisCache();
  memories.set(fingerprint, memory);
  return memory;
}

/** Forgets the largest first. A batch under way keeps the memories that it holds. */
export function trimAnalysisCaches(most = MOST_REMEMBERED_BYTES): void {
  let total = 0;
  for (const [fingerprint, { bytes }] of [...memories].sort(([, a], [, b]) => a.bytes - b.bytes)) {
    total += bytes;
    if (total > most) memories.delete(fingerprint);
  }
}
