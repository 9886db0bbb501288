import { type DocumentNode, getOperationAST, Kind, type OperationDefinitionNode, type SelectionSetNode } from 'graphql';
import type { Exchange } from '../exchange.js';
import type { GatewayPlugin } from '../yoga/plugin.js';

/** Other fields need what only the main thread has, such as maintenance, followed tables and further threads. */
const ROOT_FIELDS = new Set(['search', 'searchAll', 'suggest', 'displayLanguage', '__typename']);

function onlySearches({ definitions }: DocumentNode, operation: OperationDefinitionNode): boolean {
  const spread = new Set<string>();
  const isAllowed = ({ selections }: SelectionSetNode): boolean =>
    selections.every((selection) => {
      if (selection.kind === Kind.FIELD) return ROOT_FIELDS.has(selection.name.value);
      if (selection.kind === Kind.INLINE_FRAGMENT) return isAllowed(selection.selectionSet);
      const { value: name } = selection.name;
      if (spread.has(name)) return true;
      spread.add(name);
      return definitions.every(
        (each) => each.kind !== Kind.FRAGMENT_DEFINITION || each.name.value !== name || isAllowed(each.selectionSet),
      );
    });
  return operation.operation === 'query' && isAllowed(operation.selectionSet);
}

/** Runs no operation that does anything but search, and tells `onOther` of it. */
export function useSearchesOnly(onOther: (exchange: Exchange) => void): GatewayPlugin {
  return {
    onExecute({ args, context, setResultAndStopExecution }) {
      const operation = getOperationAST(args.document, args.operationName);
      if (operation && onlySearches(args.document, operation)) return;
      onOther(context.exchange);
      setResultAndStopExecution({ data: null });
    },
  };
}
