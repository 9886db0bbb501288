import { type Language, snowball } from '../language.js';

export const greek: Language = {
  tag: 'el',
  stopWords: `από για δεν είναι ένα ένας η ήταν θα και με μια να ο οι ότι ποια ποιο ποιοι ποιος ποιες ποιον πόσα
    πόσες πόσο πόσοι πότε που πώς σε στα στη στην στις στο στον στους τα τη την της τι τις το τον του
    τους των ως`,
  stemming: [snowball('Greek')],
  hints: 'prefix',
};
