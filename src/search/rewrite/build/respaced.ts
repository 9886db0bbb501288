// What matches a unit where documents have it with other spaces.
import { type TermSet, unionOf } from '../../../index/read/term-set.js';
import { disMax } from '../../query/dis-max.js';
import type { Query } from '../../query/query.js';
import type { Rarity } from '../../similarity/rarity.js';
import { SHORT_QUERY_WORDS_APART, WEIGHTS } from '../../similarity/weights.js';
import { hasTerms, type Unit } from '../analyze/units.js';
import { placeOf, rowQuery, slotsOf } from '../respace/respacing.js';
import type { Source } from './phrases.js';
import type { WordsSource } from './units.js';

/** Another spacing is no rarer than the one that was typed, or it would outrank it. */
function typedRarity({ group, rarityOf }: Source, { routes, word }: Unit): Rarity {
  const { kind, terms } = placeOf(routes[0][0]);
  return group.termsIn(kind, terms, rarityOf(word)).rarity;
}

/** A stop word that is skipped, and so has no query, stays skipped. */
export function withRespacings(asTyped: Query | undefined, source: Source, unit: Unit): Query | undefined {
  const respacings = source.respacings.get(unit);
  if (!respacings || !asTyped) return asTyped;
  const rarity = typedRarity(source, unit);
  const respaced = respacings.map((respacing) =>
    rowQuery(source.group, respacing, respacing.isBegun ? WEIGHTS.completion : WEIGHTS.respaced, rarity),
  );
  return disMax([asTyped, ...respaced]);
}

/**
 * Makes up for the spelling and hints that a joined word cannot earn, so that it beats its halves far apart. In a
 * sentence, that would let one word outweigh the others.
 */
export function joinedEvidence(source: Source): Query[] {
  const { group, units } = source;
  if (source.respacings.size === 0 || units.length > SHORT_QUERY_WORDS_APART) return [];
  return [...source.respacings].flatMap(([unit, respacings]) =>
    respacings.flatMap(({ joined }) =>
      joined && hasTerms(unit)
        ? group.termQuery(group.termsIn('words', joined, typedRarity(source, unit)), 'spelling', WEIGHTS.joined)
        : [],
    ),
  );
}

/** Words with only punctuation between them, and a digit or an at sign among them. */
const TIED = /(?<![\p{L}\p{N}])[\p{L}\p{N}]+(?:[-‐‑–/:.@_][\p{L}\p{N}]+)+/gu;

/** A date, a fraction or an address prefers its pieces together, also among more matches than are scored again. */
export function tiedEvidence({ group, units, text }: WordsSource): Query[] {
  if (!group.analyzer.respaces || group.isForeign || units.length < 2 || !/[\p{Nd}@]/u.test(text)) return [];
  return [...text.matchAll(TIED)].flatMap(({ 0: tied, index }) => {
    const own = units.filter(({ start, end }) => start >= index && end <= index + tied.length);
    const row = own.length > 1 && /[\p{Nd}@]/u.test(tied) ? slotsOf(group, tied).map(placeOf) : [];
    return row.length > 1 ? rowQuery(group, { row }, WEIGHTS.tied * own.length) : [];
  });
}

/** A unit's own tokens, and the joined words that have it. */
export function withJoinedTokens(source: Source, unit: Unit, own: TermSet): TermSet {
  const joined = (source.respacings.get(unit) ?? []).flatMap(({ row, joined }) => (joined ? row[0].terms : []));
  return joined.length > 0 ? unionOf([own, ...joined], own.label) : own;
}
