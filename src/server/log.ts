import { DrizzleQueryError } from 'drizzle-orm';
import { destination, type Logger, pino } from 'pino';
import { failureCode } from '../db/failures.js';

export type { Logger };

/** Only what is safe: a database error's other properties, and Drizzle's message, quote the values of its query. */
function describeError(error: unknown): object {
  if (error instanceof DrizzleQueryError) return describeError(error.cause);
  if (!(error instanceof Error)) return { message: String(error) };
  return { type: error.name, code: failureCode(error), message: error.message, stack: error.stack };
}

/** JSON lines on standard error, written in batches. What a stalled reader leaves beyond 16 MB is dropped. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      base: undefined,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError, error: describeError },
    },
    destination({ dest: 2, sync: false, minLength: 8192, maxLength: 16 * 1024 * 1024, periodicFlush: 200 }),
  );
}
