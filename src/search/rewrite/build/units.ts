// What matches one unit of a query in one group of lanes: the word, its synonyms, compounds, completions and corrections.
import { spellingsOf, type TermSet } from '../../../index/read/term-set.js';
import { allOf, anyOf } from '../../query/boolean.js';
import { disMax } from '../../query/dis-max.js';
import { NOTHING, type Query } from '../../query/query.js';
import { WEIGHTS } from '../../similarity/weights.js';
import { completionsAcross, completionsOf } from '../analyze/completions.js';
import { compoundsOf } from '../analyze/reading.js';
import { hasTerms, type Slot, type Unit } from '../analyze/units.js';
import { variantsQuery } from '../analyze/variant.js';
import type { Replacement } from '../correct/typos.js';
import { formsQuery } from './forms.js';
import { routeAsPhrase, type Source } from './phrases.js';

export const HAN = /\p{Script=Han}/u;

export interface WordsOptions {
  all: boolean;
  prefix: 'also' | 'only' | undefined;
  /** What a group does that finds only stop words: match them, or leave the matching to the query's other parts. */
  stopWords: 'match' | 'skip';
  /** Whether groups are compared, so that each one's scores are brought to one level. */
  isLevelled: boolean;
  termExpansion: number;
}

export interface WordsSource extends Source {
  text: string;
  /** For a mistyped unit, or for a mistyped word among its shingles. */
  replacements: Map<Unit | Slot, Replacement>;
  /** Set for a translation of the text: what matches its translated units, and the slop that a phrase of them needs. */
  translation?: { queries: Map<Unit, (options: WordsOptions) => Query>; leeway: number };
}

export const weightOf = ({ isNeighbour }: Replacement): number =>
  isNeighbour ? WEIGHTS.neighbour : WEIGHTS.correction;

function correctionQuery({ group, replacements }: WordsSource, mistyped: Unit | Slot): Query {
  const replacement = replacements.get(mistyped);
  if (!replacement) return NOTHING;
  const queryIn = (kind: 'tokens' | 'words'): Query => {
    const terms = replacement[kind];
    return terms ? group.termQuery(group.termsIn(kind, terms), 'correction', weightOf(replacement)) : NOTHING;
  };
  return disMax([queryIn('tokens'), queryIn('words')]);
}

/** Words that were typed apart need not stand together. Those of a synonym, or of `wi-fi`, must. */
function routeQuery(route: Slot[], source: WordsSource, options: WordsOptions): Query {
  const { group } = source;
  if (route.length === 1) {
    const compounds = compoundsOf(group, route[0].terms, options.termExpansion);
    const whole = routeAsPhrase(source, route);
    if (!compounds) return whole;
    return disMax([whole, group.termQuery(group.termsIn('tokens', compounds), 'compound', WEIGHTS.compound)]);
  }
  const phrases: Slot[][] = [];
  for (const [index, slot] of route.entries()) {
    if (index === 0 || /\s/.test(source.text.slice(route[index - 1].end, slot.start))) phrases.push([]);
    phrases[phrases.length - 1].push(slot);
  }
  const meaningful = phrases.filter((slots) => slots.some(({ terms }) => terms.length > 0));
  if (meaningful.length === 0) return routeAsPhrase(source, route);
  return (options.all ? allOf : anyOf)(
    meaningful.map((slots) =>
      disMax([routeAsPhrase(source, slots), slots.length === 1 ? correctionQuery(source, slots[0]) : NOTHING]),
    ),
  );
}

/** Gives NOTHING for a unit that the analyzer dropped, and undefined for a stop word that is skipped. */
export function unitQuery(
  unit: Unit,
  source: WordsSource,
  options: WordsOptions,
  matchesStopWords: boolean,
): Query | undefined {
  const translated = source.translation?.queries.get(unit);
  if (translated) return translated(options);
  const { group } = source;
  const asWords = (terms: TermSet, weight?: number): Query =>
    group.termQuery(group.termsIn('words', terms, source.rarityOf(unit.word)), 'word', weight);
  const { unfinished } = source;
  const completions = unit === unfinished && completionsOf(source, unit, options.termExpansion);
  const starts = completionsAcross(source, unit, options.termExpansion);
  if (completions) starts.unshift(completions);
  const completing = (weight?: number): Query => disMax(starts.map((start) => asWords(start, weight)));
  // Han characters are found inside longer words too, so `prefix*` keeps what the word alone finds.
  if (completions && options.prefix === 'only' && unit.word && !HAN.test(unit.word.folded)) return completing();
  const completed = starts.length > 0 ? completing(WEIGHTS.completion) : NOTHING;
  const orBegun = (whole: Query): Query => (completed === NOTHING ? whole : anyOf([whole, completed]));
  if (source.isRemote) return orBegun(asWords(spellingsOf(unit.word?.folded ?? '')));
  const variants = (): Query =>
    source.variants.has(unit) ? variantsQuery(source, unit, source.rarityOf(unit.word)) : NOTHING;
  if (!hasTerms(unit) && !matchesStopWords) {
    if (completions) return disMax([completed, variants()]);
    return unit.routes.some((route) => route.some(({ stopWords }) => stopWords.length > 0)) ? undefined : NOTHING;
  }
  // A synonym that is nothing but a stop word would match nearly everything. One that was typed must find itself.
  const counts = ({ terms, stopWords }: Slot) =>
    terms.length > 0 || stopWords.some((stop) => stop === unit.word?.folded);
  const routes = unit.routes.filter((route) => matchesStopWords || route.some(counts));
  const asTyped =
    group.drifted && unit.word
      ? disMax([...new Set([unit.word.folded, unit.word.spelling])].map((word) => asWords(spellingsOf(word))))
      : NOTHING;
  const read = disMax([
    ...routes.map((route) => routeQuery(route, source, options)),
    asTyped,
    formsQuery(source, unit, options.termExpansion),
  ]);
  // A finished word scores on top of being its own start, so it outranks its completions.
  return disMax([orBegun(read), variants(), correctionQuery(source, unit)]);
}
