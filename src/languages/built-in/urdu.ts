import { type Language, suffixes } from '../language.js';

export const urdu: Language = {
  tag: 'ur',
  stopWords: 'اس اور ایک پر تھا تھی تھے سے کا کب کس کہ کہاں کو کون کی کیا کیوں کے میں نے ہے ہیں یہ وہ',
  stemming: [suffixes('وں يں ياں يوں ات ے ي ا ه', { minStem: 2 })],
};
