// Joins each group's reading of a row of words into one query.
import { PRESENCE_STREAM, presenceTerm } from '../../../index/codec/streams.js';
import { oneTerm } from '../../../index/read/term-set.js';
import type { Budget } from '../../../util/budget.js';
import { groupBy } from '../../../util/group-by.js';
import { allOf, anyOf, boolean } from '../../query/boolean.js';
import { onlyIf } from '../../query/conditional.js';
import { asFilter } from '../../query/constant.js';
import { disMax } from '../../query/dis-max.js';
import { NOTHING, type Query } from '../../query/query.js';
import { levelling } from '../../similarity/weights.js';
import { hasTerms } from '../analyze/units.js';
import type { LaneGroup } from '../lanes/group.js';
import { valueQuery } from '../values.js';
import { evidenceOf } from './evidence.js';
import { joinedEvidence, tiedEvidence, withRespacings } from './respaced.js';
import { acrossGroups, type Piece, queriesOf, requirementOf, stretchesOf } from './stretches.js';
import { unitQuery, type WordsOptions, type WordsSource } from './units.js';
import type { ValueWords } from './value-words.js';

export interface WordsQuery {
  query: Query;
  /** Matches the documents of the lanes that skipped every word. */
  excused: Query;
  /** For each word that counts, what a document needs to have it. */
  words(): Query[];
}

interface BuiltGroup {
  group: LaneGroup;
  /** One for each unit that the analyzer kept. */
  pieces: Piece[];
  evidence: Query[];
}

/** A search may try its words in several ways, and most of a group's queries are the same in each. */
export type BuiltGroups = Map<WordsSource, BuiltGroup[]>;

async function buildGroup(
  given: WordsSource,
  options: WordsOptions,
  budget: Budget,
  matchesStopWords: boolean,
): Promise<BuiltGroup> {
  const isLevelled = options.isLevelled && !given.group.isForeign;
  const source = isLevelled ? { ...given, group: given.group.scaled(levelling(given.analyzed)) } : given;
  const pieces: Piece[] = [];
  for (const unit of source.units) {
    if (budget.due) await budget.pause();
    const query = withRespacings(unitQuery(unit, source, options, matchesStopWords), source, unit);
    if (query !== NOTHING) pieces.push({ start: unit.start, end: unit.end, query });
  }
  const evidence = evidenceOf(source, options).concat(joinedEvidence(source), tiedEvidence(source));
  return { group: source.group, pieces, evidence };
}

async function buildGroups(
  sources: WordsSource[],
  options: WordsOptions,
  budget: Budget,
  known: BuiltGroups,
): Promise<BuiltGroup[]> {
  const built: BuiltGroup[] = [];
  for (const source of sources) {
    const { units, unfinished, translation } = source;
    const matchesStopWords =
      options.stopWords === 'match' && !units.some(hasTerms) && (!unfinished || units.length === 1);
    const hasRows = translation !== undefined || units.some(({ routes }) => routes.some(({ length }) => length > 1));
    const way = 2 * Number(matchesStopWords) + Number(hasRows && options.all);
    const ways = known.get(source) ?? [];
    ways[way] ??= await buildGroup(source, options, budget, matchesStopWords);
    known.set(source, ways);
    built.push(ways[way]);
  }
  return built;
}

function excusedBy(built: BuiltGroup[]): Query {
  const skipping = built.filter(({ pieces }) => pieces.length > 0 && pieces.every(({ query }) => !query));
  if (skipping.length === 0) return NOTHING;
  const lanes = skipping.flatMap(({ group }) => group.members.map(({ lane }) => lane));
  return anyOf(
    lanes.map(({ field, lane }) =>
      valueQuery(field, oneTerm(presenceTerm(field.name, lane.analyzer)), 0, PRESENCE_STREAM),
    ),
  );
}

/** Most groups have no match where languages are many, and their evidence is then not looked up. */
function evidenceAcross(built: BuiltGroup[]): Query[] {
  if (built.length === 1) return built[0].evidence;
  return [...groupBy(built, ({ group }) => group.family).values()].flatMap((family) =>
    family.length === 1
      ? family[0].evidence
      : disMax(
          family.map(({ pieces, evidence }) =>
            evidence.length > 0 ? onlyIf(anyOf(queriesOf(pieces)), anyOf(evidence)) : NOTHING,
          ),
        ),
  );
}

/** `values` are for the fields other than TEXT. */
export async function wordsQuery(
  sources: WordsSource[],
  values: ValueWords[],
  options: WordsOptions,
  budget: Budget,
  known: BuiltGroups,
): Promise<WordsQuery> {
  const built = await buildGroups(sources, options, budget, known);
  const excused = excusedBy(built);
  const evidence = evidenceAcross(built);
  if (built.length === 1 && values.length === 0) {
    const words = queriesOf(built[0].pieces);
    const query = boolean(options.all ? { must: words, evidence } : { should: words, evidence });
    return { query, excused, words: () => words };
  }

  const groups = built.map(({ group }) => group);
  const ofText = built.map(({ pieces }) => pieces);
  const scored = stretchesOf(ofText).map((stretch) =>
    acrossGroups(
      groups,
      stretch.map((pieces) => anyOf(queriesOf(pieces))),
    ),
  );
  const anyWord = boolean({ should: [...scored, ...values.map(({ query }) => query)], evidence });
  const cuttings = [...ofText, ...values.map(({ pieces }) => pieces)];
  const words = (): Query[] => stretchesOf(cuttings).flatMap((stretch) => requirementOf(stretch, cuttings) ?? []);
  const isOneWord = cuttings.every(
    (pieces) =>
      pieces.length === 1 &&
      pieces[0].query &&
      pieces[0].start === cuttings[0][0].start &&
      pieces[0].end === cuttings[0][0].end,
  );
  if (!options.all || anyWord === NOTHING || isOneWord) return { query: anyWord, excused, words };
  return { query: allOf([asFilter(allOf(words())), anyWord]), excused, words };
}
