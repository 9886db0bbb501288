// Refinements narrow the hits as a filter does, but a field's own facets do without those on that field. So the query
// runs without them, and a gate tries its matches against each refinement once and deals them out.
import { after, type Eventually, each } from '../../util/eventually.js';
import { extend } from '../../util/extend.js';
import type { Query, Weight } from '../query/query.js';
import { Hits, type Scorer } from '../query/scorer.js';
import type { Statistics } from '../similarity/statistics.js';
import type { Collector, SegmentCollector } from './driver.js';

/** How the refinements differ for one field's facets. */
export interface Exemption {
  /** The indexes of those that ask about the field. */
  ignored: number[];
  /** What these ask about other fields, which still holds. */
  remainder: Query | undefined;
}

export interface ExemptCollectors extends Exemption {
  collectors: Collector[];
}

interface Audience<Test, Receiver> {
  ignored: number[];
  remainder: Test | undefined;
  collectors: Receiver[];
}

const NO_MATCHES: Pick<Scorer, 'probe'> = { probe: (hits, scores) => void scores.fill(-1, 0, hits.length) };

type Test = Pick<Scorer, 'probe'>;

/** Adds one to the mark of each hit that fails the test. */
function markFailures(test: Test, hits: Hits, marks: Uint16Array): void {
  const probed = Hits.borrow();
  const { scores } = probed;
  test.probe(hits, scores);
  for (let index = 0; index < hits.length; index++) if (scores[index] < 0) marks[index]++;
  probed.giveBack();
}

export class RefinementGate implements Collector {
  /** The matches before any refinement. */
  seen = 0;
  /** For each hit of the window: how many refinements it fails, then the same for an audience, then for each alone. */
  #marks = new Uint16Array(0);

  private constructor(
    private readonly statistics: Statistics,
    private readonly refinements: Weight[],
    private readonly audiences: Audience<Weight, Collector>[],
  ) {}

  static async open(statistics: Statistics, refinements: Query[], exempt: ExemptCollectors[]): Promise<RefinementGate> {
    const { budget } = statistics.scope;
    const weights = await each(refinements, (query) => query.weigh(statistics, true), budget);
    const remainders = await each(exempt, ({ remainder }) => remainder?.weigh(statistics, true), budget);
    const audiences = exempt.map((audience, index) => extend(audience, { remainder: remainders[index] }));
    return new RefinementGate(statistics, weights, audiences);
  }

  forSegment(segment: number): Eventually<SegmentCollector> {
    const testOf = (weight: Weight): Test => weight.scorer(segment, false) ?? NO_MATCHES;
    const tests = this.refinements.map(testOf);
    const opened = each(this.audiences, ({ ignored, remainder, collectors }) =>
      after(
        each(collectors, (collector) => collector.forSegment(segment)),
        (own) => ({ ignored, remainder: remainder && testOf(remainder), collectors: own }),
      ),
    );
    return after(opened, (audiences) => ({
      collect: (hits) => (hits.length > 0 ? this.#deal(hits, tests, audiences) : undefined),
      finish: () =>
        after(
          each(audiences, ({ collectors }) => each(collectors, (collector) => collector.finish?.())),
          () => {},
        ),
    }));
  }

  /** Gives `count` rows of zeros, each with a mark for every hit. */
  #rows(count: number, { length }: Hits): Uint16Array[] {
    if (this.#marks.length < count * length) {
      this.statistics.scope.budget.charge(2 * (count * length - this.#marks.length));
      this.#marks = new Uint16Array(count * length);
    } else this.#marks.fill(0, 0, count * length);
    return Array.from({ length: count }, (_, row) => this.#marks.subarray(row * length, (row + 1) * length));
  }

  #deal(hits: Hits, tests: Test[], audiences: Audience<Test, SegmentCollector>[]): Eventually<void> {
    const { length } = hits;
    this.seen += length;
    const [failures, own, ...failed] = this.#rows(tests.length + 2, hits);
    for (const [at, test] of tests.entries()) {
      const marks = failed[at];
      markFailures(test, hits, marks);
      for (let index = 0; index < length; index++) failures[index] += marks[index];
    }
    const dealt = each(audiences, ({ ignored, remainder, collectors }) => {
      own.set(failures);
      for (const at of ignored) {
        const marks = failed[at];
        for (let index = 0; index < length; index++) own[index] -= marks[index];
      }
      if (remainder) markFailures(remainder, hits, own);
      const share = Hits.borrow();
      share.takeUnmarked(hits, own);
      const collected = each(collectors, (collector) => collector.collect(share));
      return after(collected, () => share.giveBack());
    });
    hits.takeUnmarked(hits, failures);
    return after(dealt, () => {});
  }
}
