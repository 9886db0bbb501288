import { type Language, snowball } from '../language.js';

export const nepali: Language = {
  tag: 'ne',
  stopWords: 'एक कति कसरी कहाँ कहिले का कि किन की कुन के को छ छन् थिए थियो पनि मा यो र लाई ले हो',
  stemming: [snowball('Nepali')],
};
