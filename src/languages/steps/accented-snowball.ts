import { text } from '../../analysis/options.js';
import { defineTokenFilter } from '../../analysis/step.js';

const baseOf = (letter: string) => letter.normalize('NFD')[0];

/** The stem, with the word's own letters for as long as the two differ only in accents. */
function withAccentsOf(word: string, stem: string): string {
  let shared = 0;
  while (shared < Math.min(word.length, stem.length) && baseOf(word[shared]) === baseOf(stem[shared])) shared++;
  return word.slice(0, shared) + stem.slice(shared);
}

export const accentedSnowball = defineTokenFilter({
  type: 'accentedSnowball',
  description: 'Stems as `snowballPorter` does, then puts back the accents that German, Spanish and others remove.',
  options: {
    language: text('English', 'As for `snowballPorter`.'),
    release: text('classic', 'As for `snowballPorter`.'),
  },
  create(options, context) {
    const stemmer = context.tokenFilter({ type: 'snowballPorter', options });
    return {
      ...stemmer,
      run(stream, run) {
        const words = stream.tokens.map(({ term }) => term);
        const stemmed = stemmer.run(stream, run);
        for (const [index, token] of stemmed.tokens.entries()) token.term = withAccentsOf(words[index], token.term);
        return stemmed;
      },
    };
  },
});
