// graphql-js looks each type over again for every value, which is much of the time that a batch of documents holds the
// thread. This reads variables that are in order as it would, and leaves all others to it, for its errors.
import {
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLSchema,
  isInputObjectType,
  isListType,
  isNonNullType,
  typeFromAST,
  type VariableDefinitionNode,
  valueFromAST,
} from 'graphql';
import type { Variables } from './cost.js';

/** Gives undefined for a value that is not in order. A scalar may throw instead. */
type Reader = (value: unknown) => unknown;

interface Member {
  name: string;
  type: GraphQLInputType;
  defaultValue: unknown;
}

/** Objects made from it inherit nothing, and unlike those with no prototype they are not hash tables. */
const BARE = Object.create(null);

const objectReaders = new Map<GraphQLInputObjectType, Reader>();

/** Also counts the members that were given. */
function membersReader(members: readonly Member[]): (given: Variables) => [Variables, number] | undefined {
  const readers = members.map(({ name, type, defaultValue }) => ({
    name,
    defaultValue,
    isRequired: isNonNullType(type),
    read: readerOf(type),
  }));
  return (given) => {
    const coerced: Variables = Object.create(BARE);
    let count = 0;
    for (const { name, defaultValue, isRequired, read } of readers) {
      const isGiven = Object.hasOwn(given, name);
      const value = isGiven ? read(given[name]) : defaultValue;
      if (value !== undefined) coerced[name] = value;
      else if (isGiven || isRequired) return undefined;
      if (isGiven) count++;
    }
    return [coerced, count];
  };
}

function objectReader(type: GraphQLInputObjectType): Reader {
  const known = objectReaders.get(type);
  if (known) return known;
  const reader: Reader = (value) => {
    if (typeof value !== 'object' || Array.isArray(value)) return undefined;
    const [coerced, count] = readMembers(value as Variables) ?? [];
    if (!coerced || count !== Object.keys(value as Variables).length) return undefined;
    return type.isOneOf && (count !== 1 || Object.values(coerced)[0] === null) ? undefined : coerced;
  };
  // Before its members are, since one of them may be of this type.
  objectReaders.set(type, reader);
  const readMembers = membersReader(Object.values(type.getFields()));
  return reader;
}

function listReader(readItem: Reader): Reader {
  return (value) => {
    const items = (Array.isArray(value) ? value : [value]).map((item) => readItem(item));
    return items.includes(undefined) ? undefined : items;
  };
}

function readerOf(wrapped: GraphQLInputType): Reader {
  const [type, ofNull] = isNonNullType(wrapped) ? [wrapped.ofType, undefined] : [wrapped, null];
  let read: Reader;
  if (isListType(type)) read = listReader(readerOf(type.ofType));
  else if (isInputObjectType(type)) read = objectReader(type);
  else read = (value) => type.parseValue(value);
  return (value) => (value === null || value === undefined ? ofNull : read(value));
}

/** For a valid operation. What it returns gives undefined unless the variables are in order. */
export function compileCoercion(
  schema: GraphQLSchema,
  definitions: readonly VariableDefinitionNode[],
): (given: Variables) => Variables | undefined {
  const read = membersReader(
    definitions.map(({ variable, type: node, defaultValue }) => {
      const type = typeFromAST(schema, node) as GraphQLInputType;
      return { name: variable.name.value, type, defaultValue: valueFromAST(defaultValue, type) };
    }),
  );
  return (given) => {
    try {
      return read(given)?.[0];
    } catch {
      return undefined;
    }
  };
}
