import type { Query, Weight } from '../query/query.js';
import type { Hits } from '../query/scorer.js';
import type { Scope } from '../scope.js';
import { Statistics } from '../similarity/statistics.js';
import { type Collector, collect, type SegmentCollector } from './driver.js';
import type { Groups } from './groups.js';

export class CountCollector implements Collector, SegmentCollector {
  count = 0;

  forSegment(): SegmentCollector {
    return this;
  }

  collect({ length }: Hits): void {
    this.count += length;
  }
}

export async function countGroups(scope: Scope, weight: Weight, groups: Groups): Promise<number> {
  const tally = groups.tally();
  let count = 0;
  const forSegment = (segment: number): SegmentCollector => {
    const isFirst = tally(segment);
    return {
      collect({ documents, length }) {
        for (let index = 0; index < length; index++) if (isFirst(documents[index], 0)) count++;
      },
    };
  };
  await collect(scope, weight, { others: [{ forSegment }] });
  return count;
}

/** Given a search's statistics, it uses the lists that those have read. */
export async function countMatches(scope: Scope, query: Query, statistics = new Statistics(scope)): Promise<number> {
  const counter = new CountCollector();
  await collect(scope, await query.weigh(statistics), { others: [counter] });
  return counter.count;
}
