import { markedLanguage } from './marker-words.js';
import { dominantScript } from './scripts.js';

export interface LanguageGuess {
  tag: string;
  /** From 0 to 1. The guesses for one text add up to at most 1. */
  confidence: number;
}

export interface Detector {
  /** Best first; empty where the text has no letters of a known language. */
  detect(text: string): LanguageGuess[];
}

/** Changes whenever a text could be given another language. */
export const DETECTOR_VERSION = 'eld-2.1.0-xs/1';

const SAMPLE_LENGTH = 400;
const MOST_GUESSES = 5;
const LEAST_CONFIDENCE = 0.01;
const NOT_PROSE = /\S*(?:\/\/|@|www\.)\S*|<[^<>]*>/g;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

type Scorer = (text: string) => Record<string, number>;

/** The start of the text, from its first letter, without addresses and markup unless there is nothing else. */
function sampleOf(text: string): string {
  const start = text.search(/\p{L}/u);
  if (start < 0) return '';
  const from = Math.max(0, start - 1);
  const sample = text
    .slice(from, from + 2 * SAMPLE_LENGTH)
    .normalize('NFKC')
    .replace(INVISIBLE, '');
  const prose = /[/@<]|www\./.test(sample) ? sample.replace(NOT_PROSE, ' ') : sample;
  return (/\p{L}/u.test(prose) ? prose : sample).trimStart().slice(0, SAMPLE_LENGTH).toLowerCase();
}

/** The model's scores say little by themselves: what counts is the lead over the others, and how much text gave it. */
function toGuesses(scores: [string, number][], length: number): LanguageGuess[] {
  const sharpness = 4 * Math.sqrt(length);
  const odds = (score: number): number => score / (1 - score);
  const best = odds(scores[0][1]);
  const weights = scores.map(([, score]) => Math.exp(sharpness * (odds(score) / best - 1)));
  const total = weights.reduce((sum, weight) => sum + weight);
  return scores
    .slice(0, MOST_GUESSES)
    .map(([tag], rank) => ({ tag: tag === 'tl' ? 'fil' : tag, confidence: weights[rank] / total }))
    .filter(({ confidence }, rank) => rank === 0 || confidence >= LEAST_CONFIDENCE);
}

function detect(text: string, score: Scorer): LanguageGuess[] {
  const sample = sampleOf(text);
  const script = dominantScript(sample);
  if (script === undefined) return [];
  const { languages, foreign } = script;
  if (languages.length === 1) return [{ tag: languages[0], confidence: 1 }];

  const own = sample.replace(foreign, ' ');
  const scores = Object.entries(score(own)).filter(([tag]) => languages.includes(tag));
  const guesses = scores.length > 0 ? toGuesses(scores, own.length) : [{ tag: languages[0], confidence: 0.2 }];
  const marked = markedLanguage(own, guesses[0].tag);
  if (marked === undefined || marked === guesses[0].tag) return guesses;
  const others = guesses.filter(({ tag }) => tag !== marked).slice(0, MOST_GUESSES - 1);
  return [
    { tag: marked, confidence: 0.8 },
    ...others.map(({ tag, confidence }) => ({ tag, confidence: confidence / 5 })),
  ];
}

let loading: Promise<Detector> | undefined;

/**
 * The script narrows the choice, often to one language. A model of letter sequences chooses among the rest, and
 * marker words name the languages that the model lacks.
 */
export function loadDetector(): Promise<Detector> {
  loading ??= import('eld/extrasmall').then(({ eld }) => ({
    detect: (text) => detect(text, (sample) => eld.detect(sample).getScores()),
  }));
  return loading;
}
