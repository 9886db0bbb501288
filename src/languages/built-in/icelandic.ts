import { compoundsExcept } from '../compounds.js';
import { type Language, suffixes } from '../language.js';

export const icelandic: Language = {
  tag: 'is',
  distinctLetters: 'ðþæö',
  optionalLetters: 'áéíóúý',
  stopWords: `að af á eða en er eru frá fyrir hann hún hvað hvaða hvar hvenær hver hvernig í með og sem til um
    var við voru það`,
  stemming: [
    suffixes(`arinnar urinn urnar arnir irnir irnar arnar unum sins anna inum inni inn ina ana inu unni una ins
    ið in um ur ar ir an a i u s`),
  ],
  isPartOf: compoundsExcept('leg ing'),
};
