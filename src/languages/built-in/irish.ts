import { type Language, snowball } from '../language.js';

export const irish: Language = {
  tag: 'ga',
  casing: 'irish',
  // What n-athair and t-uisce leave behind is among the stop words.
  stopWords: `a ag agus an ar as atá ba bhí cad cá cathain cé conas de do é go i í is le leis mar n na nó ó sa sé
    sí t tá`,
  stemming: [snowball('Irish')],
};
