import type { Language } from '../language.js';

export const khmer: Language = {
  tag: 'km',
  stopWords: 'ការ ក្នុង គឺ ជា ដែល ណា និង នៃ នៅ បាន របស់ អ្វី',
  stemming: [],
};
