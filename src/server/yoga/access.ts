import type { Authenticator } from '../authenticator.js';
import type { GatewayPlugin } from './plugin.js';

/** Finds the viewer, and refuses a bad token or too many requests. What a viewer may do is up to the resolvers. */
export function useAccess(authenticator: Authenticator | undefined): GatewayPlugin {
  return {
    onRequest: ({ serverContext: { exchange } }) => (exchange.isChecked ? undefined : authenticator?.admit(exchange)),
  };
}
