import { hasWords } from '../../../catalog/fields.js';
import type { StreamName } from '../../../index/codec/streams.js';
import { type Detector, loadDetector } from '../../../languages/detect.js';
import { dominantScript, LATIN, type Script } from '../../../languages/scripts.js';
import { groupBy } from '../../../util/group-by.js';
import { type Clause, wantedTexts } from '../../parse/clause.js';
import type { PayloadScoring } from '../../query/payloads.js';
import type { Scope } from '../../scope.js';
import {
  certainty,
  isAmong,
  isForeign,
  languageWeight,
  likelihood,
  type QueryLanguages,
  UNLIKELY,
} from '../../similarity/query-language.js';
import { greatestOf } from '../../similarity/statistics.js';
import { fieldWeight } from '../../similarity/weights.js';
import { LaneGroup, type Member } from './group.js';
import { laneKey, lanesInLanguages } from './in-languages.js';
import { lanesOf, type SearchLane } from './search-lanes.js';
import type { Target } from './targets.js';

let detector: Detector | undefined;

export interface LaneOptions {
  /** The query's. */
  language: string;
  /** Whether the request names the query's language. Otherwise `language` is only the reader's. */
  isLanguageStated?: boolean;
  payloads: PayloadScoring | undefined;
  /** Set where a filter lets through only documents of these languages. */
  within?: readonly string[];
}

export interface LaneGuess {
  /** The group of the query's likeliest language. */
  likeliest: LaneGroup;
  /** Those of the languages that it is hardly in. */
  unlikely: LaneGroup[];
  /** The query's script, unless that is Latin. None of its languages is among the unlikely ones. */
  script: Script | undefined;
  /** The words of the fields that have one lane, whatever a document's language. */
  shared: StreamName[];
  /** The words of every lane. */
  all: StreamName[];
}

export interface ChosenLanes {
  groups: LaneGroup[];
  /** The groups as they would be with no language filter. The same array where the filter leaves out no lane. */
  unfiltered: LaneGroup[];
  /** About `unfiltered`. */
  guess: LaneGuess | undefined;
}

interface Candidate extends Member {
  /** Whether its field has other lanes. */
  hasRivals: boolean;
  isForeign: boolean;
}

/** Numbers the sets of lanes, with one number for all that are linked by having a field in common. */
function familiesOf(sets: Candidate[][]): number[] {
  let families = sets.map((_, index) => index);
  const firstWith = new Map<SearchLane['field'], number>();
  for (const [index, set] of sets.entries()) {
    for (const { lane } of set) {
      const other = firstWith.get(lane.field) ?? index;
      firstWith.set(lane.field, other);
      const [from, to] = [families[index], families[other]];
      if (from !== to) families = families.map((family) => (family === from ? to : family));
    }
  }
  return families;
}

