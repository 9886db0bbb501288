import type { Language } from '../language.js';

/** Words do not inflect, and most are two syllables with a space between them. */
export const vietnamese: Language = {
  tag: 'vi',
  stopWords: 'là của và gì nào những được các',
  stemming: [],
  hints: 'syllables',
};
