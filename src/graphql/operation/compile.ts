import {
  type ASTNode,
  type DocumentNode,
  type ExecutionResult,
  type GraphQLSchema,
  getNullableType,
  isScalarType,
  isSpecifiedScalarType,
  Kind,
  parseType,
  TypeInfo,
  typeFromAST,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { compileQuery, isCompiledQuery } from 'graphql-jit';
import type { Context } from '../context.js';
import type { Variables } from './cost.js';

/** Takes coerced variables. Gives nothing where the interpreter must run instead. */
export type Compiled = (
  context: Context,
  variables: Variables,
) => ExecutionResult | Promise<ExecutionResult> | undefined;

const ANY_VALUE = parseType('JSON');

/**
 * Compiles a valid operation with graphql-jit, where that gives the answer that graphql-js would. It does not know
 * `@oneOf` or recursive inputs, so it gets variables that are coerced already, declared as JSON.
 */
export function compile(schema: GraphQLSchema, document: DocumentNode, operationName: string | undefined): Compiled {
  const types = new TypeInfo(schema);
  const nestedVariables: string[] = [];
  let compilable = true;
  const refuseJsonLiteral = (type: ReturnType<TypeInfo['getInputType']>) => {
    if (isScalarType(getNullableType(type))) compilable = false;
  };

  const untyped = visit(
    document,
    visitWithTypeInfo(types, {
      // The generated code keeps aliases and variables in plain objects. Introspection is not worth compiling.
      Name({ value }) {
        if (value in Object.prototype || value === '__schema' || value === '__type') compilable = false;
      },
      // It would go on with the next mutation after one has failed.
      OperationDefinition({ operation, selectionSet: { selections } }) {
        if (operation === 'mutation' && (selections.length > 1 || selections[0].kind !== Kind.FIELD))
          compilable = false;
      },
      // It would not see a variable inside a JSON literal.
      ObjectValue: () => refuseJsonLiteral(types.getInputType()),
      ListValue: () => refuseJsonLiteral(types.getParentInputType()),
      Variable({ name }, _key, parent) {
        if (Array.isArray(parent) || (parent as ASTNode).kind === Kind.OBJECT_FIELD) nestedVariables.push(name.value);
      },
      VariableDefinition: {
        leave(node) {
          const type = getNullableType(typeFromAST(schema, node.type));
          if (isScalarType(type) && isSpecifiedScalarType(type)) return undefined;
          return { ...node, type: ANY_VALUE, defaultValue: undefined };
        },
      },
    }),
  );

  const compiled = compilable ? compileQuery(schema, untyped, operationName) : {};
  if (!isCompiledQuery(compiled)) return () => undefined;
  return (context, variables) =>
    // Inside a literal it would make null of a variable that was not given, rather than leave the member out.
    nestedVariables.every((name) => (variables[name] ?? null) !== null)
      ? compiled.query(undefined, context, variables)
      : undefined;
}
