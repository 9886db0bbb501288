// Reads a word by every paradigm that it fits. No word list is needed: a wrong reading gives forms that no text has.
import type { AnalyzerSettings } from '../../analysis/spec.js';
import type { FormsOf, Spelled, WordForms } from '../../analysis/word-forms.js';
import { extend } from '../../util/extend.js';
import { groupBy } from '../../util/group-by.js';
import { boundedMemo } from '../../util/memo.js';
import { type Language, words } from '../language.js';
import { foldAccents } from '../steps/accent-folding.js';
import { foldScript } from '../steps/script-folding.js';
import { type Branch, type Paradigm, parseNouns } from './notation.js';
import type { Nouns } from './nouns.js';

const LONGEST_WORD = 60;
const REMEMBERED_WORDS = 2000;
/** Too many words share a shorter start to go through them all. */
const SHORTEST_START = 4;
/** Added for a dictionary form whose accents are not the word's. */
const OTHER_ACCENTS = 3;
const LETTERS = /^[\p{L}\p{M}'-]+$/u;
/** `xiii` is no form of `xii`. */
const ROMAN_NUMBER = /^l?x{0,3}(?:ix|iv|v?i{0,3})$/;

/** One way to read a word. */
interface Parse {
  stem: string;
  paradigm: Paradigm;
  lemma: Spelled;
  order: number;
}

function isFormOf({ stem, paradigm }: Parse, folded: string): boolean {
  if (!folded.startsWith(stem)) return false;
  return paradigm.branches.some(
    ({ link, endings }) => folded.startsWith(link, stem.length) && endings.has(folded.slice(stem.length + link.length)),
  );
}

function startsOf(parses: Parse[]): Pick<WordForms, 'starts' | 'shortForms'> {
  const all = new Set<string>();
  for (const { stem, paradigm } of parses) {
    if (stem.length >= SHORTEST_START) all.add(stem);
    else {
      for (const { link, endings } of paradigm.branches) {
        const head = stem + link;
        if (head.length >= SHORTEST_START) all.add(head);
        else for (const ending of endings) all.add(head + ending.slice(0, SHORTEST_START - head.length));
      }
    }
  }
  const starts: string[] = [];
  const shortForms: string[] = [];
  for (const start of [...all].sort()) {
    if (start.length < SHORTEST_START) shortForms.push(start);
    else if (starts.length === 0 || !start.startsWith(starts[starts.length - 1])) starts.push(start);
  }
  return { starts, shortForms };
}

class Inflector {
  readonly #byLink: Map<string, (Branch & { paradigm: Paradigm; order: number })[]>;
  readonly #longestLink: number;
  readonly #shortest: number;
  readonly #uninflected: Set<string>;

  constructor(nouns: Nouns, stopWords: string, fold: (text: string) => string) {
    const branches = parseNouns(nouns, fold).flatMap((paradigm, order) =>
      paradigm.branches.map(({ link, endings }) => ({ link, endings, paradigm, order })),
    );
    this.#byLink = groupBy(branches, ({ link }) => link);
    this.#longestLink = branches.reduce((most, { link }) => Math.max(most, link.length), 0);
    this.#shortest = nouns.shortest ?? 3;
    this.#uninflected = new Set(words(fold(`${stopWords} ${nouns.lookalikes ?? ''}`)));
  }

  #inflects(folded: string): boolean {
    return !this.#uninflected.has(folded) && !ROMAN_NUMBER.test(folded);
  }

  #isLongEnough(folded: string, { isIrregular }: Paradigm): boolean {
    return isIrregular || folded.length >= this.#shortest;
  }

  #takes({ isIrregular, lemma, stem: condition }: Paradigm, stem: string): boolean {
    if (isIrregular) return stem === '';
    const { length } = lemma.folded;
    return stem.length + length >= this.#shortest && (stem.length > 1 || length > 1) && (condition?.test(stem) ?? true);
  }

  /** The likeliest first: in the order of the paradigms, and within one the longest stem. */
  #parse({ folded, spelling }: Spelled): Parse[] {
    const parses: Parse[] = [];
    const accented = spelling.length === folded.length ? spelling : folded;
    for (let cut = folded.length; cut >= 0; cut--) {
      const stem = folded.slice(0, cut);
      for (let end = cut; end <= Math.min(folded.length, cut + this.#longestLink); end++) {
        const branches = this.#byLink.get(folded.slice(cut, end));
        if (!branches) continue;
        const ending = folded.slice(end);
        for (const { endings, paradigm, order } of branches) {
          if (!endings.has(ending) || !this.#isLongEnough(folded, paradigm) || !this.#takes(paradigm, stem)) continue;
          const lemma = {
            folded: stem + paradigm.lemma.folded,
            spelling: accented.slice(0, cut) + paradigm.lemma.spelling,
          };
          if (!this.#inflects(lemma.folded)) continue;
          parses.push({ stem, paradigm, lemma, order });
        }
      }
    }
    return parses.sort((a, b) => a.order - b.order);
  }

  formsOf(word: Spelled): WordForms | undefined {
    const parses = this.#inflects(word.folded) ? this.#parse(word) : [];
    if (parses.length === 0) return undefined;
    const lemmas = [...new Set(parses.map(({ lemma }) => lemma.folded))].filter((lemma) => lemma !== word.folded);
    return extend(startsOf(parses), {
      distanceTo: ({ folded, spelling }: Spelled) => {
        if (folded === word.folded) return 0;
        const place = lemmas.indexOf(folded);
        if (place >= 0) return parses.some(({ lemma }) => lemma.spelling === spelling) ? place : place + OTHER_ACCENTS;
        const isForm = parses.some((parse) => this.#isLongEnough(folded, parse.paradigm) && isFormOf(parse, folded));
        return isForm && this.#inflects(folded) ? Infinity : undefined;
      },
    });
  }
}

/** The paradigms are read on first use, and their letters are folded as a word's are. */
export function inflecting(
  { nouns, stopWords, distinctLetters = '' }: Language,
  { keepAccents }: AnalyzerSettings,
): FormsOf | undefined {
  if (!nouns) return undefined;
  const fold = (text: string) =>
    keepAccents ? text : foldAccents(foldScript(text, { keepMarks: false, simplifyHan: false }), distinctLetters);
  let inflector: Inflector | undefined;
  const remembered = boundedMemo<WordForms | undefined>(REMEMBERED_WORDS);
  return ({ folded, spelling }) => {
    if (folded.length > LONGEST_WORD || !LETTERS.test(folded)) return undefined;
    return remembered(`${folded} ${spelling}`, () => {
      inflector ??= new Inflector(nouns(), stopWords, fold);
      return inflector.formsOf({ folded, spelling });
    });
  };
}
