import { flag } from '../options.js';
import { defineTokenFilter } from '../step.js';
import { foldToAscii } from '../text/ascii.js';
import { copyToken } from '../token.js';
import { folding, stacking } from './shapes.js';

export const asciiFolding = defineTokenFilter({
  type: 'asciiFolding',
  description: 'Replaces Latin letters, digits and punctuation by their ASCII equivalents. Other scripts stay.',
  options: { preserveOriginal: flag(false, 'Also keeps the term as it was, at the same position.') },
  create({ preserveOriginal }) {
    if (!preserveOriginal) return folding(foldToAscii);
    const filter = stacking((token, emit) => {
      const folded = foldToAscii(token.term);
      if (folded !== token.term) emit(copyToken(token, folded));
      emit(token);
    });
    return { ...filter, fold: foldToAscii };
  },
});
