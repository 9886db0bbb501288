import { flag } from '../../analysis/options.js';
import { Output } from '../../analysis/run.js';
import { defineTokenizer, type SpanVisitor, type Tokenizer } from '../../analysis/step.js';
import { createStream, createToken, type Token } from '../../analysis/token.js';
import { scanning, type TypedSpanVisitor } from '../../analysis/tokenizers/scanning.js';
import { segmenting, sentenceGap } from '../../analysis/tokenizers/segmenting.js';
import { CHINESE_VERSION, chineseWords, loadChinese } from '../dictionaries/chinese.js';
import { HAN_VERSION, loadHan, simplify } from '../dictionaries/han.js';
import { type Cutter, icuWords, visitDictionaryWords } from './dictionary-words.js';
import { IDEOGRAPHIC, SOUTHEAST_ASIAN, scanRuns, WORD } from './scan.js';

/** A word that is also written in parts, made whole. */
const JOINED = '<JOINED>';

export const DICTIONARY_VERSION = `ICU ${process.versions.icu}, ${HAN_VERSION}`;

const HALF_SPACE = '\u200c';
const ARABIC = /^\p{sc=Arabic}/u;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u;
const HYPHEN = /[-‐‑－]/;

/** Traditional and simplified characters are cut alike. */
const icuHanWords: Cutter = (text) => icuWords(simplify(text));

/** Visits the words of any script. */
export function visitWords(text: string, visit: TypedSpanVisitor, cutHan = icuHanWords): void {
  scanRuns(text, (start, end, type) => {
    if (type !== IDEOGRAPHIC && type !== SOUTHEAST_ASIAN) return visit(start, end, type);
    const cut = type === IDEOGRAPHIC ? cutHan : icuWords;
    visitDictionaryWords(text.slice(start, end), cut, (from, to) => visit(start + from, start + to, type));
  });
}

/** Persian writes a half space where others write a space or nothing, so the word is given whole and in parts. */
function pushHalfSpaced(whole: Token, output: Output): void {
  const parts = [...whole.term.matchAll(/[^\u200c]+/g)];
  if (parts.length > 1) output.push({ ...whole, type: JOINED, positionLength: parts.length });
  for (const [rank, { 0: part, index }] of parts.entries()) {
    const start = whole.start + index;
    output.push(createToken(part, start, start + part.length, WORD, rank === 0 && parts.length > 1 ? 0 : 1));
  }
}

const isHyphenBetween = (text: string, end: number, start: number) => start === end + 1 && HYPHEN.test(text[end]);

/** Each word that a hyphen ties to the next is followed by the two as one. */
function withHyphenatedPairs(text: string, tokens: Token[]): Token[] {
  return tokens.flatMap((token, index) => {
    const next = tokens[index + 1];
    if (token.type !== WORD || next?.type !== WORD || !isHyphenBetween(text, token.end, next.start)) return token;
    return [token, { ...createToken(token.term + next.term, token.start, next.end, JOINED, 0), positionLength: 2 }];
  });
}

function splitKeepingHyphens(text: string, visit: SpanVisitor): void {
  let from = 0;
  let to = 0;
  scanRuns(text, (start, end) => {
    if (to === from || !isHyphenBetween(text, to, start)) {
      if (to > from) visit(from, to);
      from = start;
    }
    to = end;
  });
  if (to > from) visit(from, to);
}

export const multilingual = defineTokenizer({
  type: 'multilingual',
  description:
    'Finds words in any script, by dictionary where it has no spaces. Keeps C++, C#, U.S.A. and emoji, and splits ' +
    'file_names and host.names. A Persian word with a half space is given whole and in parts.',
  options: { joinHyphenated: flag(false, 'Also indexes two words with a hyphen between them as one.') },
  create: ({ joinHyphenated }): Tokenizer => ({
    version: DICTIONARY_VERSION,
    load: loadHan,
    split: joinHyphenated ? splitKeepingHyphens : scanRuns,
    run(text, run) {
      const output = new Output(run);
      visitWords(text, (start, end, type) => {
        const token = createToken(text.slice(start, end), start, end, type);
        if (token.term.includes(HALF_SPACE) && ARABIC.test(token.term)) pushHalfSpaced(token, output);
        else output.push(token);
      });
      // A query's parts find the joined word as they find any compound.
      const joins = joinHyphenated && run.mode !== 'query' && run.mode !== 'phrase';
      return createStream(joins ? withHyphenatedPairs(text, output.tokens) : output.tokens, text.length);
    },
  }),
});

/** Jieba knows more Chinese than ICU, but no kana. */
const cutChinese: Cutter = (text) => (KANA.test(text) ? icuHanWords(text) : chineseWords(text));

/** Finding sentences costs as much as finding words, so it is done only where it changes positions. */
function bySentence(cutHan: Cutter, options: { sentenceGap: number }): Tokenizer {
  const visit = (text: string, emit: TypedSpanVisitor) => visitWords(text, emit, cutHan);
  return options.sentenceGap > 0 ? segmenting(visit, options) : { ...scanning(visit), split: scanRuns };
}

export const chinese = defineTokenizer({
  type: 'chinese',
  description: 'Finds Chinese words by a large dictionary, and others as `multilingual` does.',
  options: { sentenceGap },
  create: (options) => ({
    ...bySentence(cutChinese, options),
    version: `${CHINESE_VERSION}, ${DICTIONARY_VERSION}`,
    load: loadChinese,
  }),
});

export const thai = defineTokenizer({
  type: 'thai',
  description: 'Finds Thai words by dictionary, and others as `multilingual` does.',
  options: { sentenceGap },
  create: (options) => ({ ...bySentence(icuHanWords, options), version: DICTIONARY_VERSION, load: loadHan }),
});
