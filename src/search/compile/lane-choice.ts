import { type Detector, loadDetector } from '../../languages/detect.js';
import type { PayloadScoring } from '../query.js';
import { isForeign, laneWeight, type QueryLanguages } from '../ranking.js';
import type { Scope } from '../scope.js';
import { type Clause, wantedTexts } from '../syntax/clause.js';
import { LaneQueries } from './lane-queries.js';
import { lanesOf } from './lanes.js';
import type { Target } from './targets.js';

let detector: Detector | undefined;

/** The lanes that a query is matched against, each weighted by how well its languages fit the query's. */
export class LaneChoice {
  readonly #chosen = new Map<Target[], LaneQueries[]>();
  #languages: QueryLanguages | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly root: Clause,
    private readonly options: { language: string; payloads: PayloadScoring | undefined },
  ) {}

  async #queryLanguages(): Promise<QueryLanguages> {
    detector ??= await this.scope.deadline.excuse(loadDetector);
    const text = [...wantedTexts(this.root)].map(([clause]) => clause.text).join(' ');
    return { text, stated: this.options.language, detected: detector.detect(text) };
  }

  async #choose(targets: Target[]): Promise<LaneQueries[]> {
    const chosen: LaneQueries[] = [];
    for (const { field, boost } of targets) {
      if (field.type !== 'TEXT') continue;
      const lanes = await lanesOf(this.scope, field, this.options.language);
      if (lanes.length > 1) this.#languages ??= await this.#queryLanguages();
      const query = lanes.length > 1 ? this.#languages : undefined;
      const present = query ? lanes.flatMap(({ lane }) => lane.languages) : [];
      for (const lane of lanes) {
        const { languages } = lane.lane;
        const weight = query ? laneWeight(languages, query) : 1;
        const foreign = query !== undefined && isForeign(languages, present, query);
        chosen.push(new LaneQueries(lane, boost * weight, this.options.payloads, foreign));
      }
    }
    return chosen;
  }

  async of(targets: Target[], boost = 1): Promise<LaneQueries[]> {
    const chosen = this.#chosen.get(targets) ?? (await this.#choose(targets));
    this.#chosen.set(targets, chosen);
    return boost === 1 ? chosen : chosen.map((lane) => lane.scaled(boost));
  }
}
