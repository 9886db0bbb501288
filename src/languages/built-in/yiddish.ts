import { type Language, snowball } from '../language.js';

export const yiddish: Language = {
  tag: 'yi',
  stopWords: `אַ אַן און אויף איז אין דאָס די דעם דער ווי ווען ווער וואָס וווּ זענען מיט פֿאַר פֿון צו`,
  stemming: [snowball('Yiddish')],
};
