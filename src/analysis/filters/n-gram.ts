import { checkOrder, flag, integer } from '../options.js';
import { defineTokenFilter, type TokenFilter } from '../step.js';
import { forEachGram, type GramSizes } from '../text/grams.js';
import { copyToken } from '../token.js';
import { stacking } from './shapes.js';

const options = {
  minGramSize: integer(1, 'In code points.'),
  maxGramSize: integer(1, 'In code points.'),
  preserveOriginal: flag(false, 'Also keeps a term that is shorter or longer than the grams.'),
};

function grams(sizes: GramSizes & { preserveOriginal: boolean }, edgeOnly: boolean): TokenFilter {
  checkOrder(sizes, 'minGramSize', 'maxGramSize');
  const filter = stacking((token, emit) => {
    const { term } = token;
    const length = forEachGram(term, sizes, edgeOnly, (start, end) => emit(copyToken(token, term.slice(start, end))));
    if (sizes.preserveOriginal && (length < sizes.minGramSize || length > sizes.maxGramSize)) emit(token);
  });
  return {
    ...filter,
    run(input, run) {
      const stream = filter.run(input, run);
      const holes = stream.finalPositionIncrement;
      return { ...stream, finalPositionIncrement: run.trailingHoles(holes, holes - input.finalPositionIncrement) };
    },
  };
}

export const nGram = defineTokenFilter({
  type: 'nGram',
  description: 'Replaces a term by its runs of characters, all with its position and offsets.',
  options,
  create: (sizes) => grams(sizes, false),
});

export const edgeNGram = defineTokenFilter({
  type: 'edgeNGram',
  description: 'Replaces a term by its prefixes, all with its position and offsets.',
  options,
  create: (sizes) => grams(sizes, true),
});
