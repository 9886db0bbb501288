const TRUE = /^(true|yes|wahr|ja|vrai|oui|verdadero|s[ií]|vero|sim|да|истина)$/i;
const FALSE = /^(false|no|falsch|nein|faux|non|falso|não|нет|ложь)$/i;
const MISSING = /^(|n\/?a|n\.a\.|#n\/a|nan|null|none|nil|\\N|[-–—?]|--)$/i;

export function readBoolean(text: string): boolean | undefined {
  if (text.length > 12) return undefined;
  return TRUE.test(text.trim()) ? true : FALSE.test(text.trim()) ? false : undefined;
}

/** For a column that is known to hold booleans. */
export function readFlag(text: string): boolean | undefined {
  return readBoolean(text) ?? (/^([1ytx]|on)$/i.test(text) ? true : /^([0nf]|off)$/i.test(text) ? false : undefined);
}

/** What stands for no value among numbers, dates or booleans. Among texts it is a text: NA is Namibia. */
export function isMissing(text: string): boolean {
  return text.length < 8 && MISSING.test(text.trim());
}

/** Keywords match whole, so differences that nobody can see are evened out. */
export function tidyKeyword(text: string): string {
  return text.trim().normalize().replaceAll('\u00a0', ' ');
}
