import type { AnalyzedQuery } from '../../../analysis/analyzer.js';
import type { TermSet } from '../../../index/read/term-set.js';
import { withCompounds } from '../../terms/compounds.js';
import type { LaneGroup } from '../lanes/group.js';
import type { Respacing } from '../respace/respacing.js';
import type { Unit } from './units.js';
import type { Variants } from './variant.js';

/** How one group of lanes reads a row of words. */
export interface Reading {
  group: LaneGroup;
  analyzed: AnalyzedQuery;
  units: Unit[];
  /** The last unit, where it is read as the start of a word. */
  unfinished: Unit | undefined;
  /** Set where the units are another language's, and match only as they are spelled. See `remote.ts`. */
  isRemote: boolean;
  /** The other spacings in which documents have its units. */
  respacings: ReadonlyMap<Unit, Respacing[]>;
  /** What else matches each unit, at a lower weight. */
  variants: Variants;
}

/** The part of a reading that depends only on the analyzer. */
export type Analysis = Pick<Reading, 'analyzed' | 'units' | 'unfinished'>;

export const NO_RESPACINGS: Reading['respacings'] = new Map();

export function compoundsOf({ analyzer }: LaneGroup, terms: string[], most: number): TermSet | undefined {
  const { isPartOf } = analyzer;
  if (!isPartOf || terms.length === 0 || terms.includes('')) return undefined;
  return withCompounds(terms, isPartOf, most);
}
