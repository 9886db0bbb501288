import {
  type DocumentNode,
  type ExecutionResult,
  execute,
  GraphQLError,
  getDirectiveValues,
  getVariableValues,
  Kind,
  type OperationDefinitionNode,
  parse,
  validate,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { checkLimit, type Limits, limitExceeded } from '../../limits.js';
import type { Context } from '../context.js';
import { LanguageDirective, schema } from '../schema.js';
import { compileCoercion } from './coerce.js';
import { type Compiled, compile } from './compile.js';
import { compileCost, type Variables } from './cost.js';
import { checkJsonDepth, checkShape } from './shape.js';

/** Compiling takes as long as dozens of interpreted runs, so a query must first show that it comes back. */
const RUNS_BEFORE_COMPILING = 3;
/** In characters of source. A syntax tree and its compiled code take up to a few hundred times that. */
const CACHE = { max: 1000, maxSize: 250_000, maxEntrySize: 20_000 };
/** The largest source whose errors come with lines and columns. */
const LOCATED = { characters: 10_000, lines: 500 };

/** The request is at fault, and nothing was run. */
export class InvalidRequest extends Error {
  constructor(readonly errors: readonly GraphQLError[]) {
    super(errors[0].message);
  }
}

/** An operation that is parsed, valid and within the limits on shape. */
class Operation {
  readonly isMutation: boolean;
  readonly name: string | undefined;
  readonly #cost: (variables: Variables) => number;
  readonly #coerceInOrder: (given: Variables) => Variables | undefined;
  #compiled: Compiled | undefined;
  #runs = 0;

  constructor(
    private readonly document: DocumentNode,
    private readonly node: OperationDefinitionNode,
    private readonly limits: Limits,
  ) {
    if (!schema.getRootType(node.operation)) {
      throw new InvalidRequest([new GraphQLError(`There are no ${node.operation}s.`, { nodes: node })]);
    }
    this.isMutation = node.operation === 'mutation';
    this.name = node.name?.value;
    this.#cost = compileCost(schema, document, node, limits);
    this.#coerceInOrder = compileCoercion(schema, node.variableDefinitions ?? []);
  }

  coerce(given: Variables): Variables {
    checkJsonDepth(given, this.limits);
    const inOrder = this.#coerceInOrder(given);
    if (inOrder) return inOrder;
    const { coerced, errors } = getVariableValues(schema, this.node.variableDefinitions ?? [], given, {
      maxErrors: 10,
    });
    if (errors) throw new InvalidRequest(errors);
    return coerced;
  }

  /** What `@language` says. */
  language(variables: Variables): string | undefined {
    if (!this.node.directives?.length) return undefined;
    return getDirectiveValues(LanguageDirective, this.node, variables)?.tag as string | undefined;
  }

  run(context: Context, given: Variables, coerced: Variables): ExecutionResult | Promise<ExecutionResult> {
    checkLimit(this.limits, 'graphqlCost', this.#cost(coerced));
    if (++this.#runs === RUNS_BEFORE_COMPILING) this.#compiled = compile(schema, this.document, this.name);
    return (
      this.#compiled?.(context, coerced) ??
      execute({
        schema,
        document: this.document,
        operationName: this.name,
        contextValue: context,
        variableValues: given,
      })
    );
  }
}

function parseWithin(source: string, limits: Limits): DocumentNode {
  // graphql-js finds each place that an error names by reading the source from its start.
  const noLocation = source.length > LOCATED.characters || source.split(/[\r\n]/).length > LOCATED.lines;
  try {
    return parse(source, { maxTokens: limits.graphqlTokens, noLocation });
  } catch (error) {
    // The parser recurses, and has no limit of its own on depth.
    if (error instanceof RangeError) throw limitExceeded(limits, 'graphqlDepth');
    if (!(error instanceof GraphQLError)) throw error;
    throw /tokens\. Parsing aborted/.test(error.message)
      ? limitExceeded(limits, 'graphqlTokens')
      : new InvalidRequest([error]);
  }
}

/** Remembers recent documents, so that a repeated one is neither parsed nor validated again. */
export class OperationCache {
  readonly #documents = new LRUCache<string, Operation[]>({
    ...CACHE,
    sizeCalculation: (_operations, source) => source.length,
  });

  constructor(private readonly limits: Limits) {}

  find(source: string, name: string | null | undefined): Operation {
    const operations = this.#documents.get(source) ?? this.#prepare(source);
    if (!name && operations.length === 1) return operations[0];
    const operation = name ? operations.find((candidate) => candidate.name === name) : undefined;
    if (operation) return operation;
    const message = name
      ? `There is no operation named "${name}".`
      : 'Choose one of the operations with operationName.';
    throw new InvalidRequest([new GraphQLError(message)]);
  }

  #prepare(source: string): Operation[] {
    const document = parseWithin(source, this.limits);
    checkShape(document, this.limits);
    const errors = validate(schema, document, undefined, { maxErrors: 10 });
    if (errors.length > 0) throw new InvalidRequest(errors);
    const operations = document.definitions
      .filter((node) => node.kind === Kind.OPERATION_DEFINITION)
      .map((node) => new Operation(document, node, this.limits));
    this.#documents.set(source, operations);
    return operations;
  }
}
