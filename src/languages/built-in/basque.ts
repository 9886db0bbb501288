import { type Language, snowball } from '../language.js';

export const basque: Language = {
  tag: 'eu',
  stopWords: `bat da dira du dute edo ere eta ez hau hori noiz nola non nor zein zen zenbat zer zergatik ziren
    zuen`,
  stemming: [snowball('Basque')],
};
