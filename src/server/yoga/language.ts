import { getOperationAST } from 'graphql';
import { resolveDisplayLanguage } from '../../graphql/display-language.js';
import { givenArgument } from '../../graphql/operation/arguments.js';
import { extend } from '../../util/extend.js';
import { sessionCookie } from '../session.js';
import type { GatewayPlugin } from './plugin.js';
import { mapResults } from './results.js';

const VARY = 'Accept, Accept-Language, Authorization, Cookie, Origin, X-Page-Language';

/** Applies `@language`, says which display language an answer is in, and has the session remember `?lang=`. */
export function useLanguage(corsOrigins: readonly string[]): GatewayPlugin {
  return {
    onExecute({ args, context: { exchange, viewer, services }, extendContext }) {
      const operation = getOperationAST(args.document, args.operationName);
      const directive = operation?.directives?.find(({ name }) => name.value === 'language');
      const tag = operation && directive && givenArgument(directive, 'tag', operation, args.variableValues ?? {});
      if (typeof tag !== 'string') return;
      extendContext({
        displayLanguage: resolveDisplayLanguage(tag, exchange.hints, viewer.user?.locale, services.application),
      });
    },
    onResultProcess({ result, serverContext: { exchange }, setResult }) {
      const language = exchange.context?.displayLanguage.tag;
      setResult(mapResults(result, (each) => extend(each, { extensions: { ...each.extensions, language } })));
    },
    onResponse({ response: { headers }, serverContext: { exchange } }) {
      // A preflight request has no context.
      if (!exchange.context) return;
      headers.set('content-language', exchange.context.displayLanguage.tag);
      headers.append('vary', VARY);
      const cookie = sessionCookie(exchange.request, exchange.hints, corsOrigins);
      if (cookie) headers.append('set-cookie', cookie);
    },
  };
}
