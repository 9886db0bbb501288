import { randomUUID } from 'node:crypto';
import { ANONYMOUS, type Viewer } from '../catalog/access.js';
import type { Caller, Context } from '../graphql/context.js';
import type { LanguageHints } from '../graphql/display-language.js';
import type { Incoming } from './http.js';
import type { RequestKind } from './metrics.js';
import { languageHints } from './session.js';

const USABLE_ID = /^[\w.:=-]{1,100}$/;

/** One request, and what is learned of it on the way to its reply. */
export class Exchange implements Caller {
  readonly id: string;
  readonly hints: LanguageHints;
  viewer: Viewer = ANONYMOUS;
  kind: RequestKind = 'other';
  /** From the path /graphql/<repository>. */
  repositoryName: string | undefined;
  operationName: string | undefined;
  /** What the resolvers get. It is made once the viewer is known. */
  context: Context | undefined;
  /** Whether its JSON holds a number that a double would change. */
  hasExactNumbers = false;
  /** Why the request was turned away before it was parsed. */
  refusal: unknown;
  /** Of the answer's first error. */
  errorCode: string | undefined;
  /** The first error that was hidden from the client. */
  masked: unknown;
  /** Whether its token has been checked, and it has been counted toward the request rate. */
  isChecked = false;
  #body: Promise<Buffer | undefined> | undefined;

  constructor(
    readonly request: Incoming,
    /** The client's, behind any trusted proxies. */
    readonly address: string | undefined,
    languageParameter: string,
  ) {
    const given = request.header('x-request-id');
    this.id = given !== undefined && USABLE_ID.test(given) ? given : randomUUID();
    this.hints = languageHints(request, languageParameter);
  }

  /** The request's body, which can be read only once. */
  body(maximumBytes: number): Promise<Buffer | undefined> {
    this.#body ??= this.request.body(maximumBytes);
    return this.#body;
  }

  signal(): AbortSignal {
    return this.request.signal();
  }

  readonly report = (cause: unknown): void => {
    this.masked ??= cause;
  };
}
