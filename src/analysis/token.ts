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
