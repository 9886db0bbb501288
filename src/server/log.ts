import { DrizzleQueryError } from 'drizzle-orm';
import { destination, type Logger, levels, pino } from 'pino';
import { failureCode } from '../db/failures.js';

export type { Logger };

/** Only what is safe: a database error's other properties, and Drizzle's message, quote the values of its query. */
function describeError(error: unknown): object {
  if (error instanceof DrizzleQueryError) return describeError(error.cause);
  if (!(error instanceof Error)) return { message: String(error) };
  return { type: error.name, code: failureCode(error), message: error.message, stack: error.stack };
}

const serializers = { err: describeError, error: describeError };

/** For a person who watches the server: only warnings and errors, as plain text on standard error. */
export function createTerminalLogger(): Logger {
  function write(line: string): void {
    const { level, msg, repository, err, error = err } = JSON.parse(line);
    const isError = level >= levels.values.error;
    const parts = [isError ? 'Error' : 'Warning', repository, msg, (isError && error?.stack) || error?.message];
    console.error(parts.filter(Boolean).join(': '));
  }
  return pino({ level: 'warn', serializers }, { write });
}

/** JSON lines on standard error, written in batches. What a stalled reader leaves beyond 16 MB is dropped. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      base: undefined,
      formatters: { level: (label) => ({ level: label }) },
      serializers,
    },
    destination({ dest: 2, sync: false, minLength: 8192, maxLength: 16 * 1024 * 1024, periodicFlush: 200 }),
  );
}
