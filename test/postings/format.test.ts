import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { AnalyzerLibrary } from '../../src/languages/library.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { decodeHead, encodeHead, slice } from '../../src/postings/format/head.js';
import { mergeSegments } from '../../src/postings/format/merge-segments.js';
import { IndexPlan } from '../../src/postings/indexing/index-plan.js';
import { buildSegment } from '../../src/postings/indexing/segment-builder.js';
import { Cache } from '../../src/postings/reading/cache.js';
import { SegmentReader } from '../../src/postings/reading/segment-reader.js';
import { pageOf } from '../../src/postings/storage/pages.js';

const field = (name, type) => ({
  name,
  type,
  language: null,
  variant: null,
  analyzer: null,
  searchAnalyzer: null,
  sink: null,
  positionGap: 100,
  precisionStep: 4,
});
const repository = {
  id: 1,
  language: 'en',
  variant: null,
  analyzer: null,
  fields: [field('body', 'TEXT'), field('tag', 'KEYWORD'), field('year', 'INT')],
};
const asDocuments = (list) => list.map((fields, id) => ({ id: String(id), language: null, fields }));

let plan;
beforeAll(async () => {
  plan = new IndexPlan(repository, new Map(), await AnalyzerLibrary.load({ limits: DEFAULT_LIMITS, plugins: [] }));
});

/** Each stream's bytes, whatever the order of the streams. */
function contents({ head, body }) {
  const hex = (extent) => extent && Buffer.from(slice(body, extent)).toString('hex');
  const streams = head.streams.map(({ name, postings, positions, dictionary, blockIndex, lengths }) => [
    name,
    [...[postings, positions, dictionary, blockIndex, lengths?.extent].map(hex), lengths?.totalLength],
  ]);
  return { documents: head.documents, sequences: hex(head.sequences), streams: new Map(streams) };
}

test('merging gives the bytes that building from the remaining documents gives', async () => {
  const body = fc.lorem({ maxCount: 30 });
  const fields = fc.record(
    { body: fc.array(body, { maxLength: 2 }), tag: fc.string(), year: fc.integer() },
    { requiredKeys: [] },
  );
  const batches = fc.array(fc.array(fc.tuple(fields, fc.boolean()), { minLength: 1 }), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(batches, async (all) => {
    const sources = [];
    let sequenceOffset = 0;
    for (const batch of all) {
      const segment = await buildSegment(plan, { documents: asDocuments(batch.map(([own]) => own)) });
      const deleted = batch.some(([, gone]) => gone) ? Uint8Array.from(batch, ([, gone]) => gone) : undefined;
      sources.push({ ...segment, sequenceOffset, deleted });
      sequenceOffset += batch.length;
    }
    const kept = [...all.flat().entries()].filter(([, [, gone]]) => !gone);
    const direct = {
      documents: asDocuments(kept.map(([, [own]]) => own)),
      sequences: kept.map(([sequence]) => sequence),
    };
    expect(contents(mergeSegments(sources))).toEqual(contents(await buildSegment(plan, direct)));
  });
  await fc.assert(property, { seed: 3, numRuns: 100 });
});

test('a dictionary read through pages finds and scans what a sorted array has', async () => {
  const term = fc.string({ unit: fc.constantFrom('a', 'b', '\0', 'é', '\ud800', '\uffff'), maxLength: 5 });
  const property = fc.asyncProperty(
    fc.array(term, { minLength: 1, maxLength: 3000, size: 'max' }),
    fc.array(fc.tuple(term, term)),
    async (tag, ranges) => {
      const { head, body } = await buildSegment(plan, { documents: asDocuments([{ tag }]) });
      const store = { read: async (_segment, page) => pageOf(body, page) };
      const stream = new SegmentReader({ id: 1 }, head, undefined, store, new Cache(20_000)).stream(
        'values:KEYWORD:tag',
      );
      const sorted = [...new Set(tag)].sort();
      for (const [first, last] of ranges) {
        expect((await stream.find(first))?.term).toBe(sorted.find((other) => other === first));
        const scanned = [];
        await stream.scan(first, last, (cursor) => scanned.push(cursor.term));
        expect(scanned).toEqual(sorted.filter((other) => other >= first && other <= last));
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test('a head with any byte changed, or of a later format, is refused', async () => {
  const segment = await buildSegment(plan, { documents: asDocuments([{ body: 'harbour lantern' }]) });
  const sealed = encodeHead(segment);
  expect(decodeHead(1, sealed).body).toEqual(segment.body);
  for (let at = 0; at < sealed.length; at++) {
    const damaged = Buffer.from(sealed);
    damaged[at] ^= 4;
    expect(() => decodeHead(1, damaged)).toThrow(/damaged/);
  }
  expect(() => decodeHead(1, encodeHead({ ...segment, head: { ...segment.head, format: 99 } }))).toThrow(
    /newer release/,
  );
});
