import { type Language, snowball } from '../language.js';

export const indonesian: Language = {
  tag: 'id',
  stopWords: `adalah akan apa apakah atau bagaimana berapa berapakah dalam dan dari dengan di dimana dimanakah
    ini itu juga kapan kapankah ke mana manakah mengapa oleh pada sebagai siapa siapakah untuk yang`,
  stemming: [snowball('Indonesian')],
};
