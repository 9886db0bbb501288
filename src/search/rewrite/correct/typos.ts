// Which of a query's words look mistyped, and what matches in their place.

import { foldedTerm } from '../../../index/codec/streams.js';
import { anyTerm, prefixedTerms, spellingsOf, type TermSet, unionOf } from '../../../index/read/term-set.js';
import { after, type Eventually, each } from '../../../util/eventually.js';
import { extend } from '../../../util/extend.js';
import { groupBy } from '../../../util/group-by.js';
import { type Statistics, sumOf } from '../../similarity/statistics.js';
import { completionsAcross, completionsOf } from '../analyze/completions.js';
import { missedForms } from '../analyze/forms.js';
import { compoundsOf, type Reading } from '../analyze/reading.js';
import { hasTerms, type Slot, type Unit, unitsOf } from '../analyze/units.js';
import { documentsWithVariants } from '../analyze/variant.js';
import { allowedTypos, type Correction, correctionsOf, documentsIn, RARE, usualSpelling } from './corrections.js';

/** Shorter words have too many neighbours that are words in their own right. */
const SHORTEST_WITH_NEIGHBOURS = 5;

interface Candidate {
  reading: Reading;
  unit: Unit;
  /** Set where the unit was made of this one word of a longer unit. */
  slot: Slot | undefined;
}

export interface Typo extends Candidate {
  /** How many documents have the word as it was typed, in any lane. */
  documents: number;
  corrections: Correction[];
}

/** Shingles tie a row of words into one unit. Unlike a synonym, a shingle is mistyped if one of its words is. */
function shingledWords(reading: Reading, { routes }: Unit): Candidate[] {
  const slots = [...new Set(routes.flat())];
  return slots.flatMap((slot) => {
    const { start, end, terms } = slot;
    const word = reading.analyzed.words.find((word) => word.start === start && word.end === end);
    const isIn = (other: Slot) => other.end - other.start > end - start && other.terms[0]?.includes(terms[0]);
    const isShingled = word && word.end !== reading.unfinished?.end && terms.length > 0 && slots.some(isIn);
    return isShingled ? [{ reading, unit: { start, end, routes: [[slot]], word }, slot }] : [];
  });
}

function candidatesIn(reading: Reading): Candidate[] {
  const candidates: Candidate[] = [];
  for (const unit of reading.units) {
    if (unit.word || unit.routes.length === 1) candidates.push({ reading, unit, slot: undefined });
    else candidates.push(...shingledWords(reading, unit));
  }
  return candidates.filter(({ unit: { word } }) => word && allowedTypos(word.folded) > 0);
}

/** For a word that is finished, or that no document's word starts with. */
function documentsWithWhole(statistics: Statistics, { reading, unit }: Candidate): Eventually<number> {
  const { group } = reading;
  const most = statistics.scope.index.limits.termExpansion;
  if (reading.isRemote) return documentsIn(statistics, group.streams('words'), spellingsOf(unit.word?.folded ?? ''));
  if (reading.respacings.get(unit)?.some(({ isJoin }) => isJoin)) return Infinity;
  if (unit.routes.length > 1 || unit.routes[0].length > 1) return Infinity;
  const [[{ terms, stopWords }]] = unit.routes;
  if (terms.length === 0) return stopWords.length > 0 && !group.isForeign ? Infinity : 0;
  const tokens = compoundsOf(group, terms, most) ?? anyTerm(terms);
  return after(documentsIn(statistics, group.streams('tokens'), tokens), (stemmed) => {
    if (stemmed >= RARE) return stemmed;
    const forms = missedForms(reading, unit, most);
    const counts = each(forms, (form) => documentsIn(statistics, group.streams('words'), form.terms));
    return after(counts, (all) => stemmed + sumOf(all));
  });
}

/** Infinite for what is not to be corrected: stop words, and words with several readings. */
function documentsWith(statistics: Statistics, candidate: Candidate): Eventually<number> {
  const { reading, unit } = candidate;
  if (!reading.unfinished) return documentsWithWhole(statistics, candidate);
  const most = statistics.scope.index.limits.termExpansion;
  const completions = unit === reading.unfinished && completionsOf(reading, unit, most);
  const starts = [...(completions ? [completions] : []), ...completionsAcross(reading, unit, most)];
  const counts = each(starts, (start) => documentsIn(statistics, reading.group.streams('words'), start));
  return after(counts, (all) => (sumOf(all) > 0 ? Infinity : documentsWithWhole(statistics, candidate)));
}

