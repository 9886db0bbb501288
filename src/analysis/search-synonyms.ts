import { badInput } from '../errors.js';
import type { Limits } from '../limits.js';
import { Chain } from './chain.js';
import { SynonymMap } from './graph/synonym-map.js';
import { Run } from './run.js';
import { OptionError, type TokenFilter } from './step.js';
import { parseSolrRules, type SynonymRule } from './text/synonym-rules.js';
import { copyToken, createStream, type Token } from './token.js';

function parse(lines: string[]): SynonymRule[] {
  try {
    return parseSolrRules(lines, true);
  } catch (error) {
    throw error instanceof OptionError ? badInput(`Among the synonyms, ${error.message}`) : error;
  }
}

/**
 * Puts synonyms into a chain after its leading folds, where words are still whole and stop words still there.
 * They match by what the later steps make of each word, so that a rule for "car" also covers "cars".
 */
export function withSynonyms(chain: Chain, lines: string[], limits: Limits): Chain {
  const rules = parse(lines);
  if (rules.length === 0) return chain;
  const firstOther = chain.filters.findIndex(({ step }) => !step.fold);
  const place = firstOther < 0 ? chain.filters.length : firstOther;
  const before = new Chain(chain.charFilters, chain.tokenizer, chain.filters.slice(0, place));
  const after = chain.filters.slice(place);
  const wordwise = after.map(({ step }) => step).filter((step) => step.wordwise);

  const keyOf = (token: Token) => {
    const run = new Run(limits, 'query');
    const alone = createStream([copyToken(token, token.term, 1)], token.end);
    return wordwise.reduce((stream, step) => step.run(stream, run), alone).tokens.at(-1)?.term ?? token.term;
  };
  const tokenize = (phrase: string) =>
    before.run(phrase, new Run(limits, 'query')).tokens.filter((token) => token.positionIncrement > 0);

  let map: SynonymMap;
  const step: TokenFilter = {
    graph: true,
    async load() {
      await chain.load();
      map = new SynonymMap(rules, { tokenize, keyOf, keepsHoles: true });
    },
    run: (stream, run) => map.apply(stream, run),
  };
  return new Chain(chain.charFilters, chain.tokenizer, [
    ...before.filters,
    { type: 'synonymGraph', options: {}, step },
    ...after,
  ]);
}
