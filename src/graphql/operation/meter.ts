// graphql-js builds an answer without ever yielding, and aliases can make it as large as they like. So every field of
// the schema, present or future, is resolved within the request's budget.
import {
  defaultFieldResolver,
  type GraphQLError,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  locatedError,
  responsePathAsArray,
} from 'graphql';
import { type Limits, limitExceeded } from '../../limits.js';
import type { Budget } from '../../util/budget.js';
import { Slots } from '../../util/slots.js';
import { isCostly } from './cost.js';
import { pacedList } from './paced-list.js';
import { RawJson } from './raw-json.js';

/** The memory of one field or element of an answer, beside its text. */
const SLOT_BYTES = 64;
/** A longer list is handed to graphql-js an element at a time. */
const SHORT_LIST = 16;
/** Merely handing over a longer one takes more than a slice. */
const HUGE_LIST = 2000;
/** More of a request's costly fields at once would only hold more memory, since they share one thread. */
const COSTLY_AT_ONCE = 4;

/** A leaf's value, a list of scalars included, goes into the answer as it is. */
type FieldKind = 'leaf' | 'object' | 'list';
type Metered = { meter?: Meter } | undefined;
type Resolver = GraphQLFieldResolver<unknown, Metered>;

interface MeteredField {
  resolve: Resolver;
  kind: FieldKind;
  costly: boolean;
}

/** A new one each time, so that what waits for it can be collected. */
const never = (): Promise<never> => new Promise(() => {});

/** Measures one query's answer while it is built, and ends the query once its budget is spent. */
export class Meter {
  /** The length of the answer's text so far, roughly. */
  size = 0;
  #hasEnded = false;
  readonly #costly = new Slots(COSTLY_AT_ONCE);

  /** `onEnd` gets the error that ends the query. Its other fields then stay unresolved, rather than fail one by one. */
  constructor(
    private readonly budget: Budget,
    private readonly limits: Limits,
    private readonly onEnd: (error: GraphQLError) => void,
  ) {}

  #failAt(info: GraphQLResolveInfo, error: unknown): Promise<never> {
    const { failure } = this.budget;
    if (!failure) throw error;
    if (!this.#hasEnded) this.onEnd(locatedError(failure, info.fieldNodes, responsePathAsArray(info.path)));
    this.#hasEnded = true;
    return never();
  }

  #add(size: number, bytes: number): void {
    this.size += size;
    if (this.size > this.limits.answerBytes + this.budget.exemptBytes) {
      throw this.budget.fail(limitExceeded(this.limits, 'answerBytes'));
    }
    this.budget.charge(bytes);
  }

  /** Counts a scalar, a list of them, or any JSON. */
  count(value: unknown): void {
    if (typeof value === 'string') this.#add(value.length + 3, SLOT_BYTES + value.length);
    else if (typeof value !== 'object' || value === null) this.#add(4, SLOT_BYTES);
    else if (value instanceof RawJson) this.#add(value.bytes.length, SLOT_BYTES + value.bytes.length);
    else if (Array.isArray(value)) for (const item of value) this.count(item);
    else {
      for (const key in value) {
        this.size += key.length;
        this.count((value as Record<string, unknown>)[key]);
      }
    }
  }

  #take(value: unknown, kind: FieldKind, info: GraphQLResolveInfo): unknown {
    this.size += (info.path.key as string).length;
    if (kind === 'leaf') this.count(value);
    else if (kind === 'object' || !Array.isArray(value)) this.#add(4, 2 * SLOT_BYTES);
    else return this.#takeList(value, info);
    return value;
  }

  #takeList(items: unknown[], info: GraphQLResolveInfo): unknown {
    this.#add(4 * items.length, SLOT_BYTES * (1 + 6 * items.length));
    if (items.length <= SHORT_LIST) return items;
    const paced = () => pacedList(items, this.budget, (error) => this.#failAt(info, error));
    return items.length > HUGE_LIST ? this.budget.inNextSlice(paced) : paced();
  }

  /** A slow resolver's value waits for a slice too, since graphql-js goes straight on to the fields below it. */
  #takeLater(value: unknown, kind: FieldKind, info: GraphQLResolveInfo): Promise<unknown> {
    return Promise.resolve(value).then((resolved) => this.budget.patiently(() => this.#take(resolved, kind, info)));
  }

  /** Starts a costly field once few enough others are under way. */
  #admit(resolve: () => unknown): Promise<unknown> {
    return this.#costly.take(() => this.budget.patiently(resolve));
  }

  #run(
    { resolve, kind, costly }: MeteredField,
    source: unknown,
    args: object,
    context: Metered,
    info: GraphQLResolveInfo,
  ): unknown {
    const value = costly
      ? this.#admit(resolve.bind(null, source, args, context, info))
      : resolve(source, args, context, info);
    // A query of Drizzle's is no Promise, but can be awaited.
    const isLate = typeof (value as Partial<Promise<unknown>> | undefined)?.then === 'function';
    return isLate ? this.#takeLater(value, kind, info) : this.#take(value, kind, info);
  }

  /** It runs for every field of every hit, so it makes no closure unless it has to wait. */
  resolve(field: MeteredField, source: unknown, args: object, context: Metered, info: GraphQLResolveInfo): unknown {
    try {
      const value = this.budget.mustWait
        ? this.budget.patiently(this.#run.bind(this, field, source, args, context, info))
        : this.#run(field, source, args, context, info);
      return value instanceof Promise ? value.catch(this.#failAt.bind(this, info)) : value;
    } catch (error) {
      return this.#failAt(info, error);
    }
  }
}

/** Each metered resolver, and the one that it wraps. */
const metered = new WeakMap<Resolver, Resolver>();

/** For a resolver that has another field's do its work. Metered twice, a costly field would wait for itself. */
export function unmetered<Context>({
  resolve = defaultFieldResolver,
}: GraphQLField<unknown, Context>): GraphQLFieldResolver<unknown, Context> {
  return (metered.get(resolve as Resolver) ?? resolve) as GraphQLFieldResolver<unknown, Context>;
}

/** Has each field go through its context's meter, where that has one. All schemas share introspection's types. */
export function meterFields(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const resolve: Resolver = field.resolve ?? defaultFieldResolver;
      if (metered.has(resolve)) continue;
      const own = getNullableType(field.type);
      const isList = isListType(own) && isNonNullType(own.ofType) && !isListType(own.ofType.ofType);
      const kind = isLeafType(getNamedType(field.type)) ? 'leaf' : isList ? 'list' : 'object';
      const measured: MeteredField = { resolve, kind, costly: isCostly(type, field) };
      const wrapped: Resolver = (source, args, context, info) => {
        const meter = context?.meter;
        return meter instanceof Meter
          ? meter.resolve(measured, source, args, context, info)
          : resolve(source, args, context, info);
      };
      metered.set(wrapped, resolve);
      field.resolve = wrapped;
    }
  }
}
