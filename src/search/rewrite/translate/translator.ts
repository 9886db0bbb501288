// Translates a query's texts for the lanes of other languages. All its words are looked up together.
import { anyTerm } from '../../../index/read/term-set.js';
import { loadDetector } from '../../../languages/detect.js';
import { dictionaryLanguage } from '../../../translation/entry.js';
import { KeyMaker, type StemmedWord } from '../../../translation/keys.js';
import { FAMILIAR } from '../../../translation/meaning.js';
import type { Clause, TextClause } from '../../parse/clause.js';
import type { Scope } from '../../scope.js';
import type { QueryLanguages } from '../../similarity/query-language.js';
import type { Rarity } from '../../similarity/rarity.js';
import { TRANSLATION } from '../../similarity/weights.js';
import type { Readings } from '../analyze/readings.js';
import type { Unit } from '../analyze/units.js';
import type { WordsSource } from '../build/units.js';
import type { ChosenLanes } from '../lanes/choice.js';
import type { LaneGroup } from '../lanes/group.js';
import { type Candidate, type ChosenLanguages, candidateLanguages, chooseLanguages } from './language-choice.js';
import { translatedSource } from './translated-source.js';
import { expressionsOf, type TranslatedText } from './translated-text.js';

export interface TranslatorOptions {
  language: string;
  /** Whether the request names the query's language. Otherwise `language` is only the reader's. */
  isLanguageStated?: boolean;
}

interface QueryText {
  clause: TextClause;
  field: string | undefined;
  isExcluded: boolean;
}

interface Translated extends ChosenLanguages {
  /** The dictionaries' languages. */
  available: string[];
  /** A reading for each of the chosen languages. */
  texts: Map<TextClause, { isExcluded: boolean; readings: TranslatedText[] }>;
}

const UNTRANSLATED: Translated = { languages: [], isSure: false, available: [], texts: new Map() };

/** `prefix*` is a pattern of letters and not a word, so it is left out. */
function* textsOf(clause: Clause, field?: string, isExcluded = false): Generator<QueryText> {
  if (clause.kind === 'phrase' || (clause.kind === 'words' && clause.prefix !== 'only')) {
    yield { clause, field, isExcluded };
  } else if (clause.kind === 'field') yield* textsOf(clause.clause, clause.field, isExcluded);
  else if (clause.kind === 'boost') yield* textsOf(clause.clause, field, isExcluded);
  else if (clause.kind === 'group') {
    for (const part of [...clause.must, ...clause.should, ...clause.implied]) yield* textsOf(part, field, isExcluded);
    for (const part of clause.not) yield* textsOf(part, field, true);
  }
}

/** Where an analyzer was named and the values have no language, it is the analyzer's, or else it could be any. */
function languagesOf({ lanes }: LaneGroup, available: string[]): string[] {
  const languages = lanes.flatMap(({ lane, spec: { base } }) =>
    lane.languages.flatMap((tag) => dictionaryLanguage(tag || ('builtIn' in base ? base.builtIn : '')) ?? available),
  );
  return [...new Set(languages)];
}

function candidateOf(language: string, texts: QueryText[], readings: TranslatedText[]): Candidate {
  const words = readings.flatMap(({ words, expressions }, at) =>
    words.map((word) => {
      const known = expressions.flatMap(({ words, meaning }) => (words.includes(word) ? meaning.familiarity : []));
      const { start, end, isStopWord } = word;
      return {
        text: texts[at].clause.text.slice(start, end),
        isStopWord,
        familiarity: isStopWord ? 1 : Math.max(0, ...known),
      };
    }),
  );
  return { language, words };
}

const knowsAll = ({ words }: Candidate): boolean => words.every(({ familiarity }) => familiarity >= FAMILIAR);

/** Tells whether a unit lies in a word that one of the readings' languages is known to have. */
function knownIn(readings: TranslatedText[]): (unit: Unit) => boolean {
  const known = readings.flatMap(({ words, expressions }) => [
    ...words.filter(({ isStopWord }) => isStopWord),
    ...expressions.flatMap(({ words, meaning }) => (meaning.familiarity >= FAMILIAR ? words : [])),
  ]);
  return (unit) => known.some(({ start, end }) => unit.start >= start && unit.end <= end);
}

