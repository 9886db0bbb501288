// Where a Chinese word ends depends on its context, and a query has other context than a document. So the index gives
// each character a position, and a query's word is looked up by its characters, wherever the document was cut.
import { flag } from '../../analysis/options.js';
import { Output, type Run } from '../../analysis/run.js';
import { defineTokenFilter } from '../../analysis/step.js';
import { copyToken, createStream, type Token, type TokenStream } from '../../analysis/token.js';
import { replaceByRoutes } from './routes.js';
import { IDEOGRAPHIC } from './scan.js';

export const SINGLE = '<SINGLE>';
export const DOUBLE = '<DOUBLE>';

const HAN_OR_KANA = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

const isSynonym = ({ type }: Token) => type === 'SYNONYM';
const isIdeographic = (token: Token) =>
  token.type === IDEOGRAPHIC || (isSynonym(token) && HAN_OR_KANA.test(token.term));

/** A word's characters. They share its offsets where folding changed its length. */
function charactersOf(word: Token): Token[] {
  const inPlace = word.term.length === word.end - word.start;
  let offset = word.start;
  return Array.from(word.term, (term) => {
    const character = copyToken(word, term, 1);
    character.type = SINGLE;
    character.positionLength = 1;
    if (inPlace) character.start = offset;
    offset += term.length;
    if (inPlace) character.end = offset;
    return character;
  });
}

function pairOf(first: Token, second: Token): Token {
  const pair = copyToken(first, first.term + second.term, 0);
  pair.end = second.end;
  pair.type = DOUBLE;
  return pair;
}

const pairsOf = (characters: Token[]) => characters.slice(1).map((next, index) => pairOf(characters[index], next));

/** The word, and at each of its characters that character and the pair that starts there. */
function expandForIndex({ tokens, finalOffset, finalPositionIncrement }: TokenStream, run: Run): TokenStream {
  const output = new Output(run);
  const characters = tokens.map((token) => (token.type === IDEOGRAPHIC ? charactersOf(token) : []));
  for (const [index, word] of tokens.entries()) {
    const own = characters[index];
    const following = tokens[index + 1]?.start === word.end ? characters[index + 1][0] : undefined;
    output.push(word).positionLength += Math.max(0, own.length - 1);
    for (const [rank, character] of own.entries()) {
      if (own.length > 1) output.push(character).positionIncrement = Math.min(rank, 1);
      const next = own[rank + 1] ?? following;
      if (next && (own.length !== 2 || rank > 0)) output.push(pairOf(character, next));
    }
  }
  return createStream(output.tokens, finalOffset, finalPositionIncrement);
}

/** The word, or else its pairs in a row. In a phrase each character needs an edge, to keep the next word in place. */
function routesOf(word: Token, isPhrase: boolean): Token[][] {
  if (!isIdeographic(word)) return [[word]];
  const own = charactersOf(word);
  if (own.length < 2 || (own.length === 2 && !isPhrase)) return [[word]];
  if (!isPhrase) return [[word], pairsOf(own)];
  return [[...(own.length === 2 ? [word] : pairsOf(own)), own[own.length - 1]]];
}

function expand(stream: TokenStream, run: Run, forQueries: boolean): TokenStream {
  if (!stream.tokens.some(isIdeographic)) return stream;
  if (run.mode === 'index' || (run.mode === 'inspect' && !forQueries)) return expandForIndex(stream, run);
  // The words of a synonym, and those that it stands for, are matched as a phrase.
  const synonyms = [...new Map(stream.tokens.filter(isSynonym).map(({ start, end }) => [start, end]))];
  const isInPhrase = (word: Token) => synonyms.some(([start, end]) => word.start >= start && word.end <= end);
  return replaceByRoutes(stream, run, (word) => routesOf(word, run.mode === 'phrase' || isInPhrase(word)));
}

export const characterPairs = defineTokenFilter({
  type: 'characterPairs',
  description:
    'Beside each word of type `<CJ>`, indexes its characters and their pairs, so that a query finds a word however ' +
    'the text was cut. A query keeps its words.',
  options: { forQueries: flag(false, 'Makes `analyze` show what a query gets, not what the index does.') },
  // A pair joins only tokens that touch, and the tokenizers that give this type never split between those.
  create: ({ forQueries }) => ({ run: (stream, run) => expand(stream, run, forQueries), wordwise: true }),
});
