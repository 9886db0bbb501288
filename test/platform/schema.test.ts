import { readdirSync, readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges, findDangerousChanges, isIntrospectionType, printSchema } from 'graphql';
import { expect, test } from 'vitest';
import { schema } from '../../src/graphql/schema.js';

test('schema.graphql is up to date (npm run schema)', () => {
  expect(readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8')).toBe(`${printSchema(schema)}\n`);
});

test('every type, field, argument and enum value is described', () => {
  const parts = Object.values(schema.getTypeMap())
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) => [
      [type.name, type],
      ...Object.values(type.getFields?.() ?? type.getValues?.() ?? {}).flatMap((member) => [
        [`${type.name}.${member.name}`, member],
        ...(member.args ?? []).map((argument) => [`${type.name}.${member.name}(${argument.name})`, argument]),
      ]),
    ]);
  expect(parts.filter(([, part]) => !part.description).map(([name]) => name)).toEqual([]);
});

const releases = new URL('../compatibility/schemas/', import.meta.url);

test.each(readdirSync(releases))('the schema breaks no client that was written against %s', (file) => {
  const released = buildSchema(readFileSync(new URL(file, releases), 'utf8'));
  const changedDefaults = findDangerousChanges(released, schema).filter(({ type }) => type.includes('DEFAULT_VALUE'));
  expect([...findBreakingChanges(released, schema), ...changedDefaults].map(({ description }) => description)).toEqual(
    [],
  );
});
