import { ignoreCase, lines } from '../options.js';
import { defineTokenFilter, OptionError } from '../step.js';
import { lowerCase } from '../text/case.js';
import { Pattern, patternOption, withTimeLimit } from '../text/pattern.js';
import { entriesOf, wordTest } from '../text/word-list.js';
import { characterCount } from '../token.js';
import { editing, stacking } from './shapes.js';

export const keywordMarker = defineTokenFilter({
  type: 'keywordMarker',
  description: 'Marks terms as keywords, which stemmers leave alone.',
  options: {
    protected: lines('The terms to mark.').default([]),
    pattern: patternOption("Also marks the terms that match this as a whole, in Java's syntax.").optional(),
    ignoreCase,
  },
  create(options) {
    const isListed = wordTest(options.protected, options);
    const pattern =
      options.pattern === undefined ? undefined : new Pattern((options.ignoreCase ? '(?iu)' : '') + options.pattern);
    const filter = editing((token) => {
      token.keyword ||= isListed(token.term) || Boolean(pattern?.matches(token.term));
    });
    if (!pattern) return filter;
    return { run: (stream, run) => withTimeLimit(run, characterCount(stream.tokens), () => filter.run(stream, run)) };
  },
});

export const keywordRepeat = defineTokenFilter({
  type: 'keywordRepeat',
  description: 'Gives each token twice, first as a keyword, so that a stemmer yields both the word and its stem.',
  options: {},
  create: () =>
    stacking((token, emit) => {
      emit({ ...token, keyword: true });
      emit({ ...token, keyword: false });
    }),
});

export const stemmerOverride = defineTokenFilter({
  type: 'stemmerOverride',
  description: 'Replaces listed terms by their stems, and marks those as keywords.',
  options: { dictionary: lines('Each line is a term, a tab and its stem.'), ignoreCase },
  create(options) {
    const keyOf = (term: string) => (options.ignoreCase ? lowerCase(term) : term);
    const stems = new Map<string, string>();
    for (const line of entriesOf(options.dictionary)) {
      const tab = line.indexOf('\t');
      if (tab < 0) throw new OptionError(`the line "${line}" has no tab.`);
      const key = keyOf(line.slice(0, tab));
      if (!stems.has(key)) stems.set(key, line.slice(tab + 1));
    }
    return editing((token) => {
      const stem = token.keyword ? undefined : stems.get(keyOf(token.term));
      if (stem !== undefined) Object.assign(token, { term: stem, keyword: true });
    });
  },
});
