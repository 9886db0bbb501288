// How each lane reads a row of words, and which of those words look mistyped.
import type { AnalyzedQuery } from '../../analysis/analyzer.js';
import { each } from '../../postings/eventually.js';
import { foldedTerm } from '../../postings/format/streams.js';
import { anyTerm, prefixedTerms, type TermSet, unionOf } from '../../postings/reading/term-set.js';
import type { Statistics } from '../scoring/statistics.js';
import { withCompounds } from '../terms/compounds.js';
import type { SearchLane } from './lanes.js';
import { allowedTypos, type Correction, correctionsOf } from './typos.js';
import { groupBy, hasTerms, type Unit } from './units.js';

/** A word that fewer documents have may be the one that was mistyped there. */
const RARE = 3;
/** Shorter words have too many neighbours that are words in their own right. */
const SHORTEST_WITH_NEIGHBOURS = 5;

export interface Reading {
  lane: SearchLane;
  analyzed: AnalyzedQuery;
  units: Unit[];
  /** The last unit, where it is read as the start of a word. */
  unfinished: Unit | undefined;
}

export interface Typo {
  reading: Reading;
  unit: Unit;
  /** How many documents have the word as it was typed, in any lane. */
  documents: number;
  corrections: Correction[];
}

/** Matches the same documents, with far fewer lists to look up. */
export function withoutEvidence(reading: Reading): Reading {
  const { edges, words } = reading.analyzed;
  return { ...reading, analyzed: { edges, words: reading.unfinished ? words : [], hints: [] } };
}

/** The words that start like the unit. */
export function completionsOf({ analyzed }: Reading, unit: Unit, most: number): TermSet | undefined {
  const word = unit.word ?? analyzed.words.at(-1);
  const isOwn = word && word.start >= unit.start && word.end === unit.end && word.folded !== '';
  return isOwn ? prefixedTerms(foldedTerm(word.folded), { most }) : undefined;
}

export function compoundsOf({ analyzer }: SearchLane, terms: string[], most: number): TermSet | undefined {
  const { isPartOf } = analyzer;
  if (!isPartOf || terms.length === 0 || terms.includes('')) return undefined;
  const sets = terms.map((term) => withCompounds(term, isPartOf, most));
  return sets.length === 1 ? sets[0] : unionOf(sets);
}

/** Infinite for what is not to be corrected: stop words, and words with several readings. */
async function documentsWith(statistics: Statistics, reading: Reading, unit: Unit): Promise<number> {
  const { lane } = reading;
  const most = statistics.scope.index.limits.termExpansion;
  const completions = unit === reading.unfinished && completionsOf(reading, unit, most);
  if (completions && (await statistics.ofTerms(lane.streams.words, completions)).matching > 0) return Infinity;
  if (unit.routes.length > 1 || unit.routes[0].length > 1) return Infinity;
  const [[{ terms, stopWords }]] = unit.routes;
  if (terms.length === 0) return stopWords.length > 0 ? Infinity : 0;
  return (await statistics.ofTerms(lane.streams.tokens, compoundsOf(lane, terms, most) ?? anyTerm(terms))).matching;
}

/** Finds corrections for the words that no document has, and near neighbours of those that very few have. */
export async function findTypos(statistics: Statistics, readings: Reading[]): Promise<Typo[]> {
  const candidates = readings.flatMap((reading) =>
    reading.units.filter(({ word }) => word && allowedTypos(word.folded) > 0).map((unit) => ({ reading, unit })),
  );
  const typos: Typo[] = [];
  for (const alike of groupBy(candidates, ({ unit }) => `${unit.start}-${unit.end}`).values()) {
    const counts = await each(alike, ({ reading, unit }) => documentsWith(statistics, reading, unit));
    const documents = counts.reduce((sum, count) => sum + count, 0);
    if (documents >= RARE) continue;
    const found: Typo[] = [];
    for (const { reading, unit } of alike) {
      const { word } = unit;
      if (!word || !hasTerms(unit) || (documents > 0 && word.folded.length < SHORTEST_WITH_NEIGHBOURS)) continue;
      const options = { edits: documents > 0 ? 1 : allowedTypos(word.folded), prefix: unit === reading.unfinished };
      const corrections = await correctionsOf(statistics, reading.lane, word, options);
      if (corrections.length > 0) found.push({ reading, unit, documents, corrections });
    }
    const fewest = Math.min(...found.map(({ corrections }) => corrections[0].edits));
    typos.push(...found.filter(({ corrections }) => corrections[0].edits === fewest));
  }
  return typos;
}
