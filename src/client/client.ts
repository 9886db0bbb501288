import { setTimeout as sleep } from 'node:timers/promises';
import { parseJson, stringifyJson } from '../documents/json.js';
import type { TypedDocumentString } from './generated/graphql.js';

const RETRY_DELAYS = [250, 1000, 3000, 8000];

/** The server refused a request, or could not be reached. */
export class RequestError extends Error {
  constructor(
    message: string,
    /** Has the API's `code`, and what else the server said about the error. */
    readonly extensions: Record<string, unknown>,
    /** Whether the same request may succeed later. */
    readonly passing = extensions.code === 'UNAVAILABLE' || extensions.limit === 'gatewayBytes',
  ) {
    super(message);
  }

  get code(): unknown {
    return this.extensions.code;
  }
}

interface ResponseBody<Result> {
  data?: Result;
  errors?: { message: string; extensions?: Record<string, unknown> }[];
}

export class Client {
  private readonly endpoint: string;

  /** The URL is the server's, with or without /graphql. */
  constructor(
    readonly url: string,
    private readonly token?: string,
    path = '/graphql',
    private readonly send: typeof fetch = (...request) => fetch(...request),
  ) {
    this.endpoint = url.replace(/\/(graphql\/?)?$/, '') + path;
  }

  /** A client of the repository's typed schema. */
  ofRepository(name: string): Client {
    return new Client(this.url, this.token, `/graphql/${encodeURIComponent(name)}`, this.send);
  }

  async request<Result, Variables>(
    operation: TypedDocumentString<Result, Variables> | string,
    variables: NoInfer<Variables>,
  ): Promise<Result> {
    let response: Response;
    let text: string;
    try {
      response = await this.send(this.endpoint, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...(this.token && { authorization: `Bearer ${this.token}` }) },
        body: stringifyJson({ query: operation.toString(), variables }),
      });
      text = await response.text();
    } catch (error) {
      const { cause } = error as { cause?: NodeJS.ErrnoException };
      const reason = cause?.code ?? cause?.message ?? 'a bad URL or token';
      const message = `No server answers at ${this.url} (${reason}). Start one with "glossa serve", or set GLOSSA_URL.`;
      throw new RequestError(message, { code: 'UNAVAILABLE' });
    }
    const { data, errors } = parseBody<Result>(text);
    const { status } = response;
    const passing = status === 429 || (status >= 502 && status <= 504) || undefined;
    if (errors?.length) throw new RequestError(errors[0].message, errors[0].extensions ?? {}, passing);
    if (data) return data;
    const code = status === 413 ? 'LIMIT_EXCEEDED' : 'UNAVAILABLE';
    throw new RequestError(
      `${this.endpoint} answered with status ${status}, and not as Glossa does.`,
      { code },
      passing ?? false,
    );
  }

  /** For long jobs, which a restart of the server should not end. The operation must be safe to repeat. */
  async persist<Result, Variables>(
    operation: TypedDocumentString<Result, Variables>,
    variables: NoInfer<Variables>,
  ): Promise<Result> {
    for (const delay of RETRY_DELAYS) {
      try {
        return await this.request(operation, variables);
      } catch (error) {
        if (!(error instanceof RequestError && error.passing)) throw error;
        await sleep(delay);
      }
    }
    return this.request(operation, variables);
  }
}

function parseBody<Result>(text: string): ResponseBody<Result> {
  try {
    return (parseJson(text) as ResponseBody<Result> | null) ?? {};
  } catch {
    return {};
  }
}
