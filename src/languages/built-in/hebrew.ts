import { type Language, prefixes, suffixes } from '../language.js';

export const hebrew: Language = {
  tag: 'he',
  stopWords: `או איזה איזו איך איפה אילו אל את באיזה באיזו גם הוא היא היה היו היכן הייתה הם זה זו כי כיצד כמה לא
    למה מדוע מה מהו מהי מי מתי על עם של ב ה ו ל מ`,
  stemming: [
    prefixes('ה ו ב ל מ ש כ וה וב ול ומ וש שה שב של שמ מה כש וכ ומה כשה', { minStem: 3 }),
    prefixes('ה ב ל וה', { minStem: 2 }),
    suffixes('ימ ות יות ית ה ת י', { minStem: 3 }),
  ],
};
