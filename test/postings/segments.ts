// Segments in memory, read through pages as they would be from Postgres.
import { AnalyzerLibrary } from '../../src/languages/library.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { IndexPlan } from '../../src/postings/indexing/index-plan.js';
import { heldInMemory } from '../../src/postings/merging/join-built.js';
import { mergeSegments } from '../../src/postings/merging/merge-segments.js';
import { mergeSlices } from '../../src/postings/merging/merge-slices.js';
import { Cache } from '../../src/postings/reading/cache.js';
import { PagedBody } from '../../src/postings/reading/segment-body.js';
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

export async function loadPlan() {
  const fields = [field('body', 'TEXT'), field('tag', 'KEYWORD'), field('year', 'INT')];
  const repository = { id: 1, language: 'en', variant: null, analyzer: null, fields };
  return new IndexPlan(repository, new Map(), await AnalyzerLibrary.load({ limits: DEFAULT_LIMITS, plugins: [] }));
}

export const asDocuments = (list) => list.map((fields, id) => ({ id: String(id), language: null, fields }));

export function open({ head, body }, cacheBytes = 20_000) {
  const cache = new Cache(cacheBytes);
  const store = { read: async (_segment, page) => pageOf(body, page) };
  const paged = new PagedBody(1, body.length, { store, cache, readAhead: { want() {} } });
  return new SegmentReader({ id: 1, firstSequence: 0 }, head, paged, cache);
}

/** Each source is a segment, with its `firstSequence` and what is `deleted`. */
export async function merged(sources, sliceBytes) {
  const readable = sources.map((source) => ({ ...heldInMemory(source, source), deleted: source.deleted }));
  const pieces = [];
  const segment = await mergeSegments(readable, mergeSlices, sliceBytes);
  const head = await segment.write(async (bytes) => pieces.push(bytes.slice()));
  return { head, body: new Uint8Array(Buffer.concat(pieces)) };
}

export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
