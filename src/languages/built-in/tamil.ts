import { type Language, snowball, suffixes } from '../language.js';

export const tamil: Language = {
  tag: 'ta',
  stopWords: 'அது அந்த இது இந்த எங்கே எது எத்தனை எந்த என்ன என்று எப்படி எப்போது ஏன் ஒரு மற்றும் யார்',
  stemming: [suffixes('ங்கள்>ம்', { minStem: 2 }), snowball('Tamil')],
};
