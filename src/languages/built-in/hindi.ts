import { type Language, snowball } from '../language.js';

export const hindi: Language = {
  tag: 'hi',
  stopWords: `इस एक और कब कहाँ का कि कितना कितनी कितने किस किसने किसे की के कैसे को कौन क्या क्यों गया था थी थे
    ने पर में यह या लिए वह से है हैं`,
  stemming: [snowball('Hindi')],
};
