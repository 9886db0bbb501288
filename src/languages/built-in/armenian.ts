import { type Language, snowball } from '../language.js';

export const armenian: Language = {
  tag: 'hy',
  stopWords: `այդ այն այս է էին էր եմ են ես երբ եւ ինչ ինչպես ինչու իր կամ հետ մեջ նա ով որ որը որտեղ ու քանի`,
  stemming: [snowball('Armenian')],
};
