import { character, flag, integer } from '../options.js';
import { Output } from '../run.js';
import { defineTokenizer } from '../step.js';
import { createStream, createToken } from '../token.js';
import { standardWords } from './standard.js';

/** Where the components start, then the path's end. Each takes the delimiter before it, or in reverse after it. */
function boundsOf(path: string, delimiter: string, reverse: boolean): number[] {
  const bounds = [0];
  for (let found = path.indexOf(delimiter); found >= 0; found = path.indexOf(delimiter, found + 1)) {
    const bound = reverse ? found + 1 : found;
    if (bound > 0 && bound < path.length) bounds.push(bound);
  }
  if (path !== '') bounds.push(path.length);
  return bounds;
}

export const pathHierarchy = defineTokenizer({
  type: 'pathHierarchy',
  description: 'Makes a token of a path and each of its ancestors, all at one position: /a, /a/b, /a/b/c.',
  options: {
    delimiter: character('Between components.').default('/'),
    replace: character("Takes the delimiter's place in the tokens.").optional(),
    reverse: flag(false, 'Makes suffixes, as for domain names: a.b.c, b.c, c.'),
    skip: integer(0, 'Components to leave out at the start, or in reverse at the end.').default(0),
  },
  create: ({ delimiter, replace = delimiter, reverse, skip }) => ({
    words: standardWords,
    run(text, run) {
      const bounds = boundsOf(text, delimiter, reverse);
      const path = text.replaceAll(delimiter, () => replace);
      const output = new Output(run);
      const count = bounds.length - 1 - skip;
      for (let index = 0; index < count; index++) {
        const [start, end] = reverse ? [bounds[index], bounds[count]] : [bounds[skip], bounds[skip + index + 1]];
        output.push(createToken(path.slice(start, end), start, end, 'word', index === 0 ? 1 : 0));
      }
      return createStream(output.tokens, text.length);
    },
  }),
});
