// What one word says about the language of its text. A cost is a negative log likelihood: about 0 for the language
// that fits the word best, and more for those that fit it worse. The costs of a text's words add up.
import { boundedMemo } from '../util/memo.js';
import type { LetterModel } from './letter-model.js';
import { ALIEN_CYRILLIC, CHINESE_FORMS, JAPANESE_FORMS, LATIN_LETTERS, MARKERS } from './marker-words.js';
import { HAN, LATIN, type Script } from './scripts.js';

/** Turns the model's odds into costs, such that a guess is right about as often as its confidence says. */
const MODEL_WEIGHT = 0.7;
const COSTS = {
  /** The most that the model can hold against a language, since any word may be a name or a loan. */
  mostByModel: 7,
  /** Another language's marker word. One of two Latin letters costs half, as it is more often chance. */
  marker: 4,
  /** Each letter that the language does not write. */
  alienLatinLetter: 3,
  alienCyrillicLetter: 6,
  /** Each word, for a language that is scored by its relatives. Text without its markers thus goes to them. */
  relative: 0.2,
  /** At least this, for a language that has no relative in the model. */
  unmodelled: 0.4,
  /** Japanese has no long stretch without kana, so a character that both write speaks a little for Chinese. */
  sharedKanji: 0.2,
  nationalForm: 5,
};
/** A language that the model lacks is taken to fit a word about half as well as the best one. */
const UNMODELLED_SHARE = 0.55;
/** The better of two relatives would beat each of them on its own text, so the worse one has this much of a say. */
const WORSE_RELATIVE_SHARE = 0.15;
const MOST_ALIEN_LETTERS = 2;
const REMEMBERED_LETTERS = 2000;

const KANA = /\P{sc=Han}/u;
const ALIEN_LETTERS = new Map([
  ...Object.entries(ALIEN_CYRILLIC).map(([tag, letters]) => [tag, new RegExp(`[${letters}]`)] as const),
  ...LATIN.languages.map((tag) => [tag, new RegExp(`[^a-z\\p{M}${LATIN_LETTERS[tag] ?? ''}]`, 'u')] as const),
]);
const ASCII_WORD = /^[a-z]+$/;
/** The model has an older code for Filipino, and its one language for Malay and Indonesian fits both alike. */
const MODEL_TAGS = new Map(Object.entries({ fil: 'tl', id: 'ms' }));
const RELATIVES = new Map(MARKERS.map(({ tag, relatives }) => [tag, relatives]));
const MARKED = new Map(MARKERS.flatMap(({ tag, words }) => words.split(' ').map((word) => [word, tag])));
const ENDINGS = MARKERS.flatMap(({ tag, endings }) => endings?.split(' ').map((ending) => ({ tag, ending })) ?? []);

function hanCosts(character: string): [chinese: number, japanese: number] {
  if (JAPANESE_FORMS.test(character) || KANA.test(character)) return [COSTS.nationalForm, 0];
  return [0, CHINESE_FORMS.test(character) ? COSTS.nationalForm : COSTS.sharedKanji];
}

/** Gives the costs of the words of one script, in the order of its languages. */
export class WordCosts {
  /** Each language's place in the model, or -1. */
  readonly #inModel: number[];
  /** For a language that the model lacks, its relatives' places in the script. */
  readonly #relatives: (number[] | undefined)[];
  /** For each letter, the places of the languages that do not write it. */
  readonly #lacking = boundedMemo<number[]>(REMEMBERED_LETTERS);
  readonly #endings: typeof ENDINGS;
  readonly #fits: Float64Array;
  readonly #aliens: Uint16Array;
  readonly #costs: Float64Array;

  constructor(
    private readonly script: Script,
    private readonly model: LetterModel,
  ) {
    const { languages } = script;
    this.#inModel = languages.map((tag) => model.tags.indexOf(MODEL_TAGS.get(tag) ?? tag));
    this.#relatives = languages.map((tag) => RELATIVES.get(tag)?.map((relative) => languages.indexOf(relative)));
    this.#endings = ENDINGS.filter(({ tag }) => languages.includes(tag));
    this.#fits = new Float64Array(languages.length);
    this.#aliens = new Uint16Array(languages.length);
    this.#costs = new Float64Array(languages.length);
  }

  #askModel(word: string, bytes: number): void {
    const odds = this.model.oddsOf(word);
    const inModel = this.#inModel;
    const fits = this.#fits;
    const weight = MODEL_WEIGHT * Math.max(1, Math.ceil((bytes - 1) / 3));
    let best = 0;
    for (let place = 0; place < fits.length; place++) {
      fits[place] = inModel[place] < 0 ? 0 : weight * odds[inModel[place]];
      if (fits[place] > best) best = fits[place];
    }
    for (let place = 0; place < fits.length; place++) {
      const relatives = this.#relatives[place];
      if (relatives) this.#costs[place] = this.#byRelatives(relatives, best);
      else this.#costs[place] = Math.min(COSTS.mostByModel, best - fits[place]);
    }
  }

  #byRelatives(relatives: number[], best: number): number {
    let least = Math.min(COSTS.mostByModel, best);
    if (relatives.length === 0) return Math.max(COSTS.unmodelled, UNMODELLED_SHARE * least);
    let most = 0;
    for (const relative of relatives) {
      const cost = Math.min(COSTS.mostByModel, best - this.#fits[relative]);
      least = Math.min(least, cost);
      most = Math.max(most, cost);
    }
    return COSTS.relative + least + WORSE_RELATIVE_SHARE * (most - least);
  }

  readonly #findLacking = (letter: string): number[] =>
    this.script.languages.flatMap((tag, place) => (ALIEN_LETTERS.get(tag)?.test(letter) ? place : []));

  #addAlienLetters(word: string): void {
    const aliens = this.#aliens.fill(0);
    const cost = this.script === LATIN ? COSTS.alienLatinLetter : COSTS.alienCyrillicLetter;
    for (const letter of word) {
      for (const place of this.#lacking(letter, this.#findLacking)) {
        if (aliens[place]++ < MOST_ALIEN_LETTERS) this.#costs[place] += cost;
      }
    }
  }

  /** The word is in lower case. The costs hold until the next call. */
  of(word: string): Float64Array {
    const costs = this.#costs;
    if (this.script === HAN) {
      costs.set(hanCosts(word));
      return costs;
    }
    const isAscii = ASCII_WORD.test(word);
    this.#askModel(word, isAscii ? word.length : Buffer.byteLength(word));
    if (!isAscii) this.#addAlienLetters(word);
    const marked = MARKED.get(word) ?? this.#endings.find(({ ending }) => word.endsWith(ending))?.tag;
    if (!marked) return costs;
    const ofMarker = COSTS.marker / (isAscii && word.length <= 2 ? 2 : 1);
    for (const [place, tag] of this.script.languages.entries())
      costs[place] = tag === marked ? 0 : costs[place] + ofMarker;
    return costs;
  }
}
