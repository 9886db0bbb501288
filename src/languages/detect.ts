import { detach } from '../analysis/detach.js';
import { type LetterModel, loadLetterModel } from './letter-model.js';
import { dominantScript, HAN, LANGUAGES, LATIN, type Script } from './scripts.js';
import { WordCosts } from './word-costs.js';

export interface LanguageGuess {
  tag: string;
  /** From 0 to 1. The guesses for one text add up to at most 1. */
  confidence: number;
}

/** What a text says about its own language, before anything else is known. Languages are places in `LANGUAGES`. */
export interface Evidence {
  /** The languages that are written in the text's script. */
  candidates: number[];
  /** How well each language explains the text, from 0 to 1. One of another script can, if it borrows such words. */
  likelihoods: number[];
  /** The same for a language that the detector does not know. */
  unknown: number;
}

export interface Detector {
  /** Undefined where the text has no letters of a known language. */
  weigh(text: string): Evidence | undefined;
  /** By the text alone. Best first; empty where it has no letters of a known language. */
  detect(text: string): LanguageGuess[];
}

/** Changes whenever a text could be given another language. */
export const DETECTOR_VERSION = 'eld-2.1.0-xs/3';

const SAMPLE_LENGTH = 400;
/** A text of this length is sampled in several places, since it may open with a list of names or a quotation. */
const LONG_TEXT = 2000;
/** The start comes last, as the words that are read first may already decide. */
const PLACES = [1 / 3, 2 / 3, 0];
const MOST_GUESSES = 5;
const LEAST_CONFIDENCE = 0.01;
const NOT_PROSE = /\S*(?:\/\/|@|www\.)\S*|<[^<>]*>/g;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const NOT_ASCII = /[^\0-\x7f]/;

const SHORT_WORD = 4;
/** A word with a capital may be a name, and names say little about the text around them. */
const NAME_WEIGHT = 0.65;
/** What each word costs a language that only borrows it, or that the detector does not know. */
const FOREIGN_WORD_COST = 2;
/** A language that leads by this cost is so much likelier than the next that hardly any prior outweighs it. */
const DECISIVE_LEAD = 20;
const REMEMBERED_WORDS = 8192;

const COMMONNESS = new Map(
  Object.entries({ en: 12, ar: 8, ru: 5, de: 3, es: 3, fr: 3, hi: 3, it: 3, pt: 3, id: 2, uk: 2, zh: 2 }),
);
const RARE = new Set(['af', 'eo', 'ga', 'gl', 'ms', 'st', 'sw', 'yi']);
/** How likely each language is, beside the others of its script, where nothing but the text is known. */
export const PRIORS = LANGUAGES.map((tag) => COMMONNESS.get(tag) ?? (RARE.has(tag) ? 0.3 : 1));

/** The start of the text, from its first letter, without addresses and markup unless there is nothing else. */
function proseOf(text: string, length: number): string {
  const start = text.search(/\p{L}/u);
  if (start < 0) return '';
  const from = Math.max(0, start - 1);
  const raw = text.slice(from, from + length + SAMPLE_LENGTH);
  const sample = NOT_ASCII.test(raw) ? raw.normalize('NFKC').replace(INVISIBLE, '') : raw;
  const prose = /[/@<]|www\./.test(sample) ? sample.replace(NOT_PROSE, ' ') : sample;
  return (/\p{L}/u.test(prose) ? prose : sample).trimStart().slice(0, length);
}

function sampleOf(text: string): string {
  if (text.length < LONG_TEXT) return proseOf(text, SAMPLE_LENGTH);
  const length = Math.ceil(SAMPLE_LENGTH / PLACES.length);
  const pieces = PLACES.map((place) => proseOf(text.slice(place * text.length), length));
  return pieces.join(' ');
}

/** Every language uses names in Latin letters, and Korean has some in Chinese characters. */
const borrows = (tag: string, script: Script): boolean => script === LATIN || (script === HAN && tag === 'ko');

/** Weighs the texts of one script. It remembers the costs of the words that it has lately met. */
class ScriptReader {
  readonly #candidates: number[];
  readonly #borrowers: number[];
  readonly #wordCosts: WordCosts;
  /** Where each word's record is in `#records`: the number of the last text that had it, then its costs. */
  readonly #words = new Map<string, number>();
  readonly #records: Float64Array;
  /** Of the text that is being read. */
  readonly #costs: Float64Array;
  #texts = 0;

