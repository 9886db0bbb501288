import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compactTableFor, tableShapeOf } from '../../src/index/codec/block-table.js';
import { blockBound } from '../../src/index/codec/bounds.js';
import { ByteWriter } from '../../src/index/codec/bytes.js';
import { LENGTH_OF_NORM } from '../../src/index/codec/norms.js';
import { loadPositions, PositionCursor } from '../../src/index/codec/position-cursor.js';
import { PositionPacker, PositionReader, writePosition } from '../../src/index/codec/positions.js';
import { PostingReader, PostingWriter } from '../../src/index/codec/postings.js';
import { normsOf, SegmentWriter } from '../../src/index/codec/segment-writer.js';
import { TermUnits } from '../../src/index/codec/term-units.js';
import { SegmentView } from '../../src/index/read/segment-view.js';
import { oneTerm } from '../../src/index/read/term-set.js';
import { Bm25 } from '../../src/search/similarity/bm25.js';
import { merged, open, seededRandom } from './segments.js';

test('postings of any length, gaps and frequencies are read as they were written', () => {
  const upTo = (bits) => fc.nat(bits).chain((width) => fc.integer({ min: 1, max: 2 ** width }));
  const list = fc.array(fc.tuple(upTo(20), upTo(30)), { minLength: 1, maxLength: 200, size: 'max' });
  const property = fc.property(list, upTo(28), (steps, first) => {
    let document = first - 2;
    const postings = steps.map(([step, frequency]) => {
      document += step;
      return [document, frequency];
    });
    const writer = new PostingWriter();
    for (const posting of postings) writer.add(...posting);
    const length = writer.endTerm();
    const reader = new PostingReader(writer.postings.view());
    reader.open(0, { documents: length, soleDocument: -1 });
    const read = [];
    for (let count = reader.next(); count > 0; count = reader.next()) {
      for (let index = 0; index < count; index++) read.push([reader.documents[index], reader.frequencies[index]]);
    }
    expect(read).toEqual(postings);
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});

test('packed positions of any size, with or without payloads, are read and skipped as they were written', () => {
  const step = fc.nat(29).chain((bits) => fc.nat(2 ** bits));
  const steps = fc.oneof(
    ...[fc.constant(0), fc.nat(200), step].map((each) => fc.array(each, { minLength: 1, maxLength: 90, size: 'max' })),
  );
  const block = fc.record({ steps, payloadAt: fc.nat(300), strides: fc.array(fc.nat(20)) });
  const property = fc.property(fc.array(block), (blocks) => {
    const bytes = new ByteWriter();
    const packer = new PositionPacker();
    const payloadOf = ({ payloadAt }, at) => (at === payloadAt ? Uint8Array.of(1, 200) : undefined);
    for (const block of blocks) {
      for (const [at, step] of block.steps.entries()) packer.add(step, payloadOf(block, at));
      packer.endBlock(bytes);
    }
    const reader = new PositionReader(bytes.view());
    for (const block of blocks) {
      const { steps, strides } = block;
      reader.openBlock(true, Int32Array.of(steps.length), 1);
      for (let at = 0, read = 0; at < steps.length; at++) {
        const skipped = Math.min(strides[read++] ?? 0, steps.length - at);
        reader.skip(skipped);
        at += skipped;
        if (at < steps.length) expect([reader.step(), reader.payload]).toEqual([steps[at], payloadOf(block, at)]);
      }
    }
    expect(reader.at).toBe(bytes.length);
  });
  fc.assert(property, { seed: 23, numRuns: 150 });
});

test("a compact table's shape is found again from the lengths in the dictionary, also where they need one more byte", () => {
  const nearPower = fc
    .tuple(fc.constantFrom(8, 16, 24), fc.integer({ min: -250, max: 20 }))
    .map(([bits, off]) => 2 ** bits + off);
  const property = fc.property(
    fc.integer({ min: 1, max: 20 }),
    nearPower,
    fc.oneof(fc.constant(0), nearPower),
    (blocks, bytes, positionsEnd) => {
      const shape = compactTableFor(blocks, bytes, positionsEnd);
      const postingsEnd = bytes + blocks * shape.entryBytes;
      expect(tableShapeOf({ isCompact: true, postingsAt: 0, postingsEnd, positionsAt: 0, positionsEnd })).toBe(shape);
      expect([bytes & shape.postingsMask, positionsEnd & shape.positionsMask]).toEqual([bytes, positionsEnd]);
    },
  );
  fc.assert(property, { seed: 29, numRuns: 500 });
});

test('deflated norms are read, and merged again without the deleted documents', async () => {
  const random = seededRandom(31);
  const codes = Uint8Array.from({ length: 40_000 }, () => 1 + random() ** 3 * 60);
  const writer = new SegmentWriter(1024);
  writer.addStream('stream', codes, (slice) => {
    slice.list.add(1, 1);
    slice.endTerm(new TermUnits().setText('term'));
  });
  const once = await merged([{ ...writer.finish({ lanes: [] }, [...codes.keys()]), firstSequence: 0 }]);
  const live = codes.map((_, document) => document % 10);
  const twice = await merged([{ ...once, firstSequence: 0, live }]);
  expect(twice.info.parts.norms[0].extent[1]).toBeLessThan(twice.info.documents * 0.8);
  expect(
    Buffer.compare(
      await open(twice).stream('stream').norms(),
      codes.filter((_, document) => live[document]),
    ),
  ).toBe(0);
});

test("a block's bound is never below an impact in it, and near the highest where b is as Glossa sets it", () => {
  const posting = fc.tuple(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 40 }));
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const block = fc.array(posting, { minLength: 1, maxLength: 64 });
  const property = fc.property(
    block,
    between(0.1, 2),
    between(0.01, 0.99),
    between(-3, 3),
    (postings, k1, b, drift) => {
      const lengths = normsOf(Uint8Array.from(postings, ([code]) => code));
      const frequencies = Int32Array.from(postings, ([, frequency]) => frequency);
      const bound = blockBound(lengths, Int32Array.from(postings.keys()), frequencies, postings.length);
      const mean = (lengths.totalLength / lengths.documents) * 2 ** drift;
      const [base, slope] = [k1 * (1 - b), (k1 * b) / mean];
      const impacts = postings.map(([code, f]) =>
        Math.fround(f / (f + Math.fround(base + slope * LENGTH_OF_NORM[code]))),
      );
      const most = new Bm25({ k1, b }, mean).blockBounds(lengths).maxImpact(bound);
      expect(most).toBeGreaterThanOrEqual(Math.max(...impacts));
      if (b > 0.2 && b < 0.8 && Math.abs(drift) < 0.1) expect(most).toBeLessThan(Math.max(...impacts) * 1.1);
    },
  );
  fc.assert(property, { seed: 13, numRuns: 2000 });
});

