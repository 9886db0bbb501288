// Every constant that bears on the order of hits, but for the weights of hints, which analyzers give.
import type { LanguageGuess } from '../languages/detect.js';
import { primaryLanguage } from '../languages/tags.js';

export interface Bm25 {
  /** How soon repeats stop counting. */
  k1: number;
  /** How much a long field is discounted. */
  b: number;
}

/** By the mean number of words in a lane's values: repeats and length say little in a title, and more in an article. */
export function bm25For(meanWords: number): Bm25 {
  const longness = Math.min(1, Math.max(0, Math.log(meanWords / 30) / Math.log(4)));
  return { k1: 0.6 + 0.5 * longness, b: 0.3 + 0.4 * longness };
}

/** Beside the analyzer's term, whose weight is 1. */
export const WEIGHTS = {
  /** The word, spelled as it was typed. */
  spelling: 0.2,
  /** A compound that has the term as a part. */
  compound: 0.5,
  /** A longer word that the last one is the start of, in search as you type. */
  completion: 0.7,
  /** A near word, in place of one that no document has. */
  correction: 0.5,
  /** A near word, beside one that a few documents have. */
  neighbour: 0.001,
};

export function inverseFrequency(matching: number, documents: number): number {
  return Math.log(1 + (Math.max(documents, matching) - matching + 0.5) / (matching + 0.5));
}

export interface LaneFacts {
  /** Of its values. */
  languages: string[];
  documents: number;
}

export interface QueryLanguages {
  /** From the request. */
  stated: string;
  /** From the query's text. */
  detected: LanguageGuess[];
}

/** Where a field has several analyzers: how much a match in one of them counts. */
export function laneWeight({ languages }: LaneFacts, { stated, detected }: QueryLanguages): number {
  const isOwn = (tag: string) => languages.some((language) => primaryLanguage(language) === primaryLanguage(tag));
  const likelihood = detected.reduce((sum, { tag, confidence }) => sum + (isOwn(tag) ? confidence : 0), 0);
  return (isOwn(stated) ? 1.05 : 1) * (1 + 0.5 * likelihood);
}