  constructor(
    private readonly script: Script,
    model: LetterModel,
  ) {
    const { length } = script.languages;
    this.#candidates = script.languages.map((tag) => LANGUAGES.indexOf(tag));
    this.#costs = new Float64Array(length);
    this.#records = new Float64Array(length > 1 ? REMEMBERED_WORDS * (length + 1) : 0);
    this.#wordCosts = new WordCosts(script, model);
    this.#borrowers = LANGUAGES.map((tag) => Number(borrows(tag, script)));
  }

  #recall(word: string): number {
    let record = this.#words.get(word);
    if (record === undefined) {
      record = this.#words.size * (this.#costs.length + 1);
      this.#records[record] = 0;
      this.#records.set(this.#wordCosts.of(word), record + 1);
      this.#words.set(detach(word), record);
    }
    return record;
  }

  /** Adds a word's costs to the text's. Returns how far the lowest is then below the next. */
  #add(record: number, weight: number): number {
    const costs = this.#costs;
    const records = this.#records;
    let lowest = Number.MAX_VALUE;
    let next = lowest;
    for (let place = 0; place < costs.length; place++) {
      const cost = costs[place] + weight * records[record + 1 + place];
      costs[place] = cost;
      if (cost >= next) continue;
      next = Math.max(lowest, cost);
      lowest = Math.min(lowest, cost);
    }
    return next - lowest;
  }

  /** Adds up the costs of the distinct words, until one language leads decisively. Returns how many words count. */
  #read(sample: string): number {
    this.#costs.fill(0);
    const text = ++this.#texts;
    const all = sample.match(this.script.words) ?? [];
    if (this.#words.size + all.length > REMEMBERED_WORDS) this.#words.clear();
    let words = 0;
    // Short words go first: they say the most, are seldom names, and are mostly remembered.
    for (let round = 0; round < 2; round++) {
      for (const written of all) {
        if (written.length <= SHORT_WORD !== (round === 0)) continue;
        const word = written.toLowerCase();
        const record = this.#recall(word);
        if (this.#records[record] === text) continue;
        this.#records[record] = text;
        const weight = word === written ? 1 : NAME_WEIGHT;
        words += weight;
        if (this.#add(record, weight) >= DECISIVE_LEAD) return all.length;
      }
    }
    return words;
  }

  weigh(sample: string): Evidence {
    const candidates = this.#candidates;
    const words = candidates.length > 1 ? this.#read(sample) : sample.length;
    const costs = this.#costs;
    const unknown = Math.exp(-FOREIGN_WORD_COST * words);
    const likelihoods = this.#borrowers.slice();
    for (let language = 0; language < likelihoods.length; language++) likelihoods[language] *= unknown;
    let lowest = costs[0];
    for (let place = 1; place < costs.length; place++) lowest = Math.min(lowest, costs[place]);
    for (let place = 0; place < costs.length; place++) likelihoods[candidates[place]] = Math.exp(lowest - costs[place]);
    return { candidates, likelihoods, unknown };
  }
}

function toGuesses({ candidates, likelihoods }: Evidence): LanguageGuess[] {
  const weightOf = (language: number): number => PRIORS[language] * likelihoods[language];
  const total = candidates.reduce((sum, language) => sum + weightOf(language), 0);
  return candidates
    .map((language) => ({ tag: LANGUAGES[language], confidence: weightOf(language) / total }))
    .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE)
    .sort((a, b) => b.confidence - a.confidence)
    .slice(0, MOST_GUESSES);
}

function detectorOf(model: LetterModel): Detector {
  const readers = new Map<Script, ScriptReader>();
  const weigh = (text: string): Evidence | undefined => {
    const sample = sampleOf(text);
    const script = dominantScript(sample);
    if (!script) return undefined;
    const reader = readers.get(script) ?? new ScriptReader(script, model);
    readers.set(script, reader);
    return reader.weigh(sample);
  };
  const detect = (text: string): LanguageGuess[] => {
    const evidence = weigh(text);
    return evidence ? toGuesses(evidence) : [];
  };
  return { weigh, detect };
}

let loading: Promise<Detector> | undefined;

/**
 * The script narrows the choice, often to one language. Among the rest each word has a say, by a model of letter
 * sequences and by marker words for the languages that the model lacks.
 */
export function loadDetector(): Promise<Detector> {
  loading ??= loadLetterModel().then(detectorOf);
  return loading;
}
