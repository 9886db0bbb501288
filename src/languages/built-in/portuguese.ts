import { type Language, snowball } from '../language.js';

export const portuguese: Language = {
  tag: 'pt',
  stopWords: `a à ao aos as às com como da das de do dos e é em era foi foram na nas no nos o onde os ou para
    pela pelo por quais qual quando quantas quanto quantos que quem se seu sua um uma`,
  stemming: [snowball('Portuguese')],
  hints: 'prefix',
};
