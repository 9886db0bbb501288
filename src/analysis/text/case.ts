const LOWERED_BY_CONTEXT = /[İΣ]/;

/** Lowers each code point by itself, as Java does: the length stays, and a final Σ becomes σ. */
export function lowerCase(text: string): string {
  return (LOWERED_BY_CONTEXT.test(text) ? text.replaceAll('İ', 'i').replaceAll('Σ', 'σ') : text).toLowerCase();
}

function raise(letter: string): string {
  const raised = letter.toUpperCase();
  if (raised.length === letter.length) return raised;
  // A Greek vowel with an iota below has a single capital, which keeps the iota.
  const [base, ...marks] = letter.normalize('NFD');
  const capital = (base.toUpperCase() + marks.join('')).normalize('NFC');
  return marks.includes('\u0345') && capital.length === 1 ? capital : letter;
}

/** Raises each code point that has a single capital, so ß stays. */
export function upperCase(text: string): string {
  const raised = text.toUpperCase();
  return raised.length === text.length ? raised : text.replace(/./gsu, raise);
}
