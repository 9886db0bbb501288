import { type Language, suffixes } from '../language.js';

export const latvian: Language = {
  tag: 'lv',
  stemsUnaccented: true,
  stopWords: 'ar bet bija cik ir ka kad kas kā kāda kāds kāpēc ko kur kurš no par pie tas un uz vai',
  stemming: [
    suffixes(`ajiem ajam ajai ajos ajas iem ais am ai as em es ei im is os um us ij ija ijas ijai iju a e i o u
    s`),
  ],
};
