// Unicode's Word_Break property (UAX #29), which JavaScript does not expose, derived from those that it does.
import { classTable } from '../text/code-points.js';

export const OTHER = 1;
export const LETTER = 2;
export const HEBREW = 3;
export const HANGUL = 4;
export const DIGIT = 5;
export const KATAKANA = 6;
export const CONNECTOR = 7;
export const MID_LETTER = 8;
export const MID_NUMBER = 9;
export const MID_BOTH = 10;
export const HAN = 11;
export const HIRAGANA = 12;
export const SOUTHEAST_ASIAN = 13;
export const REGIONAL = 14;
export const MODIFIER = 15;
export const CLASS_MASK = 31;
/** Joins whatever is before it. */
export const EXTENDS = 32;
export const PICTOGRAPH = 64;

const UNSPACED_SCRIPT =
  /[\p{sc=Thai}\p{sc=Lao}\p{sc=Myanmar}\p{sc=Khmer}\p{sc=Tai_Le}\p{sc=New_Tai_Lue}\p{sc=Tai_Tham}\p{sc=Tai_Viet}\p{sc=Ahom}]/u;
const UNSPACED_LETTER =
  /[\p{L}\p{M}\u109e\u109f\u19da\u19de\u19df\u1aa0-\u1aad\uaa77-\uaa79\uaade\uaadf\u{1173a}\u{1173b}\u{1173f}]/u;
const EXTENDER = /(?![\u200b\p{Emoji_Modifier}])[\p{Grapheme_Extend}\p{Mc}\p{Cf}]/u;
/** With the symbols, such as ★ and ♪, that were pictographs until Unicode 17. */
const PICTOGRAPHS =
  /[\p{Extended_Pictographic}\u2388\u2605\u2607-\u2612\u2614-\u2685\u2690-\u2705\u2708-\u2712\u2765-\u2767\u{1f000}-\u{1f0ff}\u{1f10d}-\u{1f10f}\u{1f12f}\u{1f16c}-\u{1f16f}\u{1f1ad}\u{1f300}-\u{1f3fa}\u{1f400}-\u{1f53d}\u{1f546}-\u{1f64f}\u{1f680}-\u{1f6ff}\u{1f774}-\u{1f77f}\u{1f7d5}-\u{1f7ff}\u{1fa00}-\u{1fa6f}]/u;

const CLASSES: [RegExp, number][] = [
  [/[\p{Nd}\u066b]/u, DIGIT],
  [/[\p{sc=Katakana}\u3031-\u3035\u309b\u309c\u30a0\u30fc\uff70]/u, KATAKANA],
  [/\p{sc=Hiragana}/u, HIRAGANA],
  [/(?![\u3005\u303b])\p{sc=Han}/u, HAN],
  [/(?=\p{Lo})\p{sc=Hebrew}/u, HEBREW],
  [/(?=\p{L})\p{sc=Hangul}/u, HANGUL],
  [/(?!\p{Ideographic})[\p{Alphabetic}\u05f3]/u, LETTER],
  [/[\p{Pc}\u202f]/u, CONNECTOR],
  [/[:\u00b7\u02d7\u0387\u05f4\u2027\ufe13\ufe55\uff1a]/u, MID_LETTER],
  [/[,;\u037e\u0589\u060c\u060d\u066c\u07f8\u2044\ufe10\ufe14\ufe50\ufe54\uff0c\uff1b]/u, MID_NUMBER],
  [/['.\u2018\u2019\u2024\ufe52\uff07\uff0e]/u, MID_BOTH],
  [/\p{Regional_Indicator}/u, REGIONAL],
  [/\p{Emoji_Modifier}/u, MODIFIER],
];

export const wordClassOf = classTable((character) => {
  const extender = EXTENDER.test(character) ? EXTENDS : 0;
  if (UNSPACED_SCRIPT.test(character) && UNSPACED_LETTER.test(character)) return SOUTHEAST_ASIAN | extender;
  if (extender) return OTHER | EXTENDS;
  const wordClass = CLASSES.find(([members]) => members.test(character))?.[1] ?? OTHER;
  return PICTOGRAPHS.test(character) ? wordClass | PICTOGRAPH : wordClass;
});
