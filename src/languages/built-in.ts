import { arabic } from './built-in/arabic.js';
import { armenian } from './built-in/armenian.js';
import { azerbaijani } from './built-in/azerbaijani.js';
import { basque } from './built-in/basque.js';
import { bengali } from './built-in/bengali.js';
import { bulgarian } from './built-in/bulgarian.js';
import { catalan } from './built-in/catalan.js';
import { chinese } from './built-in/chinese.js';
import { croatian } from './built-in/croatian.js';
import { czech } from './built-in/czech.js';
import { danish } from './built-in/danish.js';
import { dutch } from './built-in/dutch.js';
import { english } from './built-in/english.js';
import { esperanto } from './built-in/esperanto.js';
import { estonian } from './built-in/estonian.js';
import { finnish } from './built-in/finnish.js';
import { french } from './built-in/french.js';
import { galician } from './built-in/galician.js';
import { german } from './built-in/german.js';
import { greek } from './built-in/greek.js';
import { hebrew } from './built-in/hebrew.js';
import { hindi } from './built-in/hindi.js';
import { hungarian } from './built-in/hungarian.js';
import { icelandic } from './built-in/icelandic.js';
import { indonesian } from './built-in/indonesian.js';
import { irish } from './built-in/irish.js';
import { italian } from './built-in/italian.js';
import { japanese } from './built-in/japanese.js';
import { khmer } from './built-in/khmer.js';
import { korean } from './built-in/korean.js';
import { lao } from './built-in/lao.js';
import { latvian } from './built-in/latvian.js';
import { lithuanian } from './built-in/lithuanian.js';
import { malay } from './built-in/malay.js';
import { marathi } from './built-in/marathi.js';
import { nepali } from './built-in/nepali.js';
import { norwegian } from './built-in/norwegian.js';
import { persian } from './built-in/persian.js';
import { polish } from './built-in/polish.js';
import { portuguese } from './built-in/portuguese.js';
import { romanian } from './built-in/romanian.js';
import { russian } from './built-in/russian.js';
import { serbian } from './built-in/serbian.js';
import { sesotho } from './built-in/sesotho.js';
import { slovak } from './built-in/slovak.js';
import { slovenian } from './built-in/slovenian.js';
import { spanish } from './built-in/spanish.js';
import { swahili } from './built-in/swahili.js';
import { swedish } from './built-in/swedish.js';
import { tamil } from './built-in/tamil.js';
import { telugu } from './built-in/telugu.js';
import { thai } from './built-in/thai.js';
import { turkish } from './built-in/turkish.js';
import { ukrainian } from './built-in/ukrainian.js';
import { urdu } from './built-in/urdu.js';
import { vietnamese } from './built-in/vietnamese.js';
import { yiddish } from './built-in/yiddish.js';
import type { Language } from './language.js';

/** For text whose language is unknown or has no analyzer. */
export const DEFAULT_LANGUAGE: Language = { ...english, tag: 'default' };

export const LANGUAGES: readonly Language[] = [
  arabic,
  armenian,
  azerbaijani,
  basque,
  bengali,
  bulgarian,
  catalan,
  chinese,
  croatian,
  czech,
  danish,
  dutch,
  english,
  esperanto,
  estonian,
  finnish,
  french,
  galician,
  german,
  greek,
  hebrew,
  hindi,
  hungarian,
  icelandic,
  indonesian,
  irish,
  italian,
  japanese,
  khmer,
  korean,
  lao,
  latvian,
  lithuanian,
  malay,
  marathi,
  nepali,
  norwegian,
  persian,
  polish,
  portuguese,
  romanian,
  russian,
  serbian,
  sesotho,
  slovak,
  slovenian,
  spanish,
  swahili,
  swedish,
  tamil,
  telugu,
  thai,
  turkish,
  ukrainian,
  urdu,
  vietnamese,
  yiddish,
];
