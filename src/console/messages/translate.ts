import { nearest } from '../../languages/tags.js';
import { ar } from './ar.js';
import { de } from './de.js';
import { en, type Messages } from './en.js';
import { es } from './es.js';
import { fr } from './fr.js';
import { ja } from './ja.js';
import { zh } from './zh.js';

const TRANSLATIONS: Record<string, Messages> = { en, fr, de, es, ja, zh, ar };

export const PAGE_LANGUAGES = Object.keys(TRANSLATIONS);

let display = 'en';
let page = 'en';

export const displayLanguage = (): string => display;

/** The display language may be one that the console does not speak. This is the one that it falls back to. */
export const pageLanguage = (): string => page;

export function setDisplayLanguage(tag: string): void {
  display = tag;
  page = nearest(PAGE_LANGUAGES, [tag]) ?? 'en';
}

/** Each value is isolated, so that a name in one direction does not reorder a sentence in the other. */
export function t(key: keyof Messages, values: Record<string, string | number> = {}): string {
  const message = TRANSLATIONS[page][key];
  const text =
    typeof message === 'string'
      ? message
      : (message[new Intl.PluralRules(page).select(Number(values.count))] ?? message.other);
  return text.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = values[name];
    return typeof value === 'number' ? value.toLocaleString(display) : `\u2068${value}\u2069`;
  });
}
