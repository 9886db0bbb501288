import { copyStream, createStream, type Token, type TokenStream } from './token.js';

/** Makes a stream once, on first use. Each call of the result gives a fresh copy, for filters to edit. */
export function cacheStream(produce: () => TokenStream): () => TokenStream {
  let cached: TokenStream | undefined;
  return () => {
    cached ??= produce();
    return copyStream(cached);
  };
}

/** Moves a stream to its place after another. It gets a copy, which it may edit. */
export type JoinRule = (second: TokenStream, first: TokenStream) => TokenStream;

function shifted(stream: TokenStream, offset: number, positions: number): TokenStream {
  for (const token of stream.tokens) {
    token.start += offset;
    token.end += offset;
  }
  stream.finalOffset += offset;
  return afterHoles(stream, positions);
}

function afterHoles(stream: TokenStream, holes: number): TokenStream {
  const first: Token | undefined = stream.tokens[0];
  if (first) first.positionIncrement += holes;
  else stream.finalPositionIncrement += holes;
  return stream;
}

const afterLastToken: JoinRule = (second, first) => shifted(second, first.tokens.at(-1)?.end ?? 0, 0);

/** The rule for the values of one field: the second starts some way after the whole of the first's text. */
export function afterGaps({ positionGap, offsetGap }: { positionGap: number; offsetGap: number }): JoinRule {
  return (second, first) => shifted(second, first.finalOffset + offsetGap, positionGap);
}

/** One stream after another. By default the second's offsets continue from the end of the first's last token. */
export function joinStreams(first: TokenStream, second: TokenStream, rule = afterLastToken): TokenStream {
  const moved = afterHoles(rule(copyStream(second), first), first.finalPositionIncrement);
  return createStream(copyStream(first).tokens.concat(moved.tokens), moved.finalOffset, moved.finalPositionIncrement);
}
