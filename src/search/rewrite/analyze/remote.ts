// Where languages are many, most cannot be the query's. A lane is remote if its language is unlikely, and it has nothing
// like one of the words that the likeliest language's documents have. None of its values can then have every word. It is
// asked only for names and other words that it spells as the query does, which needs no analysis.
import type { Word } from '../../../analysis/analyzer.js';
import { foldedTerm, type StreamName } from '../../../index/codec/streams.js';
import { anyTerm, spellingsOf } from '../../../index/read/term-set.js';
import { dominantScript } from '../../../languages/scripts.js';
import { after, type Eventually, each } from '../../../util/eventually.js';
import type { Scope } from '../../scope.js';
import type { Statistics } from '../../similarity/statistics.js';
import { SHORT_QUERY_WORDS } from '../../similarity/weights.js';
import { KnownWords } from '../../terms/known-words.js';
import { documentsIn } from '../correct/corrections.js';
import type { LaneGuess } from '../lanes/choice.js';
import type { LaneGroup } from '../lanes/group.js';
import { AlikeWords } from './alike-words.js';
import { type Analysis, NO_RESPACINGS, type Reading } from './reading.js';
import { hasTerms, type Unit } from './units.js';
import { termsOf } from './variant.js';
import { NO_VARIANTS } from './variants.js';

function missingFrom(statistics: Statistics, streams: StreamName[], words: Word[]): Eventually<Word[]> {
  const counts = each(words, ({ folded }) => documentsIn(statistics, streams, spellingsOf(folded)));
  return after(counts, (all) => words.filter((_, at) => all[at] === 0));
}

/** The keys of the remote groups among the unlikely ones. `analysis` is how the likeliest one reads the text. */
export async function remoteGroups(
  statistics: Statistics,
  { likeliest, unlikely, script, shared, all }: LaneGuess,
  analysis: Analysis,
): Promise<Set<string>> {
  const { scope } = statistics;
  const streams = likeliest.lanes.map((lane) => lane.streams.tokens);
  const units = analysis.units.filter(
    (unit) => unit.word && unit !== analysis.unfinished && hasTerms(unit) && !/\p{N}/u.test(unit.word.folded),
  );
  const counts = await each(units, (unit) => documentsIn(statistics, streams, anyTerm(termsOf(unit))));
  const wordsWith = (isKnown: boolean): Word[] =>
    units.flatMap(({ word }, at) => (word && counts[at] > 0 === isKnown ? word : []));
  // A document of any language may have a word in a field that all share, such as its brand.
  const known = await missingFrom(statistics, shared, wordsWith(true));
  // The longest is the likeliest to be missing elsewhere.
  known.sort((a, b) => b.folded.length - a.folded.length);
  const unknown = wordsWith(false);
  const isShort = analysis.units.length <= SHORT_QUERY_WORDS;
  const row = isShort ? analysis.units.flatMap(({ word }) => word ?? []) : [];
  // A word that no document has may be a typo in any language of its script, and it is much of a short query.
  const suspects = script ? unknown.filter(({ folded }) => dominantScript(folded) !== script) : unknown;
  const mayBeMistyped = isShort && (await missingFrom(statistics, all, suspects)).length > 0;
  const isRemote = (group: LaneGroup): Eventually<boolean> => {
    if (mayBeMistyped) return false;
    const alike = new AlikeWords(scope, group, row);
    // A lane that may have a word which the likeliest lacks is needed, as for a query that mixes two languages.
    return after(alike.some(known, false), (lacks) => lacks && after(alike.some(unknown, true), (helps) => !helps));
  };
  const found = await each(unlikely, isRemote, scope.budget);
  return new Set(
    unlikely.map(({ key }) => key).filter((key, at) => statistics.pin(`remote ${key}`, Number(found[at]))),
  );
}

/** The likeliest language's units, as far as the group's lanes spell them so. Undefined where they have none. */
export function remoteReading(scope: Scope, group: LaneGroup, likeliest: Analysis): Eventually<Reading | undefined> {
  const { analyzed, unfinished } = likeliest;
  const words = new KnownWords(scope, group.streams('words'));
  const has = (unit: Unit): Eventually<boolean> => {
    if (!unit.word) return false;
    const folded = foldedTerm(unit.word.folded);
    return unit === unfinished ? words.hasStart(folded) : hasTerms(unit) && words.has(folded);
  };
  return after(each(likeliest.units, has), (found) => {
    const units = likeliest.units.filter((_, at) => found[at]);
    if (units.length === 0) return undefined;
    const foreign = group.asForeign();
    return {
      group: foreign,
      analyzed,
      units,
      unfinished,
      isRemote: true,
      respacings: NO_RESPACINGS,
      variants: NO_VARIANTS,
    };
  });
}
