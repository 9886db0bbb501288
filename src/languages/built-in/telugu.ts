import { type Language, suffixes } from '../language.js';

export const telugu: Language = {
  tag: 'te',
  stopWords: 'ఆ ఈ ఎంత ఎక్కడ ఎన్ని ఎప్పుడు ఎలా ఎవరు ఏ ఏది ఏమి ఏమిటి ఒక మరియు యొక్క లో',
  stemming: [
    suffixes('లో లోని లోకి తో కి కు ని ను నుండి నుంచి గా పై కోసం యొక్క', { minStem: 2 }),
    suffixes('ాలు ాల ాని ాన్ లు ల ము ం ు ి ా', { minStem: 2 }),
  ],
};
