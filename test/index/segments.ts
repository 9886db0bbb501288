// Segments in memory, read through pages as they would be from Postgres.

import { heldInMemory } from '../../src/index/merge/join-built.js';
import { mergeSegments } from '../../src/index/merge/merge-segments.js';
import { mergeSlices } from '../../src/index/merge/merge-slices.js';
import { PagedBody } from '../../src/index/read/segment-body.js';
import { SegmentReader } from '../../src/index/read/segment-reader.js';
import { Cache } from '../../src/index/store/cache.js';
import { pageOf } from '../../src/index/store/pages.js';
import { IndexPlan } from '../../src/index/write/index-plan.js';
import { AnalyzerLibrary } from '../../src/languages/library.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';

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

export async function loadPlan() {
  const fields = [
    field('body', 'TEXT'),
    field('tag', 'KEYWORD'),
    field('year', 'INT'),
    field('crates.boxes.size', 'INT'),
  ];
  const repository = { id: 1, language: 'en', variant: null, analyzer: null, fields };
  return new IndexPlan(repository, new Map(), await AnalyzerLibrary.load({ limits: DEFAULT_LIMITS, plugins: [] }));
}

export const asDocuments = (list) => list.map((fields, id) => ({ id: String(id), language: null, fields }));

export function open({ info, body }, cacheBytes = 20_000) {
  const cache = new Cache(cacheBytes);
  const store = { read: async (_segment, page) => pageOf(body, page) };
  const paged = new PagedBody({ id: 1, stamp: 'one' }, body.length, { store, cache, readAhead: { want() {} } });
  return new SegmentReader({ id: 1, firstSequence: 0 }, info, paged, cache);
}

/** Each source is a segment, with its `firstSequence` and what is `live`. */
export async function merged(sources, sliceBytes) {
  const readable = sources.map((source) => ({ ...heldInMemory(source, source), live: source.live }));
  const pieces = [];
  const segment = await mergeSegments(readable, mergeSlices, 'compact', sliceBytes);
  const info = await segment.write(async (bytes) => pieces.push(bytes.slice()));
  return { info, body: new Uint8Array(Buffer.concat(pieces)) };
}

export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
