import { z } from 'zod';
import { integer } from '../options.js';
import { defineTokenizer, type Tokenizer } from '../step.js';
import { classTable, codePointAt, widthOf } from '../text/code-points.js';
import { createStream, createToken } from '../token.js';
import { scanning } from './scanning.js';

const INSIDE = 1;
const OUTSIDE = 2;
const tableOf = (inside: RegExp) => classTable((character) => (inside.test(character) ? INSIDE : OUTSIDE));

const LETTERS = tableOf(/\p{L}/u);
const NOT_WHITESPACE = {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts the four separator controls as whitespace.
  java: tableOf(/[\u00a0\u2007\u202f]|[^\p{Z}\t-\r\x1c-\x1f]/u),
  unicode: tableOf(/\P{White_Space}/u),
};

const maxTokenLen = integer(1, 'A longer token is cut.', 1024 * 1024).default(255);

function runsOf(classOf: (codePoint: number) => number, maxLength: number): Tokenizer {
  return scanning((text, visit) => {
    let start = 0;
    for (let offset = 0; offset < text.length; ) {
      const code = codePointAt(text, offset);
      const next = offset + widthOf(code);
      if (classOf(code) === OUTSIDE) {
        if (offset > start) visit(start, offset);
        start = next;
      } else if (next - start >= maxLength) {
        visit(start, next);
        start = next;
      }
      offset = next;
    }
    if (start < text.length) visit(start, text.length);
  });
}

export const whitespace = defineTokenizer({
  type: 'whitespace',
  description: 'Splits at whitespace.',
  options: {
    rule: z.enum(['java', 'unicode']).default('java').describe('`unicode` also splits at no-break spaces.'),
    maxTokenLen,
  },
  create: (options) => runsOf(NOT_WHITESPACE[options.rule], options.maxTokenLen),
});

export const letter = defineTokenizer({
  type: 'letter',
  description: 'Splits at everything but letters.',
  options: { maxTokenLen },
  create: (options) => runsOf(LETTERS, options.maxTokenLen),
});

export const keyword = defineTokenizer({
  type: 'keyword',
  description: 'Makes one token of the whole text.',
  options: { maxTokenLen: integer(1, 'Has no effect, as in Lucene.', 1024 * 1024).default(256) },
  create: () => ({ run: (text) => createStream([createToken(text, 0, text.length)], text.length) }),
});
