import { folding, stacking } from '../../analysis/filters/shapes.js';
import { flag, text } from '../../analysis/options.js';
import { defineTokenFilter } from '../../analysis/step.js';
import { copyToken, type Token } from '../../analysis/token.js';
import { replacer } from './letter-mapping.js';

const ACCENTED = /(?![a-z]\P{M})\p{sc=Latin}\p{M}*/gu;
/** Far quicker than that. It rules out ASCII, and the common letters of Greek, Cyrillic, Japanese and Chinese. */
const MAY_BE_ACCENTED = /[^\0-\x7fΆ-ҁぁ-ゖァ-ー一-鿿]/;
/** Letters that have no decomposition. */
const foldStrokes = replacer('æ>ae œ>oe ø>o đ>d ð>d þ>th ł>l ı>i ħ>h ŧ>t ŋ>n ə>e'.split(' '));

/** Removes the accents of Latin letters in lower case, except those of the letters in `keep`. */
export function foldAccents(term: string, keep: string): string {
  if (!MAY_BE_ACCENTED.test(term)) return term;
  return term.replace(ACCENTED, (letter) =>
    keep.includes(letter) ? letter : foldStrokes(letter.normalize('NFD').replace(/\p{M}/gu, '')),
  );
}

const mayBeAccented = ({ term }: Token): boolean => MAY_BE_ACCENTED.test(term);

export const accentFolding = defineTokenFilter({
  type: 'accentFolding',
  description: 'Removes the accents and strokes of Latin letters in lower case. Other scripts stay.',
  options: {
    keep: text('', 'Letters that stay, such as `åäö`.'),
    keepInTokens: text('', 'Letters that stay in tokens, but not in wildcard, prefix and fuzzy terms.'),
    preserveOriginal: flag(false, 'Also keeps the term as it was, at the same position.'),
  },
  create({ keep, keepInTokens, preserveOriginal }) {
    const kept = keep + keepInTokens;
    const fold = (term: string) => foldAccents(term, keep);
    if (!preserveOriginal) return { ...folding((term) => foldAccents(term, kept)), fold };
    const filter = stacking((token, emit) => {
      const folded = foldAccents(token.term, kept);
      emit(token);
      if (folded !== token.term) emit(copyToken(token, folded));
    }, mayBeAccented);
    return { ...filter, fold };
  },
});
