import type { Limits } from '../limits.js';
import type { Analyzer } from './analyzer.js';
import type { Chain } from './chain.js';
import { Run } from './run.js';

function isBreak(code: number): boolean {
  return code === 32 || code === 10 || code === 13 || code === 9;
}

/** The chain's `Analyzer.split`, if every step allows one. */
export function splitterOf({ charFilters, tokenizer, filters }: Chain, limits: Limits): Analyzer['split'] {
  const { split } = tokenizer.step;
  if (!split || ![...charFilters, ...filters].every(({ step }) => step.wordwise)) return undefined;
  if (charFilters.length === 0) return split;

  return (text, visit) => {
    const run = new Run(limits);
    const isUntouched = (piece: string) => charFilters.every(({ step }) => step.run(piece, run).text === piece);
    if (isUntouched(text)) return split(text, visit);

    // The tokenizer's breaks hold only in text that the char filters leave alone. The rest is cut at spaces.
    let start = 0;
    const visitInPiece = (from: number, to: number) => visit(start + from, start + to);
    for (let end = 0; end <= text.length; end++) {
      if (end < text.length && !isBreak(text.charCodeAt(end))) continue;
      if (end > start) {
        const piece = text.slice(start, end);
        if (isUntouched(piece)) split(piece, visitInPiece);
        else visit(start, end);
      }
      start = end + 1;
    }
  };
}
