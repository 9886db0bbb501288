// Where a Chinese word ends depends on its context, and a query has other context than a document. So the index gives
// each character a position, and a query's word is looked up by its characters, wherever the document was cut.
import { Output, type Run } from '../../analysis/run.js';
import { defineTokenFilter } from '../../analysis/step.js';
import { copyToken, createStream, type Token, type TokenStream } from '../../analysis/token.js';
import { IDEOGRAPHIC } from './scan.js';

/** A word's characters. They share its offsets where folding changed its length. */
function charactersOf(word: Token): Token[] {
  const inPlace = word.term.length === word.end - word.start;
  let offset = word.start;
  return Array.from(word.term, (term) => {
    const character = copyToken(word, term, 1);
    character.type = '<SINGLE>';
    if (inPlace) character.start = offset;
    offset += term.length;
    if (inPlace) character.end = offset;
    return character;
  });
}

function pairOf(first: Token, second: Token, positionIncrement: number): Token {
  const pair = copyToken(first, first.term + second.term, positionIncrement);
  pair.end = second.end;
  pair.type = '<DOUBLE>';
  return pair;
}

/** `own` are the word's characters, and `following` is the one that touches its end. */
type Expansion = (word: Token, own: Token[], following: Token | undefined) => Token[];

const forIndex: Expansion = (word, own, following) => {
  const tokens = [word];
  word.positionLength = own.length;
  for (const [index, character] of own.entries()) {
    if (index === 0) character.positionIncrement = 0;
    if (own.length > 1) tokens.push(character);
    const next = own[index + 1] ?? following;
    if (next && (own.length !== 2 || index > 0)) tokens.push(pairOf(character, next, 0));
  }
  return tokens;
};

/** The word, or else its pairs in a row. */
const forQuery: Expansion = (word, own) => {
  if (own.length <= 2) return [word];
  word.positionLength = own.length - 1;
  return [word, ...own.slice(1).map((next, index) => pairOf(own[index], next, Math.min(index, 1)))];
};

const forPhrase: Expansion = (word, own, following) =>
  own.map((character, index) => {
    const next = own[index + 1] ?? following;
    const token = next ? pairOf(character, next, 1) : character;
    if (index === 0) token.positionIncrement = word.positionIncrement;
    return token;
  });

const EXPANSIONS = { inspect: forIndex, index: forIndex, query: forQuery, phrase: forPhrase };

function expand(stream: TokenStream, run: Run): TokenStream {
  const { tokens } = stream;
  if (!tokens.some(({ type }) => type === IDEOGRAPHIC)) return stream;
  const output = new Output(run);
  const characters = tokens.map((token) => (token.type === IDEOGRAPHIC ? charactersOf(token) : []));
  for (const [index, token] of tokens.entries()) {
    const own = characters[index];
    const following = tokens[index + 1]?.start === token.end ? characters[index + 1][0] : undefined;
    for (const made of own.length > 0 ? EXPANSIONS[run.mode](token, own, following) : [token]) output.push(made);
  }
  return createStream(output.tokens, stream.finalOffset, stream.finalPositionIncrement);
}

export const characterPairs = defineTokenFilter({
  type: 'characterPairs',
  description:
    'Beside each word of type `<CJ>`, indexes its characters and their pairs, so that a query finds a word however ' +
    'the text was cut. A query keeps its words.',
  options: {},
  // A pair joins only tokens that touch, and the tokenizers that give this type never split between those.
  create: () => ({ run: expand, wordwise: true }),
});
