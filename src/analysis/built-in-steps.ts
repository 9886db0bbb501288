import { htmlStrip } from './char-filters/html-strip.js';
import { icuNormalizerCharFilter } from './char-filters/icu-normalizer.js';
import { mapping } from './char-filters/mapping.js';
import { patternReplaceCharFilter } from './char-filters/pattern-replace.js';
import { asciiFolding } from './filters/ascii-folding.js';
import { lowercase, uppercase } from './filters/case.js';
import { cjkBigram, cjkWidth } from './filters/cjk.js';
import { commonGrams, commonGramsQuery } from './filters/common-grams.js';
import { dictionaryCompoundWord } from './filters/compound.js';
import { conditional, protectedTerm } from './filters/conditional.js';
import { delimitedPayload } from './filters/delimited-payload.js';
import { elision } from './filters/elision.js';
import { flattenGraph } from './filters/flatten-graph.js';
import { keywordMarker, keywordRepeat, stemmerOverride } from './filters/keywords.js';
import { edgeNGram, nGram } from './filters/n-gram.js';
import { doubleMetaphone, phonetic } from './filters/phonetic.js';
import { keepWord, length, removeDuplicates, stop, type } from './filters/removing.js';
import { patternReplace, reverseString, trim, truncate } from './filters/rewriting.js';
import { fixedShingle, shingle } from './filters/shingle.js';
import { snowballPorter } from './filters/snowball.js';
import { synonymGraph } from './filters/synonym-graph.js';
import { tee } from './filters/tee.js';
import { decimalDigit, icuFolding, icuNormalizer } from './filters/unicode.js';
import { wordDelimiterGraph } from './filters/word-delimiter-graph.js';
import type { StepDefinition } from './step.js';
import { icu } from './tokenizers/icu.js';
import { edgeNGramTokenizer, nGramTokenizer } from './tokenizers/n-gram.js';
import { numeric } from './tokenizers/numeric.js';
import { pathHierarchy } from './tokenizers/path-hierarchy.js';
import { pattern } from './tokenizers/pattern.js';
import { keyword, letter, whitespace } from './tokenizers/simple.js';
import { standard } from './tokenizers/standard.js';

export const BUILT_IN_STEPS: readonly StepDefinition[] = [
  htmlStrip,
  icuNormalizerCharFilter,
  mapping,
  patternReplaceCharFilter,

  edgeNGramTokenizer,
  icu,
  keyword,
  letter,
  nGramTokenizer,
  numeric,
  pathHierarchy,
  pattern,
  standard,
  whitespace,

  asciiFolding,
  cjkBigram,
  cjkWidth,
  commonGrams,
  commonGramsQuery,
  conditional,
  decimalDigit,
  delimitedPayload,
  dictionaryCompoundWord,
  doubleMetaphone,
  edgeNGram,
  elision,
  fixedShingle,
  flattenGraph,
  icuFolding,
  icuNormalizer,
  keepWord,
  keywordMarker,
  keywordRepeat,
  length,
  lowercase,
  nGram,
  patternReplace,
  phonetic,
  protectedTerm,
  removeDuplicates,
  reverseString,
  shingle,
  snowballPorter,
  stemmerOverride,
  stop,
  synonymGraph,
  tee,
  trim,
  truncate,
  type,
  uppercase,
  wordDelimiterGraph,
];
