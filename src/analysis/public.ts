// The package's export `glossa-search/analysis`. Whatever is named here must keep working.
export { z } from 'zod';
export type { AnalyzedQuery, Analyzer, IndexedText, Word } from './analyzer.js';
export { createAnalyzer, type Recipe } from './create-analyzer.js';
export { editing, folding, keeping, stacking, stemming } from './filters/shapes.js';
export { readingsOf, toAutomaton } from './graph/automaton.js';
export { toDot } from './graph/dot.js';
export { routesFrom } from './graph/routes.js';
export { definePlugin, type Plugin } from './plugin.js';
export { StepRegistry } from './registry.js';
export type { AnalyzerSettings, ChainSpec, StepSpec } from './spec.js';
export {
  type CharFilter,
  defineCharFilter,
  defineTokenFilter,
  defineTokenizer,
  OptionError,
  type StepDefinition,
  type TokenFilter,
  type Tokenizer,
} from './step.js';
export { afterGaps, cacheStream, type JoinRule, joinStreams } from './streams.js';
export { copyToken, createStream, createToken, setAttribute, type Token, type TokenStream } from './token.js';
export { segmenting } from './tokenizers/segmenting.js';
