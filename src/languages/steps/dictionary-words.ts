import type { SpanVisitor } from '../../analysis/step.js';
import { normalizeRun } from './normalized.js';

/** Cuts normalized text into words whose lengths add up to its own. */
export type Cutter = (text: string) => string[];

let segmenter: Intl.Segmenter | undefined;

/** Cuts normalized text by ICU's dictionaries of Chinese, Japanese, Thai, Lao, Khmer and Burmese. */
export function icuWords(text: string): string[] {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** Visits the words of a stretch of unspaced text. */
export function visitDictionaryWords(run: string, cut: Cutter, visit: SpanVisitor): void {
  const { text, original } = normalizeRun(run);
  let start = 0;
  let offset = 0;
  for (const word of cut(text)) {
    offset += word.length;
    const end = original(offset);
    if (end > start) visit(start, end);
    start = end;
  }
}
