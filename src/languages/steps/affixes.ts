import { editing, stacking } from '../../analysis/filters/shapes.js';
import { flag, integer, lines } from '../../analysis/options.js';
import { defineTokenFilter } from '../../analysis/step.js';
import { copyToken } from '../../analysis/token.js';

const LONGEST_AFFIX = 20;

export const suffixStemmer = defineTokenFilter({
  type: 'suffixStemmer',
  description: 'Removes or replaces the longest of the listed endings. Keywords stay as they are.',
  options: {
    suffixes: lines('Endings such as `ами`, or with what replaces them, such as `ungen>ung`.'),
    minStem: integer(0, 'How much must stand before the ending.').default(3),
    markKeyword: flag(false, 'Marks the terms that had an ending as keywords, so that later stemmers leave them.'),
  },
  create({ suffixes, minStem, markKeyword }) {
    const rules = new Map(suffixes.map((rule) => [rule.split('>')[0], rule.split('>')[1] ?? '']));
    return editing((token) => {
      if (token.keyword) return;
      const { term } = token;
      for (let cut = Math.max(minStem, 1, term.length - LONGEST_AFFIX); cut < term.length; cut++) {
        const replacement = rules.get(term.slice(cut));
        if (replacement === undefined) continue;
        token.term = term.slice(0, cut) + replacement;
        token.keyword = markKeyword;
        return;
      }
    });
  },
});

export const attachedPrefixes = defineTokenFilter({
  type: 'attachedPrefixes',
  description:
    'For languages that attach articles and prepositions: adds the word without each listed prefix that it starts ' +
    'with, at the same position. The word stays too, since its first letter may be its own.',
  options: {
    prefixes: lines('Such as `ו` and `וה`.'),
    minStem: integer(1, 'How much must follow the prefix.').default(3),
    replace: flag(false, 'For prefixes that are never mistaken: gives only the word without the longest one.'),
  },
  create({ prefixes, minStem, replace }) {
    const listed = new Set(prefixes);
    return stacking((token, emit) => {
      const { term } = token;
      const rests: string[] = [];
      for (let cut = 1; cut <= Math.min(term.length - minStem, LONGEST_AFFIX) && !token.keyword; cut++) {
        if (listed.has(term.slice(0, cut))) rests.push(term.slice(cut));
      }
      if (replace) token.term = rests.at(-1) ?? term;
      emit(token);
      if (!replace) for (const rest of rests) emit(copyToken(token, rest));
    });
  },
});
