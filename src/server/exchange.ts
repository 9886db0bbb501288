import { randomUUID } from 'node:crypto';
import { ANONYMOUS, type Viewer } from '../catalog/access.js';
import { badInput } from '../errors.js';
import type { LanguageHints } from '../graphql/display-language.js';
import type { Answer, OperationCaller } from '../graphql/operation/run.js';
import type { Incoming } from './http.js';
import type { RequestKind } from './metrics.js';
import { languageHints } from './session.js';

const USABLE_ID = /^[\w.:=-]{1,100}$/;

/** One request, and what is learned of it on the way to its reply. */
export class Exchange implements OperationCaller {
  readonly id: string;
  readonly hints: LanguageHints;
  viewer: Viewer = ANONYMOUS;
  kind: RequestKind = 'other';
  operationName: string | undefined;
  answer: Answer | undefined;
  /** Set where HTTP has a more exact word for a refusal than the error's code gives. */
  status: number | undefined;
  /** The first error that was hidden from the client. */
  masked: unknown;

  constructor(
    readonly request: Incoming,
    /** The client's, behind any trusted proxies. */
    readonly address: string | undefined,
  ) {
    const given = request.header('x-request-id');
    this.id = given !== undefined && USABLE_ID.test(given) ? given : randomUUID();
    this.hints = languageHints(request);
  }

  signal(): AbortSignal {
    return this.request.signal();
  }

  admit({ name, isMutation }: { name: string | undefined; isMutation: boolean }): void {
    if (isMutation && this.request.method !== 'POST') {
      this.status = 405;
      throw badInput('A mutation must be sent with POST.');
    }
    this.operationName = name;
    this.kind = isMutation ? 'mutation' : 'query';
  }

  readonly report = (cause: unknown): void => {
    this.masked ??= cause;
  };
}
