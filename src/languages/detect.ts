import { markedLanguage } from './marker-words.js';
import { dominantScript } from './scripts.js';

export interface LanguageGuess {
  tag: string;
  /** From 0 to 1. The guesses for one text add up to at most 1. */
  confidence: number;
}

export interface Detector {
  /** Best first; empty where the text has no letters of a known language. */
  detect(text: string): LanguageGuess[];
}

/** Changes whenever a text could be given another language. */
export const DETECTOR_VERSION = 'eld-2.1.0-xs/1';

const SAMPLE_LENGTH = 400;
const MOST_GUESSES = 5;
const LEAST_CONFIDENCE = 0.01;
const NOT_PROSE = /\S*(?:\/\/|@|www\.)\S*|<[^<>]*>/g;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

const LONGEST_KANJI_TITLE = 20;
/** Common characters in forms that only Japan uses. */
const JAPANESE_FORMS =
  /[々〆亜悪圧囲壱隠栄営駅円塩縁応桜穏仮価絵拡覚楽巻陥勧寛関歓観気帰戯犠拠挙郷暁駆勲恵掲渓経蛍軽継鶏芸撃県倹剣険圏検権顕験厳効広鉱黒済斎剤雑桟賛糸歯児実釈収従渋獣縦粛処奨焼乗浄剰畳縄壌嬢譲醸図粋酔穂瀬斉摂専戦銭繊捜巣荘騒増蔵臓続対帯滝択沢単団弾遅鋳庁徴聴懲鎮逓鉄転伝稲徳読弐悩脳覇廃拝売発髪抜晩払仏併辺変弁歩豊毎満黙訳薬揺様謡頼覧竜両猟緑涙塁暦歴労録働込畑峠]/;
/** How much likelier than the rest a language is before any text is read. It decides only where text is short. */
const PRIORS = new Map(Object.entries({ en: 12, ar: 8, ru: 5, uk: 2, de: 3, es: 3, fr: 3, hi: 3, it: 3, pt: 3 }));

/** Letters that a language never writes, though its neighbours do. */
const ALIEN_LETTERS = new Map(Object.entries({ ru: /[іїєґўјљњ]/, uk: /[ыэъёў]/, bg: /[іїєыэёјљњ]/ }));

type Scorer = (text: string) => Record<string, number>;

/** The start of the text, from its first letter, without addresses and markup unless there is nothing else. */
function sampleOf(text: string): string {
  const start = text.search(/\p{L}/u);
  if (start < 0) return '';
  const from = Math.max(0, start - 1);
  const sample = text
    .slice(from, from + 2 * SAMPLE_LENGTH)
    .normalize('NFKC')
    .replace(INVISIBLE, '');
  const prose = /[/@<]|www\./.test(sample) ? sample.replace(NOT_PROSE, ' ') : sample;
  return (/\p{L}/u.test(prose) ? prose : sample).trimStart().slice(0, SAMPLE_LENGTH).toLowerCase();
}

/** The model's scores say little by themselves: what counts is the lead over the others, and how much text gave it. */
function toGuesses(scores: [string, number][], length: number): LanguageGuess[] {
  const sharpness = 2.5 * Math.sqrt(length);
  const odds = (score: number): number => score / (1 - score);
  const best = odds(scores[0][1]);
  const weighted = scores.map(([tag, score]) => ({
    tag: tag === 'tl' ? 'fil' : tag,
    weight: (PRIORS.get(tag) ?? 1) * Math.exp(sharpness * (odds(score) / best - 1)),
  }));
  const total = weighted.reduce((sum, { weight }) => sum + weight, 0);
  return weighted
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_GUESSES)
    .map(({ tag, weight }) => ({ tag, confidence: weight / total }))
    .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE);
}

/** Japanese has no long stretch without kana, and a short one is Japanese for sure only if its forms are. */
function guessHan(text: string): LanguageGuess[] {
  const isShort = text.length <= LONGEST_KANJI_TITLE;
  const japanese = isShort ? (JAPANESE_FORMS.test(text) ? 0.95 : 0.3) : 0.02;
  return [
    { tag: 'zh', confidence: 1 - japanese },
    { tag: 'ja', confidence: japanese },
  ].sort((a, b) => b.confidence - a.confidence);
}

function detect(text: string, score: Scorer): LanguageGuess[] {
  const sample = sampleOf(text);
  const script = dominantScript(sample);
  if (script === undefined) return [];
  const { languages, foreign } = script;
  if (languages.length === 1) return [{ tag: languages[0], confidence: 1 }];

  const own = sample.replace(foreign, ' ');
  if (languages[0] === 'zh') return guessHan(own.trim());
  const scores = Object.entries(score(own)).filter(
    ([tag]) => languages.includes(tag) && !ALIEN_LETTERS.get(tag)?.test(own),
  );
  const guesses = scores.length > 0 ? toGuesses(scores, own.length) : [{ tag: languages[0], confidence: 0.2 }];
  const marked = markedLanguage(own, guesses[0].tag);
  if (marked === undefined || marked === guesses[0].tag) return guesses;
  const others = guesses.filter(({ tag }) => tag !== marked).slice(0, MOST_GUESSES - 1);
  return [
    { tag: marked, confidence: 0.8 },
    ...others.map(({ tag, confidence }) => ({ tag, confidence: confidence / 5 })),
  ];
}

let loading: Promise<Detector> | undefined;

/**
 * The script narrows the choice, often to one language. A model of letter sequences chooses among the rest, and
 * marker words name the languages that the model lacks.
 */
export function loadDetector(): Promise<Detector> {
  loading ??= import('eld/extrasmall').then(({ eld }) => ({
    detect: (text) => detect(text, (sample) => eld.detect(sample).getScores()),
  }));
  return loading;
}
