import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../db/connect.js';
import { failureCode, isUnavailable, lacksSchema } from '../db/failures.js';

const PATIENCE_MILLISECONDS = 3000;
/** Probes alone must not keep a serverless database awake, so they stop this long after the last request. */
const IDLE_MILLISECONDS = 20_000;
const DISK_FULL = '53100';
const READ_ONLY = '25006';

function describe(error: unknown): string {
  if (failureCode(error) === DISK_FULL) return "The database's disk is full.";
  if (!lacksSchema(error)) return 'The database is unavailable.';
  return 'The database is being restored, or has gone back to an older release. In that case, restart the gateway.';
}

/** Whether the database can serve both searches and writes. */
export class Readiness {
  #diskWasFull = false;
  #wasReadOnly = false;
  /** Whether the last probe found all well, and no request has failed since. */
  #wasReady = false;
  #requestedAt = performance.now();
  #checking: Promise<string | undefined> | undefined;

  constructor(
    private readonly database: Pick<Database, 'sql' | 'reconnect'>,
    private readonly idleMilliseconds = IDLE_MILLISECONDS,
  ) {}

  noticeRequest(): void {
    this.#requestedAt = performance.now();
  }

  /** Learns from a request's failure what no cheap probe would show. */
  notice(error: unknown): void {
    if (isUnavailable(error)) this.#wasReady = false;
    if (failureCode(error) === DISK_FULL) this.#diskWasFull = true;
    if (failureCode(error) === READ_ONLY) {
      this.#wasReadOnly = true;
      this.database.reconnect();
    }
  }

  /**
   * What is wrong, if anything. Callers share one probe, as /ready is open to anyone. An idle gateway that was ready
   * says so without asking. One that was not goes on asking, since a load balancer sends it no request.
   */
  async problem(): Promise<string | undefined> {
    if (this.#wasReady && performance.now() - this.#requestedAt > this.idleMilliseconds) return undefined;
    this.#checking ??= Promise.race([
      this.#probe().catch(describe),
      sleep(PATIENCE_MILLISECONDS, 'The database does not answer.', { ref: false }),
    ]).then((problem) => {
      this.#checking = undefined;
      this.#wasReady = problem === undefined;
      return problem;
    });
    return this.#checking;
  }

  async #probe(): Promise<string | undefined> {
    const { sql } = this.database;
    const [{ frozen }] = await sql`
      select current_setting('transaction_read_only')::boolean as frozen, glossa.refuse_during_restore()
      from glossa.catalog`;
    // A session that began read-only stays so. Those opened meanwhile are therefore replaced once more when it is over.
    if (frozen || this.#wasReadOnly) this.database.reconnect();
    this.#wasReadOnly = frozen;
    if (frozen) return 'The database is read-only.';
    if (this.#diskWasFull) {
      // This writes about a megabyte.
      await sql.begin(async (transaction) => {
        await transaction`create table glossa.room as select generate_series(1, 30000)`;
        await transaction`drop table glossa.room`;
      });
      this.#diskWasFull = false;
    }
    return undefined;
  }
}
