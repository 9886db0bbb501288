import { type Language, suffixes } from '../language.js';

export const marathi: Language = {
  tag: 'mr',
  stopWords: 'आणि आहे आहेत एक कधी का काय किती कुठे कोण कोणत्या तो ती ते या व हा ही हे होता होती होते',
  stemming: [
    suffixes('च्या ची चा चे ला ना ने नी त तील मध्ये साठी वर कडे हून मुळे', { minStem: 2 }),
    suffixes('ां ा ी े ्या ्यां', { minStem: 2 }),
  ],
};
