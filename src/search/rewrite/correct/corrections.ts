import type { Analyzer, Word } from '../../../analysis/analyzer.js';
import { foldedTerm, type StreamName, spellingOf } from '../../../index/codec/streams.js';
import { prefixedTerms, spellingsOf, type TermSet } from '../../../index/read/term-set.js';
import { after, type Eventually, each } from '../../../util/eventually.js';
import { groupBy } from '../../../util/group-by.js';
import { compareCodeUnits } from '../../../util/sorted.js';
import { countTerms } from '../../collect/term-counts.js';
import { type Statistics, sumOf } from '../../similarity/statistics.js';
import { nearWords } from '../../terms/near-words.js';
import type { LaneGroup } from '../lanes/group.js';

/** A word that fewer documents have may be the one that was mistyped there. */
export const RARE = 3;
/** For one word, in one group of lanes. */
const MOST_CORRECTIONS = 8;
const MOST_CONSIDERED = 50;

/** One Han character is a word's worth of meaning, and a number that is nearly right is wrong. */
const NEVER_CORRECTED = /[\p{N}\p{Script=Han}\p{Extended_Pictographic}]/u;
/** A character is a syllable. */
const SYLLABIC = /[\p{Script=Hangul}\p{Script=Ethiopic}]/u;

/** One typo from four letters on and two from eight; in a syllabic script, from three and six. */
export function allowedTypos(word: string): number {
  if (word.length < 3 || NEVER_CORRECTED.test(word)) return 0;
  return Math.min(2, Math.floor([...word].length / (SYLLABIC.test(word) ? 3 : 4)));
}

export interface Correction {
  folded: string;
  edits: number;
  documents: number;
}

/** Where the word proper starts in a text: after an article that the analyzer drops, as in `l'hôtel`. */
export function afterElision(analyzer: Analyzer, text: string, { start, end, folded }: Word): number {
  const own = start + text.slice(start, end).search(/['’]/) + 1;
  return own > start && analyzer.normalize(text.slice(own, end)) === folded ? own : start;
}

/** A document that has the terms in two of the streams counts twice. */
export function documentsIn(
  statistics: Statistics,
  streams: readonly StreamName[],
  terms: TermSet,
): Eventually<number> {
  return after(
    each(streams, (stream) => statistics.documentFrequency(stream, terms)),
    sumOf,
  );
}

/** The nearest words that visible documents have, most frequent first. With `prefix`, the nearest starts of words. */
export async function correctionsOf(
  statistics: Statistics,
  group: LaneGroup,
  word: Word,
  { edits: most, prefix }: { edits: number; prefix: boolean },
): Promise<Correction[]> {
  const { scope } = statistics;
  const typed = foldedTerm(word.folded);
  const expansion = { most: scope.index.limits.termExpansion };
  for (let edits = 1; edits <= most; edits++) {
    const options = { edits, prefix, editsWithFirstLetter: 1 };
    const near: [folded: string, stream: StreamName][] = [];
    for (const stream of group.streams('words')) {
      for (const folded of (await nearWords(scope, stream, typed, options)).keys()) {
        if (folded !== typed && !/\p{N}/u.test(folded)) near.push([folded, stream]);
      }
    }
    const corrections: Correction[] = [];
    for (const [folded, places] of groupBy(
      near.sort(([a], [b]) => compareCodeUnits(a, b)),
      ([word]) => word,
    )) {
      const terms = prefix ? prefixedTerms(folded, expansion) : spellingsOf(folded);
      const documents = await documentsIn(
        statistics,
        places.map(([, stream]) => stream),
        terms,
      );
      if (documents > 0 && corrections.push({ folded, edits, documents }) === MOST_CONSIDERED) break;
    }
    if (corrections.length > 0) return corrections.sort((a, b) => b.documents - a.documents).slice(0, MOST_CORRECTIONS);
  }
  return [];
}

/** The spelling of a folded word that most visible documents have. For the start of a word, that of a whole one. */
export async function usualSpelling(statistics: Statistics, group: LaneGroup, folded: string): Promise<string> {
  const { scope } = statistics;
  const count = (terms: TermSet) => countTerms(scope, group.streams('words'), terms);
  let counts = await count(spellingsOf(folded));
  if (counts.size === 0) counts = await count(prefixedTerms(folded, { most: scope.index.limits.termExpansion }));
  const [usual] = [...counts].sort(([a, countOfA], [b, countOfB]) => countOfB - countOfA || (a < b ? -1 : 1));
  return usual ? spellingOf(usual[0]) : folded;
}
