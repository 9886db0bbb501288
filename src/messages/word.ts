import { ar } from './ar.js';
import { de } from './de.js';
import { en } from './en.js';
import { es } from './es.js';
import { fr } from './fr.js';
import { ja } from './ja.js';
import { zh } from './zh.js';

export type MessageKey = keyof typeof en;
export type MessageValues = Record<string, string | number>;

export const MESSAGES = new Map(Object.entries({ ar, de, en, es, fr, ja, zh }));

/** The message in the given language, or in English where it has no translation. */
export function word(language: string, key: MessageKey, values: MessageValues): string {
  const template = (MESSAGES.get(language.split('-')[0]) ?? en)[key];
  return template.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
}
