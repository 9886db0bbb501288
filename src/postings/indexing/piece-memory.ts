import type { Analyzer, IndexedText } from '../../analysis/analyzer.js';
import { IntList } from '../format/bytes.js';
import { wordTerm } from '../format/streams.js';
import { detach, TermTable } from './stream-builder.js';

/** Over all analyzers of one thread. Pieces and terms, at about 100 bytes each. */
const MOST_REMEMBERED = 900_000;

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
 * length, the counts of tokens, words and hints; then term and position of each token and word; then each hint.
 */
export class PieceMemory {
  readonly tokens = new TermTable();
  readonly words = new TermTable();
  readonly hints = new TermTable();
  readonly records = new IntList();
  readonly #starts = new Map<string, number>();

  get size(): number {
    const terms = this.tokens.terms.length + this.words.terms.length + this.hints.terms.length;
    return this.#starts.size + terms + this.records.length / 32;
  }

  /** Where the piece's run starts in `records`, or -1 if it is too long or has payloads, which a run cannot hold. */
  recall(piece: string, analyzer: Analyzer): number {
    if (piece.length > LONGEST_PIECE) return -1;
    return this.#starts.get(piece) ?? this.#learn(detach(piece), analyzer);
  }

  #learn(piece: string, analyzer: Analyzer): number {
    const indexed = analyzer.index(piece);
    const { stream, words, hints } = indexed;
    if (stream.tokens.some((token) => token.payload)) return -1;
    const { records } = this;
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
    this.#starts.set(piece, start);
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
