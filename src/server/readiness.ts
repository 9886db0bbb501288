import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../db/connect.js';
import { failureCode } from '../db/failures.js';

const PATIENCE_MILLISECONDS = 3000;
const DISK_FULL = '53100';
const READ_ONLY = '25006';

/** Whether the database can serve both searches and writes. */
export class Readiness {
  #diskWasFull = false;
  #wasReadOnly = false;
  #checking: Promise<string | undefined> | undefined;

  constructor(private readonly database: Database) {}

  /** Learns from a request's failure what no cheap probe would show. */
  notice(error: unknown): void {
    if (failureCode(error) === DISK_FULL) this.#diskWasFull = true;
    if (failureCode(error) === READ_ONLY) {
      this.#wasReadOnly = true;
      this.database.reconnect();
    }
  }

  /** What is wrong, if anything. Callers share one probe, as /ready is open to anyone. */
  problem(): Promise<string | undefined> {
    this.#checking ??= Promise.race([
      this.#probe().catch((error) =>
        failureCode(error) === DISK_FULL ? "The database's disk is full." : 'The database is unavailable.',
      ),
      sleep(PATIENCE_MILLISECONDS, 'The database does not answer.', { ref: false }),
    ]).finally(() => {
      this.#checking = undefined;
    });
    return this.#checking;
  }

  async #probe(): Promise<string | undefined> {
    const { sql } = this.database;
    const [{ frozen }] =
      await sql`select current_setting('transaction_read_only')::boolean as frozen from glossa.catalog`;
    // Once more when it is over, for the connections that were opened meanwhile.
    if (frozen || this.#wasReadOnly) this.database.reconnect();
    this.#wasReadOnly = frozen;
    if (frozen) return 'The database is read-only.';
    if (this.#diskWasFull) {
      // About a megabyte.
      await sql.begin(async (transaction) => {
        await transaction`create table glossa.room as select generate_series(1, 30000)`;
        await transaction`drop table glossa.room`;
      });
      this.#diskWasFull = false;
    }
    return undefined;
  }
}
