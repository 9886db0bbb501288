import { flag, integer, lines } from '../options.js';
import { defineTokenFilter } from '../step.js';
import { Trie } from '../text/trie.js';
import { entriesOf } from '../text/word-list.js';
import { copyToken } from '../token.js';
import { stacking } from './shapes.js';

export const dictionaryCompoundWord = defineTokenFilter({
  type: 'dictionaryCompoundWord',
  description: 'Adds the dictionary words that a term contains, at its position.',
  options: {
    dictionary: lines('The parts to look for. Case matters.'),
    minWordSize: integer(0, 'Shorter terms are not searched.').default(5),
    minSubwordSize: integer(0, 'The shortest part.').default(2),
    maxSubwordSize: integer(0, 'The longest part.', 255).default(15),
    onlyLongestMatch: flag(true, 'Of the parts that start at one character, adds only the longest.'),
  },
  create({ dictionary, minWordSize, minSubwordSize, maxSubwordSize, onlyLongestMatch }) {
    const words = new Trie<string, string>();
    for (const word of entriesOf(dictionary)) {
      if (word.length >= minSubwordSize && word.length <= maxSubwordSize) words.reach(word.split('')).value = word;
    }
    return stacking((token, emit) => {
      emit(token);
      const { term } = token;
      if (term.length < minWordSize) return;
      for (let start = 0; start < term.length; start++) {
        const parts = words.matches(term, start);
        for (const { value } of onlyLongestMatch ? parts.slice(-1) : parts) emit(copyToken(token, value));
      }
    });
  },
});
