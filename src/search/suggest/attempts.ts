import type { Analyzer } from '../../analysis/analyzer.js';
import { foldedTerm } from '../../index/codec/streams.js';
import type { TermSet } from '../../index/read/term-set.js';
import { startOf } from '../../languages/input-methods.js';
import { extend } from '../../util/extend.js';
import { compoundsStarting, otherStarts, termsStarting, withoutPrefixes } from '../rewrite/analyze/starts.js';
import { unfinishedSpans } from '../rewrite/analyze/unspaced.js';
import { afterElision } from '../rewrite/correct/corrections.js';

/** One way to complete a text: with surface words in place of all from `start` on. */
export interface Attempt {
  start: number;
  /** The text up to here is finished, and a document must have its words. */
  finished: number;
  /** They may overlap. */
  terms: TermSet[];
}

/** The likeliest first. `from` is where the text's last word starts at the earliest. */
export function attemptsAt(analyzer: Analyzer, text: string, from: number, most: number): Attempt[] {
  const words = analyzer.query(text, { phrase: false }).words.filter(({ start }) => start >= from);
  const last = words.at(-1);
  if (!last || last.folded === '') return [];
  const starting = (start: string) => termsStarting(startOf(foldedTerm(start)), most);

  // Without spaces, the unfinished word is the longest end of the text that starts a word.
  const spans = analyzer.writing ? unfinishedSpans(text, words).reverse() : [];
  const unspaced = spans.map(({ words, next }): Attempt => {
    const joined = words.map(({ folded }) => folded).join('');
    const terms = next ? next.split('').map((kana) => starting(joined + kana)) : [starting(joined)];
    return { start: words[0].start, finished: words[0].start, terms };
  });

  const prefixes = last.folded.length > 1 ? (analyzer.writing?.prefixes ?? []).map(({ prefix }) => prefix) : [];
  const bare = [last.folded, ...withoutPrefixes(analyzer, last.folded)];
  const starts = new Set(bare.flatMap((rest) => [rest, ...prefixes.map((prefix) => prefix + rest)]));
  const terms = [
    ...[...starts].map(starting),
    ...otherStarts(analyzer, last).map((start) => termsStarting(start, most)),
  ];
  // What stands before a hyphen is finished too, or `wi-f` would be completed by any word with an f.
  const isAfterWord = spans.length > 0 || words.some(({ end }) => end < last.start);
  const place = { start: afterElision(analyzer, text, last), finished: isAfterWord ? last.start : from };
  const compounds = compoundsStarting(analyzer, last, most);
  return [...unspaced, extend(place, { terms }), ...(compounds ? [extend(place, { terms: [compounds] })] : [])];
}
