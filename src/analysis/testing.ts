// The package's export `glossa-search/analysis/testing`. It throws plain errors, so any test runner serves.
import { deepStrictEqual, ok } from 'node:assert/strict';
import { z } from 'zod';
import type { Analyzer, IndexedText } from './analyzer.js';
import { defineTokenFilter, defineTokenizer, type StepDefinition } from './step.js';
import {
  copyStream,
  createStream,
  createToken,
  positionCount,
  positionsOf,
  type Token,
  type TokenStream,
} from './token.js';

/**
 * Reads a stream from a notation such as "a b/c:2 _ d": `/` stacks tokens, `:2` is a position length and `_` a hole.
 * Offsets are those of each position's text in the notation.
 */
export function cannedStream(notation: string): TokenStream {
  const tokens: Token[] = [];
  let increment = 0;
  for (const { 0: position, index } of notation.matchAll(/\S+/g)) {
    increment++;
    for (const written of position === '_' ? [] : position.split('/')) {
      const [term, length = 1] = written.split(/:(?=\d+$)/);
      tokens.push({
        ...createToken(term, index, index + position.length, 'word', increment),
        positionLength: Number(length),
      });
      increment = 0;
    }
  }
  return createStream(tokens, notation.length, increment);
}

/** Writes a stream in the notation of `cannedStream`. */
export function streamNotation({ tokens, finalPositionIncrement }: TokenStream): string {
  const written = tokens.map(({ term, positionIncrement, positionLength }) => {
    const before = positionIncrement === 0 ? '/' : ` ${'_ '.repeat(positionIncrement - 1)}`;
    return before + term + (positionLength > 1 ? `:${positionLength}` : '');
  });
  return (written.join('') + ' _'.repeat(finalPositionIncrement)).slice(1);
}

/** The tokenizer `canned`. It gives copies of `stream`, or else reads its text as the notation of `cannedStream`. */
export function cannedTokenizer(stream?: TokenStream): StepDefinition<'TOKENIZER'> {
  return defineTokenizer({
    type: 'canned',
    description: 'Gives a prepared stream.',
    options: {},
    create: () => ({ graph: true, run: (text) => (stream ? copyStream(stream) : cannedStream(text)) }),
  });
}

export interface StreamChecks {
  /** The stream must end where this does. */
  text?: string;
  /** No token starts before the one before it. Default: true. */
  orderedOffsets?: boolean;
}

/** Checks what every step may assume of its input, and so must keep true of its output. */
export function assertValidStream(stream: TokenStream, { text, orderedOffsets = true }: StreamChecks = {}): void {
  const atLeast = (value: number, minimum: number) => Number.isInteger(value) && value >= minimum;
  let latestStart = 0;
  for (const [index, { term, start, end, positionIncrement, positionLength }] of stream.tokens.entries()) {
    const check = (holds: boolean, problem: string) =>
      ok(holds, `Token ${index} (${JSON.stringify(term)}) ${problem}.`);
    check(typeof term === 'string', 'has no term');
    check(atLeast(positionIncrement, index === 0 ? 1 : 0), `has the position increment ${positionIncrement}`);
    check(atLeast(positionLength, 1), `has the position length ${positionLength}`);
    check(atLeast(start, 0) && atLeast(end, start) && end <= stream.finalOffset, `has the offsets ${start} to ${end}`);
    check(!orderedOffsets || start >= latestStart, 'starts before the one before it');
    latestStart = start;
  }
  ok(atLeast(stream.finalPositionIncrement, 0), `The final position increment is ${stream.finalPositionIncrement}.`);
  ok(
    text === undefined || stream.finalOffset === text.length,
    `The final offset ${stream.finalOffset} is not the text's end.`,
  );
}

/** The token filter `validate`. Put it after a step to find out whether that step breaks the stream. */
export const validatingFilter = defineTokenFilter({
  type: 'validate',
  description: 'Throws unless the stream is valid.',
  options: { orderedOffsets: z.boolean().default(true).describe('No token may start before the one before it.') },
  create: (checks) => ({
    wordwise: true,
    run(stream) {
      assertValidStream(stream, checks);
      return stream;
    },
  }),
});

/** What the index stores of consecutive pieces of a text. */
function stored(pieces: IndexedText[]) {
  const all = {
    terms: [] as unknown[],
    words: [] as unknown[],
    hints: pieces.flatMap(({ hints }) => hints).sort(),
    positions: 0,
  };
  for (const { stream, words } of pieces) {
    const positions = positionsOf(stream.tokens);
    for (const [index, { term, payload }] of stream.tokens.entries())
      all.terms.push([term, all.positions + positions[index], payload]);
    for (const { spelling, folded, position } of words) all.words.push([spelling, folded, all.positions + position]);
    all.positions += positionCount(stream);
  }
  return all;
}

/**
 * Checks a loaded analyzer on a text: its stream is valid and repeatable, its query is a connected graph, and steps
 * that claim to be wordwise give the same word by word.
 */
export function assertValidAnalysis(analyzer: Analyzer, text: string, checks: Omit<StreamChecks, 'text'> = {}): void {
  assertValidStream(analyzer.inspect(text, 'INDEX').stream, { ...checks, text });
  const whole = analyzer.index(text);
  assertValidStream(whole.stream, { text, orderedOffsets: false });
  deepStrictEqual(analyzer.index(text), whole);
  ok(
    whole.words.every(({ position }, index) => position >= (whole.words[index - 1]?.position ?? 0)),
    'Words are out of order.',
  );

  for (const phrase of [false, true]) {
    const { edges } = analyzer.query(text, { phrase });
    const last = edges.reduce((node, { to }) => Math.max(node, to), 0);
    const reached = new Set([0, ...edges.map(({ to }) => to)]);
    const left = new Set([last, ...edges.map(({ from }) => from)]);
    ok(
      edges.every(({ from, to }) => from < to && reached.has(from) && left.has(to)),
      'An edge of the query lies on no route.',
    );
  }

  if (!analyzer.split) return;
  const pieces: IndexedText[] = [];
  analyzer.split(text, (start, end) => pieces.push(analyzer.index(text.slice(start, end))));
  deepStrictEqual(stored(pieces), stored([whole]));
}
