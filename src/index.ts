import type { Plugin } from 'graphql-yoga';
import { consolePages } from './console/pages.js';
import { answerFetch } from './server/fetch-handler.js';
import { openGateway } from './server/gateway.js';
import { readSettings } from './server/settings.js';

/** What Glossa adds to the GraphQL context that a Yoga plug-in sees. */
export interface GlossaContext {
  readonly viewer: {
    /** What the token may do. Null for the anonymous user. */
    readonly role: 'READER' | 'EDITOR' | 'ADMIN' | null;
    readonly user: { readonly id: string; readonly name: string } | null;
  };
  /** At /graphql/<repository>, that repository's name. Undefined at /graphql. */
  readonly repositoryName: string | undefined;
  /** The `@language` directive counts from `onExecute` on. */
  readonly displayLanguage: { readonly tag: string };
}

type YogaHook =
  | `on${'PluginInit' | 'YogaInit' | 'SchemaChange' | 'Dispose'}`
  | `on${'Request' | 'RequestParse' | 'Params' | 'Enveloped' | 'Parse' | 'Validate' | 'ContextBuilding'}`
  | `on${'Execute' | 'Subscribe' | 'ExecutionResult' | 'ResultProcess' | 'Response'}`;

/**
 * The outline of a Yoga plug-in. To type its hooks in full, declare it as graphql-yoga's `Plugin<GlossaContext>`.
 * Naming that type here would make every program need `skipLibCheck`, as Yoga's declarations do.
 */
// biome-ignore lint/suspicious/noExplicitAny: Each hook has a payload of its own, which Yoga declares.
type YogaPlugin = { [Hook in YogaHook]?: (payload: any) => unknown } & { instrumentation?: object };

export interface GlossaOptions {
  /** The settings, by the names in .env.example. Default: `process.env`. PORT and HOST are ignored. */
  env?: Record<string, string | undefined>;
  /** Where the routes are mounted, such as `/search` for `/search/graphql`. */
  basePath?: string;
  /** They run after Glossa has checked the token and the limits, and before it masks errors. */
  yogaPlugins?: readonly YogaPlugin[];
}

export interface Glossa {
  /** `client.address` serves the request rate. Without it, a request counts as coming from loopback. */
  fetch(request: Request, client?: { address?: string }): Promise<Response>;
  /** Waits for the requests under way, then stops the background work, the connections and any embedded Postgres. */
  close(): Promise<void>;
}

/** Opens a gateway, to be mounted as a fetch handler in a server of your own. */
export async function createGlossa(options: GlossaOptions = {}): Promise<Glossa> {
  const { env = process.env, basePath = '', yogaPlugins } = options;
  if (!/^(?:\/|$)/.test(basePath)) throw new Error('basePath must start with a slash.');
  const prefix = basePath.replace(/\/$/, '');
  const settings = readSettings({ ...env, PORT: undefined, HOST: undefined });
  // The cores are the application's, which may run a process on each.
  settings.searchThreads ??= 1;
  const gateway = await openGateway(settings, {
    pages: consolePages(),
    yogaPlugins: yogaPlugins as readonly Plugin[] | undefined,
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
