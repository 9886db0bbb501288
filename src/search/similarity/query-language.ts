// Where a field has values in several languages: how well each fits the query.
import type { LanguageGuess } from '../../languages/detect.js';
import { languageFamily } from '../../languages/tags.js';
import { boundedMemo } from '../../util/memo.js';

export interface QueryLanguages {
  text: string;
  /** From the request. */
  stated: string;
  /** From the text. */
  detected: LanguageGuess[];
}

/** A guess counts for nothing up to the first length of text in UTF-8, and in full from the second. */
const [UNSURE_BYTES, SURE_BYTES] = [10, 30];
const STATED_BONUS = 0.1;
const DETECTED_BONUS = 1.5;

/** From this certainty that a query is in other languages, a lane is searched without spellings and hints, and last for typos. */
const FOREIGN = 0.9;

/** A language that is less likely may turn out to be remote from the query. */
export const UNLIKELY = 0.05;

const families = boundedMemo<string>(1000);
const familyOf = (tag: string): string => families(tag, languageFamily);

export function isAmong(languages: string[], tag: string): boolean {
  const family = familyOf(tag);
  return languages.some((language) => familyOf(language) === family);
}

/** How likely the detector finds it that the query is in one of these languages. */
export function likelihood(languages: string[], { detected }: QueryLanguages): number {
  return detected.reduce((sum, { tag, confidence }) => sum + (isAmong(languages, tag) ? confidence : 0), 0);
}

/** How sure that is, given the length of the query's text. */
export function certainty(languages: string[], query: QueryLanguages): number {
  const trust = (Buffer.byteLength(query.text) - UNSURE_BYTES) / (SURE_BYTES - UNSURE_BYTES);
  return likelihood(languages, query) * Math.min(1, Math.max(0, trust));
}

/** How much a match counts in a lane whose values are in these languages. */
export function languageWeight(languages: string[], query: QueryLanguages): number {
  return 1 + (isAmong(languages, query.stated) ? STATED_BONUS : 0) + DETECTED_BONUS * certainty(languages, query);
}

/** Whether the query is surely in another lane's language, by the `certainty` of all. It can still match in this one. */
export function isForeign(languages: string[], ofAllLanes: number, query: QueryLanguages): boolean {
  return ofAllLanes - certainty(languages, query) >= FOREIGN;
}
