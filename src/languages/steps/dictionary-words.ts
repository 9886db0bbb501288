import { simplify } from '../dictionaries/han.js';
import { normalizeRun } from './normalized.js';
import { IDEOGRAPHIC } from './scan.js';

export type WordVisitor = (start: number, end: number) => void;

let segmenter: Intl.Segmenter | undefined;

/** Cuts normalized text by ICU's dictionaries of Chinese, Japanese, Thai, Lao, Khmer and Burmese. */
export function icuWords(text: string): string[] {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** Visits the words of a stretch of unspaced text. Traditional and simplified Chinese are cut alike. */
export function visitDictionaryWords(run: string, type: string, visit: WordVisitor): void {
  const { text, original } = normalizeRun(run);
  let start = 0;
  let offset = 0;
  for (const word of icuWords(type === IDEOGRAPHIC ? simplify(text) : text)) {
    offset += word.length;
    const end = original(offset);
    if (end > start) visit(start, end);
    start = end;
  }
}
