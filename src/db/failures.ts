const CONNECTION_FAILURES = new Set([
  'CONNECTION_CLOSED',
  'CONNECTION_DESTROYED',
  'CONNECTION_ENDED',
  'CONNECT_TIMEOUT',
  'QUERY_TIMEOUT',
  'QUEUE_TIMEOUT',
  // The driver refuses a statement, and does not queue it, while each of the pool's connections is in a COPY.
  'COPY_IN_PROGRESS',
  'PROTOCOL_ERROR',
  'SSL_NOT_SUPPORTED',
  'EAI_AGAIN',
  'ECONNABORTED',
  'ECONNREFUSED',
  'ECONNRESET',
  'EHOSTUNREACH',
  'ENETUNREACH',
  'ENOTFOUND',
  'EPIPE',
  'ETIMEDOUT',
]);

// Classes: connection, authorization, resources (a full disk), operator intervention, I/O. Then: read-only,
// idle in a transaction, serialization failure, deadlock, no such database, not accepting connections, lock timeout.
const PASSING_STATES = /^(?:(?:08|28|53|57|58)\w{3}|25006|25P03|40001|40P01|3D000|55000|55P03)$/;

const FAILED_HANDSHAKE = /^(?:ERR_SSL_|EPROTO$)/;
const UNTRUSTED_CERTIFICATE = /^(?:CERT_|UNABLE_TO_(?:GET|VERIFY)_|\w*SELF_SIGNED_CERT)/;
const WRONG_CERTIFICATE_NAME = 'ERR_TLS_CERT_ALTNAME_INVALID';
const TLS_FAILURE = new RegExp(
  [FAILED_HANDSHAKE.source, UNTRUSTED_CERTIFICATE.source, WRONG_CERTIFICATE_NAME].join('|'),
);
/** The server ends a session with a state of class 57P, or a pooler with one of class 08. */
const LOST_CONNECTION = /^(?:CONNECTION_(?:CLOSED|DESTROYED)|ECONNRESET|EPIPE|ETIMEDOUT|57P\w\w|08\w{3})$/;
const NO_ENTRY_IN_PG_HBA = '28000';
const UNKNOWN_SETTING = '42704';

/** The SQLSTATE or system code of an error, which Drizzle wraps in one of its own. */
export function failureCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return 'code' in error && typeof error.code === 'string' ? error.code : failureCode(error.cause);
}

/** With any code: a stopped server takes its Unix socket with it, which gives ENOENT. */
function failedToConnect(error: unknown): boolean {
  return (
    error instanceof Error && (('syscall' in error && error.syscall === 'connect') || failedToConnect(error.cause))
  );
}

/** No such schema, table, column, function or key: the database is being restored, or is back before a migration. */
export function lacksSchema(error: unknown): boolean {
  return /^(?:3F000|42P01|42703|42883|42P10|GL002)$/.test(failureCode(error) ?? '');
}

/** Whether the database, rather than the request or this program, is at fault, so that trying again can help. */
export function isUnavailable(error: unknown): boolean {
  if (lacksSchema(error)) return true;
  const code = failureCode(error);
  if (code === undefined) return false;
  return CONNECTION_FAILURES.has(code) || failedToConnect(error) || PASSING_STATES.test(code) || TLS_FAILURE.test(code);
}

export function isLostConnection(error: unknown): boolean {
  return LOST_CONNECTION.test(failureCode(error) ?? '');
}

/** Whether a server that refused a connection with TLS might take one without, or the other way round. */
export function isRefusedTlsChoice(error: unknown): boolean {
  const code = failureCode(error) ?? '';
  // Node gives this error no code of its own.
  if (code === 'ECONNRESET') return String(error).includes('before secure TLS connection');
  // PgBouncer words its refusal as a breach of the protocol.
  if (code === '08P01') return /SSL|TLS/.test(String(error));
  return code === NO_ENTRY_IN_PG_HBA || code === 'SSL_NOT_SUPPORTED' || FAILED_HANDSHAKE.test(code);
}

function adviceOn(code: string, variable: string): string {
  if (UNTRUSTED_CERTIFICATE.test(code)) {
    return `In ${variable}, name your provider's CA file with sslrootcert=, or use sslmode=require to encrypt without a check.`;
  }
  if (code === WRONG_CERTIFICATE_NAME)
    return `In ${variable}, use the host that the certificate names, or sslmode=verify-ca.`;
  if (code === UNKNOWN_SETTING) return `Neither Glossa nor Postgres knows it: remove it from ${variable}.`;
  return `Check ${variable}.`;
}

/** For a failure at start. `variable` is the setting that holds the URL. */
export function cannotConnect(cause: unknown, variable: string): Error {
  const code = failureCode(cause) ?? '';
  const reason = ((cause as Error).message || code).trim().replace(/\.$/, '');
  return new Error(`Cannot connect to the database: ${reason}. ${adviceOn(code, variable)}`);
}

export function isDuplicate(error: unknown): boolean {
  return failureCode(error) === '23505';
}
