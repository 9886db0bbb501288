import { flag } from '../options.js';
import { defineTokenizer } from '../step.js';
import { scriptRuns } from '../text/scripts.js';
import type { TypedSpanVisitor } from './scanning.js';
import { segmenting, sentenceGap } from './segmenting.js';
import { scanWords } from './standard.js';

const MAX_WORD_LENGTH = 4096;
const JAPANESE = new Set(['Han', 'Hiragana', 'Katakana']);
const IDEOGRAPHIC_TYPES = new Set(['<IDEOGRAPHIC>', '<HIRAGANA>', '<KATAKANA>']);
/** A consonant, with its signs and with the consonants that are stacked under it or close the syllable. */
const MYANMAR_SYLLABLE = /.(?:\u1039.|\p{M}|.\u1037?\u103a)*/gsu;

let dictionary: Intl.Segmenter | undefined;

function wordsOf(text: string): Iterable<{ index: number; segment: string }> {
  dictionary ??= new Intl.Segmenter('en', { granularity: 'word' });
  return dictionary.segment(text);
}

function syllablesOf(text: string): Iterable<{ index: number; segment: string }> {
  return Array.from(text.matchAll(MYANMAR_SYLLABLE), ({ index, 0: segment }) => ({ index, segment }));
}

/** Finds words by UAX #29, and cuts the stretches that are written without spaces with `cut`. */
function splitRun(text: string, cjkAsWords: boolean, cut: typeof wordsOf, visit: TypedSpanVisitor): void {
  const spans: { start: number; end: number; type: string | undefined }[] = [];
  const collect: TypedSpanVisitor = (start, end, found) => {
    const joins = cjkAsWords && IDEOGRAPHIC_TYPES.has(found ?? '');
    const last = spans.at(-1);
    if (joins && last?.type === '<IDEOGRAPHIC>' && last.end === start) last.end = end;
    else spans.push({ start, end, type: joins ? '<IDEOGRAPHIC>' : found });
  };
  scanWords(text, collect, MAX_WORD_LENGTH);
  for (const { start, end, type } of spans) {
    if (type === '<SOUTHEAST_ASIAN>' || (cjkAsWords && type === '<IDEOGRAPHIC>')) {
      for (const { index, segment } of cut(text.slice(start, end))) {
        visit(start + index, start + index + segment.length, type === '<IDEOGRAPHIC>' ? type : '<ALPHANUM>');
      }
    } else visit(start, end, type);
  }
}

export const icu = defineTokenizer({
  type: 'icu',
  description:
    "Finds words by UAX #29 in each run of one script, and with ICU's dictionaries in Chinese, Japanese, Thai, Lao, " +
    'Khmer and Burmese. Sets the attribute `script`.',
  options: {
    cjkAsWords: flag(true, 'Otherwise each ideograph is a token.'),
    myanmarAsWords: flag(true, 'Otherwise each Burmese syllable is a token.'),
    sentenceGap,
  },
  create(options) {
    const rename = (script: string) => (options.cjkAsWords && JAPANESE.has(script) ? 'Japanese' : script);
    return segmenting((sentence, emit) => {
      for (const { start, end, script } of scriptRuns(sentence, rename)) {
        const attributes = { script };
        const cut = script === 'Myanmar' && !options.myanmarAsWords ? syllablesOf : wordsOf;
        splitRun(sentence.slice(start, end), options.cjkAsWords, cut, (from, to, type) => {
          emit(start + from, start + to, type).attributes = attributes;
        });
      }
    }, options);
  },
});
