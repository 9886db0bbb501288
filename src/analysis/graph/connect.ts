import { applyFilter } from '../apply-filter.js';
import type { Removal, Run } from '../run.js';
import type { TokenFilter } from '../step.js';
import { createToken, positionCount, positionsOf, type Token, type TokenStream } from '../token.js';

export interface Edge {
  from: number;
  to: number;
  kind: 'term' | Removal;
  token: Token;
}

export function edgesOf(tokens: readonly Token[]): Edge[] {
  const positions = positionsOf(tokens);
  return tokens.map((token, index) => {
    const from = positions[index];
    return { from, to: from + token.positionLength, kind: 'term', token };
  });
}

export function groupBy<Item>(items: readonly Item[], key: (item: Item) => number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return groups;
}

export interface TrackedStream {
  stream: TokenStream;
  /** Removed tokens whose nodes are still the stream's. */
  placed: Edge[];
  /** Removed tokens whose nodes a later step renumbered. Only their offsets say where they were. */
  displaced: Edge[];
}

/** Runs filters, and remembers where in the graph each removed token was. */
export function trackRemovals(input: TokenStream, filters: readonly TokenFilter[], run: Run): TrackedStream {
  const tracked: TrackedStream = { stream: input, placed: [], displaced: [] };
  const removed = new Map<Token, Removal>();
  run.removed = removed;
  // Filters edit tokens in place, so where each lay is noted before. Few remove any, so that has to be cheap.
  const before: Token[] = [];
  const nodes: number[] = [];
  let positions = positionCount(input);
  for (const filter of filters) {
    const { tokens } = tracked.stream;
    const count = tokens.length;
    for (let index = 0, position = -1; index < count; index++) {
      const token = tokens[index];
      position += token.positionIncrement;
      before[index] = token;
      nodes[2 * index] = Math.max(position, 0);
      nodes[2 * index + 1] = Math.max(position, 0) + token.positionLength;
    }
    tracked.stream = applyFilter(filter, tracked.stream, run);
    if (removed.size > 0) {
      for (let index = 0; index < count; index++) {
        const kind = removed.get(before[index]);
        if (kind) tracked.placed.push({ from: nodes[2 * index], to: nodes[2 * index + 1], kind, token: before[index] });
      }
      removed.clear();
    }
    const left = positionCount(tracked.stream);
    if (left !== positions) {
      tracked.displaced = tracked.displaced.concat(tracked.placed);
      tracked.placed = [];
    }
    positions = left;
  }
  tracked.displaced.sort((a, b) => a.token.start - b.token.start);
  return tracked;
}

/** Makes the edge for a hole at a node, from the displaced token that lay there if there is one. Call it in order. */
function holeFiller(terms: Edge[], { displaced, stream }: TrackedStream): (node: number) => Edge {
  let nextTerm = 0;
  let nextRemoved = 0;
  return (node) => {
    while (nextTerm < terms.length && terms[nextTerm].from <= node) nextTerm++;
    const before: Token | undefined = terms[nextTerm - 1]?.token;
    const limit = terms[nextTerm]?.token.start ?? stream.finalOffset;
    while (nextRemoved < displaced.length && displaced[nextRemoved].token.start < (before?.start ?? 0)) nextRemoved++;
    const removed = displaced[nextRemoved];
    if (removed && removed.token.start <= limit) {
      nextRemoved++;
      return { ...removed, from: node, to: node + 1 };
    }
    const offset = Math.min(before?.end ?? 0, limit);
    return { from: node, to: node + 1, kind: 'hole', token: createToken('', offset, offset) };
  };
}

/**
 * The stream's graph, ordered by `from`, with every edge on a route from node 0 to the last node.
 * A removed token returns only where a route would break without it: beside a live token, it would match anything.
 */
export function connect(tracked: TrackedStream): Edge[] {
  const terms = edgesOf(tracked.stream.tokens);
  const last = terms.reduce((node, edge) => Math.max(node, edge.to), positionCount(tracked.stream));
  if (terms.length === last && terms.every(({ from, to }, node) => from === node && to === node + 1)) return terms;
  const edges: Edge[] = [];
  const left = new Set<number>();
  const reached = new Set([0]);
  const add = (edge: Edge) => {
    edges.push(edge);
    left.add(edge.from);
    reached.add(edge.to);
  };
  terms.forEach(add);

  const placed = tracked.placed.filter((edge) => edge.to <= last);
  const removedTo = groupBy(placed, (edge) => edge.to);
  for (let node = last - 1; node > 0; node--) {
    if (left.has(node) && !reached.has(node)) removedTo.get(node)?.forEach(add);
  }
  const removedFrom = groupBy(placed, (edge) => edge.from);
  const fill = holeFiller(terms, tracked);
  let latest = 0;
  for (let node = 0; node < last; node++) {
    if (!reached.has(node)) {
      if (!left.has(node)) continue;
      add({ ...fill(latest), to: node });
    }
    if (!left.has(node)) (removedFrom.get(node) ?? [fill(node)]).forEach(add);
    latest = node;
  }
  return edges.sort((a, b) => a.from - b.from);
}

/** Renumbers the nodes of a connected graph by their longest route from node 0, so that side paths share positions. */
export function flatten(edges: readonly Edge[]): Edge[] {
  const depths = new Map([[0, 0]]);
  const depth = (node: number) => depths.get(node) ?? 0;
  for (const { from, to } of edges) depths.set(to, Math.max(depth(to), depth(from) + 1));
  return edges.map((edge) => ({ ...edge, from: depth(edge.from), to: depth(edge.to) })).sort((a, b) => a.from - b.from);
}
