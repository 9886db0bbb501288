import type { z } from 'zod';
import type { Run } from './run.js';
import type { StepSpec } from './spec.js';
import type { TokenStream } from './token.js';

export type StepKind = 'CHAR_FILTER' | 'TOKENIZER' | 'TOKEN_FILTER';
export type SpanVisitor = (start: number, end: number) => void;

export interface FilteredText {
  text: string;
  /** Takes an offset in `text` to one in the filter's input. Absent where they are equal. */
  correct?: (offset: number) => number;
}

interface Step {
  /** Awaited once before the first run. */
  load?: () => Promise<void>;
  /** Joins the analyzer's fingerprint. Change it whenever the same options could give other tokens. */
  version?: string;
}

export interface CharFilter extends Step {
  run: (text: string, run: Run) => FilteredText;
  /** It also applies to wildcard, prefix and fuzzy terms. */
  folds?: boolean;
  /** It never looks across a space, tab or line break, nor changes one. Lets the index remember words. */
  wordwise?: boolean;
}

export interface Tokenizer extends Step {
  run: (text: string, run: Run) => TokenStream;
  /**
   * Visits pieces that give the same tokens alone as in the text, and lets the index remember them.
   * Only for a tokenizer that always breaks at a space, tab or line break.
   */
  split?: (text: string, visit: SpanVisitor) => void;
  /** Finds the surface words, where the tokens are not words. */
  words?: (text: string, run: Run) => TokenStream;
  /** Its tokens may lie on side paths, which are flattened for the index. */
  graph?: boolean;
}

export interface TokenFilter extends Step {
  /** May edit the stream and its tokens in place. */
  run: (stream: TokenStream, run: Run) => TokenStream;
  /** What it does to wildcard, prefix and fuzzy terms, and to the folded form of surface words. */
  fold?: (term: string) => string;
  /** The fold leaves a word fit to show (case, width), so it applies to the spelling of surface words too. */
  respells?: boolean;
  /** What it makes of a token does not depend on the tokens at other positions. Lets the index remember words. */
  wordwise?: boolean;
  /** Its tokens may lie on side paths, which are flattened for the index. */
  graph?: boolean;
  /** For a step that splits words: where the surface words lie in a term. */
  parts?: (term: string) => [start: number, end: number][];
  /** With `parts`: the words that it makes of several of them, by their start in the term. */
  joins?: (term: string) => { text: string; start: number; end: number }[];
}

export interface StepContext {
  /** Builds a filter that this step wraps. */
  tokenFilter(spec: StepSpec): TokenFilter;
  tokenizer(spec: StepSpec): Tokenizer;
}

interface Definition<Kind extends StepKind, Made, Shape extends z.ZodRawShape> {
  kind: Kind;
  type: string;
  description: string;
  /** A zod schema for each option, with its default and description. */
  options: Shape;
  /** Throws `OptionError` for options that make no sense together. */
  create(options: z.output<z.ZodObject<Shape>>, context: StepContext): Made;
}

export interface StepsByKind {
  CHAR_FILTER: CharFilter;
  TOKENIZER: Tokenizer;
  TOKEN_FILTER: TokenFilter;
}

export type StepDefinition<Kind extends StepKind = StepKind> = Definition<Kind, StepsByKind[Kind], z.ZodRawShape>;

/** The client is told the message, after the name of the step. */
export class OptionError extends Error {
  override readonly name = 'OptionError';
}

function definer<Kind extends StepKind>(kind: Kind) {
  return <Shape extends z.ZodRawShape>(definition: Omit<Definition<Kind, StepsByKind[Kind], Shape>, 'kind'>) =>
    ({ kind, ...definition }) as StepDefinition<Kind>;
}

export const defineCharFilter = definer('CHAR_FILTER');
export const defineTokenizer = definer('TOKENIZER');
export const defineTokenFilter = definer('TOKEN_FILTER');
