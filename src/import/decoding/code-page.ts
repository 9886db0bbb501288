import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { badInput } from '../../errors.js';
import { quote } from '../record.js';

// Statistical detectors need pages of prose, and a table may hold three accents. So each code page is
// first judged by whether it yields words that some language could spell. Statistics only break ties.

type WordTest = (word: string) => boolean;

function hasSaneCase(word: string): boolean {
  return !/\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}{2}(?![a-zß])\p{Ll}/u.test(word);
}

/** Takes the letters that a language adds to a-z, and a pattern of what it never writes. */
function latin(letters: string, never = /$^/): WordTest {
  const pattern = new RegExp(`^[a-z${letters}]+$`, 'iu');
  return (word) =>
    pattern.test(word) && hasSaneCase(word) && !never.test(word) && (word.length < 3 || /[a-z]/i.test(word));
}

function spelled(pattern: RegExp): WordTest {
  return (word) => hasSaneCase(word) && pattern.test(word);
}

/** Frequent characters come first in East Asian code pages, so the first byte tells how rare one is. */
function frequent(encoding: string, isFrequent: (lead: number, trail: number) => boolean): WordTest {
  return (word) => {
    const letters = [...word.replace(/[a-z]/gi, '')];
    if (/[a-z][^a-z]{1,2}[a-z]|^[^a-z][a-z]+$|^[a-z]+[^a-z]$/i.test(word) && letters.length < 3) return false;
    const common = letters.filter((letter) => {
      const [lead, trail = 0] = iconv.encode(letter, encoding);
      return isFrequent(lead, trail);
    });
    return common.length >= letters.length * 0.8;
  };
}

const german = latin('äöüßé');
const western = [
  german,
  latin('àâæçéèêëîïôœùûüÿ', /œ(?![uidns])|ç(?![aouàâ]|$)|^Ç[A-Z][a-z]|.ê$/),
  latin('áéíñóúüªº', /ñ(?![aeiouáéíóú])|[ªº]./),
  latin('áàâãçéêíóôõúªº', /ã(?![oe]|s?$|z)|[ªº].|..[ªº]|ç(?![aouãõáóú])/),
  latin('àçèéìíïòóù', /ì.|ç(?![aouàóòú]|s?$)/),
  latin('åäöé'),
  latin('æøåé'),
  latin('áðéíóúýþæö', /^[ðÐ]|ý$|ý.*ý|.þ(?![aeiouáéíóúýæöjrv])/),
];
const central = [
  german,
  latin('ąćęłńóśźż', /ź(?![ćdlłmnńrwbzg]|$)/),
  latin('áčďéěíňóřšťúůýž'),
  latin('áäčďéíĺľňóôŕšťúýž'),
  latin('áéíóöőúüű'),
  latin('čćđšž'),
  latin('ăâîşţ'),
];
const cyrillic = spelled(/^(?![ьыъ])(?!.*[аеиоуыэюя][ьыъ])(?=.{1,3}$|.*[аеёиоуыэюяіїєъ])[а-яёіїєґўјљњћђџ]+$/iu);

/** Of those that fit equally well and that statistics cannot part, only the first is ever assumed. */
const CODE_PAGES: [encoding: string, languages: WordTest | WordTest[]][] = [
  ['windows-1252', western],
  ['windows-1250', central],
  ['iso-8859-2', central],
  ['windows-1254', latin('çğıİöşüâî')],
  ['windows-1257', [latin('ąčęėįšųūž'), latin('āčēģīķļņšūž'), latin('äöõüšž')]],
  ['macintosh', western],
  ['cp850', western],
  ['windows-1251', cyrillic],
  ['koi8-r', cyrillic],
  ['cp866', cyrillic],
  [
    'windows-1253',
    spelled(
      /^(?!.*ς.)(?!.*σ$)(?!.*[άέήίόύώΐΰ].*[άέήίόύώΐΰ].*[άέήίόύώΐΰ])(?=.{1,4}$|\P{Ll}+$|.*[ΆΈ-Ώάέήίόύώΐΰ])[Ά-ώ]+$/u,
    ),
  ],
  ['windows-1255', spelled(/^(?!.*[ךםןףץ][א-ת])[א-ת][\u05b0-\u05c2א-ת]*$/u)],
  ['windows-1256', spelled(/^(?![ةىئؤ])(?!.*ة\p{L})[\u0621-\u0652پچژکگی]+$/u)],
  ['windows-874', spelled(/^(?!\p{M})(?!.*[เแโใไ][^ก-ฮ])(?!.*[ฃฅฦ])[ก-์]{3,}$/u)],
  ['shift_jis', frequent('shift_jis', (lead) => lead >= 0x81 && lead <= 0x98)],
  [
    'euc-jp',
    frequent('euc-jp', (lead) => lead === 0xa1 || lead === 0xa4 || lead === 0xa5 || (lead >= 0xb0 && lead <= 0xcf)),
  ],
  ['gb18030', frequent('gb18030', (lead, trail) => lead >= 0xb0 && lead <= 0xd7 && trail >= 0xa1)],
  ['big5', frequent('big5', (lead) => lead >= 0xa4 && lead <= 0xc6)],
  ['euc-kr', frequent('euc-kr', (lead, trail) => lead >= 0xb0 && lead <= 0xc8 && trail >= 0xa1)],
];

