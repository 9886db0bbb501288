import { z } from 'zod';
import { replaceOptions, replacing } from '../char-filters/pattern-replace.js';
import { integer } from '../options.js';
import { defineTokenFilter } from '../step.js';
import { withTimeLimit } from '../text/pattern.js';
import { characterCount } from '../token.js';
import { editing, folding, stemming } from './shapes.js';

export const reverseString = defineTokenFilter({
  type: 'reverseString',
  description: 'Reverses each term, by code points.',
  options: {},
  create: () =>
    editing((token) => {
      token.term = [...token.term].reverse().join('');
    }),
});

export const trim = defineTokenFilter({
  type: 'trim',
  description: 'Removes whitespace around each term. Offsets stay.',
  options: {},
  create: () => folding((term) => term.trim(), { respells: true }),
});

export const truncate = defineTokenFilter({
  type: 'truncate',
  description: 'Cuts each term that is not a keyword to a prefix.',
  options: { prefixLength: integer(1, 'In UTF-16 code units.').default(5) },
  create: ({ prefixLength }) => stemming((term) => term.slice(0, prefixLength)),
});

export const patternReplace = defineTokenFilter({
  type: 'patternReplace',
  description: 'Replaces the matches of a pattern in each term.',
  options: { ...replaceOptions, replace: z.enum(['all', 'first']).default('all').describe('Which matches.') },
  create(options) {
    const replace = replacing(options.pattern, options.replacement, options.replace === 'all');
    return {
      run: (stream, run) =>
        withTimeLimit(run, characterCount(stream.tokens), () => {
          let characters = 0;
          for (const token of stream.tokens) {
            token.term = replace(token.term, run).text;
            characters += token.term.length;
            run.checkSize(0, characters);
          }
          return stream;
        }),
    };
  },
});
