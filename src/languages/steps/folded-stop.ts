import { keeping } from '../../analysis/filters/shapes.js';
import { flag, lines, text } from '../../analysis/options.js';
import { defineTokenFilter } from '../../analysis/step.js';
import { loadHan } from '../dictionaries/han.js';
import { foldAccents } from './accent-folding.js';
import { foldCase } from './case-folding.js';
import { DOUBLE, SINGLE } from './character-pairs.js';
import { foldScript } from './script-folding.js';

export const foldedStop = defineTokenFilter({
  type: 'foldedStop',
  description:
    'Removes stop words after `caseFolding` and `scriptFolding`, and folds its list as they do. A listed word is also ' +
    'removed when typed without its accents; `thé` stays although `the` is listed.',
  options: {
    words: lines('As they are written.'),
    keepMarks: flag(false, 'Removes a word only with the accents and marks that it is listed with.'),
    keep: text('', 'Letters that are never typed without their accent.'),
  },
  create({ words, keepMarks, keep }) {
    const stopWords = new Set<string>();
    return {
      ...keeping(({ term, type }) => !stopWords.has(term) || type === SINGLE || type === DOUBLE, 'stop'),
      async load() {
        await loadHan();
        for (const word of words) {
          const folded = foldScript(foldCase(word.trim(), 'default'), { keepMarks, simplifyHan: false });
          stopWords.add(folded).add(foldScript(folded, { keepMarks, simplifyHan: true }));
          if (!keepMarks) stopWords.add(foldAccents(folded, keep));
        }
      },
    };
  },
});
