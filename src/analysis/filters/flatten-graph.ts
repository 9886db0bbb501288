import { edgesOf } from '../graph/connect.js';
import { defineTokenFilter } from '../step.js';
import type { Token } from '../token.js';

interface FlatNode {
  /** The latest start of a token that leaves it, and the earliest end of one that arrives. */
  start: number;
  end: number;
}

function flattenTokens(tokens: Token[]): Token[] {
  const edges = edgesOf(tokens);
  const nodes: FlatNode[] = [{ start: 0, end: Infinity }];
  /** Each node's place in `nodes`, and when it got there. */
  const places = new Map([[0, { depth: 0, order: 0 }]]);
  const placeOf = (node: number) => places.get(node) ?? { depth: -1, order: 0 };
  const place = (node: number, depth: number, order: number) => {
    places.set(node, { depth, order });
    nodes[depth] ??= { start: 0, end: Infinity };
  };
  for (const [order, { from, to, token }] of edges.entries()) {
    // No token arrives after a hole, so such a node goes past all that is known.
    if (!places.has(from)) place(from, nodes.length, order);
    const { depth } = placeOf(from);
    if (depth >= placeOf(to).depth) place(to, depth + 1, order);
    nodes[depth].start = Math.max(nodes[depth].start, token.start);
    const target = nodes[placeOf(to).depth];
    target.end = Math.min(target.end, token.end);
  }

  edges.sort((a, b) => placeOf(a.from).depth - placeOf(b.from).depth || placeOf(a.from).order - placeOf(b.from).order);
  let position = -1;
  let start = 0;
  return edges.map((edge) => {
    const from = placeOf(edge.from).depth;
    const to = placeOf(edge.to).depth;
    const positionIncrement = from - position;
    position = from;
    start = Math.max(start, nodes[from].start);
    return { ...edge.token, start, end: Math.max(start, nodes[to].end), positionIncrement, positionLength: to - from };
  });
}

export const flattenGraph = defineTokenFilter({
  type: 'flattenGraph',
  description:
    'Lays the side paths of a token graph over one another. Indexing does this by itself where it is left out.',
  options: {},
  create: () => ({ run: (stream) => ({ ...stream, tokens: flattenTokens(stream.tokens) }) }),
});
