// The limits on an operation's shape. They are checked before validation, whose time they bound.
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import { checkLimit, type Limits, limitExceeded } from '../../limits.js';

/** Validation compares every two fields of one response name, arguments included. This bounds the characters compared. */
const COMPARISON_BUDGET = 500_000;

/** The fields that answer at one place of the response. */
interface Place {
  fields: number;
  inner: Map<string, Place>;
}

export function fragmentsOf(document: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

function argumentsLength({ arguments: given = [] }: FieldNode): number {
  return given.reduce((sum, { loc }) => sum + (loc ? loc.end - loc.start : 0), 0);
}

function checkLiteralDepth(node: ValueNode, limits: Limits, depth: number): void {
  checkLimit(limits, 'jsonDepth', depth);
  if (node.kind === Kind.LIST) for (const item of node.values) checkLiteralDepth(item, limits, depth + 1);
  if (node.kind === Kind.OBJECT) for (const { value } of node.fields) checkLiteralDepth(value, limits, depth + 1);
}

/** Counts over all of a document's operations, with each fragment spread wherever it is used. */
export function checkShape(document: DocumentNode, limits: Limits): void {
  const fragments = fragmentsOf(document);
  const reached = new Set<FragmentDefinitionNode>();
  const seen = new Set<FieldNode>();
  let selections = 0;
  let aliases = 0;
  let compared = 0;

  function walkField(field: FieldNode, parent: Place, depth: number, route: FragmentDefinitionNode[]): void {
    checkLimit(limits, 'graphqlDepth', depth);
    if (field.alias) checkLimit(limits, 'graphqlAliases', ++aliases);
    if (!seen.has(field)) for (const { value } of field.arguments ?? []) checkLiteralDepth(value, limits, 0);
    seen.add(field);
    const name = (field.alias ?? field.name).value;
    const place = parent.inner.get(name) ?? { fields: 0, inner: new Map() };
    parent.inner.set(name, place);
    compared += place.fields++ * (10 + argumentsLength(field));
    if (compared > COMPARISON_BUDGET) throw limitExceeded(limits, 'graphqlFields');
    if (field.selectionSet) walk(field.selectionSet, place, depth + 1, route);
  }

  function walk(set: SelectionSetNode, place: Place, depth: number, route: FragmentDefinitionNode[]): void {
    for (const selection of set.selections) {
      checkLimit(limits, 'graphqlFields', ++selections);
      if (selection.kind === Kind.FIELD) walkField(selection, place, depth, route);
      else if (selection.kind === Kind.INLINE_FRAGMENT) walk(selection.selectionSet, place, depth, route);
      else {
        const fragment = fragments.get(selection.name.value);
        // Validation reports an unknown fragment, and one that spreads itself.
        if (!fragment || route.includes(fragment)) continue;
        checkLimit(limits, 'graphqlDepth', route.length + 1);
        reached.add(fragment);
        walk(fragment.selectionSet, place, depth, [...route, fragment]);
      }
    }
  }

  const walkRoot = (set: SelectionSetNode) => walk(set, { fields: 0, inner: new Map() }, 1, []);
  for (const node of document.definitions) if (node.kind === Kind.OPERATION_DEFINITION) walkRoot(node.selectionSet);
  for (const node of document.definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION && !reached.has(node)) walkRoot(node.selectionSet);
  }
}

export function checkJsonDepth(value: object, limits: Limits, depth = 0): void {
  checkLimit(limits, 'jsonDepth', depth);
  for (const inner of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof inner === 'object' && inner !== null) checkJsonDepth(inner, limits, depth + 1);
  }
}
