import { z } from 'zod';
import { badInput } from '../../errors.js';
import { toSortable, trieTerms } from '../numeric.js';
import { integer } from '../options.js';
import { defineTokenizer } from '../step.js';
import { parseNumber } from '../text/numbers.js';
import { createStream, createToken } from '../token.js';

export const numeric = defineTokenizer({
  type: 'numeric',
  description:
    'Reads the text as a number and makes its trie terms, in hexadecimal, of types `fullPrecNumeric` and ' +
    '`lowerPrecNumeric`. Numeric and date fields are indexed with these terms.',
  options: {
    kind: z.enum(['int', 'long', 'float', 'double']).describe('The type of the number.'),
    precisionStep: integer(1, 'Bits dropped from one term to the next.').default(4),
  },
  create: ({ kind, precisionStep }) => ({
    words: (text) => createStream([], text.length),
    run(text, { isQuery }) {
      const written = text.trim();
      const value = parseNumber(kind, written);
      if (value === undefined) {
        if (isQuery || written === '') return createStream([], text.length);
        throw badInput(`"${written.slice(0, 100)}" is not a valid ${kind}.`);
      }
      // A query wants the number itself, not its neighbours.
      const tokens = trieTerms(kind, toSortable(kind, value), isQuery ? 64 : precisionStep).map((term, index) => {
        const hex = Buffer.from(term, 'latin1').toString('hex');
        return createToken(
          hex,
          0,
          text.length,
          index === 0 ? 'fullPrecNumeric' : 'lowerPrecNumeric',
          index === 0 ? 1 : 0,
        );
      });
      return createStream(tokens, text.length);
    },
  }),
});
