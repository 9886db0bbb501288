// The order of a search's hits, the page that is wanted of them, and the cursors that lead on from it.

import { stableHash } from '../util/hash.js';
import { type Cursor, decodeCursor, encodeCursor, encodeStatistics } from './collect/cursor.js';
import type { Groups } from './collect/groups.js';
import { SCORE_FIELD, SortedCollector, type SortInput, sortKeysOf } from './collect/sorted.js';
import { GroupedPage } from './distinct/grouped-page.js';
import { RankedOrder } from './distinct/ranked-order.js';
import { SortedOrder } from './distinct/sorted-order.js';
import type { Hit, Page } from './page.js';
import { isPinnedScore, PinnedPage } from './pins.js';
import { metersOf } from './places.js';
import type { Need } from './ranking.js';
import type { SearchRequest } from './request.js';
import type { Shortlist } from './rescore/ranked-page.js';
import type { Rescorer } from './rescore/rescorer.js';
import type { Scope } from './scope.js';
import type { Statistics } from './similarity/statistics.js';

/** Keeps a cursor below 3 KB. */
const MOST_PINNED = 256;

/** Raise it when a release scores on another scale. An earlier release's cursor is then refused, not given an empty page. */
const SCORE_SCALE = 2;

const isBestFirst = ({ field, direction, from }: SortInput): boolean =>
  field === SCORE_FIELD && direction === 'DESC' && !from;

/** None where the hits go by rank, which sorting by the score alone asks for too. */
function sortOf({ sort }: SearchRequest): readonly SortInput[] {
  return sort?.length === 1 && isBestFirst(sort[0]) ? [] : (sort ?? []);
}

function shortlistOf({ shortlist: [score, sequence, newest] }: Cursor): Shortlist | undefined {
  return newest === undefined ? undefined : { last: { score, sequence }, newest };
}

export class Paging {
  readonly sort: readonly SortInput[];
  readonly after: Cursor | undefined;
  /** The page's place among the hits that follow the cursor. */
  readonly start: number;
  readonly end: number;
  readonly #list: number;
  #pinned: string | undefined;

  constructor(
    private readonly scope: Scope,
    request: SearchRequest,
  ) {
    const keys = (request.sort ?? []).map(({ field, direction, from }) =>
      from ? [field, direction, from.lat, from.lon] : [field, direction],
    );
    if (typeof request.distinct === 'string') keys.push([request.distinct]);
    this.sort = sortOf(request);
    if (this.sort.length === 0 || this.sort.some(({ field }) => field === SCORE_FIELD)) keys.push([SCORE_SCALE]);
    this.#list = stableHash(JSON.stringify([scope.plan.repository.id, ...keys]));
    this.after = request.after ? decodeCursor(request.after, this.#list, this.sort.length || 1) : undefined;
    this.start = request.offset ?? 0;
    this.end = this.start + request.first;
  }

  get isByRank(): boolean {
    return this.sort.length === 0;
  }

  /** Pinned documents lead wherever the best scores come first, whatever breaks their ties. */
  get pinsComeFirst(): boolean {
    return this.isByRank || isBestFirst(this.sort[0]);
  }

  /** The score that a rule has given the hit. Undefined unless it is pinned. */
  pinnedScoreOf({ score, values = [score] }: Hit): number | undefined {
    const leading = Number(values[0]);
    return this.pinsComeFirst && isPinnedScore(leading) ? leading : undefined;
  }

  /** Keeps the first `count` hits after the cursor. */
  collector(count: number, rescorer: Rescorer | undefined, groups: Groups | undefined): Page {
    const { scope, after } = this;
    if (!this.isByRank) {
      const keys = sortKeysOf(scope, this.sort);
      if (groups) return new GroupedPage(scope, groups, new SortedOrder(scope, keys, after), count);
      return new SortedCollector(scope, keys, count, after);
    }
    const place = after && { score: Number(after.values[0]), sequence: after.sequence, shortlist: shortlistOf(after) };
    if (groups) return new GroupedPage(scope, groups, new RankedOrder(scope, rescorer, place), count);
    return new PinnedPage(scope, rescorer, count, place);
  }

  /** In metres, under the first key that is a distance. */
  distanceOf({ values }: Hit): number | null {
    const separation = values?.[this.sort.findIndex(({ from }) => from)];
    return typeof separation === 'number' ? metersOf(separation) : null;
  }

  cursorOf(
    { sequence, score, values = [score] }: Pick<Hit, 'sequence' | 'score' | 'values'>,
    page: Page,
    need: Need,
    statistics: Statistics,
  ): string {
    this.#pinned ??= encodeStatistics(statistics.toPin(MOST_PINNED));
    const all = need === 'most' ? need : need === 'all';
    const rescored = page.shortlist;
    const shortlist = rescored ? [rescored.last.score, rescored.last.sequence, rescored.newest] : [];
    return encodeCursor({ list: this.#list, all, sequence, values, shortlist }, this.#pinned);
  }
}
