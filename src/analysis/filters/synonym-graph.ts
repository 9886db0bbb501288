import { z } from 'zod';
import { SynonymMap } from '../graph/synonym-map.js';
import { flag, lines, text } from '../options.js';
import { Run } from '../run.js';
import { defineTokenFilter } from '../step.js';
import { lowerCase } from '../text/case.js';
import { parseSolrRules, parseWordNetRules } from '../text/synonym-rules.js';
import { createToken } from '../token.js';

export const synonymGraph = defineTokenFilter({
  type: 'synonymGraph',
  description:
    'Adds or substitutes synonyms, of one word or several, as paths of the token graph. The longest match wins.',
  options: {
    synonyms: lines('Rules: `nyc, new york` for equivalents, `colour => color` for a replacement.'),
    format: z.enum(['solr', 'wordnet']).default('solr').describe("`wordnet` reads the lines of WordNet's wn_s.pl."),
    expand: flag(true, 'Otherwise equivalents are all replaced by the first.'),
    ignoreCase: flag(false, 'Matches in any case, and gives the synonyms in lower case.'),
    tokenizerFactory: text('whitespace', 'The tokenizer that cuts the rules into words.'),
  },
  create({ synonyms, format, expand, ignoreCase, tokenizerFactory }, context) {
    const rules = (format === 'solr' ? parseSolrRules : parseWordNetRules)(synonyms, expand);
    const tokenizer = context.tokenizer({ type: tokenizerFactory.replace(/^.*\.|TokenizerFactory$/g, '') });
    const fold = (term: string) => (ignoreCase ? lowerCase(term) : term);
    let map: SynonymMap;
    return {
      graph: true,
      version: tokenizer.version,
      async load() {
        await tokenizer.load?.();
        map = new SynonymMap(rules, {
          tokenize: (phrase) =>
            tokenizer.run(phrase, new Run()).tokens.map(({ term }) => createToken(fold(term), 0, 0)),
          keyOf: ({ term }) => fold(term),
          keepsHoles: false,
        });
      },
      run: (stream, run) => map.apply(stream, run),
    };
  },
});
