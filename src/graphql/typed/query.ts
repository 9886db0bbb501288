// The root of a typed schema. Each field turns its arguments into the main schema's, and has that do the work.
import { readableRepository } from '../../catalog/access.js';
import { badInput } from '../../errors.js';
import { extend } from '../../util/extend.js';
import type { Context } from '../context.js';
import { withSelected } from '../selection.js';
import { boostsOf, boostType } from './boosts.js';
import {
  type Arguments,
  type Builder,
  borrowField,
  type FieldMap,
  type Fields,
  type InputFieldMap,
  mainType,
  once,
} from './builder.js';
import { selectedOnConnection } from './facets.js';
import { fieldEnum } from './field-enums.js';
import type { Branch } from './layout.js';
import { orderByType, sortOf } from './order-by.js';
import { allOf, filtersOf, whereType } from './where.js';

/** What stands for an argument of the main schema that names fields. */
interface TypedArgument {
  /** Default: the same as there. */
  name?: string;
  description?: string;
  /** Undefined where the repository has no field that it could name. */
  type(builder: Builder, root: Branch): unknown;
  toMain(root: Branch, value: never): unknown;
}

const listOf = (type: unknown) => type && [type];

function searchedFieldType(builder: Builder, root: Branch) {
  const type = fieldEnum(builder, root, 'FieldName');
  if (!type) return undefined;
  return once(builder, 'SearchedField', (name) =>
    builder.inputType(name, {
      description: 'A field to match the query against.',
      fields: (t) => ({
        field: t.field({ type, required: true, description: 'The field.' }),
        boost: t.float({ description: "Multiplies the field's own boost." }),
      }),
    }),
  );
}

function boostedName({ field, boost }: { field: string; boost?: number | null }): string {
  if (typeof boost !== 'number') return field;
  if (boost < 0 || boost > 999_999) throw badInput(`The boost of "${field}" must be from 0 to 999999.`, { field });
  return `${field}^${boost.toFixed(9)}`;
}

/** By their names in the main schema. Every other argument is taken over as it is. */
const TYPED_ARGUMENTS: Record<string, TypedArgument> = {
  filter: { name: 'where', type: whereType, toMain: (root, where) => allOf(filtersOf(root, where)) },
  refinements: {
    type: (builder, root) => [whereType(builder, root)],
    toMain: (root, refinements: unknown[]) => refinements.flatMap((where) => filtersOf(root, where)),
  },
  sort: { name: 'orderBy', type: (builder, root) => [orderByType(builder, root)], toMain: sortOf },
  boosts: { type: (builder, root) => [boostType(builder, root)], toMain: boostsOf },
  distinct: { type: (builder, root) => fieldEnum(builder, root, 'ValueFieldName'), toMain: (_root, name) => name },
  fields: {
    description: 'Default: every searchable field.',
    type: (builder, root) => listOf(searchedFieldType(builder, root)),
    toMain: (_root, fields: Parameters<typeof boostedName>[0][]) => fields.map(boostedName),
  },
};

function searchingField(builder: Builder, t: Fields<unknown>, root: Branch, name: 'search' | 'suggest') {
  const replaced = mainType('Query')
    .getFields()
    [name].args.filter((argument) => argument.name in TYPED_ARGUMENTS);
  const args: InputFieldMap = {};
  for (const argument of replaced) {
    const {
      name: own = argument.name,
      description = argument.description ?? '',
      type,
    } = TYPED_ARGUMENTS[argument.name];
    const ownType = type(builder, root);
    if (ownType) args[own] = t.arg({ type: ownType as never, description });
  }
  return borrowField(builder, t, `Query.${name}`, {
    without: ['repository', ...replaced.map((argument) => argument.name)],
    args,
    resolve(original, source, given, context, info) {
      const main: Arguments = extend(given, { repository: context.repositoryName });
      for (const argument of replaced) {
        const { name: own = argument.name, toMain } = TYPED_ARGUMENTS[argument.name];
        const value = given[own] ?? undefined;
        delete main[own];
        if (value !== undefined) main[argument.name] = toMain(root, value as never);
      }
      return original(source, main, name === 'search' ? withSelected(info, selectedOnConnection(info)) : info);
    },
  });
}

const repositoryOf = async (context: Context) =>
  readableRepository(context.viewer, await context.catalog(), context.repositoryName as string);

function repositoryFields(builder: Builder, t: Fields<unknown>): FieldMap {
  const fields = ['document', 'documents', 'documentCount'].map((name) => [
    name,
    borrowField(builder, t, `Repository.${name}`, {
      resolve: async (original, _root, args, context) => original(await repositoryOf(context), args),
    }),
  ]);
  return Object.fromEntries(fields);
}

export function defineQuery(builder: Builder, root: Branch): void {
  builder.queryType({
    description: mainType('Query').description ?? undefined,
    fields(query) {
      const t = query as unknown as Fields<unknown>;
      return {
        search: searchingField(builder, t, root, 'search'),
        suggest: searchingField(builder, t, root, 'suggest'),
        ...repositoryFields(builder, t),
        displayLanguage: borrowField(builder, t, 'Query.displayLanguage'),
      };
    },
  });
}
