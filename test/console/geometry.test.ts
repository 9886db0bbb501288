import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from '../../src/console/analysis/graph-layout.js';
import { bucketsOf } from '../../src/console/search/buckets.js';

const SEEDED = { seed: 1, numRuns: 300 };

test('no two labels of a token graph overlap', () => {
  const edge = fc.record({
    from: fc.nat(7),
    length: fc.integer({ min: 1, max: 4 }),
    width: fc.integer({ min: 20, max: 200 }),
  });
  fc.assert(
    fc.property(fc.array(edge, { maxLength: 20 }), (drawn) => {
      const edges = drawn
        .map(({ from, length, width }) => ({ from, to: from + length, width }))
        .sort((a, b) => a.from - b.from);
      const { states, rows } = layOut(12, edges, 10);
      const labels = edges.map(({ from, to, width }, index) => ({
        middle: (states[from].x + states[to].x) / 2,
        width,
        row: rows[index],
      }));
      for (const [index, a] of labels.entries()) {
        for (const b of labels.slice(0, index).filter(({ row }) => row === a.row)) {
          expect(Math.abs(a.middle - b.middle)).toBeGreaterThanOrEqual((a.width + b.width) / 2);
        }
      }
    }),
    SEEDED,
  );
});

const days = fc.integer({ min: -200_000, max: 100_000 });
const written = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);

test.each([
  ['INT', fc.integer(), Number, Number],
  ['DATE', days, written, (text) => Date.parse(text) / 86_400_000],
])('a few buckets cover a range of %s with no gap and no overlap', (type, starts, write, read) => {
  fc.assert(
    fc.property(starts, fc.oneof(fc.nat(200), fc.nat(3000), fc.nat(200_000)), (least, length) => {
      const most = least + length + 1;
      const buckets = bucketsOf(type, [write(most), write(least)]).map(({ gte, lte }) => [read(gte), read(lte)]);
      expect(buckets.length).toBeLessThanOrEqual(18);
      expect(buckets[0][0]).toBeLessThanOrEqual(least);
      expect(buckets.at(-1)[1]).toBeGreaterThanOrEqual(most);
      expect(buckets.slice(1).map(([start]) => start - 1)).toEqual(buckets.slice(0, -1).map(([, end]) => end));
    }),
    SEEDED,
  );
});
