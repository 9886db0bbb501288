import { type Language, snowball } from '../language.js';

/** Its affixes are those of Indonesian. */
export const malay: Language = {
  tag: 'ms',
  stopWords: `adalah akan apa apakah atau bagaimana berapa bila bilakah dalam dan dari daripada dengan di ialah
    ini itu juga ke kepada mana mengapa oleh pada sebagai siapa siapakah untuk yang`,
  stemming: [snowball('Indonesian')],
};
