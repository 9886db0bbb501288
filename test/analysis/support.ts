import { readFileSync } from 'node:fs';
import { createAnalyzer } from '../../src/analysis/create-analyzer.js';
import { StepRegistry } from '../../src/analysis/registry.js';
import { cannedTokenizer, streamNotation, validatingFilter } from '../../src/analysis/testing.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';

const steps = new StepRegistry([cannedTokenizer(), validatingFilter]);

/** A step is its name, or an object with its options beside `type`. */
export function stepOf(step) {
  const { type, ...options } = typeof step === 'string' ? { type: step } : step;
  return { type, options };
}

export function chainOf(tokenizer, filters = [], charFilters = []) {
  return { charFilters: charFilters.map(stepOf), tokenizer: stepOf(tokenizer), filters: filters.map(stepOf) };
}

export async function loaded(chain, recipe = {}, limits = {}) {
  const analyzer = createAnalyzer({ chain, ...recipe }, steps, { ...DEFAULT_LIMITS, ...limits });
  await analyzer.load();
  return analyzer;
}

export async function streamOf(chain, text) {
  return (await loaded(chain)).inspect(text, 'INDEX').stream;
}

export const notationOf = async (chain, text) => streamNotation(await streamOf(chain, text));
export const termsOf = async (chain, text) => (await streamOf(chain, text)).tokens.map(({ term }) => term);

export function recorded(name) {
  const lines = readFileSync(new URL(`../fixtures/analysis/${name}.jsonl`, import.meta.url), 'utf8').trim();
  return lines.split('\n').map((line) => JSON.parse(line));
}