/** Chooses the lanes that a query is matched against, and weighs each by how well its languages fit the query's. */
export class LaneChoice {
  readonly #chosen = new Map<Target[], ChosenLanes>();
  #languages: QueryLanguages | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly root: Clause,
    private readonly options: LaneOptions,
  ) {}

  async #queryLanguages(): Promise<QueryLanguages> {
    detector ??= await this.scope.budget.excuse(loadDetector);
    const text = [...wantedTexts(this.root)].map(([clause]) => clause.text).join(' ');
    return { text, stated: this.options.language, detected: detector.detect(text) };
  }

  async #candidates(targets: Target[]): Promise<Candidate[]> {
    const candidates: Candidate[] = [];
    const highest = targets.reduce((most, { field, boost }) => (hasWords(field) ? Math.max(most, boost) : most), 0);
    for (const { field, boost } of targets) {
      const lanes = hasWords(field) ? await lanesOf(this.scope, field, this.options.language) : [];
      for (const lane of lanes)
        candidates.push({
          lane,
          boost: fieldWeight(boost),
          prominence: highest && boost / highest,
          fit: 1,
          hasRivals: lanes.length > 1,
          isForeign: false,
        });
    }
    const rivals = candidates.filter(({ hasRivals }) => hasRivals);
    if (rivals.length === 0) return candidates;

    this.#languages ??= await this.#queryLanguages();
    const query = this.#languages;
    const languagesOf = ({ lane }: Candidate) => lane.lane.languages;
    const ofAllLanes = certainty(rivals.flatMap(languagesOf), query);
    const weights = rivals.map((rival) => languageWeight(languagesOf(rival), query));
    const best = greatestOf(weights);
    for (const [at, rival] of rivals.entries()) {
      // The likeliest language keeps its whole boost, so that its fields compare fairly with those that have one lane.
      rival.fit = weights[at] / best;
      rival.boost *= rival.fit;
      rival.isForeign = isForeign(languagesOf(rival), ofAllLanes, query);
    }
    return candidates;
  }

  #guess(groups: LaneGroup[], candidates: Candidate[]): LaneGuess | undefined {
    const query = this.#languages;
    if (!query || groups.length < 2) return undefined;
    const languages = groups.map(({ lanes }) => lanes.flatMap(({ lane }) => lane.languages));
    const likelihoods = languages.map((own) => likelihood(own, query));
    const best = greatestOf(likelihoods);
    if (best < UNLIKELY) return undefined;
    // Few languages share a script other than Latin, and they share many words, so none of them is ruled out.
    const dominant = dominantScript(query.text);
    const script = dominant === LATIN ? undefined : dominant;
    const possible = [...(script?.languages ?? []), ...(this.options.isLanguageStated ? [query.stated] : [])];
    const unlikely = groups.filter(
      ({ isPlain }, at) =>
        isPlain && likelihoods[at] < UNLIKELY && !possible.some((tag) => isAmong(languages[at], tag)),
    );
    if (unlikely.length === 0) return undefined;
    const wordsOf = ({ lane }: Candidate): StreamName => lane.streams.words;
    const shared = candidates.filter(({ hasRivals }) => !hasRivals).map(wordsOf);
    return { likeliest: groups[likelihoods.indexOf(best)], unlikely, script, shared, all: candidates.map(wordsOf) };
  }

  async #choose(targets: Target[]): Promise<ChosenLanes> {
    const { scope } = this;
    const { payloads, within } = this.options;
    const candidates = await this.#candidates(targets);
    const sets: Candidate[][] = [];
    for (const alike of groupBy(candidates, ({ lane }) => lane.analyzer).values()) {
      sets.push(...groupBy(alike, ({ lane, isForeign }) => 2 * Number(isForeign) + Number(lane.drifted)).values());
    }
    const families = familiesOf(sets);
    const groupsOf = (isSearched: (candidate: Candidate) => boolean): LaneGroup[] =>
      sets.flatMap((set, index) => {
        const members = set.filter(isSearched);
        const lanes = set.map(({ lane }) => lane);
        const settings = {
          lanes,
          isForeign: set[0].isForeign,
          family: families[index],
          payloads,
          budget: scope.budget,
        };
        return members.length > 0 ? new LaneGroup(members, settings) : [];
      });
    const unfiltered = groupsOf(() => true);
    const wanted = within && candidates.some(({ hasRivals }) => hasRivals) && (await lanesInLanguages(scope, within));
    return {
      groups: wanted ? groupsOf(({ lane, hasRivals }) => !hasRivals || wanted.has(laneKey(lane.lane))) : unfiltered,
      unfiltered,
      guess: this.#guess(
        unfiltered.filter((_, index) => sets[index].every(({ hasRivals }) => hasRivals)),
        candidates,
      ),
    };
  }

  async of(targets: Target[]): Promise<ChosenLanes> {
    const chosen = this.#chosen.get(targets) ?? (await this.#choose(targets));
    this.#chosen.set(targets, chosen);
    return chosen;
  }
}
