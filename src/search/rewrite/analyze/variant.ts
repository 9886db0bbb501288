import type { LaneStream } from '../../../index/codec/streams.js';
import { anyTerm, type TermSet } from '../../../index/read/term-set.js';
import { extend } from '../../../util/extend.js';
import { countMatches } from '../../collect/count.js';
import { disMax } from '../../query/dis-max.js';
import { NOTHING, type Origin, type Query } from '../../query/query.js';
import type { Rarity } from '../../similarity/rarity.js';
import type { Statistics } from '../../similarity/statistics.js';
import type { LaneGroup } from '../lanes/group.js';
import type { Unit } from './units.js';

/** Another way for a document to have a unit of the query: spelled otherwise, cut otherwise, or only begun. */
export interface Variant {
  /** Several make a phrase. */
  slots: { kind: LaneStream; terms: TermSet; offset: number }[];
  role: Origin['role'];
  weight: number;
}

export type Variants = ReadonlyMap<Unit, Variant[]>;

interface Varied {
  group: LaneGroup;
  variants: Variants;
}

export function variantOf(kind: LaneStream, terms: TermSet, role: Origin['role'], weight: number): Variant {
  return { slots: [{ kind, terms, offset: 0 }], role, weight };
}

export const termsOf = ({ routes }: Unit): string[] => routes.flat().flatMap(({ terms }) => terms);

/** A variant is no rarer than the unit as it was typed, so it cannot outscore it. `ofWord` is the rarity in all languages. */
export function variantsQuery({ group, variants }: Varied, unit: Unit, ofWord?: Rarity): Query {
  const own = variants.get(unit);
  if (!own) return NOTHING;
  const typed = termsOf(unit);
  const atMost = typed.length > 0 ? group.termsIn('tokens', anyTerm(typed), ofWord).rarity : ofWord;
  return disMax(
    own.map(({ slots, role, weight }) => {
      const words = slots.map(({ kind, terms, offset }) => extend(group.termsIn(kind, terms, atMost), { offset }));
      return words.length > 1
        ? group.phraseQuery(words, 0, weight / words.length)
        : group.termQuery(words[0], role, weight);
    }),
  );
}

/** A word that documents have in another way is no typo. */
export async function documentsWithVariants({ scope }: Statistics, reading: Varied, unit: Unit): Promise<number> {
  return reading.variants.has(unit) ? countMatches(scope, variantsQuery(reading, unit)) : 0;
}
