import { ignoreCase, lines } from '../options.js';
import { defineTokenFilter } from '../step.js';
import { wordTest } from '../text/word-list.js';
import { folding } from './shapes.js';

const FRENCH_ARTICLES = ['l', 'm', 't', 'qu', 'n', 's', 'j', 'd', 'c', 'jusqu', 'quoiqu', 'lorsqu', 'puisqu'];

export const elision = defineTokenFilter({
  type: 'elision',
  description: "Removes an elided article: l'avion becomes avion.",
  options: {
    articles: lines('Without their apostrophe. Default: the French ones, in any case.').optional(),
    ignoreCase,
  },
  create(options) {
    const isArticle = wordTest(options.articles ?? FRENCH_ARTICLES, options.articles ? options : { ignoreCase: true });
    const elide = (term: string) => {
      const apostrophe = term.search(/['’]/);
      return apostrophe >= 0 && isArticle(term.slice(0, apostrophe)) ? term.slice(apostrophe + 1) : term;
    };
    return folding(elide, { respells: true });
  },
});
