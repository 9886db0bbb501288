import { stacking } from '../../analysis/filters/shapes.js';
import { flag } from '../../analysis/options.js';
import { defineTokenFilter } from '../../analysis/step.js';
import { copyToken } from '../../analysis/token.js';
import { loadPolish, POLISH_VERSION, polishLemmas } from '../dictionaries/polish.js';

const LONGEST_WORD = 40;

export const polishLemma = defineTokenFilter({
  type: 'polishLemma',
  description:
    'Replaces a Polish word in lower case by each of its dictionary forms, at one position. Unknown words and ' +
    'keywords stay as they are.',
  options: { markKeyword: flag(true, 'Marks dictionary forms as keywords, so that a stemmer takes only the rest.') },
  create: ({ markKeyword }) => ({
    ...stacking((token, emit) => {
      const lemmas = token.keyword || token.term.length > LONGEST_WORD ? [] : polishLemmas(token.term);
      if (lemmas.length === 0) emit(token);
      for (const lemma of lemmas) emit({ ...copyToken(token, lemma), keyword: markKeyword });
    }),
    version: POLISH_VERSION,
    load: loadPolish,
  }),
});
