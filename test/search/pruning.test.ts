import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PostingList } from '../../src/postings/reading/posting-list.js';
import { bestHits } from '../../src/search/results/best-hits.js';
import { BooleanScorer } from '../../src/search/scoring/boolean-scorer.js';
import { ConstantScorer } from '../../src/search/scoring/constant-scorer.js';
import { WINDOW } from '../../src/search/scoring/scorer.js';
import { TermScorer } from '../../src/search/scoring/term-scorer.js';
import { BestScorer } from '../../src/search/scoring/union.js';

const SIZE = WINDOW + 5000;

/** Few distinct impacts, so that ties are common. */
function randomList(density, seed) {
  let state = seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const documents = Array.from({ length: SIZE }, (_, document) => document).filter(() => random() < density);
  const list = new PostingList(documents.length, true);
  list.documents.set(documents);
  list.impacts.set(documents.map(() => Math.ceil(random() ** 4 * 12) / 13));
  list.setBounds();
  return list;
}

const LISTS = [0.0003, 0.002, 0.01, 0.05, 0.05, 0.3, 0.9].map((density, index) => randomList(density, 1234 + index));

const { tree } = fc.letrec((tie) => {
  const several = (minLength, maxLength) => fc.array(tie('tree'), { minLength, maxLength });
  return {
    tree: fc.oneof(
      { maxDepth: 2 },
      fc.record({ list: fc.nat(LISTS.length - 1), weight: fc.constantFrom(0, 1000, 5000, 40_000) }),
      fc.record({ must: fc.constant([]), should: several(1, 4), not: several(0, 1), evidence: several(0, 3) }),
      fc.record({ must: several(1, 2), should: several(0, 2), not: several(0, 1), evidence: several(0, 2) }),
      fc.record({ best: several(2, 3) }),
      fc.record({ inner: tie('tree'), score: fc.constantFrom(0, 7000) }),
    ),
  };
});

function scorerOf(node) {
  if (node.best) return new BestScorer(node.best.map(scorerOf));
  if (node.inner) return new ConstantScorer(scorerOf(node.inner), node.score);
  if (!node.must) return new TermScorer(LISTS[node.list], node.weight);
  return new BooleanScorer(...[node.must, node.should, node.not, node.evidence].map((nodes) => nodes.map(scorerOf)));
}

/** Every document's score, or -1. */
function exhaustively(node) {
  const scores = new Float64Array(SIZE).fill(-1);
  if (node.inner) return exhaustively(node.inner).map((score) => (score < 0 ? -1 : node.score));
  if (node.best) return node.best.map(exhaustively).reduce((a, b) => a.map((score, at) => Math.max(score, b[at])));
  if (!node.must) {
    const { documents, impacts } = LISTS[node.list];
    for (const [at, document] of documents.entries()) scores[document] = Math.ceil(node.weight * impacts[at]);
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
  const hidden = Uint8Array.from(sequences, (document) => (document % 7 === 0 ? 1 : 0));
  const segment = { hidden, reader: { firstSequence: 0, sequences: () => sequences } };
  const scope = { deadline: { due: false }, snapshot: { segments: [segment] } };
  const property = fc.asyncProperty(tree, fc.integer({ min: 1, max: 30 }), async (node, count) => {
    const scores = exhaustively(node);
    const expected = [...sequences.filter((document) => scores[document] >= 0 && !hidden[document])]
      .sort((a, b) => scores[b] - scores[a])
      .slice(0, 2 * count)
      .map((sequence) => ({ sequence, score: scores[sequence] }));
    const weight = { scorer: () => scorerOf(node) };
    const first = await bestHits(scope, weight, count);
    const second = first.length > 0 ? await bestHits(scope, weight, count, first.at(-1)) : [];
    expect([...first, ...second].map(({ sequence, score }) => ({ sequence, score }))).toEqual(expected);
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});
