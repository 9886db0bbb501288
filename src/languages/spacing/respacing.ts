// Lets a tokenizer also give a word as it would be with other spaces. What only the documents can tell, such as that
// `icecream` is two words, is left to the search.
import { flag } from '../../analysis/options.js';
import { Output, type Run } from '../../analysis/run.js';
import type { SpanVisitor, StepDefinition, Tokenizer } from '../../analysis/step.js';
import { createStream, createToken, type Token, type TokenStream } from '../../analysis/token.js';
import { groupBy } from '../../util/group-by.js';
import { isElided } from '../steps/apostrophes.js';
import { NUMBER, WORD } from '../steps/scan.js';
import { isLongMarkAsHyphen, joinsIn, mayLink } from './joins.js';
import { camelCaseParts, codeParts, type Part, partsOf } from './parts.js';

/** Raise it when this folder gives other tokens. */
const VERSION = 'respaced 4';

const PLAIN = /^[A-Z]?[a-z]*$/;
/** A text that is one such word, or has only such characters, has no other spacing. */
const NOTHING_TO_RESPACE = /^(?:[A-ZÀ-ÖØ-ÞΆΈ-ΫЁА-Я]?[a-zß-öø-ÿά-ώа-яё]*|[ぁ-ゖァ-ヺ一-鿿]+)$/;
const APOSTROPHES = /['‘’ʼ´`]/g;
/** Without their apostrophes these are other words: we'll, she'd. */
const OTHER_WORDS = /^(?:(?:we|he|she|i)(?:ll|d)|were|whore)$/i;
/** It is left to the stemmer, but for what's and the like, whose stems are stop words. */
const POSSESSIVE = /(?<!^(?:s?he|that|t?here|what|where|who|how))['‘’ʼ´`]s$/i;
const SIGN = /[×¼-¾⅐-⅞]/g;
const NAME = /^\p{Lu}\p{Ll}*.\p{Lu}/u;

const isWord = ({ type }: Token): boolean => type === WORD || type === NUMBER;

/** The attribute keeps it apart from the words that the text has, which therefore rank first. */
function derived(term: string, { start, end }: Part, spelling = term, positionIncrement = 0): Token {
  const token = createToken(term, start, end, /\p{L}/u.test(term) ? WORD : NUMBER, positionIncrement);
  token.attributes = { spelling };
  return token;
}

/** Tokenizers skip ½ and ×, which are the words that people type as 1/2 and x. */
function withSigns(text: string, tokens: Token[]): Token[] {
  const places = partsOf(text, SIGN);
  if (places.length === 0) return tokens;
  const signs = places.flatMap(({ start: index }) => {
    const sign = text[index];
    if (sign === '×') return createToken('x', index, index + 1, WORD);
    const numbers = sign.normalize('NFKD').split('⁄');
    return numbers.map((digits) => createToken(digits, index, index + 1, NUMBER));
  });
  return [...tokens, ...signs].sort((a, b) => a.start - b.start);
}

/** Tokenizers skip the point of `.5`, which would then be 5. */
function hasLeadingPoint(text: string, start: number): boolean {
  return text.charCodeAt(start - 1) === 46 && /^[\s(]?\.\d$/.test(text.slice(Math.max(0, start - 2), start + 1));
}

/** A space that does not break, or an apostrophe, between thousands leaves no doubt that it is one number. */
function withWholeNumbers(text: string, tokens: Token[]): Token[] {
  const whole: Token[] = [];
  for (const token of tokens) {
    if (isLongMarkAsHyphen(text, token.start, token.end)) continue;
    if (hasLeadingPoint(text, token.start) && !/[.,]/.test(token.term)) {
      token.term = `.${token.term}`;
      token.start--;
    }
    const last = whole.at(-1);
    const isNext = last?.type === NUMBER && token.start === last.end + 1;
    if (
      isNext &&
      /^[1-9]\d{0,2}(?:[\u00a0\u2009\u202f'’]\d{3})+(?:[.,]\d+)?$/.test(text.slice(last.start, token.end))
    ) {
      last.term += token.term;
      last.end = token.end;
    } else whole.push(token);
  }
  return whole;
}

/** O'Brien as OBrien. An elided article stays off, unless it is part of a name: L'Oréal, but not l'air. */
function withoutApostrophes(word: Token): Token[] {
  const { term } = word;
  const bare = term.replace(APOSTROPHES, '');
  if (bare === term || OTHER_WORDS.test(bare) || POSSESSIVE.test(term) || word.type !== WORD) return [];
  if (!isElided(term.toLowerCase().replace(APOSTROPHES, "'"))) return [derived(bare, word, term)];
  return NAME.test(term) ? [derived(bare, word)] : [];
}

/** They share their word's position. Whether `iPhone` has parts depends on its case, and a phrase must not. */
function nameParts({ term, start }: Token): Token[] {
  return camelCaseParts(term)
    .filter((part) => part.end - part.start > 1)
    .map((part) => derived(term.slice(part.start, part.end), { start: start + part.start, end: start + part.end }));
}

/** Each has a position, so `KX450` and `KX 450` are the same phrase. */
function numberedParts({ term, start }: Token): Token[] {
  return codeParts(term).map((part, rank) =>
    derived(
      term.slice(part.start, part.end),
      { start: start + part.start, end: start + part.end },
      undefined,
      Math.min(rank, 1),
    ),
  );
}

/** 2.14 in v2.14.3. */
function earlierVersions(text: string, word: Token, [part, ...following]: Token[]): Token[] {
  if (part.type !== NUMBER || (part.start > word.start && text[part.start - 1] === '.')) return [];
  const end = following.findIndex(({ start, type }) => text[start - 1] !== '.' || type !== NUMBER);
  return following
    .slice(0, Math.min(3, (end < 0 ? following.length : end) - 1))
    .map((last) => derived(text.slice(part.start, last.end), { start: part.start, end: last.end }));
}

function pushForIndex(text: string, word: Token, joined: Token[], output: Output): void {
  output.push(word);
  for (const token of joined) output.push(token);
  if (!isWord(word) || PLAIN.test(word.term)) return;
  const parts = numberedParts(word);
  word.positionLength = Math.max(1, parts.length);
  if (parts.length === 0) for (const token of [...withoutApostrophes(word), ...nameParts(word)]) output.push(token);
  for (const [rank, part] of parts.entries()) {
    const stacked = part.type === WORD ? nameParts(part) : earlierVersions(text, word, parts.slice(rank, rank + 5));
    for (const token of [part, ...stacked]) output.push(token);
  }
}

function respace(text: string, stream: TokenStream, run: Run): TokenStream {
  if (NOTHING_TO_RESPACE.test(text)) return stream;
  const tokens = withSigns(text, withWholeNumbers(text, stream.tokens));
  const output = new Output(run);
  if (run.isQuery) {
    for (const token of tokens) {
      const parts = run.mode === 'phrase' && isWord(token) ? numberedParts(token) : [];
      if (parts.length > 0) parts[0].positionIncrement = token.positionIncrement;
      for (const kept of parts.length > 0 ? parts : [token]) output.push(kept);
    }
  } else {
    const words = tokens.filter(isWord);
    const joins = groupBy(joinsIn(text, words, true), ({ first }) => words[first]);
    for (const token of tokens) {
      const joined = joins.get(token)?.map(({ last, text: term }) => {
        const span = { start: token.start, end: words[last].end };
        return derived(term, span, text.slice(span.start, span.end));
      });
      pushForIndex(text, token, joined ?? [], output);
    }
  }
  return createStream(output.tokens, stream.finalOffset, stream.finalPositionIncrement);
}

/** Keeps together the pieces that may be joined, with the plus sign of a telephone number or a leading point. */
function splitKeepingLinks(split: NonNullable<Tokenizer['split']>, text: string, visit: SpanVisitor): void {
  let from = 0;
  let to = 0;
  const add: SpanVisitor = (start, end) => {
    if (to === from || !mayLink(text, to, start)) {
      if (to > from) visit(from, to);
      from = start > to && (text.charCodeAt(start - 1) === 43 || hasLeadingPoint(text, start)) ? start - 1 : start;
    }
    to = end;
  };
  const signs = partsOf(text, SIGN).map(({ start }) => start);
  let next = 0;
  const addSignsBefore = (offset: number) => {
    for (; next < signs.length && signs[next] < offset; next++) add(signs[next], signs[next] + 1);
  };
  split(text, (start, end) => {
    if (next < signs.length) addSignsBefore(start);
    if (!isLongMarkAsHyphen(text, start, end)) add(start, end);
  });
  addSignsBefore(text.length);
  if (to > from) visit(from, to);
}

/** Gives a tokenizer the option `respace`. */
export function respacing(definition: StepDefinition<'TOKENIZER'>): StepDefinition<'TOKENIZER'> {
  const about =
    'Also indexes the parts of `KX450` and `camelCase`, and `Wi-Fi`, `KX-450` and grouped digits as one word. ' +
    'These tokens have the attribute `spelling`.';
  return {
    ...definition,
    options: { ...definition.options, respace: flag(false, about) },
    create(options, context) {
      const tokenizer = definition.create(options, context);
      if (!options.respace) return tokenizer;
      const { split } = tokenizer;
      return {
        ...tokenizer,
        version: `${tokenizer.version}, ${VERSION}`,
        split: split && ((text, visit) => splitKeepingLinks(split, text, visit)),
        run: (text, run) => respace(text, tokenizer.run(text, run), run),
      };
    },
  };
}
