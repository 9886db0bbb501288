import { checkOrder, flag, ignoreCase, integer, lines } from '../options.js';
import { defineTokenFilter } from '../step.js';
import { ENGLISH_STOP_WORDS, entriesOf, listFormat, wordTest } from '../text/word-list.js';
import { keeping, keepTokens } from './shapes.js';

export const stop = defineTokenFilter({
  type: 'stop',
  description: 'Removes stop words and leaves holes. A phrase still finds them, among the surface words.',
  options: { words: lines("Default: Lucene's 33 English stop words.").optional(), ignoreCase, format: listFormat },
  create(options) {
    const isStopWord = wordTest(options.words ?? ENGLISH_STOP_WORDS, options);
    return keeping(({ term }) => !isStopWord(term), 'stop');
  },
});

export const length = defineTokenFilter({
  type: 'length',
  description: 'Keeps the terms of some lengths, counted in UTF-16 code units, and leaves holes.',
  options: { min: integer(0, 'The shortest length kept.'), max: integer(0, 'The longest length kept.') },
  create(options) {
    checkOrder(options, 'min', 'max');
    return keeping(({ term }) => term.length >= options.min && term.length <= options.max);
  },
});

export const keepWord = defineTokenFilter({
  type: 'keepWord',
  description: 'Keeps only the listed terms, and leaves holes.',
  options: { words: lines('The terms to keep.'), ignoreCase },
  create(options) {
    const isListed = wordTest(options.words, options);
    return keeping(({ term }) => isListed(term));
  },
});

export const type = defineTokenFilter({
  type: 'type',
  description: 'Removes the tokens of some types, and leaves holes.',
  options: { types: lines('Types such as `<NUM>`.'), useWhitelist: flag(false, 'Keeps only these types instead.') },
  create(options) {
    const types = new Set(entriesOf(options.types));
    return keeping((token) => types.has(token.type) === options.useWhitelist);
  },
});

export const removeDuplicates = defineTokenFilter({
  type: 'removeDuplicates',
  description: 'Removes a token whose term already stands at its position.',
  options: {},
  create: () => ({
    wordwise: true,
    run(stream) {
      const seen = new Set<string>();
      return keepTokens(stream, ({ term, positionIncrement }) => {
        if (positionIncrement > 0) seen.clear();
        return !seen.has(term) && Boolean(seen.add(term));
      });
    },
  }),
});
