import { type MessageKey, type MessageValues, word } from './messages/word.js';

export type ErrorCode =
  'BAD_USER_INPUT' | 'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'CONFLICT' | 'LIMIT_EXCEEDED' | 'UNAVAILABLE';

/** A failure whose message is meant for the client. Every other error is masked. */
export class GlossaError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    /** Joins the code in the error's `extensions`. */
    readonly details: MessageValues = {},
    /** Set where a searcher can meet the error, so that it is worded in the display language. */
    readonly key?: MessageKey,
  ) {
    super(message);
  }
}

export function badInput(message: string, details?: MessageValues): GlossaError {
  return new GlossaError('BAD_USER_INPUT', message, details);
}

/** An error that a searcher can meet. */
export function wordedError(code: ErrorCode, key: MessageKey, values: MessageValues = {}): GlossaError {
  return new GlossaError(code, word('en', key, values), values, key);
}
