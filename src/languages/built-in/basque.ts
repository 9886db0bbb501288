import { type Language, snowball, suffixes } from '../language.js';

export const basque: Language = {
  tag: 'eu',
  stopWords: `bat da dira du dute edo ere eta ez hau hori noiz nola non nor zein zen zenbat zer zergatik ziren
    zuen`,
  stemming: [
    snowball('Basque'),
    // Snowball leaves the article and the commonest cases.
    suffixes('a an aren ari ean ko tik'),
  ],
};
