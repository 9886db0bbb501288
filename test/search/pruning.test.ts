import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SegmentWriter } from '../../src/index/codec/segment-writer.js';
import { TermUnits } from '../../src/index/codec/term-units.js';
import { SegmentView } from '../../src/index/read/segment-view.js';
import { anyTerm } from '../../src/index/read/term-set.js';
import { CountCollector } from '../../src/search/collect/count.js';
import { collect } from '../../src/search/collect/driver.js';
import { byRank, TopCollector } from '../../src/search/collect/top.js';
import { AtLeastScorer } from '../../src/search/query/at-least.js';
import { BooleanScorer } from '../../src/search/query/boolean.js';
import { BoostedScorer } from '../../src/search/query/boosted.js';
import { ConstantScorer } from '../../src/search/query/constant.js';
import { DisMaxScorer } from '../../src/search/query/dis-max.js';
import { frequencyIn, postingsScorer } from '../../src/search/query/postings-scorer.js';
import { SCORE_UNIT, WINDOW } from '../../src/search/query/scorer.js';
import { Bm25 } from '../../src/search/similarity/bm25.js';
import { open, seededRandom } from '../index/segments.js';

const SIZE = WINDOW + 5000;
const random = seededRandom(1234);
const ALL = Array.from({ length: SIZE }, (_, document) => document);

// Few distinct lengths and frequencies, so that ties are common.
const CODES = Uint8Array.from(ALL, () => 10 * Math.ceil(random() * 4));
const POSTINGS = [0.0003, 0.002, 0.01, 0.05, 0.05, 0.3, 0.9].map((density) =>
  ALL.filter(() => random() < density).map((document) => [document, Math.ceil(random() ** 30 * 6) || 1]),
);
const bm25 = new Bm25({ k1: 1.3, b: 0.5 }, 22);

const writer = new SegmentWriter(1024);
writer.addStream('stream', CODES, (slice) => {
  for (const [term, postings] of POSTINGS.entries()) {
    for (const posting of postings) slice.list.add(...posting);
    slice.endTerm(new TermUnits().setText(String(term)));
  }
});
const reader = open(writer.finish({}, ALL));
/** Each term alone, and sets that are decoded whole, that have a supplement, and that are packed anew. */
const SETS = [...POSTINGS.map((_, term) => [term]), [0, 1], [0, 3], [1, 2, 4], [2, 3, 4], [3, 5, 6]];
const listOf = (set) => reader.stream('stream').list(anyTerm(set.map(String)), bm25);
/** The short ones are decoded, and the long ones are not. */
const LISTS = await Promise.all(SETS.map(listOf));
const FREQUENCIES = SETS.map((set) => {
  const sums = new Map();
  for (const [document, frequency] of set.flatMap((term) => POSTINGS[term])) {
    sums.set(document, (sums.get(document) ?? 0) + frequency);
  }
  return sums;
});

const { tree } = fc.letrec((tie) => {
  const several = (minLength, maxLength) => fc.array(tie('tree'), { minLength, maxLength });
  return {
    tree: fc.oneof(
      { maxDepth: 2 },
      fc.record({ list: fc.nat(LISTS.length - 1), weight: fc.constantFrom(0, 1000, 5000, 40_000) }),
      fc.record({ must: fc.constant([]), should: several(1, 4), not: several(0, 1), evidence: several(0, 3) }),
      fc.record({ must: several(1, 2), should: several(0, 2), not: several(0, 1), evidence: several(0, 2) }),
      fc.record({ best: several(2, 3), tieBreaker: fc.constantFrom(0, 0.3) }),
      fc.record({ raised: tie('tree'), by: fc.nat(LISTS.length - 1), share: fc.constantFrom(0.3, 1) }),
      fc.record({ among: several(2, 4), least: fc.constantFrom(1, 2) }),
      fc.record({ inner: tie('tree'), score: fc.constantFrom(0, 7000) }),
    ),
  };
});

function scorerOf(node) {
  if (node.best) return new DisMaxScorer(node.best.map(scorerOf), node.tieBreaker);
  if (node.raised) {
    const boost = new ConstantScorer(scorerOf({ list: node.by, weight: 0 }), Math.ceil(node.share * SCORE_UNIT));
    return new BoostedScorer(scorerOf(node.raised), boost);
  }
  if (node.among) {
    const ones = node.among.map((inner) => scorerOf({ inner, score: 1 }));
    return new AtLeastScorer(new BooleanScorer([], ones, [], []), node.least);
  }
  if (node.inner) return new ConstantScorer(scorerOf(node.inner), node.score);
  if (!node.must) return postingsScorer(LISTS[node.list], node.weight, bm25);
  return new BooleanScorer(...[node.must, node.should, node.not, node.evidence].map((nodes) => nodes.map(scorerOf)));
}

