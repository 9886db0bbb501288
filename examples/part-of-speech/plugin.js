// Run a server with it: GLOSSA_PLUGINS=./examples/part-of-speech/plugin.js npm start
import { definePlugin, defineTokenFilter, setAttribute, z } from 'glossa-search/analysis';

// A toy tagger for English, with model-written rules. A real one would load its model in the step's `load`.
const CLOSED_CLASSES = {
  determiner: 'a an the this that these those each every some my your his her its our their',
  pronoun: 'i you he she it we they me him us them',
  preposition: 'about at by for from in into near of on over to under with',
  conjunction: 'and but or because if when while',
  verb: 'am is are was were be been has have had do does did can will would',
};
const KNOWN = new Map(
  Object.entries(CLOSED_CLASSES).flatMap(([tag, words]) => words.split(' ').map((word) => [word, tag])),
);
const SUFFIXES = { adverb: /..ly$/, verb: /..(ed|ing|ize)$/, adjective: /..(ful|ous|ive|able|less)$/ };

function tagOf(token, isFirst) {
  const word = token.term.toLowerCase();
  if (token.type === '<NUM>') return 'number';
  if (KNOWN.has(word)) return KNOWN.get(word);
  const bySuffix = Object.keys(SUFFIXES).find((tag) => SUFFIXES[tag].test(word));
  // The first word has a capital in any case.
  if (/^\p{Lu}/u.test(token.term) && !(isFirst && bySuffix)) return 'properNoun';
  return bySuffix ?? 'noun';
}

const partOfSpeech = defineTokenFilter({
  type: 'partOfSpeech',
  description: "Guesses each English word's part of speech. It needs the capitals, so it goes before lowercase.",
  options: { attribute: z.string().default('partOfSpeech').describe('The attribute to set.') },
  create: ({ attribute }) => ({
    version: '1',
    run(stream) {
      for (const [index, token] of stream.tokens.entries()) setAttribute(token, attribute, tagOf(token, index === 0));
      return stream;
    },
  }),
});

const properNoun = { attribute: 'partOfSpeech', value: 'properNoun' };

export default definePlugin({
  steps: [partOfSpeech],
  languages: [
    {
      // English that leaves names unstemmed, and sets them aside for a sink field.
      tag: 'en-GB',
      recipe: ({ useStopWords = true, stopWords }) => ({
        chain: {
          tokenizer: { type: 'standard' },
          filters: [
            { type: 'partOfSpeech' },
            { type: 'tee', options: { name: 'properNouns', when: properNoun } },
            { type: 'lowercase' },
            { type: 'stop', options: { words: useStopWords ? stopWords : [] } },
            { type: 'conditional', options: { unless: properNoun, wrappedFilters: [{ type: 'snowballPorter' }] } },
          ],
        },
      }),
    },
  ],
});
