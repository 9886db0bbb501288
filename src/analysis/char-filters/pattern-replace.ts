import { text } from '../options.js';
import type { Run } from '../run.js';
import { defineCharFilter, type FilteredText } from '../step.js';
import { Pattern, patternOption, withTimeLimit } from '../text/pattern.js';
import { Rewriter } from './rewriter.js';

export const replaceOptions = {
  pattern: patternOption("A regular expression in Java's syntax."),
  replacement: text('', '`$1` stands for the first group.'),
};

/** Use the result only inside `withTimeLimit`. */
export function replacing(source: string, replacement: string, all = true): (text: string, run: Run) => FilteredText {
  const pattern = new Pattern(source);
  const replace = pattern.replacer(replacement);
  return (input, run) => {
    const rewriter = new Rewriter(input, run);
    for (const match of pattern.findAll(input)) {
      rewriter.replace(match.index, match.index + match[0].length, replace(match));
      if (!all) break;
    }
    return rewriter.finish();
  };
}

export const patternReplaceCharFilter = defineCharFilter({
  type: 'patternReplace',
  description: 'Replaces each match of a pattern.',
  options: replaceOptions,
  create({ pattern, replacement }) {
    const replace = replacing(pattern, replacement);
    return { folds: true, run: (input, run) => withTimeLimit(run, input.length, () => replace(input, run)) };
  },
});
