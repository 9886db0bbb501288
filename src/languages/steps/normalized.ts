const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const CLUSTER = /[\s\S][\p{M}\p{Default_Ignorable_Code_Point}\u309b\u309c\uff9e\uff9f]*/gu;

const ORDINARY = /^[a-zA-Z0-9À-ÖØ-öø-ÿΆΈ-ώЁА-яёぁ-ゖァ-ヺー一-鿿가-힣]*$/;

/** Whether a text has only common letters that need no normalizing, as nearly every word does. */
export const isOrdinary = (text: string): boolean => ORDINARY.test(text);

export interface NormalizedRun {
  text: string;
  /** Takes an offset in `text` to one in the original. */
  original(offset: number): number;
}

/** NFKC without invisible characters, except that Thai and Lao keep the vowel am whole, as dictionaries have it. */
export function compatibilityForm(text: string): string {
  if (isOrdinary(text)) return text;
  return text
    .replace(INVISIBLE, '')
    .replace(/[\u309b\u309c]/g, (sign) => (sign === '\u309b' ? '\u3099' : '\u309a'))
    .normalize('NFKC')
    .replace(/\u0e4d([\u0e48-\u0e4b]?)\u0e32/g, '$1\u0e33')
    .replace(/\u0ecd([\u0ec8-\u0ecb]?)\u0eb2/g, '$1\u0eb3');
}

/** A stretch of unspaced text as a dictionary would spell it, so that width and composition cannot move its breaks. */
export function normalizeRun(run: string): NormalizedRun {
  if (compatibilityForm(run) === run) return { text: run, original: (offset) => offset };
  let text = '';
  const offsets: number[] = [];
  for (const { 0: cluster, index } of run.matchAll(CLUSTER)) {
    const normalized = compatibilityForm(cluster);
    text += normalized;
    for (let unit = 0; unit < normalized.length; unit++) offsets.push(index);
  }
  return { text, original: (offset) => offsets[offset] ?? run.length };
}
