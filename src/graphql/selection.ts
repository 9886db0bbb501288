import {
  assertObjectType,
  type FieldNode,
  type GraphQLField,
  type GraphQLResolveInfo,
  getArgumentValues,
  getNamedType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import { collectSubfields } from 'graphql/execution/collectFields.js';
import { extend } from '../util/extend.js';

export interface SelectedField {
  name: string;
  /** Its alias, or else its name. */
  key: string;
  args: Record<string, unknown>;
}

export interface Selected extends SelectedField {
  definition: GraphQLField<unknown, unknown>;
  nodes: readonly FieldNode[];
}

interface Info extends GraphQLResolveInfo {
  selected?: SelectedField[];
}

/** What the request selects on a resolver's result, or on a field beneath it, with fragments and directives applied. */
export function fieldsBeneath(info: GraphQLResolveInfo, parent?: Selected): Selected[] {
  const { schema, fragments, variableValues } = info;
  const type = assertObjectType(getNamedType(parent?.definition.type ?? info.returnType));
  const selected: Selected[] = [];
  for (const [key, nodes] of collectSubfields(
    schema,
    fragments,
    variableValues,
    type,
    parent?.nodes ?? info.fieldNodes,
  )) {
    const name = nodes[0].name.value;
    // `__typename` has no definition.
    const definition = type.getFields()[name];
    if (definition)
      selected.push({ name, key, definition, nodes, args: getArgumentValues(definition, nodes[0], variableValues) });
  }
  return selected;
}

/** For a typed schema, which calls the main schema's resolver and tells it what is selected in its own terms. */
export const withSelected = (info: GraphQLResolveInfo, selected: SelectedField[]): Info => extend(info, { selected });

/** Those of the named fields that the request selects on a resolver's result. */
export function selectedFields(info: Info, names: readonly string[]): SelectedField[] {
  return (info.selected ?? fieldsBeneath(info)).filter(({ name }) => names.includes(name));
}

/**
 * Whether the request selects this path of fields on a resolver's result. It is far cheaper than `fieldsBeneath`, but
 * overlooks whatever stands under a directive, so it serves only as a hint.
 */
export function surelySelects({ fieldNodes, fragments }: GraphQLResolveInfo, path: readonly string[]): boolean {
  const has = (set: SelectionSetNode | undefined, depth: number): boolean =>
    depth === path.length ||
    (set?.selections ?? []).some((node) => {
      if (node.directives?.length) return false;
      if (node.kind === Kind.FIELD) return node.name.value === path[depth] && has(node.selectionSet, depth + 1);
      return has((node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value]).selectionSet, depth);
    });
  return fieldNodes.some(({ selectionSet }) => has(selectionSet, 0));
}
