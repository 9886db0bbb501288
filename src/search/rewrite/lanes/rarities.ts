import type { Word } from '../../../analysis/analyzer.js';
import { wordTerm } from '../../../index/codec/streams.js';
import { oneTerm } from '../../../index/read/term-set.js';
import { Rarity } from '../../similarity/rarity.js';
import type { LaneGroup } from './group.js';

/** How rare a word is in all the languages that a query may be in. Undefined where one group knows by itself. */
export type RarityOf = (word: Word | undefined) => Rarity | undefined;

export const OWN_RARITY: RarityOf = () => undefined;

/** Looks a word up as it is spelled, which needs no analyzer and so cannot meet another language's stem by accident. */
export function raritiesAcross(groups: LaneGroup[]): RarityOf {
  const streams = groups.flatMap(({ lanes }) => lanes.map((lane) => lane.streams.words));
  const known = new Map<string, Rarity>();
  return (word) => {
    if (!word) return undefined;
    const term = wordTerm(word);
    const rarity = known.get(term) ?? new Rarity(streams, oneTerm(term));
    known.set(term, rarity);
    return rarity;
  };
}