/** One term, in some of 20,000 documents. */
async function segmentWithTerm(density, random, layout = 'compact') {
  const documents = Array.from({ length: 20_000 }, (_, document) => document);
  const positions = new Map();
  const writer = new SegmentWriter(1024);
  writer.addStream('stream', undefined, (slice) => {
    for (const document of documents.filter(() => random() < density)) {
      const own = [];
      for (let left = 1 + Math.floor(random() ** 8 * 300); left > 0; left--) {
        const step = Math.floor(random() ** 4 * 20_000);
        writePosition(slice.list.positions, step, random() < 0.0005 ? Uint8Array.of(1, 200, 3) : undefined);
        own.push((own.at(-1) ?? 0) + step);
      }
      positions.set(document, own);
      slice.list.add(document, own.length);
    }
    slice.endTerm(new TermUnits().setText('term'));
  });
  const plain = writer.finish({ lanes: [] }, documents);
  const reader = open(layout === 'plain' ? plain : await merged([{ ...plain, firstSequence: 0 }]));
  return { reader, stream: reader.stream('stream'), positions };
}

const CURSOR_CASES = ['plain', 'compact'].flatMap((layout) => [0.001, 0.01, 0.3].map((density) => [layout, density]));

test.each(CURSOR_CASES)(
  'a cursor finds the %s positions of any document, at a density of %f',
  async (layout, density) => {
    const random = seededRandom(17);
    const { reader, stream, positions } = await segmentWithTerm(density, random, layout);
    const cursor = new PositionCursor(await loadPositions(reader.body, await stream.find('term')));
    const having = [...positions.keys()];
    const into = new Int32Array(400);
    for (let step = 0, at = 0; step < 3000; step++) {
      at = random() < 0.05 ? Math.floor(random() * having.length) : (at + Math.floor(random() * 5)) % having.length;
      const document = having[at] + (random() < 0.2 ? 1 : 0);
      const found = cursor.moveTo(document) > 0 ? [...into.subarray(0, cursor.readPositions(into, 0))] : undefined;
      expect(found).toEqual(positions.get(document));
    }
  },
);

test.each([0.001, 0.02, 0.5])('a long list is counted without its deleted documents, %f of all', async (share) => {
  const random = seededRandom(19);
  const { reader, stream, positions } = await segmentWithTerm(0.3, random);
  let view = new SegmentView(reader);
  for (let round = 0; round < 2; round++) {
    const deleted = Array.from({ length: 20_000 }, (_, document) => document).filter(() => random() < share);
    view = await view.without(deleted);
    for (const document of deleted) positions.delete(document);
    expect(await view.count(await stream.list(oneTerm('term')))).toBe(positions.size);
  }
});
