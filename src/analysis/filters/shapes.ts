// The shapes that most token filters take.
import { Output, type Removal, type Run } from '../run.js';
import type { TokenFilter } from '../step.js';
import { createStream, type Token, type TokenStream } from '../token.js';

/** Edits each token in place. */
export function editing(edit: (token: Token) => void): TokenFilter {
  return {
    wordwise: true,
    run(stream) {
      for (const token of stream.tokens) edit(token);
      return stream;
    },
  };
}

/** Changes each term, and wildcard, prefix and fuzzy terms alike. */
export function folding(fold: (term: string) => string, { respells = false } = {}): TokenFilter {
  const filter = editing((token) => {
    token.term = fold(token.term);
  });
  return { ...filter, fold, respells };
}

/** Changes each term that is not marked as a keyword. */
export function stemming(stem: (term: string) => string): TokenFilter {
  return editing((token) => {
    if (!token.keyword) token.term = stem(token.term);
  });
}

/** No word is longer, and some stemmers take quadratic time. */
export const MAX_STEMMED_LENGTH = 255;

export function stemmingWords(stem: (word: string) => string): TokenFilter {
  return stemming((term) => (term.length > MAX_STEMMED_LENGTH ? term : stem(term)));
}

export function keepTokens(
  stream: TokenStream,
  keep: (token: Token, index: number) => boolean,
  onRemoved?: (token: Token) => void,
): TokenStream {
  let kept: Token[] | undefined;
  let holes = 0;
  for (let index = 0; index < stream.tokens.length; index++) {
    const token = stream.tokens[index];
    if (keep(token, index)) {
      token.positionIncrement += holes;
      holes = 0;
      kept?.push(token);
    } else {
      kept ??= stream.tokens.slice(0, index);
      holes += token.positionIncrement;
      onRemoved?.(token);
    }
  }
  return kept ? createStream(kept, stream.finalOffset, stream.finalPositionIncrement + holes) : stream;
}

/** Removes tokens and leaves holes. In a phrase, a `stop` hole must hold the same word; any word fills a `hole`. */
export function keeping(keep: (token: Token) => boolean, removal: Removal = 'hole'): TokenFilter {
  return {
    wordwise: true,
    run: (stream, { removed }) => keepTokens(stream, keep, removed && ((token) => removed.set(token, removal))),
  };
}

/**
 * Replaces each token by those that `expand` emits, all at its position. If there are none, it leaves a hole.
 * `mayChange` is a quick test that spares a stream in which every token would stay alone and as it is.
 */
export function stacking(
  expand: (token: Token, emit: (token: Token) => void) => void,
  mayChange?: (token: Token) => boolean,
): TokenFilter {
  const run = (stream: TokenStream, run: Run) => {
    if (mayChange && !stream.tokens.some(mayChange)) return stream;
    const output = new Output(run);
    let increment = 0;
    const emit = (token: Token) => {
      output.push(token).positionIncrement = increment;
      increment = 0;
    };
    for (const token of stream.tokens) {
      increment += token.positionIncrement;
      expand(token, emit);
    }
    return createStream(output.tokens, stream.finalOffset, stream.finalPositionIncrement + increment);
  };
  return { wordwise: true, run };
}
