// Scores a word by the tables of the library `eld`. The library's own `detect` is made for whole texts, and takes twenty
// times as long for a word. A test holds this to its scores.
import { readFile } from 'node:fs/promises';
import { classTable } from '../analysis/text/code-points.js';

/** The tables leave out the least weight, which every entry has. */
const LEAST_WEIGHT = 53;
/** A mean weight of this much is even odds. */
const EVEN_WEIGHT = 25;
const LONGEST_RUN = 70;
/** A sequence's key is its bytes' symbols as digits to this base, then whether it starts and ends a run of letters. */
const SYMBOLS = 150;
const STARTS = 2;
const ENDS = 1;

const LETTER = 1;
const classOf = classTable((character) => (/\p{L}/u.test(character) ? LETTER : LETTER + 1));

/** An entry such as `' the':{11:176,8:20}`, which gives a weight for each language's number. */
const ENTRY = /(?:'((?:[^'\\]|\\.)*)'|"([^"]*)"|([^,:]+)):\{([\d:,]*)\},?/y;

/** How well each language fits a word's sequences of four bytes, which start at every third byte. */
export class LetterModel {
  /** In the order of the odds. */
  readonly tags: string[];
  /** The symbol, from 1, that stands for each byte of UTF-8. */
  readonly #symbols: number[];
  /** Where each sequence's pairs of a language and a weight start in `#weights`. A number past the last language ends them. */
  readonly #starts = new Map<number, number>();
  readonly #weights: Uint16Array;
  readonly #odds: Float64Array;
  readonly #run = new Uint8Array(LONGEST_RUN + 3);
  readonly #keys: number[] = [];

  /** `source` is the text of the library's module of tables, which as objects would take ten times the memory. */
  constructor(source: string, characterOfByte: string[]) {
    const alphabet = [...new Set(characterOfByte)].join('');
    this.#symbols = characterOfByte.map((character) => alphabet.indexOf(character) + 1);
    const [head, languages] = /^.*?languages:\{(.*?)\}.*?ngrams:\{/s.exec(source) as RegExpExecArray;
    this.tags = languages.match(/[a-z]+/g) as string[];
    this.#odds = new Float64Array(this.tags.length);
    const weights = new Uint16Array(source.length >> 1);
    let end = 0;
    ENTRY.lastIndex = head.length;
    for (let entry = ENTRY.exec(source); entry; entry = ENTRY.exec(source)) {
      const sequence = entry[1]?.replaceAll('\\', '') ?? entry[2] ?? entry[3];
      let key = 0;
      for (const character of sequence.trim()) key = key * SYMBOLS + alphabet.indexOf(character) + 1;
      this.#starts.set(4 * key + (sequence.startsWith(' ') ? STARTS : 0) + (sequence.endsWith(' ') ? ENDS : 0), end);
      const pairs = entry[4];
      for (let at = 0; at < pairs.length; at++) {
        const code = pairs.charCodeAt(at);
        if (code >= 48 && code <= 57) weights[end] = weights[end] * 10 + code - 48;
        else end++;
      }
      weights[++end] = this.tags.length;
      end++;
    }
    this.#weights = weights.slice(0, end);
  }

  #addKey(from: number, to: number, flags: number): void {
    let key = 0;
    for (let at = from; at < to; at++) key = key * SYMBOLS + this.#run[at];
    if (!this.#keys.includes(4 * key + flags)) this.#keys.push(4 * key + flags);
  }

  #addRun(length: number): void {
    let at = 0;
    for (; at + 4 < length; at += 3) this.#addKey(at, at + 4, at === 0 ? STARTS : 0);
    this.#addKey(Math.max(0, length - 4), length, at === 0 ? STARTS + ENDS : ENDS);
  }

  #findKeys(word: string): void {
    const run = this.#run;
    const symbols = this.#symbols;
    this.#keys.length = 0;
    let length = 0;
    for (let at = 0; at <= word.length; at++) {
      const code = at < word.length ? word.charCodeAt(at) : 0;
      if (classOf(code) !== LETTER) {
        if (length > 0) this.#addRun(Math.min(length, LONGEST_RUN));
        length = 0;
      } else if (length < LONGEST_RUN) {
        if (code >= 0x800) run[length++] = symbols[0xe0 | (code >> 12)];
        if (code >= 0x80) run[length++] = symbols[code >= 0x800 ? 0x80 | ((code >> 6) & 0x3f) : 0xc0 | (code >> 6)];
        run[length++] = symbols[code >= 0x80 ? 0x80 | (code & 0x3f) : code];
      }
    }
  }

  /** Each language's odds, as a mean over the word's sequences. They hold until the next call. The word is in lower case. */
  oddsOf(word: string): Float64Array {
    this.#findKeys(word);
    const odds = this.#odds.fill(0);
    const weights = this.#weights;
    const scale = 1 / (this.#keys.length * EVEN_WEIGHT);
    for (const key of this.#keys) {
      const start = this.#starts.get(key);
      if (start === undefined) continue;
      for (let at = start; weights[at] < odds.length; at += 2)
        odds[weights[at]] += (weights[at + 1] + LEAST_WEIGHT) * scale;
    }
    return odds;
  }
}

export async function loadLetterModel(): Promise<LetterModel> {
  const entry = import.meta.resolve('eld/extrasmall');
  const [source, { dictionary }] = await Promise.all([
    readFile(new URL('../ngrams/extrasmall.js', entry), 'utf8'),
    import(new URL('../dictionary.js', entry).href),
  ]);
  return new LetterModel(source, dictionary);
}
