import type { FetchAPI } from 'graphql-yoga';
import type { Incoming } from '../http.js';

export type RequestMaker = (incoming: Incoming, body?: Buffer) => Request;

/** Makes the requests that Yoga and its plug-ins see. */
export function requestMaker({ Request }: FetchAPI): RequestMaker {
  class YogaRequest extends Request {
    readonly #incoming: Incoming;

    constructor(incoming: Incoming, body: Buffer | undefined) {
      const init = { method: incoming.method, headers: incoming.headers(), body: body as BodyInit | undefined };
      super(`http://glossa/graphql${incoming.search}`, init);
      this.#incoming = incoming;
    }

    /** A signal is slow to make, and few requests are asked for theirs. */
    override get signal(): AbortSignal {
      return this.#incoming.signal();
    }
  }
  return (incoming, body) => new YogaRequest(incoming, body);
}
