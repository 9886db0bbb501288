import { checkOrder, integer } from '../options.js';
import { Output } from '../run.js';
import { defineTokenizer, type Tokenizer } from '../step.js';
import { forEachGram, type GramSizes } from '../text/grams.js';
import { createStream, createToken } from '../token.js';
import { standardWords } from './standard.js';

const minGramSize = integer(1, 'In code points.').default(1);
const maxGramSize = integer(1, 'In code points.');

function grams(sizes: GramSizes, edgeOnly: boolean): Tokenizer {
  checkOrder(sizes, 'minGramSize', 'maxGramSize');
  return {
    words: standardWords,
    run(text, run) {
      const output = new Output(run);
      forEachGram(text, sizes, edgeOnly, (start, end) => output.push(createToken(text.slice(start, end), start, end)));
      return createStream(output.tokens, text.length);
    },
  };
}

export const nGramTokenizer = defineTokenizer({
  type: 'nGram',
  description: 'Makes a token of each run of characters of the given sizes, spaces included.',
  options: { minGramSize, maxGramSize: maxGramSize.default(2) },
  create: (sizes) => grams(sizes, false),
});

export const edgeNGramTokenizer = defineTokenizer({
  type: 'edgeNGram',
  description: "Makes a token of each of the text's prefixes of the given sizes.",
  options: { minGramSize, maxGramSize: maxGramSize.default(1) },
  create: (sizes) => grams(sizes, true),
});
