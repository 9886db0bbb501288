const LOWERED_BY_CONTEXT = /[İΣ]/;

/** Lowers each code point by itself, as Java does: the length stays, and a final Σ becomes σ. */
export function lowerCase(text: string): string {
  return (LOWERED_BY_CONTEXT.test(text) ? text.replaceAll('İ', 'i').replaceAll('Σ', 'σ') : text).toLowerCase();
}

/** Raises each code point that has a single capital, so ß stays. */
export function upperCase(text: string): string {
  const raised = text.toUpperCase();
  if (raised.length === text.length) return raised;
  return text.replace(/./gsu, (letter) =>
    letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter,
  );
}
