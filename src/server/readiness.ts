import type { Sql } from 'postgres';
import { failureCode } from '../db/failures.js';

const PATIENCE_MILLISECONDS = 3000;
const DISK_FULL = '53100';

/** Whether the database can serve both searches and writes. */
export class Readiness {
  #diskWasFull = false;
  #checking: Promise<string | undefined> | undefined;

  constructor(private readonly sql: Sql) {}

  /** Learns from a request's failure what no cheap probe would show. */
  notice(error: unknown): void {
    if (failureCode(error) === DISK_FULL) this.#diskWasFull = true;
  }

  /** What is wrong, if anything. Callers share one probe, as /ready is open to anyone. */
  problem(): Promise<string | undefined> {
    this.#checking ??= new Promise<string | undefined>((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MILLISECONDS, 'The database does not answer.');
      this.#probe()
        .catch((error) =>
          failureCode(error) === DISK_FULL ? "The database's disk is full." : 'The database is unavailable.',
        )
        .then(resolve)
        .finally(() => clearTimeout(timer));
    }).finally(() => {
      this.#checking = undefined;
    });
    return this.#checking;
  }

  async #probe(): Promise<string | undefined> {
    const [{ frozen }] = await this
      .sql`select current_setting('transaction_read_only')::boolean as frozen from glossa.catalog`;
    if (frozen) return 'The database is read-only.';
    if (this.#diskWasFull) {
      await this.sql.begin(async (transaction) => {
        await transaction`create table glossa.room as select generate_series(1, 30000)`;
        await transaction`drop table glossa.room`;
      });
      this.#diskWasFull = false;
    }
    return undefined;
  }
}