export class Translator {
  #translated: Promise<Translated> | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly root: Clause,
    private readonly options: TranslatorOptions,
    /** Takes the field that a text is bound to, if any. */
    private readonly lanesOf: (field: string | undefined) => Promise<ChosenLanes>,
  ) {}

  async #targets(texts: QueryText[], available: string[]): Promise<string[]> {
    const targets = new Set<string>();
    for (const field of new Set(texts.map(({ field }) => field))) {
      // A field that does not exist is reported where its clause is rewritten, with its place.
      if (field !== undefined && !this.scope.plan.field(field)) continue;
      for (const group of (await this.lanesOf(field)).unfiltered) {
        for (const language of languagesOf(group, available)) targets.add(language);
      }
    }
    return available.filter((language) => targets.has(language));
  }

  /** For each language, a reading of each text. The words beyond the limit stay as they were typed. */
  async #lookUp(texts: QueryText[], sources: string[], targets: string[]): Promise<TranslatedText[][]> {
    const { index, budget } = this.scope;
    const read = [];
    for (const language of sources) {
      const maker = new KeyMaker(index.library, language);
      await budget.excuse(() => maker.load());
      if (budget.due) await budget.pause();
      let left = index.limits.translatedWords;
      read.push(
        texts.map(({ clause }) => {
          const words = left > 0 ? maker.wordsOf(clause.text).slice(0, left) : [];
          left -= words.length;
          return { language, words, expressions: expressionsOf(clause, maker, words, sources.length === 1) };
        }),
      );
    }
    const all = read.flat().flatMap(({ expressions }) => expressions);
    const meanings = await index.dictionaries.meanings(all, targets, budget);
    let next = 0;
    return read.map((own) =>
      own.map((text) => ({
        ...text,
        expressions: text.expressions.map((each) => ({ ...each, meaning: meanings[next++] })),
      })),
    );
  }

  /** Looks again, with guesses, for the words that had no entry. */
  async #guess(readings: TranslatedText[], targets: string[]): Promise<void> {
    const { index, budget } = this.scope;
    const unknown = readings
      .flatMap(({ expressions }) => expressions)
      .filter(({ words, meaning }) => words.length === 1 && meaning.familiarity === 0);
    const again = unknown.map((expression) => ({ ...expression, mayGuess: true }));
    for (const [at, meaning] of (await index.dictionaries.meanings(again, targets, budget)).entries()) {
      unknown[at].meaning = meaning;
    }
  }

  async #queryLanguages(texts: QueryText[]): Promise<QueryLanguages> {
    const detector = await this.scope.budget.excuse(loadDetector);
    const text = texts.map(({ clause }) => clause.text).join(' ');
    return { text, stated: this.options.language, detected: detector.detect(text) };
  }

  async #translate(): Promise<Translated> {
    const { language, isLanguageStated } = this.options;
    const texts = [...textsOf(this.root)];
    const available = texts.length > 0 ? await this.scope.index.dictionaries.languages() : [];
    const targets = available.length > 0 ? await this.#targets(texts, available) : [];
    if (targets.length === 0) return UNTRANSLATED;
    const query = isLanguageStated ? undefined : await this.#queryLanguages(texts);
    const sources = query
      ? candidateLanguages(available, targets, query)
      : available.filter((own) => own === dictionaryLanguage(language));
    if (!sources.some((source) => targets.some((target) => target !== source))) return UNTRANSLATED;

    const read = await this.#lookUp(texts, sources, targets);
    const candidates = () => read.map((own, at) => candidateOf(sources[at], texts, own));
    let chosen = query ? chooseLanguages(candidates(), query) : { languages: sources, isSure: true };
    if (query && sources.length > 1) {
      // Entries alone mostly settle the language, so the guesses are made only for those that are still in the running.
      const isRunning = (source: string, at: number) =>
        at === 0 || chosen.languages.length === 0 || chosen.languages.includes(source);
      const running = read.filter((_, at) => isRunning(sources[at], at));
      if (!candidates().some((each) => each.language === chosen.languages[0] && knowsAll(each))) {
        await this.#guess(running.flat(), targets);
        chosen = chooseLanguages(candidates(), query);
      }
    }
    const byText = texts.map(({ clause, isExcluded }, index) => {
      const readings = chosen.languages.map((own) => read[sources.indexOf(own)][index]);
      return [clause, { isExcluded, readings }] as const;
    });
    return { ...chosen, available, texts: new Map(byText) };
  }

  #result(): Promise<Translated> {
    this.#translated ??= this.#translate();
    return this.#translated;
  }

  /** Gives each group its translations of a text: beside its own reading, or in its place where that is surely foreign. */
  async sources(clause: TextClause, plain: WordsSource[], chosen: ChosenLanes): Promise<WordsSource[]> {
    const { texts, languages, isSure, available } = await this.#result();
    const { readings = [], isExcluded } = texts.get(clause) ?? {};
    const use = clause.kind === 'phrase' ? 'phrase' : isExcluded ? 'exclusion' : 'words';
    const { budget } = this.scope;
    const sources: WordsSource[] = [];
    const inOwnLanes = readings.map(({ language }) =>
      ownLanguage(chosen.unfiltered.filter((group) => languagesOf(group, available).includes(language))),
    );
    for (const source of plain) {
      if (budget.due) await budget.pause();
      const own = languagesOf(source.group, available);
      const translated = readings.flatMap((text, place) => {
        const { fit, rarityOf } = inOwnLanes[place];
        const group = source.group.refitted(fit * (place === 0 ? TRANSLATION.lanes : TRANSLATION.lanes ** 2));
        const targets = own.filter((language) => language !== text.language);
        return translatedSource(source, { text, targets, group, use, rarityOf }) ?? [];
      });
      // A quotation may be in any language.
      const isReplaced = isSure && use !== 'phrase' && translated.length > 0 && !own.includes(languages[0]);
      sources.push(...(isReplaced ? [] : [source]), ...translated);
    }
    return sources;
  }

  /** Tells the words of another language than the group's. They are not its words run together, as `gar ten`. */
  async foreignWords(clause: TextClause, group: LaneGroup): Promise<(unit: Unit) => boolean> {
    const { texts, languages, available } = await this.#result();
    const isOwn = languagesOf(group, available).some((language) => languages.includes(language));
    return knownIn(isOwn ? [] : (texts.get(clause)?.readings ?? []));
  }

  /** Leaves out the words that the query's language is known to have, since those are no typos. */
  withoutKnownWords(readings: Readings): Pick<Readings, 'of'> {
    const of: Readings['of'] = async (clause, chosen, groups) => {
      const isKnown = knownIn((await this.#result()).texts.get(clause)?.readings ?? []);
      const all = await readings.of(clause, chosen, groups);
      return all.map((reading) => ({ ...reading, units: reading.units.filter((unit) => !isKnown(unit)) }));
    };
    return { of };
  }
}

/**
 * What keeps a translation below the lanes of the query's own language: it is weighed against their weight, and is no
 * rarer than the word is in them.
 */
function ownLanguage(groups: LaneGroup[]): { fit: number; rarityOf(word: StemmedWord): Rarity | undefined } {
  const fits = groups.flatMap(({ members }) => members.map(({ fit }) => fit));
  const rarities = new Map<StemmedWord, Rarity | undefined>();
  const inEach = (word: StemmedWord) =>
    groups.reduce<Rarity | undefined>(
      (atMost, group) => group.termsIn('tokens', anyTerm(word.stems), atMost).rarity,
      undefined,
    );
  return {
    fit: fits.length > 0 ? Math.min(...fits) : 1,
    rarityOf: (word) => rarities.get(word) ?? rarities.set(word, inEach(word)).get(word),
  };
}
