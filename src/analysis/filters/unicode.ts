import { normalizerOf, normalizerOptions } from '../char-filters/icu-normalizer.js';
import { defineTokenFilter } from '../step.js';
import { foldDigits, foldForSearch } from '../text/search-folding.js';
import { unicodeSetOption, within } from '../text/unicode-set.js';
import { folding } from './shapes.js';

export const icuNormalizer = defineTokenFilter({
  type: 'icuNormalizer2',
  description: 'Normalizes each term to a Unicode form.',
  options: normalizerOptions,
  create: (options) => folding(normalizerOf(options), { respells: true }),
});

export const icuFolding = defineTokenFilter({
  type: 'icuFolding',
  description: 'Folds case, width, accents, digits and look-alike punctuation, in every script.',
  options: { filter: unicodeSetOption },
  create: ({ filter }) => folding(within(filter, foldForSearch)),
});

export const decimalDigit = defineTokenFilter({
  type: 'decimalDigit',
  description: 'Replaces the digits of every script by 0 to 9.',
  options: {},
  create: () => folding(foldDigits),
});
