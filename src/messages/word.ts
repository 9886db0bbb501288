import { en } from './en.js';

export type MessageKey = keyof typeof en;
export type MessageValues = Record<string, string | number>;

const MESSAGES = new Map<string, Record<MessageKey, string>>([['en', en]]);

/** The message in the given language, or in English where it has no translation. */
export function word(language: string, key: MessageKey, values: MessageValues): string {
  const template = (MESSAGES.get(language.split('-')[0]) ?? en)[key];
  return template.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
}
