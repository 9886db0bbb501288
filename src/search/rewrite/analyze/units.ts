// An analyzed query is a graph. Cut where every route passes, it becomes a row of units: mostly single words,
// sometimes a few words with their synonyms.

import type { AnalyzedQuery, QueryEdge, Word } from '../../../analysis/analyzer.js';
import { checkLimit, type Limits } from '../../../limits.js';
import { groupBy } from '../../../util/group-by.js';
import type { Rarity } from '../../similarity/rarity.js';
import type { FormTerms } from '../../terms/word-forms.js';

/** A unit with more routes, as shingles and bigrams make, is read as a row of stacked terms. */
const MOST_ROUTES = 64;

/** The edges between two nodes: what may stand at one position. With neither terms nor stop words, anything may. */
export interface Slot {
  terms: string[];
  stopWords: string[];
  /** Set for a translation, which is no rarer than the word that it translates. */
  rarity?: Rarity;
  start: number;
  end: number;
}

export interface Unit {
  start: number;
  end: number;
  /** Its readings. */
  routes: Slot[][];
  /** What it was made of, where that is just one word. */
  word: Word | undefined;
  /** Kept here by `formsOf`. Null where the word has none. */
  forms?: FormTerms | null;
}

function slotOf(edges: QueryEdge[]): Slot {
  const slot: Slot = { terms: [], stopWords: [], start: edges[0].start, end: edges[0].end };
  for (const { kind, text, start, end } of edges) {
    if (kind === 'term') slot.terms.push(text);
    else if (kind === 'stop') slot.stopWords.push(text);
    slot.start = Math.min(slot.start, start);
    slot.end = Math.max(slot.end, end);
  }
  return slot;
}

/** Undefined where there are too many. Built from the last node back, so each node's routes are made once. */
function routesOf(leaving: Map<number, QueryEdge[]>): Slot[][] | undefined {
  const onward = new Map<number, Slot[][]>();
  let routes: Slot[][] = [];
  for (const [node, edges] of [...leaving].reverse()) {
    // Terms and stop words are looked for in different streams, so they share no slot.
    routes = [...groupBy(edges, ({ to, kind }) => (kind === 'term' ? to : -to)).values()].flatMap((parallel) => {
      const slot = slotOf(parallel);
      return (onward.get(parallel[0].to) ?? [[]]).map((rest) => [slot, ...rest]);
    });
    if (routes.length > MOST_ROUTES) return undefined;
    onward.set(node, routes);
  }
  return routes;
}

function readingsOf(edges: QueryEdge[]): Slot[][][] {
  if (edges.length === 1) return [[[slotOf(edges)]]];
  const leaving = groupBy(edges, ({ from }) => from);
  const routes = routesOf(leaving);
  return routes ? [routes] : [...leaving.values()].map((stacked) => [[slotOf(stacked)]]);
}

export function unitsOf({ edges, words }: AnalyzedQuery): Unit[] {
  const wordAt = new Map(words.map((word) => [word.start, word]));
  const units: Unit[] = [];
  for (let first = 0, next = 0; first < edges.length; first = next) {
    for (let reach = edges[next++].to; next < edges.length && edges[next].from < reach; next++) {
      reach = Math.max(reach, edges[next].to);
    }
    for (const routes of readingsOf(edges.slice(first, next))) {
      let { start, end } = routes[0][0];
      for (const route of routes) {
        start = Math.min(start, route[0].start);
        end = Math.max(end, route[route.length - 1].end);
      }
      const word = wordAt.get(start);
      units.push({ start, end, routes, word: word?.end === end ? word : undefined, forms: undefined });
    }
  }
  return units;
}

/** With slop, each repeat of a word is tried against every other. */
function rivalries(units: Unit[]): number {
  const slots = units.flatMap(({ routes }) => routes[0]);
  const words = slots.some(({ terms }) => terms.length > 0) ? 'terms' : 'stopWords';
  const repeats = groupBy(
    slots.flatMap((slot) => slot[words].slice(0, 1)),
    (word) => word,
  );
  return [...repeats.values()].reduce((pairs, { length }) => pairs + length * (length - 1), 0);
}

/** Every reading of a phrase. Each counts as a clause, or as several if it is long. */
export function routesThrough(units: Unit[], slop: number, limits: Limits): Slot[][] {
  if (slop > 0) checkLimit(limits, 'queryClauses', rivalries(units));
  let readings: Slot[][] = [[]];
  for (const { routes } of units) {
    checkLimit(limits, 'queryClauses', readings.length * routes.length * Math.ceil(units.length / 16));
    readings = readings.flatMap((before) => routes.map((route) => before.concat(route)));
  }
  return readings;
}

export function hasTerms({ routes }: Unit): boolean {
  return routes.some((route) => route.some(({ terms }) => terms.length > 0));
}
