import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { afterGaps, cacheStream, createToken, joinStreams, routesFrom, toDot } from '../../src/analysis/public.js';
import { assertValidStream, cannedStream, streamNotation } from '../../src/analysis/testing.js';

const offsets = ({ tokens, finalOffset }) =>
  [...tokens.map(({ start, end }) => `${start}-${end}`), finalOffset].join(' ');

describe('routes', () => {
  const routes = (notation, limits?) =>
    routesFrom(cannedStream(notation).tokens, 0, undefined, limits).map((route) =>
      route.map(({ term }) => term).join(' '),
    );

  test('follow position lengths', () => expect(routes('a b/c:2 d e')).toEqual(['a b d e', 'a c e']));

  test('are limited in number and in look-ahead', () => {
    expect(routes('a b/c d/e', { routes: 4, lookAhead: 4 })).toHaveLength(4);
    expect(() => routes('a b/c d/e', { routes: 3, lookAhead: 4 })).toThrow('more than 3 routes');
    expect(() => routes('a b/c d/e', { routes: 4, lookAhead: 3 })).toThrow('more than 3 tokens');
  });
});

test("a joined stream continues from the first's last token, or by another rule", () => {
  const first = cannedStream('ab _');
  const second = cannedStream('cd e');
  expect(streamNotation(joinStreams(first, second))).toBe('ab _ cd e');
  expect(offsets(joinStreams(first, second))).toBe('0-2 2-4 5-6 6');
  const gapped = joinStreams(first, second, afterGaps({ positionGap: 2, offsetGap: 1 }));
  expect(streamNotation(gapped)).toBe('ab _ _ _ cd e');
  expect(offsets(gapped)).toBe('0-2 5-7 8-9 9');
});

test('a cached stream is made once, and replays unharmed by edits', () => {
  let made = 0;
  const replay = cacheStream(() => cannedStream(`run${++made}`));
  replay().tokens[0].term = 'edited';
  expect(streamNotation(replay())).toBe('run1');
});

test('DOT shows holes, and keeps terms as text', () => {
  const dot = toDot(cannedStream('a"];\\N&lt;\0 _ b'));
  expect(dot).toContain('0 -> 1 [label="a\\"];\\\\N&amp;lt;U+0000"];\n  1 -> 2 [style=dotted];\n  2 -> 3 [label="b"];');
});

test.each([
  [{ positionIncrement: -1 }, 'position increment -1'],
  [{ positionLength: 0 }, 'position length 0'],
  [{ end: 99 }, 'offsets 2 to 99'],
  [{ start: 0 }, 'starts before'],
])('the invariants refuse a token with %j', (fault, message) => {
  const tokens = [createToken('a', 1, 2), { ...createToken('b', 2, 3), ...fault }];
  expect(() => assertValidStream({ tokens, finalOffset: 3, finalPositionIncrement: 0 })).toThrow(message);
});

test('the exports and the example plug-in work in plain Node, with no server', () => {
  const script = `
    import { createAnalyzer, StepRegistry } from 'glossa-search/analysis';
    import { assertValidAnalysis, streamNotation } from 'glossa-search/analysis/testing';
    import plugin from './examples/part-of-speech/plugin.js';
    const analyzer = createAnalyzer(plugin.languages[0].recipe({}), new StepRegistry(plugin.steps));
    await analyzer.load();
    const text = 'Walking the streets of Hastings';
    assertValidAnalysis(analyzer, text);
    const { stream, tees } = analyzer.index(text);
    console.log(streamNotation(stream), '|', streamNotation(tees.get('properNouns')));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' });
  expect(output).toBe('walk _ street _ hastings | _ _ _ _ Hastings\n');
});
