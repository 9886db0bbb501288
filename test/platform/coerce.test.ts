import fc from 'fast-check';
import { getVariableValues, parse } from 'graphql';
import { expect, test } from 'vitest';
import { compileCoercion } from '../../src/graphql/operation/coerce.js';
import { schema } from '../../src/graphql/schema.js';

const junk = fc.constantFrom(null, 1, 1.5, 'x', true, [], [null], {}, { toString: 1 });
const mostly = (arbitrary) => fc.oneof({ arbitrary, weight: 12 }, { arbitrary: junk, weight: 1 });
const some = (members, requiredKeys) =>
  mostly(
    fc.record(Object.fromEntries(Object.entries(members).map(([name, value]) => [name, mostly(value)])), {
      requiredKeys,
      noNullPrototype: true,
    }),
  );
const oneOrMore = (item) => fc.oneof(item, fc.array(item, { maxLength: 2 }));
const tag = fc.constantFrom('fr_ca', 'de', 'en', 'not a tag');
const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3 },
    some({ exists: fc.string() }, ['exists']),
    some({ exists: fc.string(), language: oneOrMore(tag) }, []),
    some({ not: tie('filter') }, ['not']),
    some({ and: oneOrMore(tie('filter')) }, ['and']),
  ),
}));
const sort = some({ field: fc.string(), direction: fc.constantFrom('ASC', 'DESC', 'UP'), language: tag }, ['field']);
const document = some({ id: fc.oneof(fc.string(), fc.nat()), language: tag, fields: fc.jsonValue() }, ['id', 'fields']);

test.each([
  ['$v: Filter', filter],
  ['$v: [Sort!] = [{ field: "a" }]', oneOrMore(sort)],
  ['$v: [DocumentInput!]!', oneOrMore(document)],
  ['$v: [Int]', oneOrMore(mostly(fc.integer()))],
  ['$v: Match! = ALL', fc.constantFrom('ANY', 'any')],
])('%s is read as graphql-js reads it, or left to it where that finds a mistake', (declaration, value) => {
  const { variableDefinitions } = parse(`query(${declaration}) { __typename }`).definitions[0];
  const coerce = compileCoercion(schema, variableDefinitions);
  const outcomes = new Set();
  const given = fc.record({ v: mostly(value), unused: junk }, { requiredKeys: [] });
  const property = fc.property(given, (variables) => {
    const { coerced } = getVariableValues(schema, variableDefinitions, variables);
    expect(JSON.stringify(coerce(variables))).toBe(JSON.stringify(coerced));
    outcomes.add(coerced === undefined);
  });
  fc.assert(property, { seed: 23, numRuns: 500 });
  expect(outcomes.size).toBe(2);
});
