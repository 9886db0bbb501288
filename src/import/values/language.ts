import { isKnownLanguage, languageName, parseTag, primaryLanguage } from '../../languages/tags.js';

/** Language codes that, as keys or as the end of a column's name, nearly always mean something else. */
const EVERYDAY_WORDS = new Set('id no to is as or am an be my so os ts cc mi ms kg st und'.split(' '));
const NAMING_LANGUAGES = ['en', 'fr', 'de', 'es'];

let byName: Map<string, string> | undefined;

function languageNamed(name: string): string | undefined {
  if (!byName) {
    byName = new Map();
    const letters = [...'abcdefghijklmnopqrstuvwxyz'];
    for (const code of letters.flatMap((first) => letters.map((second) => first + second))) {
      if (parseTag(code) !== code || !isKnownLanguage(code)) continue;
      for (const language of [...NAMING_LANGUAGES, code]) byName.set(languageName(code, language).toLowerCase(), code);
    }
  }
  return byName.get(name.toLowerCase().normalize());
}

/** Reads fr, fr_CA, fra, French and Français. */
export function readLanguage(written: string): string | undefined {
  const text = written.trim();
  const tag = parseTag(text);
  return tag && (tag === 'und' || isKnownLanguage(primaryLanguage(tag))) ? tag : languageNamed(text);
}

/** Whether these keys, of an object or at the ends of names, are languages: {en, fr}, but not {id, to} or {lat, lon}. */
export function areLanguages(keys: string[]): boolean {
  return (
    keys.every((key) => key === 'und' || isKnownLanguage(key)) &&
    keys.some((key) => !EVERYDAY_WORDS.has(key.toLowerCase()))
  );
}
