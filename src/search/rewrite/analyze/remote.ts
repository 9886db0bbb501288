// Where languages are many, most cannot be the query's. A lane is remote if its language is unlikely, and it has nothing
// like one of the words that the likeliest language's documents have. None of its values can then have every word. It is
// asked only for names and other words that it spells as the query does, which needs no analysis.
import type { Word } from '../../../analysis/analyzer.js';
import { foldedTerm, type StreamName } from '../../../index/codec/streams.js';
import type { SegmentView } from '../../../index/read/segment-view.js';
import type { StreamReader } from '../../../index/read/stream-reader.js';
import { afterPrefix, anyTerm, prefixedTerms, scannedTerms, type TermSet } from '../../../index/read/term-set.js';
import { after, type Eventually, each } from '../../../util/eventually.js';
import { addCounts } from '../../collect/term-counts.js';
import { inEachSegment, type Scope } from '../../scope.js';
import type { Statistics } from '../../similarity/statistics.js';
import { KnownWords } from '../../terms/known-words.js';
import { termsAmong, visitContaining } from '../../terms/vocabulary.js';
import { documentsIn } from '../correct/corrections.js';
import type { LaneGroup } from '../lanes/group.js';
import { type Analysis, NO_RESPACINGS, type Reading } from './reading.js';
import { hasTerms, type Unit } from './units.js';
import { hasUnspacedText } from './unspaced.js';
import { termsOf } from './variant.js';
import { NO_VARIANTS } from './variants.js';

const ONE = { most: 1 };

/** The part of a word that its other forms mostly share. */
function stableStart({ folded }: Word): string {
  return foldedTerm(folded).slice(0, Math.max(3, Math.min(folded.length - 2, Math.ceil(folded.length * 0.6))));
}

/** Without spaces a word may lie inside another, so any word with its first Han character, or of its script, will do. */
function alikeUnspaced({ folded }: Word): TermSet {
  const [character] = /\p{sc=Han}/u.exec(folded) ?? [];
  if (character) {
    const set = {
      key: `with ${character}`,
      label: character,
      has: (term: string) => term.includes(character),
      most: 1,
    };
    return termsAmong(set, (vocabulary, visit) => visitContaining(vocabulary, character, visit));
  }
  const block = folded.charCodeAt(0) & ~0xff;
  const [first, last] = [String.fromCharCode(block), afterPrefix(String.fromCharCode(block + 0xff))];
  return scannedTerms({ key: 'block', label: first, first, last, expansion: ONE });
}

function hasVisible(stream: StreamReader, segment: SegmentView, terms: TermSet): Eventually<boolean> {
  return after(stream.select(terms, segment), (entries) => {
    const counts = new Map<string, number>();
    return after(addCounts(counts, stream, entries, segment.live), () => counts.size > 0);
  });
}

/** Tells whether a group's lanes have anything like a word. Hidden documents must not count, or they would change scores. */
class AlikeWords {
  readonly #streams: StreamName[];
  readonly #known: KnownWords;

  constructor(
    private readonly scope: Scope,
    { lanes }: LaneGroup,
  ) {
    this.#streams = lanes.map(({ streams }) => streams.words);
    this.#known = new KnownWords(scope, this.#streams);
  }

  #hasAny(terms: TermSet): Eventually<boolean> {
    const found = each(this.#streams, (name) =>
      inEachSegment(this.scope, name, (stream, segment) => hasVisible(stream, segment, terms)),
    );
    return after(found, (ofLanes) => ofLanes.some((ofSegments) => ofSegments.includes(true)));
  }

  #has(word: Word): Eventually<boolean> {
    if (hasUnspacedText(word.folded)) return this.#hasAny(alikeUnspaced(word));
    const start = stableStart(word);
    const hidesSome = this.scope.snapshot.segments.some(({ live }) => live);
    return after(this.#known.hasStart(start), (has) => has && (!hidesSome || this.#hasAny(prefixedTerms(start, ONE))));
  }

  /** Whether there is a word for which the answer is `has`. */
  some(words: Word[], has: boolean, from = 0): Eventually<boolean> {
    if (from === words.length) return false;
    return after(this.#has(words[from]), (found) => found === has || this.some(words, has, from + 1));
  }
}

/** The keys of the remote groups among the unlikely ones. `analysis` is how the likeliest one reads the text. */
export async function remoteGroups(
  statistics: Statistics,
  likeliest: LaneGroup,
  analysis: Analysis,
  unlikely: LaneGroup[],
): Promise<Set<string>> {
  const { scope } = statistics;
  const streams = likeliest.lanes.map((lane) => lane.streams.tokens);
  const units = analysis.units.filter(
    (unit) => unit.word && unit !== analysis.unfinished && hasTerms(unit) && !/\p{N}/u.test(unit.word.folded),
  );
  const counts = await each(units, (unit) => documentsIn(statistics, streams, anyTerm(termsOf(unit))));
  const wordsWith = (isKnown: boolean): Word[] =>
    units.flatMap(({ word }, at) => (word && counts[at] > 0 === isKnown ? word : []));
  // The longest is the likeliest to be missing elsewhere.
  const known = wordsWith(true).sort((a, b) => b.folded.length - a.folded.length);
  const unknown = wordsWith(false);
  const isRemote = (group: LaneGroup): Eventually<boolean> => {
    const alike = new AlikeWords(scope, group);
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