const PUNCTUATION = /[\u00a0‘’‚“”„«»‹›–—―…•·€£¥°©®™§¡¿×±²³½¼¾µ№℃㎡،؛؟\u3000-\u303f・\uff01-\uff5e]/gu;
/** A sign between letters is a misread letter, unless it is one that words hold. */
const SIGN_IN_WORD =
  /[£¥©®¿¡×±¼½¾°µ²³·]{2,}|[£¥§©®×±¼½¾](?=\p{L})|(?<=\p{L})[£¥§±¼½¾¿¡]|(?<=\p{L})[‚„“”«»‹›•€°™²³µ…](?=[a-zà-ÿ])/gu;

/** The share of the words beyond ASCII that are plausible in some language, and in the one that fits best. */
function plausibility(text: string, languages: WordTest[]): { any: number; one: number } {
  const marked = text.replace(SIGN_IN_WORD, '\ufffd');
  const signs = marked.match(PUNCTUATION)?.length ?? 0;
  const words = (marked.replace(PUNCTUATION, ' ').match(/[a-zA-Z\P{ASCII}]+/gu) ?? []).filter((word) =>
    /\P{ASCII}/u.test(word),
  );
  if (words.length === 0) return { any: Math.min(signs, 1), one: 0 };
  const share = (isWord: WordTest) => words.filter(isWord).length / words.length;
  return { any: share((word) => languages.some((isWord) => isWord(word))), one: Math.max(...languages.map(share)) };
}

/** The code page of a sample that is not UTF-8, and a word as it reads in it. Throws where that stays open. */
export function guessCodePage(sample: Buffer): { encoding: string; example: string } {
  const readings = CODE_PAGES.map(([encoding, languages]) => {
    const text = iconv.decode(sample, encoding);
    const example = /[a-zA-Z]{0,20}\P{ASCII}[a-zA-Z\P{ASCII}]{0,20}/u.exec(text)?.[0] ?? '';
    const { any, one } = plausibility(text, [languages].flat());
    return { encoding, text, example, flawless: any === 1, score: any * 0.8 + one * 0.2 };
  });
  if (readings[0].flawless) return readings[0];
  const top = Math.max(...readings.map(({ score }) => score));
  const best = readings
    .filter(({ score }) => score >= top - 0.02)
    .filter((reading, index, all) => all.findIndex(({ text }) => text === reading.text) === index);

  if (top >= 0.7) {
    if (best.length === 1) return best[0];
    const ranked = analyse(sample).flatMap(({ name, confidence }) => {
      const text = iconv.encodingExists(name) ? iconv.decode(sample, name) : null;
      const reading = best.find((candidate) => candidate.text === text);
      return reading ? [{ reading, confidence }] : [];
    });
    const rival = ranked.find(({ reading }) => reading !== ranked[0].reading)?.confidence ?? 0;
    const clear = ranked.length > 0 && ranked[0].confidence >= 25 && ranked[0].confidence >= rival * 1.3;
    if (clear) return ranked[0].reading;
    if (best[0] === readings[0]) return best[0];
  }
  const choices = best.slice(0, 4).map(({ encoding, example }) => `${encoding} reads ${quote(example)}`);
  throw badInput(
    `The file is not UTF-8, and its encoding is ambiguous: ${choices.join(', ')}. Name it with --encoding.`,
  );
}
