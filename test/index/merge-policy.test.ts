import { expect, test } from 'vitest';
import { chooseLayout, chooseMerge, MOST_SEGMENT_BYTES } from '../../src/index/merge/merge-policy.js';

const MB = 2 ** 20;

/** Merges after every batch, as a gateway that keeps up would. */
function imported(batches, { bytes, documents }, lanes) {
  const segments = [];
  let rewritten = 0;
  let compacted = 0;
  const settle = (load) => {
    for (let range = chooseMerge(segments, load, MOST_SEGMENT_BYTES, lanes); range; ) {
      const sources = segments.slice(...range);
      const sum = (key) => sources.reduce((total, source) => total + source[key], 0);
      const merged = {
        bytes: sum('bytes'),
        documents: sum('documents'),
        liveDocuments: sum('documents'),
        layout: chooseLayout(sources, load),
      };
      segments.splice(range[0], sources.length, merged);
      rewritten += merged.bytes;
      if (merged.layout === 'compact') compacted += merged.bytes;
      range = chooseMerge(segments, load, MOST_SEGMENT_BYTES, lanes);
    }
  };
  for (let batch = 0; batch < batches; batch++) {
    segments.push({ bytes, documents, liveDocuments: documents, layout: 'plain' });
    settle('busy');
  }
  settle('quiet');
  return { segments, rewrites: rewritten / (batches * bytes), compactions: compacted / (batches * bytes) };
}

test('an import of 2 GB ends in a few segments within the limit, and each byte is rewritten a few times', () => {
  const { segments, rewrites } = imported(4000, { bytes: MB / 2, documents: 1000 }, 2);
  expect(segments.length).toBeLessThanOrEqual(8);
  expect(Math.max(...segments.map(({ bytes }) => bytes))).toBeLessThanOrEqual(MOST_SEGMENT_BYTES);
  expect(rewrites).toBeLessThan(4.5);
});

test.each([1, 7, 60])('an import of %i batches is made compact once, when it is over', (batches) => {
  const { segments, compactions } = imported(batches, { bytes: batches === 1 ? 5 * MB : MB, documents: 1000 }, 2);
  expect(segments.map(({ layout }) => layout)).toEqual(['compact']);
  expect(compactions).toBe(1);
});

test('a merge that drops documents or has a compact source is compact even during an import', () => {
  const whole = { bytes: MB, documents: 9, liveDocuments: 9, layout: 'plain' };
  const beside = (change) => chooseLayout([whole, { ...whole, ...change }], 'busy');
  expect([{}, { liveDocuments: 8 }, { layout: 'compact' }].map(beside)).toEqual(['plain', 'compact', 'compact']);
});

test('with many lanes, segments stay small enough for their lengths', () => {
  const { segments } = imported(2000, { bytes: MB / 10, documents: 1000 }, 600);
  expect(Math.max(...segments.map(({ documents }) => documents * 600 * 3))).toBeLessThanOrEqual(MOST_SEGMENT_BYTES);
  expect(segments.length).toBeLessThan(20);
});
