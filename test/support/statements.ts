import { subscribe, unsubscribe } from 'node:diagnostics_channel';

const CHANNEL = 'tracing:postgres:query:start';

/** The SQL that this process sends while `work` runs, background work included. */
export async function statementsDuring(work) {
  const statements = [];
  const listener = ({ query }) => statements.push(String(query));
  subscribe(CHANNEL, listener);
  try {
    await work();
  } finally {
    unsubscribe(CHANNEL, listener);
  }
  return statements;
}
