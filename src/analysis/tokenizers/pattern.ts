import { integer } from '../options.js';
import { Output } from '../run.js';
import { defineTokenizer } from '../step.js';
import { Pattern, patternOption, withTimeLimit } from '../text/pattern.js';
import { createStream, createToken } from '../token.js';

export const pattern = defineTokenizer({
  type: 'pattern',
  description: 'Splits at the matches of a pattern, or makes tokens of them.',
  options: {
    pattern: patternOption("A regular expression in Java's syntax."),
    group: integer(-1, 'The group that is a token; 0 is the whole match. -1 splits.').default(-1),
  },
  create({ pattern: source, group }) {
    const expression = new Pattern(source, { groupOffsets: group > 0 });
    expression.checkGroup(group);
    return {
      run(text, run) {
        const output = new Output(run);
        const emit = (start: number, end: number) => {
          if (end > start) output.push(createToken(text.slice(start, end), start, end));
        };
        let rest = 0;
        withTimeLimit(run, text.length, () => {
          for (const match of expression.findAll(text)) {
            emit(...(group < 0 ? ([rest, match.index] as const) : (expression.spanOf(match, group) ?? [0, 0])));
            rest = match.index + match[0].length;
          }
        });
        if (group < 0) emit(rest, text.length);
        return createStream(output.tokens, text.length);
      },
    };
  },
});
