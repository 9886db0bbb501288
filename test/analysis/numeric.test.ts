import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  fromSortable,
  sortableOfTerm,
  splitRange,
  toSortable,
  trieTerm,
  trieTerms,
} from '../../src/analysis/numeric.js';

const VALUES = {
  int: fc.integer(),
  long: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  float: fc.float({ noNaN: true }),
  double: fc.double({ noNaN: true }),
};
const SEEDED = { seed: 3, numRuns: 300 };

describe.each(Object.entries(VALUES))('%s', (kind, values) => {
  test('terms sort as their numbers do, and give them back', () => {
    const property = fc.property(values, values, (a, b) => {
      const [termA, termB] = [a, b].map((value) => trieTerm(kind, toSortable(kind, value), 0));
      if (a < b) expect(termA < termB).toBe(true);
      expect(fromSortable(kind, sortableOfTerm(kind, termA))).toBe(a);
    });
    fc.assert(property, SEEDED);
  });

  test('a split range finds a number once if it is inside, and never otherwise', () => {
    const sortables = values.map((value) => toSortable(kind, value));
    const top = 2n ** (kind === 'int' || kind === 'float' ? 32n : 64n);
    const property = fc.property(
      sortables,
      sortables,
      sortables,
      fc.integer({ min: 1, max: 70 }),
      (min, max, other, step) => {
        const ranges = splitRange(kind, min, max, step);
        for (const value of [other, min - 1n, min, max, max + 1n].filter((value) => value >= 0n && value < top)) {
          const hits = trieTerms(kind, value, step).flatMap((term) =>
            ranges.filter(({ from, to }) => from <= term && term <= to),
          );
          expect(hits).toHaveLength(value >= min && value <= max ? 1 : 0);
        }
      },
    );
    fc.assert(property, SEEDED);
  });
});
