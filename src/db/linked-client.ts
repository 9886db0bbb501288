// The driver has no hook that runs before a statement, so this file reaches into its queries. No other does.
import type { PendingQuery, Row, Sql, TransactionSql } from 'postgres';
import { failureCode } from './failures.js';
import type { Link } from './link.js';
import { type Settings, setForBatch, setLocally } from './session.js';

type Handler = (query: Query) => void;

/** A query as the driver has it. Awaiting one passes it to its `handler`. */
interface Query extends PendingQuery<Row[]> {
  handler: Handler;
  executed: boolean;
  timedOut?: boolean;
  /** The queries of a batch. */
  parts?: Query[];
  streaming?: boolean;
  cursorFn?: unknown;
  forEachFn?: unknown;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const RETRY_MILLISECONDS = 5;

/** A batch takes no stream, no cursor and no text of several statements. Those get the settings in a transaction. */
function fitsBatch(query: Query): boolean {
  if (query.parts) return true;
  return !query.streaming && !query.cursorFn && !query.forEachFn && !query.text.includes(';');
}

/** A batch is one transaction, so a pooler runs it in one session. */
async function sendWith(sql: Sql, send: Handler, settings: Settings, query: Query): Promise<void> {
  const first = setForBatch(sql, settings);
  const parts = query.parts ?? [query];
  for (const part of parts) part.executed = false;
  // The batch settles its parts itself.
  const batch = sql.batch([...first, ...parts]);
  Object.assign(batch, { handler: send });
  const results = await batch;
  if (query.parts) query.resolve(results.slice(first.length));
}

/** The same pool, but its statements, batches and transactions wait for the link and make the settings that it names. */
export function linkedClient(sql: Sql, link: Link): Sql {
  const { handler: toPool, reject } = sql`` as Query;

  /** While every connection is in a COPY, the driver refuses a statement instead of queueing it. It has not been sent. */
  function rejectOrRetry(this: Query, error: unknown): void {
    if (failureCode(error) === 'COPY_IN_PROGRESS' && !this.timedOut) setTimeout(toPool, RETRY_MILLISECONDS, this);
    else reject.call(this, error);
  }

  const send: Handler = Object.assign((query: Query) => {
    if (query.reject === reject) query.reject = rejectOrRetry;
    toPool(query);
  }, toPool);

  function dispatch(query: Query): Promise<void> | void {
    const settings = link.settingsToMake;
    return settings && fitsBatch(query) ? sendWith(sql, send, settings, query) : send(query);
  }

  const handler: Handler = Object.assign((query: Query) => {
    const waiting = link.ready();
    if (!waiting && !link.settingsToMake) return send(query);
    Promise.resolve(waiting)
      .then(() => dispatch(query))
      .catch((error) => query.reject(error));
  }, send);

  /** The tag also makes identifiers and lists, which are no queries. */
  const linking =
    (make: (...args: never[]) => unknown) =>
    (...args: never[]) => {
      const made = make(...args);
      if (made instanceof Promise) (made as Query).handler = handler;
      return made;
    };

  // Unlike the driver's, the promise that this gives has no `cancel` or `signal`.
  type Work = (transaction: TransactionSql) => unknown;
  async function begin(...args: [Work] | [string, Work]): Promise<unknown> {
    const [mode, work] = args.length === 1 ? ['', ...args] : args;
    await link.ready();
    const settings = { ...link.settingsToMake };
    if (/isolation/i.test(mode)) delete settings.default_transaction_isolation;
    return sql.begin(mode, (transaction) => {
      if (Object.keys(settings).length > 0) setLocally(transaction, settings).execute();
      return work(transaction);
    });
  }

  const client = Object.assign(linking(sql), { unsafe: linking(sql.unsafe), batch: linking(sql.batch), begin });
  return Object.setPrototypeOf(client, sql);
}
