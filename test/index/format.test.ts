import fc from 'fast-check';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { Workers } from '../../src/engine/workers.js';
import { digestsOf } from '../../src/index/check/digests.js';
import { END_OF_TERM } from '../../src/index/codec/dictionary.js';
import { bytesAt } from '../../src/index/codec/parts.js';
import { decodeInfo, encodeInfo } from '../../src/index/codec/segment-info.js';
import { oneTerm } from '../../src/index/read/term-set.js';
import { assignLanes } from '../../src/index/write/lane-shares.js';
import { buildSegment } from '../../src/index/write/segment-builder.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { asDocuments, loadPlan, merged, open } from './segments.js';

let plan;
beforeAll(async () => {
  plan = await loadPlan();
});

/** The bytes of each part, wherever they lie. */
async function contents(segment) {
  const { info, body } = segment;
  const hex = (extent) => extent && Buffer.from(bytesAt(body, extent)).toString('hex');
  const streams = new Map();
  for (const { name } of info.parts.streams) {
    const terms = [];
    await open(segment)
      .stream(name)
      .scan('', undefined, ({ term, documents, postingsAt, postingsEnd, positionsAt, positionsEnd, soleDocument }) => {
        const [postings, positions] = [postingsEnd - postingsAt, positionsEnd - positionsAt];
        terms.push([term, documents, soleDocument, hex([postingsAt, postings]), hex([positionsAt, positions])]);
      });
    streams.set(name, terms);
  }
  const norms = new Map(info.parts.norms.map(({ name, extent, ...totals }) => [name, [hex(extent), totals]]));
  const columns = new Map(
    info.parts.columns.map(({ at, ...kind }) => [kind.name, [hex([at[0], at[2] - at[0]]), kind]]),
  );
  const sequences = hex(info.parts.sequences);
  return { documents: info.documents, isWhole: info.bytes === body.length, sequences, streams, norms, columns };
}

test('merging, in slices of any size and once more, gives what building from the remaining documents gives', async () => {
  const body = fc.lorem({ maxCount: 30 }).map((text) => `${text} harbour`);
  const boxes = fc.array(fc.record({ size: fc.nat(300) }, { requiredKeys: [] }), { maxLength: 3 });
  const crates = fc.array(fc.record({ boxes }), { maxLength: 3 });
  const fields = fc.record(
    { body: fc.array(body, { maxLength: 2 }), tag: fc.string(), year: fc.integer(), crates },
    { requiredKeys: [] },
  );
  const batch = fc.array(fc.tuple(fields, fc.boolean()), { minLength: 1, maxLength: 150, size: 'max' });
  const batches = fc.array(fc.tuple(batch, fc.boolean()), { minLength: 1, maxLength: 5 });
  let mostSlices = 0;
  const property = fc.asyncProperty(batches, fc.constantFrom(300, 2000, 1e6), async (all, sliceBytes) => {
    const sources = [];
    const kept = [];
    let firstSequence = 0;
    for (const [documents, deletes] of all) {
      const segment = await buildSegment(plan, { documents: asDocuments(documents.map(([own]) => own)) });
      const live = deletes ? Uint8Array.from(documents, ([, gone]) => !gone) : undefined;
      sources.push({ ...segment, firstSequence, live });
      kept.push(...documents.flatMap(([own], at) => (live?.[at] === 0 ? [] : [[firstSequence + at, own]])));
      firstSequence += documents.length;
    }
    const firstTwo = { ...(await merged(sources.slice(0, 2), sliceBytes)), firstSequence: 0 };
    const result = await merged([firstTwo, ...sources.slice(2)], sliceBytes);
    const direct = { documents: asDocuments(kept.map(([, own]) => own)), sequences: kept.map(([at]) => at) };
    const plain = await buildSegment(plan, direct);
    expect(await contents(result)).toEqual(await contents(await merged([{ ...plain, firstSequence: 0 }])));
    expect(await digestsOf(open(result))).toEqual(await digestsOf(open(plain)));
    mostSlices = Math.max(mostSlices, ...result.info.parts.streams.map(({ slices }) => slices.length));
  });
  await fc.assert(property, { seed: 3, numRuns: 30 });
  expect(mostSlices).toBeGreaterThan(5);
});

test('a batch that threads share gives the segment that one thread builds', async () => {
  const workers = new Workers({ limits: DEFAULT_LIMITS, plugins: [] }, (error) => expect.unreachable(error.message));
  onTestFinished(() => workers.stop());
  const texts = fc.sample(fc.lorem({ maxCount: 60 }), { seed: 1, numRuns: 1000 });
  const documents = texts.map((body, year) => ({
    id: String(year),
    language: year < 900 ? 'en' : 'de',
    json: JSON.stringify({ body, year }),
  }));
  const [whole, shared] = [
    await workers.build(plan, { documents }),
    await workers.buildInShares(plan, { documents }, 3),
  ];
  expect(await contents(shared)).toEqual(await contents(whole));
  expect([shared.info.lanes, shared.analyses]).toEqual([whole.info.lanes, whole.analyses]);
});

