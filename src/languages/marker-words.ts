/**
 * Frequent words that tell a language from those the model takes it for. Model-written. Some of these languages are
 * missing from the model, and others it confuses with a neighbour.
 */
const MARKERS: { tag: string; takenFor?: string[]; words: string }[] = [
  { tag: 'hi', takenFor: ['hi', 'mr'], words: 'है हैं था थी थे में के की से और ने नहीं लिए किस क्या गया किया' },
  { tag: 'mr', takenFor: ['hi', 'mr'], words: 'आहे आहेत आणि होता होती होते मध्ये नाही हे व काय कोणत्या केले झाले या' },
  { tag: 'ne', takenFor: ['hi', 'mr', 'ne'], words: 'छ छन् र थियो थिए पनि भएको गरेको लागि हुन्छ यो गर्न रहेको छैन कुन' },
  { tag: 'uk', takenFor: ['ru', 'bg', 'uk'], words: 'що це який яка які від був була було скільки' },
  { tag: 'yi', takenFor: ['he'], words: 'און איז פון פֿון דער די דאס דאָס מיט אויף ניט נישט זענען זיך' },
  {
    tag: 'ms',
    takenFor: ['ms'],
    words: 'kerana bahawa ialah iaitu sahaja mahu berbeza kerajaan bahagian syarikat wang',
  },
  {
    tag: 'sw',
    words:
      'ya wa kwa katika kuwa kwenye cha vya kama lakini ambayo ambao alikuwa ilikuwa mwaka gani nini nani wapi lini ' +
      'ngapi hii hiyo huo watu nchi nchini sana baada zaidi wakati yake pia kutoka',
  },
  { tag: 'ga', words: 'agus bhí tá atá níl sé sí siad ní ach leis chun freisin gur bhfuil raibh aon sa ag ar' },
  { tag: 'eo', words: 'kaj estas estis estos ĉi ĉu ankaŭ kiu kiuj tiu aŭ pri kiel ĝi ŝi havas povas laŭ ĉar' },
  { tag: 'st', words: 'hore empa haholo hape batho motho bona hobane kapa tsa tse ho ka ke eo hae joalo jwalo' },
  { tag: 'af', takenFor: ['nl'], words: 'nie vir sy hy ek jy hulle baie wees sal hierdie deur gesê' },
  { tag: 'gl', takenFor: ['es', 'pt'], words: 'unha unhas non máis tamén súa coa polo pola dun dunha cando xa moi' },
];

/** One marker is chance in a language that the model knows, and so are a few in a long text. */
const LEAST_SHARE = 0.12;

/** A language that is listed among those it is taken for needs only one marker. */
const LANGUAGES = MARKERS.map((language) => ({ ...language, words: new Set(language.words.split(' ')) }));

/** The language that the words of a lower-case text point to, given the model's guess. */
export function markedLanguage(text: string, guess: string): string | undefined {
  const words = [...new Set(text.match(/[\p{L}\p{M}]+/gu))];
  // The model has one language for Malay and Indonesian, and the second has far more writers.
  let best = guess === 'ms' ? 'id' : undefined;
  let most = 0;
  for (const { tag, takenFor, words: markers } of LANGUAGES) {
    if (takenFor && !takenFor.includes(guess)) continue;
    const found = words.filter((word) => markers.has(word));
    const isDistinctive = found.length >= 2 && found.some((word) => word.length > 2);
    const isEnough = takenFor?.includes(tag) || (isDistinctive && found.length >= LEAST_SHARE * words.length);
    if (isEnough && found.length > most) [best, most] = [tag, found.length];
  }
  return best;
}
