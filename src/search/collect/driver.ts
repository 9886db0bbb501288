// The one loop over a query's matches. It leaves out what is deleted, keeps to the budget, and feeds the collectors.
import { after, type Eventually, each } from '../../util/eventually.js';
import type { DocumentAddress, Weight } from '../query/query.js';
import { Hits, type Scorer, type Sieve, scoreMatches, WINDOW } from '../query/scorer.js';
import type { Scope } from '../scope.js';

/** A window is sized to hold about this many candidates. The first is small, so that the page fills early. */
const FIRST_CANDIDATES = 128;
/** In larger windows, score bounds would be too loose to skip anything. */
const MOST_SCORED_CANDIDATES = 4096;
const MOST_CANDIDATES = 32_768;
/** Up to this many matches of a window are scored one by one. Among more, it pays to look for the best afresh. */
const MOST_PROBED = 128;
/** A window cannot be interrupted, so after one that takes this long the next is smaller. */
const SLOW_WINDOW_MILLISECONDS = 8;

export interface Found extends DocumentAddress {
  sequence: number;
  /** In score units. */
  score: number;
}

export interface SegmentCollector {
  /** Gets the live matches, a window at a time and in order. It may wait for pages. Only a page or a gate may change `hits`. */
  collect(hits: Hits): Eventually<void>;
  /** Merges what it has gathered into its collector's result. */
  finish?(): Eventually<void>;
}

/** Sees every match. It is opened only for the segments that may have one, and adds up their results. */
export interface Collector {
  forSegment(segment: number): Eventually<SegmentCollector>;
}

export interface SegmentPageCollector extends SegmentCollector {
  /** A match that scores less cannot get onto the page any more. */
  readonly minScore: number;
  /** Drops the candidates that cannot get onto the page, whatever they score. */
  readonly sieve?: Sieve;
}

export const IDLE: SegmentCollector = { collect() {} };

/** Keeps only a page of hits, so the driver may spare it the matches that cannot compete. */
export interface PageCollector extends Collector {
  readonly needsScores: boolean;
  forSegment(segment: number): Eventually<SegmentPageCollector>;
}

export interface Collectors {
  page?: PageCollector;
  others?: Collector[];
  /** Sees every match first, and drops those that the page and the others are not to get. */
  gate?: Collector;
}

interface Pass {
  matcher: Scorer;
  /** Set where the matcher gives no scores and the page needs them. */
  scorer: Scorer | undefined;
  page: SegmentPageCollector | undefined;
  others: SegmentCollector[];
  gate: SegmentCollector | undefined;
  live: Uint8Array | undefined;
}

function collectWindow(
  { matcher, scorer, page, others, gate, live }: Pass,
  from: number,
  to: number,
): Eventually<void> {
  const pruning = others.length === 0 && !gate ? page : undefined;
  const minScore = pruning?.minScore ?? 0;
  if (matcher.bound(from, to) < minScore) return;
  const hits = Hits.borrow();
  matcher.collect(from, to, minScore, hits, pruning?.sieve);
  if (live) hits.keepLive(live);
  const counted = after(gate?.collect(hits), () => each(others, (other) => other.collect(hits)));
  const collected = after(counted, () => {
    if (!page) return;
    page.sieve?.(hits);
    if (scorer && !gate && page.minScore > 0 && hits.length > MOST_PROBED) {
      hits.length = 0;
      if (scorer.bound(from, to) >= page.minScore) scorer.collect(from, to, page.minScore, hits);
      if (live) hits.keepLive(live);
    } else if (scorer) {
      hits.scores.fill(0, 0, hits.length);
      scoreMatches(scorer, from, to, page.minScore, hits);
    }
    return page.collect(hits);
  });
  return after(collected, () => hits.giveBack());
}

/** Runs a query once. Where some collector needs every match, only the matches that the page can use are scored. */
export async function collect(scope: Scope, weight: Weight, { page, others = [], gate }: Collectors): Promise<void> {
  const { budget, snapshot } = scope;
  const needsScores = page?.needsScores ?? false;
  const scoresFirst = needsScores && others.length === 0 && !gate;
  const mostCandidates = scoresFirst ? MOST_SCORED_CANDIDATES : MOST_CANDIDATES;
  let candidates = FIRST_CANDIDATES;
  for (let segment = 0; segment < snapshot.segments.length; segment++) {
    const { reader, live, size: liveSize } = snapshot.segments[segment];
    const matcher = liveSize > 0 ? weight.scorer(segment, scoresFirst) : undefined;
    if (!matcher) continue;
    const opening = page?.forSegment(segment);
    const pass: Pass = {
      matcher,
      scorer: needsScores && !scoresFirst ? weight.scorer(segment, true) : undefined,
      page: opening instanceof Promise ? await opening : opening,
      others: [],
      gate: gate && (await gate.forSegment(segment)),
      live,
    };
    for (const other of others) pass.others.push(await other.forSegment(segment));
    const size = reader.info.documents;
    for (let from = 0, to = 0; from < size; from = to) {
      to = Math.min(size, from + Math.min(WINDOW, Math.ceil((candidates * size) / matcher.cost)));
      if (budget.due) await budget.pause();
      const started = performance.now();
      const collected = collectWindow(pass, from, to);
      const isSlow = performance.now() - started > SLOW_WINDOW_MILLISECONDS;
      candidates = isSlow ? Math.ceil(candidates / 4) : Math.min(mostCandidates, candidates * 2);
      if (collected) await collected;
    }
    const finished = each([pass.page, pass.gate, ...pass.others], (collector) => collector?.finish?.());
    if (finished instanceof Promise) await finished;
  }
}
