// Each structure against a naive one.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TermUnits } from '../../src/index/codec/term-units.js';
import { buildSegment } from '../../src/index/write/segment-builder.js';
import { fragmentsOf } from '../../src/search/highlight/fragments.js';
import { ANY_CHARACTER, ANY_RUN } from '../../src/search/parse/clause.js';
import { blocksNear } from '../../src/search/terms/near-blocks.js';
import { visitContaining, vocabularyOf } from '../../src/search/terms/vocabulary.js';
import { matchesPattern } from '../../src/search/terms/wildcard.js';
import { WordTrieBuilder } from '../../src/search/terms/word-trie.js';
import { sortInTurns } from '../../src/util/sort-in-turns.js';
import { Top } from '../../src/util/top.js';
import { asDocuments, loadPlan, open, seededRandom } from '../index/segments.js';

const check = (property) => fc.assert(property, { seed: 11, numRuns: 500 });
const word = (minLength = 1) => fc.string({ unit: fc.constantFrom('a', 'b', 'c', '𝒳'), minLength, maxLength: 6 });

function distance([...a], [...b]) {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
      const changed = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, changed, swapped);
    }
  }
  return table[a.length][b.length];
}

function trieOf(words) {
  const builder = new WordTrieBuilder();
  for (const each of words.toSorted()) builder.add(new TermUnits().setText(each).units, each.length);
  return builder.finish();
}

function nearIn(trie, typed, options) {
  const found = new Map();
  trie.near(typed, options, (each, edits) => found.set(each, edits));
  return found;
}

const near = (words, typed, options) => nearIn(trieOf(words), typed, options);

const vocabulary = fc.array(word(), { maxLength: 60, size: 'max' });

test('the trie finds the words within an edit distance, swaps included', () => {
  check(
    fc.property(vocabulary, word(0), fc.nat(2), (words, typed, edits) => {
      const expected = words.map((each) => [each, distance(each, typed)]).filter(([, found]) => found <= edits);
      expect(near(words, typed, { edits })).toEqual(new Map(expected));
    }),
  );
});

test('the trie finds the shortest starts of words within an edit distance', () => {
  check(
    fc.property(vocabulary, word(3), (words, typed) => {
      const startsOf = ([...each]) => each.map((_, length) => each.slice(0, length + 1).join(''));
      const expected = words.flatMap((each) => startsOf(each).find((start) => distance(start, typed) <= 1) ?? []);
      expect(new Set(near(words, typed, { edits: 1, prefix: true }).keys())).toEqual(new Set(expected));
    }),
  );
});

test('the blocks that are picked by their first terms hold every word that is near', async () => {
  const plan = await loadPlan();
  const random = seededRandom(5);
  const letters = [...'aaabbbccdefg𝒳𝒴ﬁ'];
  const letter = () => letters[Math.floor(random() * letters.length)];
  const randomWord = (least) => Array.from({ length: least + Math.floor(random() * 5) }, letter).join('');
  const tag = [...new Set(Array.from({ length: 30_000 }, () => randomWord(2)))];
  const reader = open(await buildSegment(plan, { documents: asDocuments([{ tag }]) }), 2 ** 24);
  const [slice] = reader.stream('values:KEYWORD:tag').slices;
  const index = await slice.blockIndex();
  const terms = await Promise.all(Array.from({ length: index.blocks }, (_, block) => slice.termsOf(block)));
  const whole = trieOf(tag);
  let picked = 0;
  for (let round = 0; round < 120; round++) {
    const typed = randomWord(3);
    const options = { edits: 1 + (round % 2), prefix: round % 3 === 0, editsWithFirstLetter: 1 };
    const blocks = blocksNear(index, typed, options);
    const words = blocks.flatMap((block) => terms[block]);
    expect(near(words, typed, options)).toEqual(nearIn(whole, typed, options));
    picked += blocks.length;
  }
  expect(picked / 120).toBeLessThan(index.blocks / 4);
});

test('wildcards match as regular expressions do', () => {
  const pattern = fc.array(fc.oneof(fc.constantFrom('a', 'b', 'ab', '𝒳', ANY_RUN, ANY_RUN, ANY_CHARACTER)), {
    maxLength: 5,
  });
  check(
    fc.property(pattern, vocabulary, (parts, words) => {
      const source = parts.map((part) => (part === ANY_RUN ? '.*' : part === ANY_CHARACTER ? '.' : part)).join('');
      const expression = new RegExp(`^${source}$`, 'u');
      expect(words.filter((each) => matchesPattern(parts, each))).toEqual(
        words.filter((each) => expression.test(each)),
      );
    }),
  );
});

test('Top keeps what sorting would put first', () => {
  check(
    fc.property(fc.array(fc.nat(30), { maxLength: 60, size: 'max' }), fc.nat(12), (numbers, size) => {
      const top = new Top(size, (a, b) => a - b);
      for (const number of numbers) top.offer(number);
      expect(top.sorted()).toEqual(numbers.toSorted((a, b) => a - b).slice(0, size));
    }),
  );
});

test('fragments are short, whole pieces of the text that mark every match once', () => {
  const pieces = fc.array(fc.constantFrom('HIT', ' ', ' ', 'lorem', '. ', '😀', '東京', 'e\u0301'), {
    maxLength: 120,
    size: 'max',
  });
  check(
    fc.property(pieces, fc.nat(60), (parts, length) => {
      const text = parts.join('');
      const matches = [...text.matchAll(/HIT/g)].map(({ index }) => ({ start: index, end: index + 3, clause: 0 }));
      const fragments = [...fragmentsOf(text, matches, 1000, length)];
      const marked = fragments.flatMap((fragment) =>
        fragment.matches.map(({ start, end }) => fragment.text.slice(start, end)),
      );
      expect(marked.join('')).toBe('HIT'.repeat(matches.length));
      for (const mark of marked) expect(mark).toMatch(/^(HIT)+$/);
      for (const fragment of fragments) {
        expect(text).toContain(fragment.text);
        expect(fragment.text.isWellFormed()).toBe(true);
        expect(fragment.text.length).toBeLessThanOrEqual(Math.max(3, length));
      }
    }),
  );
});

test('a vocabulary gives the terms that contain a part', async () => {
  const plan = await loadPlan();
  const terms = fc.uniqueArray(word(), { minLength: 1, maxLength: 600, size: 'max' });
  const property = fc.asyncProperty(terms, fc.array(word()), async (tag, parts) => {
    const reader = open(await buildSegment(plan, { documents: asDocuments([{ tag }]) }));
    const vocabulary = await vocabularyOf(reader.stream('values:KEYWORD:tag'));
    for (const part of parts) {
      const found = [];
      visitContaining(vocabulary, part, (term) => found.push(term) > 0);
      expect(found).toEqual(tag.filter((term) => term.includes(part)).sort());
    }
  });
  await fc.assert(property, { seed: 11, numRuns: 100 });
});

test('sorting in turns is a stable sort', async () => {
  const random = seededRandom(31);
  const items = Array.from({ length: 70_000 }, (_, place) => ({ place, key: Math.floor(random() * 1000) }));
  const byKey = (a, b) => a.key - b.key;
  const places = (sorted) => sorted.map(({ place }) => place).join();
  expect(places(await sortInTurns(items, byKey))).toBe(places(items.toSorted(byKey)));
});
