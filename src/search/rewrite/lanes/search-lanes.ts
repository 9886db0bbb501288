import { AUTO, namedAnalyzer } from '../../../catalog/analyzer-choice.js';
import type { Field } from '../../../catalog/model.js';
import { type Lane, type LaneStream, laneStream, type StreamName } from '../../../index/codec/streams.js';
import type { ChosenAnalyzer } from '../../../index/write/index-plan.js';
import { nearest } from '../../../languages/tags.js';
import { extend } from '../../../util/extend.js';
import type { Scope } from '../../scope.js';
import { SHORT_VALUE_WORDS } from '../../similarity/weights.js';

/** A lane that has visible documents, with the analyzer for queries against it. */
export interface SearchLane extends ChosenAnalyzer {
  /** Unique in this process. Another snapshot, or other settings, give the same lane another. */
  id: number;
  lane: Lane;
  field: Field;
  streams: Record<LaneStream, StreamName>;
  /** The lane was made by an earlier release's steps, whose terms can no longer be made. */
  drifted: boolean;
  hasShortValues: boolean;
}

/** An analyzer as a segment recorded it. One whose plug-in has since been removed can no longer be made. */
export async function recordedAnalyzer(
  { index }: Scope,
  fingerprint: string,
  synonyms?: string[],
): Promise<ChosenAnalyzer | undefined> {
  const recorded = await index.analyses.get(fingerprint);
  const spec = recorded && synonyms ? { ...recorded, synonyms } : recorded;
  try {
    return spec && { spec, analyzer: index.library.build(spec) };
  } catch {
    return undefined;
  }
}

/** Until a lane is rebuilt, it is searched with the analysis that made it, and with today's synonyms. */
async function searchAnalyzerOf(scope: Scope, field: Field, lane: Lane, language: string): Promise<ChosenAnalyzer> {
  const { plan } = scope;
  const current = plan.currentLanguages(lane);
  if (current.length === 0) {
    const { synonyms } = plan.analyzer(field, field.language ?? lane.languages[0], 'SEARCH').spec;
    const recorded = await recordedAnalyzer(scope, lane.searchAnalyzer, synonyms);
    if (recorded) return recorded;
  }
  if (field.searchAnalyzer === AUTO && namedAnalyzer(plan.repository, field, 'INDEX') !== null) {
    return plan.analyzer(field, field.language ?? language, 'SEARCH');
  }
  // Languages that share a lane can still differ in their synonyms.
  const preferred = current.length > 1 ? nearest(current.filter(Boolean), [language]) : undefined;
  return plan.analyzer(field, preferred ?? current[0] ?? lane.languages[0], 'SEARCH');
}

let lanesFound = 0;

async function findLanes(scope: Scope, field: Field, language: string): Promise<SearchLane[]> {
  const lanes: SearchLane[] = [];
  for (const lane of scope.snapshot.lanes.filter((lane) => lane.field === field.name)) {
    const streams = {
      tokens: laneStream('tokens', lane),
      words: laneStream('words', lane),
      hints: laneStream('hints', lane),
    };
    const { documents, totalLength } = await scope.snapshot.totals(streams.words);
    if (documents === 0 && (await scope.snapshot.totals(streams.tokens)).documents === 0) continue;
    const chosen = await searchAnalyzerOf(scope, field, lane, language);
    await scope.budget.excuse(() => chosen.analyzer.load());
    const drifted =
      scope.plan.currentLanguages(lane).length === 0 && chosen.analyzer.fingerprint !== lane.searchAnalyzer;
    lanes.push(
      extend(chosen, {
        id: ++lanesFound,
        lane,
        field,
        streams,
        drifted,
        hasShortValues: totalLength <= SHORT_VALUE_WORDS * documents,
      }),
    );
  }
  return lanes.sort((a, b) => (a.lane.analyzer < b.lane.analyzer ? -1 : 1));
}

const MOST_REMEMBERED = 1000;
const remembered = new WeakMap<object, { plan: Scope['plan']; lanes: Map<string, SearchLane[]> }>();

/** `language` is the query's. */
export async function lanesOf(scope: Scope, field: Field, language: string): Promise<SearchLane[]> {
  let memory = remembered.get(scope.snapshot);
  if (memory?.plan !== scope.plan || memory.lanes.size > MOST_REMEMBERED) {
    memory = { plan: scope.plan, lanes: new Map() };
    remembered.set(scope.snapshot, memory);
  }
  const key = `${language}:${field.name}`;
  const lanes = memory.lanes.get(key) ?? (await findLanes(scope, field, language));
  memory.lanes.set(key, lanes);
  return lanes;
}