test('so does a batch that threads share by analyzer, whose languages stay with their threads', async () => {
  const workers = new Workers({ limits: { ...DEFAULT_LIMITS, valueTokens: 100 }, plugins: [] }, expect.unreachable);
  onTestFinished(() => workers.stop());
  const count = Math.min(2, workers.writeThreads);
  const documents = fc.sample(fc.lorem({ maxCount: 20 }), { seed: 1, numRuns: 200 }).map((text, year) => ({
    id: String(year),
    language: ['en', 'de', null, 'fr'][year % 4],
    json: JSON.stringify({ body: year % 5 ? text : { ru: `книга ${year}`, en: text }, year }),
  }));
  const whole = await workers.build(plan, { documents });
  const shared = await workers.buildByLanes(plan, { documents }, count, new Map());
  expect(await contents(shared)).toEqual(await contents(whole));
  const { parts: _, ...provenance } = whole.info;
  expect(shared).toMatchObject({ info: provenance, analyses: whole.analyses });
  const { owners } = shared.spread;
  expect(new Set(owners.values()).size).toBe(count);
  const next = await workers.buildByLanes(plan, { documents }, count, owners);
  expect(next.spread.owners).toEqual(owners);

  // Whichever thread meets the first document that is refused, that one is named.
  const tooLong = (language) => ({ id: language, language, json: JSON.stringify({ body: '字'.repeat(254) }) });
  for (const languages of [
    ['en', 'de'],
    ['de', 'en'],
  ]) {
    const refused = workers.buildByLanes(plan, { documents: languages.map(tooLong) }, count, new Map());
    await expect(refused).rejects.toMatchObject({ details: { document: languages[0] } });
  }
});

test('where the work has become uneven, analyzers move, but not those that may need a dictionary', () => {
  const texts = { ja: 'あ'.repeat(20), zh: '字'.repeat(20), de: 'a'.repeat(200), fr: 'a'.repeat(200), en: 'a' };
  const analyzers = Object.entries(texts).map(([fingerprint, text]) => ({ fingerprint, texts: [text] }));
  const earlier = new Map(Object.entries({ ja: 0, zh: 0, de: 0, fr: 0, en: 1 }));
  const owners = assignLanes({ number: 0, count: 2, owners: earlier }, analyzers);
  expect(Object.fromEntries(owners)).toEqual({ ja: 0, zh: 0, de: 1, fr: 1, en: 1 });
  expect(assignLanes({ number: 1, count: 2, owners }, analyzers)).toEqual(owners);
});

test('a dictionary in several slices, read through pages, finds and scans what a sorted array has', async () => {
  const term = fc.string({ unit: fc.constantFrom('a', 'b', '\0', 'é', '\ud800', '\uffff'), maxLength: 5 });
  const property = fc.asyncProperty(
    fc.array(term, { minLength: 1, maxLength: 3000, size: 'max' }),
    fc.array(fc.tuple(term, term)),
    async (tag, ranges) => {
      const built = await buildSegment(plan, { documents: asDocuments([{ tag }]) });
      const stream = open(await merged([{ ...built, firstSequence: 0 }], 2000)).stream('values:KEYWORD:tag');
      const sorted = [...new Set(tag)].sort();
      for (const [first, last] of ranges) {
        expect((await stream.find(first))?.term).toBe(sorted.find((other) => other === first));
        const starting = sorted.find((other) => other.startsWith(first));
        expect(await stream.unitAfter(first)).toBe(
          starting === first ? END_OF_TERM : starting?.charCodeAt(first.length),
        );
        const scanned = [];
        await stream.scan(first, last, (cursor) => scanned.push(cursor.term));
        expect(scanned).toEqual(sorted.filter((other) => other >= first && other <= last));
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test('a deflated dictionary gives every term and its document, and is merged again in slices', async () => {
  const tags = [
    ...new Set(fc.sample(fc.string({ minLength: 1, maxLength: 90, size: 'max' }), { seed: 7, numRuns: 5000 })),
  ];
  const plain = await buildSegment(plan, { documents: asDocuments(tags.map((tag) => ({ tag }))) });
  const once = await merged([{ ...plain, firstSequence: 0 }]);
  const twice = await merged([{ ...once, firstSequence: 0 }], 60_000);
  for (const segment of [once, twice]) {
    const stream = open(segment, 1e6).stream('values:KEYWORD:tag');
    expect(stream.info.slices[0].deflated.ends.length).toBeGreaterThan(4);
    const found = [];
    for (const tag of tags) found.push((await stream.list(oneTerm(tag))).documents[0]);
    expect(found).toEqual([...tags.keys()]);
    expect(await digestsOf(open(segment))).toEqual(await digestsOf(open(plain)));
  }
  expect(open(twice).stream('values:KEYWORD:tag').slices.length).toBeGreaterThan(2);
  expect(() => encodeInfo(once, true)).toThrow(/0.1 cannot read/);
});

test('segment info with any byte changed, or of a later format, is refused', async () => {
  const segment = await buildSegment(plan, { documents: asDocuments([{ body: 'harbour lantern' }]) });
  const sealed = encodeInfo(segment);
  expect(decodeInfo(1, sealed).body).toEqual(segment.body);
  for (let at = 0; at < sealed.length; at++) {
    const damaged = Buffer.from(sealed);
    damaged[at] ^= 4;
    expect(() => decodeInfo(1, damaged)).toThrow(/damaged/);
  }
  expect(() => decodeInfo(1, encodeInfo({ ...segment, info: { ...segment.info, format: 99 } }))).toThrow(
    /newer release/,
  );
});
