import type { AnalyzerLibrary } from '../languages/library.js';
import type { Budget } from '../util/budget.js';
import { dictionaryLanguage } from './entry.js';
import { KeyMaker } from './keys.js';
import type { DictionaryReader } from './reader.js';

export interface Translated {
  language: string;
  text: string;
}

/** What a search finds for one word or phrase, in each language of the dictionaries. */
export async function translationsOf(
  { dictionaries, library }: { dictionaries: DictionaryReader; library: AnalyzerLibrary },
  { text, language: tag }: Translated,
  budget: Budget,
): Promise<Translated[]> {
  const languages = await dictionaries.languages();
  const from = dictionaryLanguage(tag);
  if (!from || !languages.includes(from)) return [];
  const maker = new KeyMaker(library, from);
  await budget.excuse(() => maker.load());
  const words = maker.wordsOf(text);
  if (maker.keysOf(words).length === 0) return [];
  const expression = { maker, text: text.trim(), words, isUnfinished: false, mayGuess: true };
  const [{ byLanguage }] = await dictionaries.meanings([expression], languages, budget);
  return [...byLanguage].flatMap(([language, { parts }]) => parts.flat().map(({ text }) => ({ language, text })));
}
