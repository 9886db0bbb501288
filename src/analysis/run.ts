import { checkLimit, DEFAULT_LIMITS, type Limits } from '../limits.js';
import type { Token, TokenStream } from './token.js';

/** What the tokens are for. A `phrase` is a query whose words must be adjacent. */
export type RunMode = 'inspect' | 'index' | 'query' | 'phrase';
export type Removal = 'stop' | 'hole';

/** The mean length of a term above which output counts as blown up, however few its tokens. */
const CHARACTERS_PER_TOKEN = 16;

/** What the steps share while they analyze one text. */
export class Run {
  tees: Map<string, TokenStream> | undefined;
  /** Present where the caller wants to know which tokens were removed, and why. */
  removed: Map<Token, Removal> | undefined;
  /** The time spent in users' patterns so far, and the longest input that they had. */
  patternMilliseconds = 0;
  patternInput = 0;
  readonly #mostTokens: number;

  constructor(
    readonly limits: Limits = DEFAULT_LIMITS,
    readonly mode: RunMode = 'index',
  ) {
    this.#mostTokens = mode === 'index' ? limits.valueTokens : limits.analyzeTokens;
  }

  get isQuery(): boolean {
    return this.mode === 'query' || this.mode === 'phrase';
  }

  /** Some of Lucene's filters lose trailing holes. Inspection shows the same; the index needs the true count. */
  trailingHoles(actual: number, lucenes: number): number {
    return this.mode === 'inspect' ? lucenes : actual;
  }

  /** Refuses a step's output that is too large. */
  checkSize(tokens: number, characters: number): void {
    if (tokens <= this.#mostTokens && characters <= this.#mostTokens * CHARACTERS_PER_TOKEN) return;
    const limit = this.mode === 'index' ? 'valueTokens' : 'analyzeTokens';
    checkLimit(this.limits, limit, Math.max(tokens, characters / CHARACTERS_PER_TOKEN));
  }
}

/** Collects the tokens of a step that multiplies them, and refuses too many before they fill the memory. */
export class Output {
  readonly tokens: Token[] = [];
  private characters = 0;

  constructor(private readonly run: Run) {}

  push(token: Token): Token {
    this.characters += token.term.length;
    this.run.checkSize(this.tokens.push(token), this.characters);
    return token;
  }
}
