import type { Analyzer, Word } from '../../analysis/analyzer.js';
import type { Spelled, WordForms } from '../../analysis/word-forms.js';
import type { TermEntry } from '../../index/codec/dictionary.js';
import { foldedOf, isDerivedTerm, spellingOf, wordTerm } from '../../index/codec/streams.js';
import { Derivation, type Derived } from '../../index/read/open-segment.js';
import {
  prefixedTerms,
  spellingsOf,
  TERM_ENTRY_BYTES,
  type TermDictionary,
  type TermSet,
  unionOf,
} from '../../index/read/term-set.js';
import { after, type Eventually } from '../../util/eventually.js';
import { termsAmong, visitContaining } from './vocabulary.js';

/** What one stream of a segment has of a word's forms. */
interface FoundForms {
  all: TermEntry[];
  missed: TermEntry[];
}

const FOUND = new Derivation<FoundForms>('passing');
const NONE_FOUND: Derived<FoundForms> = { value: { all: [], missed: [] }, bytes: 0 };

const wordOf = (term: string): Spelled => ({ folded: foldedOf(term), spelling: spellingOf(term) });

function termsNear({ shortForms, starts }: WordForms): TermSet {
  return unionOf([...shortForms.map(spellingsOf), ...starts.map((start) => prefixedTerms(start))]);
}

/** A word's inflected forms, among the terms of a stream of surface words. */
export class FormTerms {
  readonly all: TermSet;
  /** Those that the word's own tokens do not find, as the stemmer makes others of them. Most words have none. */
  readonly missed: TermSet;
  /** By spelling, since many compounds end in the same form. */
  readonly #hasOtherStem = new Map<string, boolean>();
  #near: TermSet | undefined;

  constructor(
    private readonly analyzer: Analyzer,
    private readonly word: Word,
    private readonly forms: WordForms,
    /** What the query looks for already. */
    private readonly tokens: string[],
  ) {
    const key = `forms ${analyzer.fingerprint} ${wordTerm(word)} ${tokens.join(' ')}`;
    const found = (stream: TermDictionary) => stream.derive(FOUND, key, () => this.#findIn(stream));
    const label = word.spelling;
    this.all = {
      key,
      label,
      select: (stream) => after(found(stream), ({ all }) => all),
      has: (term) => this.#isForm(term),
    };
    this.missed = {
      key: `missed ${key}`,
      label,
      select: (stream) => after(found(stream), ({ missed }) => missed),
      has: (term) => this.#isMissed(wordOf(term)),
    };
  }

  /** The letters of a code, as in `HAU0`, are no noun. */
  #isForm(term: string): boolean {
    return !isDerivedTerm(term) && this.distanceTo(term) !== undefined;
  }

  #findIn(stream: TermDictionary): Eventually<Derived<FoundForms>> {
    this.#near ??= termsNear(this.forms);
    return after(this.#near.select(stream), (entries) => {
      const all = entries.filter(({ term }) => this.#isForm(term));
      if (all.length === 0) return NONE_FOUND;
      const missed = all.filter(({ term }) => this.#isMissed(wordOf(term)));
      return { value: { all, missed }, bytes: (all.length + 1) * TERM_ENTRY_BYTES };
    });
  }

  /** As in `WordForms`. */
  distanceTo(term: string): number | undefined {
    return this.forms.distanceTo(wordOf(term));
  }

  #isMissed(other: Spelled): boolean {
    if (other.folded === this.word.folded || this.forms.distanceTo(other) === undefined) return false;
    const hasOtherStem =
      this.#hasOtherStem.get(other.spelling) ??
      !this.analyzer.index(other.spelling).stream.tokens.some(({ term }) => this.tokens.includes(term));
    this.#hasOtherStem.set(other.spelling, hasOtherStem);
    return hasOtherStem;
  }

  /** The compounds that end in a missed form. Undefined in a language that has no compounds. */
  inCompounds(most: number): TermSet | undefined {
    const { isPartOf } = this.analyzer;
    const { starts } = this.forms;
    if (!isPartOf || starts.length === 0) return undefined;
    const has = (term: string): boolean => {
      const { folded, spelling } = wordOf(term);
      return starts.some((start) => {
        const at = folded.lastIndexOf(start);
        if (at <= 0) return false;
        const last = folded.slice(at);
        const spelled = spelling.length === folded.length ? spelling.slice(at) : last;
        // A stemmer leaves a short word whole, but cuts it at the end of a compound: kone and tietokon.
        const isUncut = last === this.word.folded && this.tokens.includes(last);
        return (isUncut || this.#isMissed({ folded: last, spelling: spelled })) && isPartOf(last, folded);
      });
    };
    const set = { key: `compounds of ${this.missed.key}`, label: `*${this.word.spelling}`, has, most };
    return termsAmong(set, (vocabulary, visit) => {
      for (const start of starts) visitContaining(vocabulary, start, (term) => !has(term) || visit(term));
    });
  }
}
