export interface Token {
  term: string;
  /** Offsets into the original text, in UTF-16 code units. */
  start: number;
  end: number;
  positionIncrement: number;
  positionLength: number;
  type: string;
  /** Stemmers leave keywords alone. */
  keyword: boolean;
  flags: number;
  payload: Uint8Array | undefined;
  attributes: Record<string, unknown> | undefined;
}

export interface TokenStream {
  tokens: Token[];
  finalOffset: number;
  /** Holes after the last token. */
  finalPositionIncrement: number;
}

export function createToken(term: string, start: number, end: number, type = 'word', positionIncrement = 1): Token {
  return {
    term,
    start,
    end,
    positionIncrement,
    positionLength: 1,
    type,
    keyword: false,
    flags: 0,
    payload: undefined,
    attributes: undefined,
  };
}

/** The copy shares the payload and the attributes, so a step replaces those and never edits them. */
export function copyToken(token: Token, term = token.term, positionIncrement = token.positionIncrement): Token {
  return {
    term,
    start: token.start,
    end: token.end,
    positionIncrement,
    positionLength: token.positionLength,
    type: token.type,
    keyword: token.keyword,
    flags: token.flags,
    payload: token.payload,
    attributes: token.attributes,
  };
}

export function setAttribute(token: Token, name: string, value: unknown): void {
  token.attributes = { ...token.attributes, [name]: value };
}

export function createStream(tokens: Token[], finalOffset: number, finalPositionIncrement = 0): TokenStream {
  return { tokens, finalOffset, finalPositionIncrement };
}

/** Filters edit a stream in place. Keep a copy to replay it. */
export function copyStream({ tokens, finalOffset, finalPositionIncrement }: TokenStream): TokenStream {
  return { tokens: tokens.map((token) => copyToken(token)), finalOffset, finalPositionIncrement };
}

/** Each token's position, from 0. */
export function positionsOf(tokens: readonly Token[]): number[] {
  let position = -1;
  return tokens.map((token) => {
    position += token.positionIncrement;
    return Math.max(position, 0);
  });
}

/** How many positions a stream takes, holes included. */
export function positionCount(stream: TokenStream): number {
  let count = stream.finalPositionIncrement;
  for (const token of stream.tokens) count += token.positionIncrement;
  return count;
}

export function characterCount(tokens: readonly Token[]): number {
  let characters = 0;
  for (const token of tokens) characters += token.term.length;
  return characters;
}
