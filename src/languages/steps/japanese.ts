import { z } from 'zod';
import { editing, keeping } from '../../analysis/filters/shapes.js';
import { lines } from '../../analysis/options.js';
import { Output } from '../../analysis/run.js';
import { defineTokenFilter, defineTokenizer, type Tokenizer } from '../../analysis/step.js';
import { entriesOf } from '../../analysis/text/word-list.js';
import { createStream, createToken } from '../../analysis/token.js';
import type { TypedSpanVisitor } from '../../analysis/tokenizers/scanning.js';
import { loadHan, modernize } from '../dictionaries/han.js';
import { JAPANESE_VERSION, loadJapanese, type Morpheme, morphemesOf } from '../dictionaries/japanese.js';
import { partsOf } from '../spacing/parts.js';
import { icuWords } from './dictionary-words.js';
import { byMode, modeOptions } from './japanese-modes.js';
import { normalizeRun } from './normalized.js';
import { IDEOGRAPHIC, scanRuns } from './scan.js';
import { DICTIONARY_VERSION, visitWords } from './tokenizers.js';

/** A particle or a verb's ending, then the start of another word. */
const PHRASE_END =
  /(?:を|[はがのにでとへやもるた]|[かてとはへ]\u3099|[しっいれ]て|から)(?=[\p{sc=Han}\p{sc=Katakana}])/gu;
const LONG_KATAKANA = /^[\p{sc=Katakana}ー]{6,}$/u;
const SHORTEST_KATAKANA_PART = 3;

/**
 * Cuts Japanese into phrases such as 図書館で and 借りました, and other text into words. The dictionary reads each phrase
 * alone, so a query is cut as a document is, and the index can remember phrases, which repeat as sentences do not.
 */
function scanPhrases(text: string, visit: TypedSpanVisitor): void {
  scanRuns(text, (start, end, type) => {
    let from = start;
    if (type === IDEOGRAPHIC) {
      for (const ending of partsOf(text.slice(start, end), PHRASE_END, start)) {
        visit(from, ending.end, type);
        from = ending.end;
      }
    }
    visit(from, end, type);
  });
}

/** IPADIC predates many loanwords, and leaves a compound that has one whole. ICU knows more of them. */
function splitLoanword(morpheme: Morpheme): Morpheme[] {
  if (morpheme.baseForm !== undefined || !LONG_KATAKANA.test(morpheme.surface)) return [morpheme];
  const parts: string[] = [];
  // What ICU does not know either, it cuts into bits. Those in a row are one word: ワイヤレス, イヤ, ホン.
  let isBit = false;
  for (const part of icuWords(morpheme.surface)) {
    const followsBit = isBit;
    isBit = part.length < SHORTEST_KATAKANA_PART;
    parts.push(followsBit && isBit ? parts.pop() + part : part);
  }
  return parts.every((part) => part.length >= SHORTEST_KATAKANA_PART)
    ? parts.map((surface) => ({ surface }))
    : [morpheme];
}

function pushMorphemes(phrase: string, base: number, output: Output): void {
  const { text, original } = normalizeRun(phrase);
  const characters = [...text];
  let offset = 0;
  // The dictionary reads 髙橋 as 高橋, but the token keeps its spelling.
  for (const morpheme of morphemesOf(modernize(text)).flatMap(splitLoanword)) {
    const { baseForm, partOfSpeech, partOfSpeechSubcategory1: detail } = morpheme;
    const surface = characters.splice(0, [...morpheme.surface].length).join('');
    const start = base + original(offset);
    offset += surface.length;
    const token = output.push(createToken(surface, start, base + original(offset), '<MORPHEME>'));
    if (baseForm === undefined || baseForm === '*') continue;
    token.attributes = { baseForm, partOfSpeech: detail === '*' ? partOfSpeech : `${partOfSpeech}-${detail}` };
  }
}

const byPhrases: Tokenizer = {
  version: `${JAPANESE_VERSION}, ${DICTIONARY_VERSION}`,
  load: () => loadHan().then(() => loadJapanese()),
  split: scanPhrases,
  run(text, run) {
    const output = new Output(run);
    scanPhrases(text, (start, end, type) => {
      const piece = text.slice(start, end);
      if (type === IDEOGRAPHIC) return pushMorphemes(piece, start, output);
      visitWords(piece, (from, to, type) => {
        output.push(createToken(piece.slice(from, to), start + from, start + to, type));
      });
    });
    return createStream(output.tokens, text.length);
  },
};

export const japanese = defineTokenizer({
  type: 'japanese',
  description:
    'Finds Japanese words by morphology and splits long compounds. Sets the attributes `baseForm` and ' +
    '`partOfSpeech`. Finds other words as `multilingual` does.',
  options: modeOptions,
  create: (options) => (options.mode ? byMode(options) : byPhrases),
});

export const japaneseBaseForm = defineTokenFilter({
  type: 'japaneseBaseForm',
  description: 'Replaces an inflected word by the base form that `japanese` found. Keywords stay as they are.',
  options: {},
  create: () =>
    editing((token) => {
      const baseForm = token.attributes?.baseForm;
      if (typeof baseForm === 'string' && !token.keyword) token.term = baseForm;
    }),
});

export const japanesePartOfSpeechStop = defineTokenFilter({
  type: 'japanesePartOfSpeechStop',
  description: 'Removes words by the part of speech that `japanese` found, and leaves holes.',
  options: {
    tags: lines('Parts of speech, alone or with subcategories. Default: particles and auxiliaries.').default([
      '助詞',
      '助動詞',
      '動詞-非自立',
      '動詞-接尾',
    ]),
    exact: z.boolean().optional().describe('`true` leaves the subcategories of a listed tag, as Lucene does.'),
  },
  create(options) {
    const tags = new Set(entriesOf(options.tags));
    return keeping(({ attributes }) => {
      const tag = attributes?.partOfSpeech;
      if (typeof tag !== 'string') return true;
      if (options.exact) return !tags.has(tag);
      return !tag.split('-').some((_, depth, levels) => tags.has(levels.slice(0, depth + 1).join('-')));
    }, 'stop');
  },
});

export const japaneseReadingForm = defineTokenFilter({
  type: 'japaneseReadingForm',
  description: 'Replaces a word by its reading in katakana, which `japanese` finds when it has a `mode`.',
  options: { useRomaji: z.literal([false, 'false']).optional().describe('Only `false`.') },
  create: () =>
    editing((token) => {
      const reading = token.attributes?.reading;
      if (typeof reading === 'string' && reading !== '*') token.term = reading;
    }),
});
