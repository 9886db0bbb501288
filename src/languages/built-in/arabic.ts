import { type Language, prefixes, suffixes } from '../language.js';

export const arabic: Language = {
  tag: 'ar',
  stopWords: `إلى أن أو أي أين التي الذي الذين ذلك على عن في قد كان كانت كم كيف لماذا ما ماذا متى مع من هذا هذه
    هل هو هي و ال`,
  stemming: [
    prefixes('ال وال بال كال فال لل ولل وبال', { minStem: 2, replace: true }),
    prefixes('و ف ب ل ك وب ول'),
    suffixes('ها هم هما ان ات ون ين يه يات ته تها تهم ه ي ا', { minStem: 3 }),
  ],
};
