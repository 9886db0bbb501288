import { z } from 'zod';
import { defineTokenFilter } from '../step.js';
import { copyStream } from '../token.js';
import { conditionOptions, selectorOf } from './condition.js';
import { keepTokens } from './shapes.js';

export const tee = defineTokenFilter({
  type: 'tee',
  description:
    'Sets a copy of the tokens aside for sink fields, and changes nothing. Tokens that it passes over leave holes.',
  options: { name: z.string().min(1).describe("What a field's `sink` calls it."), ...conditionOptions },
  create(options) {
    const select = selectorOf(options);
    return {
      run(stream, run) {
        if (run.isQuery) return stream;
        const selected = select(stream.tokens, run);
        run.tees ??= new Map();
        run.tees.set(
          options.name,
          keepTokens(copyStream(stream), (_, index) => selected[index]),
        );
        return stream;
      },
    };
  },
});
