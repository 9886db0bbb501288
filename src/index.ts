import { consolePages } from './console/pages.js';
import { answerFetch } from './server/fetch-handler.js';
import { openGateway } from './server/gateway.js';
import { readSettings } from './server/settings.js';

export interface GlossaOptions {
  /** The settings, by the names in .env.example. Default: `process.env`. PORT and HOST are ignored. */
  env?: Record<string, string | undefined>;
  /** Where the routes are mounted, such as `/search` for `/search/graphql`. */
  basePath?: string;
}

export interface Glossa {
  /** `client.address` serves the request rate. Without it, a request counts as coming from loopback. */
  fetch(request: Request, client?: { address?: string }): Promise<Response>;
  /** Waits for the requests under way, then stops the background work, the connections and any embedded Postgres. */
  close(): Promise<void>;
}

/** Opens a gateway, to be mounted as a fetch handler in a server of your own. */
export async function createGlossa({ env = process.env, basePath = '' }: GlossaOptions = {}): Promise<Glossa> {
  if (!/^(?:\/|$)/.test(basePath)) throw new Error('basePath must start with a slash.');
  const prefix = basePath.replace(/\/$/, '');
  const gateway = await openGateway(readSettings({ ...env, PORT: undefined, HOST: undefined }), {
    pages: consolePages(),
  });
  const underWay = new Set<Promise<Response>>();
  return {
    fetch(request, client) {
      const response = answerFetch(gateway.handle, prefix, request, client?.address);
      underWay.add(response);
      return response.finally(() => underWay.delete(response));
    },
    async close() {
      await Promise.allSettled(underWay);
      await gateway.close();
    },
  };
}
