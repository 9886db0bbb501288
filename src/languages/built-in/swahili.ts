import { type Language, prefixes, suffixes } from '../language.js';

export const swahili: Language = {
  tag: 'sw',
  stopWords: `au cha gani hii hiyo huo ilikuwa alikuwa je kama katika kuwa kwa kwenye la lini na nani ngapi ni
    nini vya wa wapi ya za`,
  stemming: [
    prefixes(
      `ali ana ame ata wali wana wame wata ili ina ime ita zili zina zime nili nina tuli tuna uli una
    kili kina ku m wa ki vi mi ma`,
      { minStem: 4 },
    ),
    suffixes('wa>a', { minStem: 4 }),
  ],
};
