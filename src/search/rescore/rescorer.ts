// The second phase of ranking: the best hits of the first are scored again, by where the query's words stand in them.

import { type Eventually, each } from '../../util/eventually.js';
import { groupBy } from '../../util/group-by.js';
import type { Found } from '../collect/driver.js';
import type { Explanation } from '../query/query.js';
import { SCORE_UNIT } from '../query/scorer.js';
import type { WordRow } from '../rewrite/build/word-row.js';
import { type Gains, Nearness, type QueryWord } from '../similarity/nearness.js';
import type { Statistics } from '../similarity/statistics.js';
import { LaneHits } from './lane-hits.js';

/** In score units. */
export type Bonus = Record<keyof Gains, number>;

const NO_BONUS: Bonus = { passage: 0, coverage: 0, order: 0 };

const DESCRIPTIONS: Record<keyof Gains, string> = {
  passage: 'words in one passage',
  coverage: 'a value that has little else',
  order: 'words in the order and spelling of the query',
};

export const totalOf = ({ passage, coverage, order }: Bonus): number => passage + coverage + order;

export function explainBonus(bonus: Bonus): Explanation[] {
  const parts = Object.entries(DESCRIPTIONS) as [keyof Gains, string][];
  return parts.flatMap(([part, description]) =>
    bonus[part] > 0 ? { score: bonus[part] / SCORE_UNIT, description } : [],
  );
}

/** `factor` is what boosts have multiplied the relevance by. It holds for the gains too. */
function bonusOf(gains: Gains, relevance: number, ceiling: number, factor: number): Bonus {
  let score = relevance;
  const add = (gain: number): number => {
    const added = Math.min(Math.round(gain), ceiling - 1 - score);
    score += added;
    return added;
  };
  const passage = add(gains.passage * SCORE_UNIT * factor);
  const coverage = add(gains.coverage * SCORE_UNIT * factor);
  return { passage, coverage, order: add(gains.order * score) };
}

export class Rescorer {
  constructor(
    private readonly statistics: Statistics,
    private readonly rows: WordRow[],
    private readonly factorOf: (hit: Found) => number = () => 1,
  ) {}

  /** Takes the hits in the order of their documents, and gives the evidence for each. */
  async #evidence(row: WordRow, hits: Found[]): Promise<Nearness[]> {
    const { statistics } = this;
    const words: QueryWord[] = row.words.map(({ isStopWord, isPlaced, offset }) => ({
      idf: 0,
      isStopWord,
      isPlaced,
      offset,
    }));
    const all = hits.map((found) => ({ found, nearness: new Nearness(words) }));
    const lanes = [...groupBy(all, ({ found }) => found.segment).values()].flatMap((own) =>
      row.group.members.map((member) => new LaneHits(statistics, row, member, own)),
    );
    const inEachLane = <T>(work: (lane: LaneHits) => Eventually<T>) => each(lanes, work, statistics.scope.budget);
    const found = await inEachLane((lane) => lane.findWords());
    const idfs = await each(row.words, ({ rarity }, at) =>
      found.some((has) => has[at]) ? rarity.idf(statistics) : undefined,
    );
    for (const [at, word] of words.entries()) word.idf = idfs[at]?.idf ?? 0;
    await inEachLane((lane) => lane.addPlaces());
    await inEachLane((lane) => lane.addSpellings());
    return all.map(({ nearness }) => nearness);
  }

  /**
   * What each hit gains, by the row that suits it best. Where hits are in tiers, `ceiling` is the step from one to the
   * next: only the score within a tier is raised, and not as far as the next.
   */
  async bonuses(hits: Found[], ceiling: number): Promise<Map<Found, Bonus>> {
    const bonuses = new Map(hits.map((hit) => [hit, NO_BONUS]));
    const inOrder = hits.toSorted((a, b) => a.sequence - b.sequence);
    const factors = inOrder.map(this.factorOf);
    for (const row of this.rows) {
      for (const [at, nearness] of (await this.#evidence(row, inOrder)).entries()) {
        const hit = inOrder[at];
        const bonus = bonusOf(nearness.gains(), hit.score % ceiling, ceiling, factors[at]);
        if (totalOf(bonus) > totalOf(bonuses.get(hit) ?? NO_BONUS)) bonuses.set(hit, bonus);
      }
    }
    return bonuses;
  }
}
