import { ignoreCase, lines } from '../options.js';
import { defineTokenFilter, type TokenFilter } from '../step.js';
import { ENGLISH_STOP_WORDS, listFormat, wordTest } from '../text/word-list.js';
import { createToken, type Token } from '../token.js';

/** For each token, the gram that it starts, if it or the next one is common. */
type Grams = (Token | undefined)[];

const options = {
  words: lines("The common words. Default: Lucene's 33 English stop words.").optional(),
  ignoreCase,
  format: listFormat,
};

function gramsOf(tokens: Token[], isCommon: (term: string) => boolean): Grams {
  return tokens.map((first, index) => {
    const second = tokens[index + 1];
    if (!second || !(isCommon(first.term) || isCommon(second.term))) return undefined;
    return createToken(`${first.term}_${second.term}`, first.start, Math.max(first.start, second.end), 'gram');
  });
}

function besideWords(tokens: Token[], grams: Grams): Token[] {
  return tokens.flatMap((token, index) => {
    const gram = grams[index];
    return gram ? [token, { ...gram, positionIncrement: 0, positionLength: 2 }] : token;
  });
}

function insteadOfWords(tokens: Token[], grams: Grams): Token[] {
  const replaced = tokens.map((token, index) => grams[index] ?? token);
  return grams.at(-2) ? replaced.slice(0, -1) : replaced;
}

/** Grams join neighbours in the stream, which are neighbours in the index only if none is stacked or apart. */
function forPhrase(tokens: Token[], grams: Grams): Token[] {
  if (tokens.some((token) => token.positionIncrement === 0)) return tokens;
  const adjacent = grams.map((gram, index) =>
    gram && tokens[index + 1].positionIncrement === 1
      ? { ...gram, positionIncrement: tokens[index].positionIncrement }
      : undefined,
  );
  return insteadOfWords(tokens, adjacent);
}

function commonGramsFilter(isCommon: (term: string) => boolean, arrange: typeof besideWords): TokenFilter {
  return {
    run(stream, { mode }) {
      if (mode === 'query') return stream;
      const { tokens } = stream;
      return { ...stream, tokens: (mode === 'phrase' ? forPhrase : arrange)(tokens, gramsOf(tokens, isCommon)) };
    },
  };
}

export const commonGrams = defineTokenFilter({
  type: 'commonGrams',
  description:
    'Adds a gram such as the_cat for each common word and its neighbour. A phrase is searched by these grams, ' +
    'which are rarer than the words; other queries leave them out.',
  options,
  create: (list) => commonGramsFilter(wordTest(list.words ?? ENGLISH_STOP_WORDS, list), besideWords),
});

export const commonGramsQuery = defineTokenFilter({
  type: 'commonGramsQuery',
  description: 'Puts the grams of `commonGrams` in the place of their words, as a phrase is searched.',
  options,
  create: (list) => commonGramsFilter(wordTest(list.words ?? ENGLISH_STOP_WORDS, list), insteadOfWords),
});
