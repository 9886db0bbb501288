import { Output } from '../run.js';
import type { Tokenizer } from '../step.js';
import { createStream, createToken } from '../token.js';

export type TypedSpanVisitor = (start: number, end: number, type?: string) => void;

/** A tokenizer whose tokens are spans of the text. They must hold no space, and each must give itself when scanned. */
export function scanning(scan: (text: string, visit: TypedSpanVisitor) => void): Tokenizer {
  return {
    split: scan,
    run(text, run) {
      const output = new Output(run);
      scan(text, (start, end, type) => output.push(createToken(text.slice(start, end), start, end, type)));
      return createStream(output.tokens, text.length);
    },
  };
}
