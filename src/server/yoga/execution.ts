import { type DocumentNode, type ExecutionArgs, execute, GraphQLError, getOperationAST, Kind } from 'graphql';
import { coerceLongLists, hasLongList } from '../../graphql/operation/long-lists.js';
import { schema } from '../../graphql/schema.js';
import { extend } from '../../util/extend.js';
import { badRequest } from './errors.js';
import type { GatewayPlugin } from './plugin.js';

/** Each error about a variable quotes its value, which takes long for a large one. */
const OPTIONS = { maxCoercionErrors: 10 };

function noOperation({ definitions }: DocumentNode, name: string | undefined): GraphQLError {
  if (name) return new GraphQLError(`There is no operation named "${name}".`);
  const hasAny = definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  return new GraphQLError(hasAny ? 'Choose one of the operations with operationName.' : 'The query has no operation.');
}

/**
 * Finds the operation, and has graphql-js execute it. Yoga's default executor lists an answer's fields in the order
 * in which they resolve, where the specification and Glossa's clients expect the order in which they were asked for.
 */
export function useExecution(): GatewayPlugin {
  return {
    onParse() {
      return ({ result, context: { params, request, repositoryName } }) => {
        if (!result || result instanceof Error) return;
        const operation = getOperationAST(result, params.operationName);
        if (!operation) throw noOperation(result, params.operationName);
        if (!schema.getRootType(operation.operation)) {
          throw new GraphQLError(`There are no ${operation.operation}s.`, { nodes: operation });
        }
        if (operation.operation === 'mutation' && repositoryName !== undefined) {
          throw new GraphQLError("A repository's schema only reads. Send mutations to /graphql.", { nodes: operation });
        }
        if (operation.operation === 'mutation' && request.method !== 'POST') {
          throw badRequest('A mutation must be sent with POST.', 405);
        }
      };
    },
    onExecute({ args, context: { exchange }, setExecuteFn }) {
      const operation = getOperationAST(args.document, args.operationName);
      exchange.operationName = operation?.name?.value;
      exchange.kind = operation?.operation === 'mutation' ? 'mutation' : 'query';
      setExecuteFn(async (given: ExecutionArgs) => {
        const ready =
          operation && hasLongList(given.variableValues ?? {}) ? await coerceLongLists(given, operation) : given;
        return execute(extend(ready, { options: OPTIONS }));
      });
    },
  };
}
