import { z } from 'zod';
import { badInput } from '../../errors.js';
import { character } from '../options.js';
import { defineTokenFilter } from '../step.js';
import { parseNumber } from '../text/numbers.js';

type Encoder = 'float' | 'integer' | 'identity';

function encode(encoder: Encoder, text: string): Uint8Array {
  if (encoder === 'identity') return new TextEncoder().encode(text);
  const value = parseNumber(encoder === 'float' ? 'float' : 'int', text);
  if (value === undefined) throw badInput(`The payload "${text.slice(0, 100)}" is not a valid ${encoder}.`);
  const bytes = new DataView(new ArrayBuffer(4));
  if (encoder === 'float') bytes.setFloat32(0, Number(value));
  else bytes.setInt32(0, Number(value));
  return new Uint8Array(bytes.buffer);
}

export const delimitedPayload = defineTokenFilter({
  type: 'delimitedPayload',
  description: "Takes what follows a delimiter off the term, and makes it the token's payload.",
  options: {
    encoder: z
      .enum(['float', 'integer', 'identity'])
      .describe('Four bytes, big-endian, or for `identity` the text in UTF-8.'),
    delimiter: character('Its first occurrence in a term counts.').default('|'),
  },
  create({ encoder, delimiter }) {
    const termEnd = (term: string) => (term + delimiter).indexOf(delimiter);
    return {
      wordwise: true,
      parts: (term) => [[0, termEnd(term)]],
      run(stream, { isQuery }) {
        for (const token of stream.tokens) {
          const end = termEnd(token.term);
          token.payload = end < token.term.length && !isQuery ? encode(encoder, token.term.slice(end + 1)) : undefined;
          token.term = token.term.slice(0, end);
        }
        return stream;
      },
    };
  },
});
