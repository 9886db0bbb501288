import { type Language, snowball } from '../language.js';

export const catalan: Language = {
  tag: 'ca',
  stopWords: `a al als amb com de del dels el els en era es és ha han hi i la les o on pel per quan quant quants
    que què qui quin quina quines quins se un una va van`,
  stemming: [snowball('Catalan')],
  hints: 'prefix',
};
