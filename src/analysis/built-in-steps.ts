import { icuNormalizerCharFilter } from './char-filters/icu-normalizer.js';
import { mapping } from './char-filters/mapping.js';
import { asciiFolding } from './filters/ascii-folding.js';
import { lowercase, uppercase } from './filters/case.js';
import { elision } from './filters/elision.js';
import { keepWord, length, removeDuplicates, stop, type } from './filters/removing.js';
import { snowballPorter } from './filters/snowball.js';
import type { StepDefinition } from './step.js';
import { keyword, letter, whitespace } from './tokenizers/simple.js';
import { standard } from './tokenizers/standard.js';

export const BUILT_IN_STEPS: readonly StepDefinition[] = [
  icuNormalizerCharFilter,
  mapping,

  keyword,
  letter,
  standard,
  whitespace,

  asciiFolding,
  elision,
  keepWord,
  length,
  lowercase,
  removeDuplicates,
  snowballPorter,
  stop,
  type,
  uppercase,
];
