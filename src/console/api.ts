import { parseJson, stringifyJson } from '../documents/json.js';
import type { TypedDocumentString } from './generated/graphql.js';
import { t } from './messages/translate.js';
import { Store } from './store.js';

const TOKEN_KEY = 'glossa.token';

export class ApiError extends Error {
  constructor(
    message: string,
    readonly code: string,
  ) {
    super(message);
  }
}

/** Goes up whenever earlier answers may no longer hold. */
export const revision = new Store(0);
export const refresh = (): void => revision.set(revision.value + 1);

/** Browsers can be set to refuse storage. The token then lasts until the page is left. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export const token = new Store(withStorage((storage) => storage.getItem(TOKEN_KEY)) ?? null);
/** Whether the server stopped accepting the token that was in use. */
export const tokenLapsed = new Store(false);

export function setToken(secret: string | null): void {
  withStorage((storage) => (secret === null ? storage.removeItem(TOKEN_KEY) : storage.setItem(TOKEN_KEY, secret)));
  tokenLapsed.set(false);
  token.set(secret);
  refresh();
}

/** Signs out if the server has refused the token that is in use. */
export function noticeStatus(status: number, secret: string | null): void {
  if (status !== 401 || secret === null || secret !== token.value) return;
  setToken(null);
  tokenLapsed.set(true);
}

/** Sent in the URL, which the session remembers. `auto` makes it forget. */
let chosenLanguage = new URLSearchParams(location.search).get('lang');

export function chooseLanguage(tag: string): void {
  chosenLanguage = tag;
  refresh();
}

interface Body<Result> {
  data?: Result;
  errors?: { message: string; extensions?: { code?: string } }[];
}

export async function request<Result, Variables>(
  operation: TypedDocumentString<Result, Variables> | string,
  variables: NoInfer<Variables>,
  { signal, secret = token.value }: { signal?: AbortSignal; secret?: string | null } = {},
): Promise<Result> {
  let response: Response;
  let body: Body<Result>;
  try {
    response = await fetch(
      chosenLanguage === null ? 'graphql' : `graphql?glossa_language=${encodeURIComponent(chosenLanguage)}`,
      {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...(secret && { authorization: `Bearer ${secret}` }) },
        body: stringifyJson({ query: String(operation), variables }),
        signal,
      },
    );
    body = parseJson(await response.text()) as Body<Result>;
  } catch {
    throw new ApiError(t('unreachable'), 'UNAVAILABLE');
  }
  noticeStatus(response.status, secret);
  const [error] = body.errors ?? [];
  if (error) throw new ApiError(error.message, error.extensions?.code ?? 'BAD_USER_INPUT');
  if (!body.data) throw new ApiError(t('unreachable'), 'UNAVAILABLE');
  return body.data;
}

/** Everything on screen is then asked for again. */
export async function mutate<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
): Promise<Result> {
  const result = await request(operation, variables);
  refresh();
  return result;
}