/** Of the groups that have a correction, it keeps those with the fewest edits. */
async function correct(statistics: Statistics, candidates: Candidate[], documents: number): Promise<Typo[]> {
  const found: Typo[] = [];
  for (const candidate of candidates) {
    const { reading, unit } = candidate;
    const { word } = unit;
    if (
      reading.isRemote ||
      !word ||
      !hasTerms(unit) ||
      (documents > 0 && word.folded.length < SHORTEST_WITH_NEIGHBOURS)
    )
      continue;
    const options = { edits: documents > 0 ? 1 : allowedTypos(word.folded), prefix: unit === reading.unfinished };
    const corrections = await correctionsOf(statistics, reading.group, word, options);
    if (corrections.length > 0) found.push(extend(candidate, { documents, corrections }));
  }
  const fewest = Math.min(...found.map(({ corrections }) => corrections[0].edits));
  return found.filter(({ corrections }) => corrections[0].edits === fewest);
}

const byPlace = (readings: Reading[]): Map<number, Candidate[]> =>
  groupBy(readings.flatMap(candidatesIn), ({ unit }) => unit.start * 2 ** 26 + unit.end);

async function withVariants(statistics: Statistics, candidates: Candidate[], asTyped: number): Promise<number> {
  let documents = asTyped;
  for (const { reading, unit } of candidates) {
    documents = Math.max(documents, await documentsWithVariants(statistics, reading, unit));
  }
  return documents;
}

/** Exact only below RARE. */
function documentsWithAny(statistics: Statistics, candidates: Candidate[], from = 0, sum = 0): Eventually<number> {
  if (sum >= RARE) return sum;
  if (from === candidates.length) return withVariants(statistics, candidates, sum);
  return after(documentsWith(statistics, candidates[from]), (own) =>
    documentsWithAny(statistics, candidates, from + 1, sum + own),
  );
}

/**
 * Finds corrections for the words that no document has, and near neighbours of those that very few have. A word of a
 * language that the filter leaves out is no typo either: `readUnfiltered` gives the readings of all lanes.
 */
export async function findTypos(
  statistics: Statistics,
  readings: Reading[],
  readUnfiltered: (() => Eventually<Reading[]>) | undefined,
): Promise<Typo[]> {
  const typos: Typo[] = [];
  let unfiltered: Map<number, Candidate[]> | undefined;
  for (const [place, alike] of byPlace(readings)) {
    const counted = documentsWithAny(statistics, alike);
    let documents = counted instanceof Promise ? await counted : counted;
    if (documents >= RARE) continue;
    if (readUnfiltered) {
      unfiltered ??= byPlace(await readUnfiltered());
      documents = await documentsWithAny(statistics, unfiltered.get(place) ?? []);
    }
    if (documents >= RARE) continue;
    const byLanguage = groupBy(alike, ({ reading }) => reading.group.isForeign);
    const likely = await correct(statistics, byLanguage.get(false) ?? [], documents);
    // Typos mislead the guess of a query's language more than anything.
    const isLost = likely.length === 0 && documents === 0;
    typos.push(...(isLost ? await correct(statistics, byLanguage.get(true) ?? [], documents) : likely));
  }
  return typos;
}

/** What matches in place of a mistyped word. */
export interface Replacement {
  /** The corrections' tokens, so that their other forms match too. */
  tokens: TermSet | undefined;
  /** The corrections that the analyzer makes no single token of, such as stop words, or else the starts of words. */
  words: TermSet | undefined;
  /** The corrections as they are spelled, most frequent first. */
  spellings: { folded: string; spelling: string }[];
  /** Whether a few documents have the word as it was typed. */
  isNeighbour: boolean;
}

export async function replacementOf(statistics: Statistics, typo: Typo): Promise<Replacement> {
  const { reading, unit, corrections } = typo;
  const isNeighbour = typo.documents > 0;
  if (unit === reading.unfinished) {
    const expansion = { most: statistics.scope.index.limits.termExpansion };
    const words = unionOf(corrections.map(({ folded }) => prefixedTerms(folded, expansion)));
    return {
      tokens: undefined,
      words,
      spellings: corrections.map(({ folded }) => ({ folded, spelling: folded })),
      isNeighbour,
    };
  }
  const typed = unit.routes[0][0].terms;
  const terms: string[] = [];
  const words: string[] = [];
  const spellings: Replacement['spellings'] = [];
  for (const { folded } of corrections) {
    const spelling = await usualSpelling(statistics, reading.group, folded);
    spellings.push({ folded, spelling });
    const [first, ...others] = unitsOf(reading.group.analyzer.query(spelling, { phrase: false }));
    const slots = others.length === 0 ? (first?.routes ?? []).filter((route) => route.length === 1).flat() : [];
    if (slots.length === 0) words.push(foldedTerm(folded));
    terms.push(...slots.flatMap((slot) => slot.terms).filter((term) => !typed.includes(term)));
  }
  return {
    tokens: terms.length > 0 ? anyTerm(terms) : undefined,
    words: words.length > 0 ? unionOf(words.map(spellingsOf)) : undefined,
    spellings,
    isNeighbour,
  };
}