/** Every document's score, or -1. */
function exhaustively(node) {
  const scores = new Float64Array(SIZE).fill(-1);
  if (node.inner) return exhaustively(node.inner).map((score) => (score < 0 ? -1 : node.score));
  if (node.best) {
    const parts = node.best.map(exhaustively);
    return scores.map((_, at) => {
      const best = parts.reduce((most, part) => Math.max(most, part[at]), -1);
      const sum = parts.reduce((total, part) => total + Math.max(0, part[at]), 0);
      return best < 0 ? -1 : best + Math.ceil(node.tieBreaker * (sum - best));
    });
  }
  if (node.raised) {
    const boosts = exhaustively({ list: node.by, weight: 0 });
    const share = Math.ceil(node.share * SCORE_UNIT) / SCORE_UNIT;
    return exhaustively(node.raised).map((score, at) =>
      score > 0 && boosts[at] >= 0 ? score + Math.ceil(score * share) : score,
    );
  }
  if (node.among) {
    const parts = node.among.map(exhaustively);
    return scores.map((_, at) => (parts.filter((part) => part[at] >= 0).length >= node.least ? 0 : -1));
  }
  if (!node.must) {
    for (const [document, frequency] of FREQUENCIES[node.list]) {
      scores[document] = Math.ceil(node.weight * bm25.impact(frequency, CODES[document]));
    }
    return scores;
  }
  const [must, should, not, evidence] = [node.must, node.should, node.not, node.evidence].map((nodes) =>
    nodes.map(exhaustively),
  );
  const parts = [...must, ...should, ...evidence];
  return scores.map((_, at) => {
    const has = (part) => part[at] >= 0;
    const matches = (must.length > 0 ? must.every(has) : should.some(has)) && !not.some(has);
    return matches ? parts.reduce((sum, part) => sum + Math.max(0, part[at]), 0) : -1;
  });
}

test('pruning finds the hits that scoring every document finds', async () => {
  const sequences = Int32Array.from({ length: SIZE }, (_, document) => document);
  const live = Uint8Array.from(sequences, (document) => (document % 7 === 0 ? 0 : 1));
  const segment = {
    live,
    size: SIZE,
    reader: { info: { documents: SIZE }, firstSequence: 0, sequences: () => sequences },
  };
  const scope = { budget: { due: false }, snapshot: { segments: [segment] } };
  const property = fc.asyncProperty(tree, fc.integer({ min: 1, max: 30 }), async (node, count) => {
    const scores = exhaustively(node);
    const expected = [...sequences.filter((document) => scores[document] >= 0 && live[document])]
      .sort((a, b) => scores[b] - scores[a])
      .slice(0, 2 * count)
      .map((sequence) => ({ sequence, score: scores[sequence] }));
    const weight = { scorer: () => scorerOf(node) };
    const bestHits = async (after, others) => {
      const page = new TopCollector(scope, count, after && ((hit) => byRank(hit, after) > 0));
      await collect(scope, weight, { page, others });
      return page.hits();
    };
    const first = await bestHits();
    const second = first.length > 0 ? await bestHits(first.at(-1)) : [];
    const counter = new CountCollector();
    expect(await bestHits(undefined, [counter])).toEqual(first);
    expect(counter.count).toBe(scores.filter((score, document) => score >= 0 && live[document]).length);
    expect([...first, ...second].map(({ sequence, score }) => ({ sequence, score }))).toEqual(expected);
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});

test('a set of terms counts each document once and adds up its frequencies, also from the cache', async () => {
  const live = Uint8Array.from(ALL, (document) => (document % 7 === 0 ? 0 : 1));
  const view = new SegmentView(reader, live);
  const formOf = ({ packed, supplement }) => (supplement ? 'supplement' : packed ? 'packed' : 'decoded');
  expect(LISTS.slice(POSTINGS.length).map(formOf)).toEqual(['decoded', 'supplement', 'supplement', 'packed', 'packed']);
  for (const [at, sums] of FREQUENCIES.entries()) {
    for (const list of [LISTS[at], await listOf(SETS[at])]) {
      expect(list.length).toBe(sums.size);
      expect(view.count(list)).toBe([...sums.keys()].filter((document) => live[document]).length);
      const sample = ALL.slice(0, 5000);
      expect(sample.map((document) => frequencyIn(list, document))).toEqual(
        sample.map((document) => sums.get(document) ?? 0),
      );
    }
  }
});
