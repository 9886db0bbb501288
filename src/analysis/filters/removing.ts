import { z } from 'zod';
import { checkOrder, flag, ignoreCase, integer, lines } from '../options.js';
import { defineTokenFilter, type TokenFilter } from '../step.js';
import { codePointOffsets } from '../text/code-points.js';
import { ENGLISH_STOP_WORDS, entriesOf, listFormat, wordTest } from '../text/word-list.js';
import { createStream, positionsOf, type Token, type TokenStream } from '../token.js';
import { keeping, keepTokens } from './shapes.js';

/** Removes tokens, and each position that is left with none. */
function keepWithoutHoles(stream: TokenStream, keep: (token: Token) => boolean): TokenStream {
  const tokens: Token[] = [];
  const positions = positionsOf(stream.tokens);
  const isKept = stream.tokens.map(keep);
  const emptied = new Set(positions);
  for (const [index, position] of positions.entries()) if (isKept[index]) emptied.delete(position);
  let increment = 0;
  for (const [index, token] of stream.tokens.entries()) {
    const position = positions[index];
    increment += token.positionIncrement - Number(token.positionIncrement > 0 && emptied.has(position));
    if (!isKept[index]) continue;
    for (let covered = position + token.positionLength - 1; covered > position; covered--) {
      if (emptied.has(covered)) token.positionLength--;
    }
    token.positionIncrement = increment;
    increment = 0;
    tokens.push(token);
  }
  return createStream(tokens, stream.finalOffset, stream.finalPositionIncrement + increment);
}

export const stop = defineTokenFilter({
  type: 'stop',
  description: 'Removes stop words and leaves holes. A phrase still finds them, among the surface words.',
  options: {
    words: lines("Default: Lucene's 33 English stop words.").optional(),
    ignoreCase,
    format: listFormat,
    enablePositionIncrements: z
      .boolean()
      .optional()
      .describe('`false` closes the holes, so that the phrase "bill rights" finds "bill of rights".'),
  },
  create(options) {
    const isStopWord = wordTest(options.words ?? ENGLISH_STOP_WORDS, options);
    const keep = ({ term }: Token) => !isStopWord(term);
    if (options.enablePositionIncrements === false) return { run: (stream) => keepWithoutHoles(stream, keep) };
    return keeping(keep, 'stop');
  },
});

const lengthRange = { min: integer(0, 'The shortest length kept.'), max: integer(0, 'The longest length kept.') };

function keepingLengths(range: { min: number; max: number }, lengthOf: (term: string) => number): TokenFilter {
  checkOrder(range, 'min', 'max');
  return keeping(({ term }) => lengthOf(term) >= range.min && lengthOf(term) <= range.max);
}

export const length = defineTokenFilter({
  type: 'length',
  description: 'Keeps the terms of some lengths, counted in UTF-16 code units, and leaves holes.',
  options: lengthRange,
  create: (range) => keepingLengths(range, (term) => term.length),
});

export const keepWord = defineTokenFilter({
  type: 'keepWord',
  description: 'Keeps only the listed terms, and leaves holes.',
  options: { words: lines('The terms to keep.'), ignoreCase },
  create(options) {
    const isListed = wordTest(options.words, options);
    return keeping(({ term }) => isListed(term));
  },
});

export const type = defineTokenFilter({
  type: 'type',
  description: 'Removes the tokens of some types, and leaves holes.',
  options: { types: lines('Types such as `<NUM>`.'), useWhitelist: flag(false, 'Keeps only these types instead.') },
  create(options) {
    const types = new Set(entriesOf(options.types));
    return keeping((token) => types.has(token.type) === options.useWhitelist);
  },
});

/** So many terms at one position are compared with each other, which is far quicker than a set. */
const FEW_STACKED = 8;

function mayHaveDuplicates(tokens: Token[]): boolean {
  for (let at = 1, first = 0; at < tokens.length; at++) {
    if (tokens[at].positionIncrement > 0) first = at;
    if (at - first > FEW_STACKED) return true;
    for (let other = first; other < at; other++) if (tokens[other].term === tokens[at].term) return true;
  }
  return false;
}

export const removeDuplicates = defineTokenFilter({
  type: 'removeDuplicates',
  description: 'Removes a token whose term already stands at its position.',
  options: {},
  create: () => ({
    wordwise: true,
    run(stream) {
      if (!mayHaveDuplicates(stream.tokens)) return stream;
      const seen = new Set<string>();
      return keepTokens(stream, ({ term, positionIncrement }) => {
        if (positionIncrement > 0) seen.clear();
        return !seen.has(term) && Boolean(seen.add(term));
      });
    },
  }),
});

export const codepointCount = defineTokenFilter({
  type: 'codepointCount',
  description: 'Keeps the terms of some lengths, counted in code points, and leaves holes.',
  options: lengthRange,
  create: (range) => keepingLengths(range, (term) => codePointOffsets(term).length - 1),
});

export const unique = defineTokenFilter({
  type: 'unique',
  description: 'Removes a token whose term has come before in the value, and leaves no hole.',
  options: { onlyOnSamePosition: flag(false, 'Does what `removeDuplicates` does.') },
  create({ onlyOnSamePosition }, context) {
    if (onlyOnSamePosition) return context.tokenFilter({ type: 'removeDuplicates' });
    return {
      run(stream) {
        const seen = new Set<string>();
        return keepWithoutHoles(stream, ({ term }) => !seen.has(term) && Boolean(seen.add(term)));
      },
    };
  },
});
