// Lays an automaton out like a railway: each route runs along a row, and branches leave for the nearest free one.

export interface Edge {
  from: number;
  to: number;
  /** Of its label. */
  width: number;
}

export interface GraphLayout {
  states: { x: number; row: number }[];
  /** The row of each edge's label. */
  rows: number[];
}

/** Edges are ordered by the state that they leave, and lead to later states. `gap` is the room beside a label. */
export function layOut(stateCount: number, edges: readonly Edge[], gap: number): GraphLayout {
  const states = Array.from({ length: stateCount }, () => ({ x: 0, row: -1 }));
  const leaving = states.map((): number[] => []);
  for (const [index, { from, to, width }] of edges.entries()) {
    states[to].x = Math.max(states[to].x, states[from].x + width + 2 * gap);
    leaving[from].push(index);
  }

  const rows = edges.map(() => -1);
  const taken: [number, number][][] = [];
  for (const [first, { from }] of edges.entries()) {
    if (rows[first] >= 0) continue;
    const route = [first];
    let end = edges[first].to;
    while (states[end].row < 0 && leaving[end].length > 0) {
      route.push(leaving[end][0]);
      end = edges[leaving[end][0]].to;
    }
    const [left, right] = [states[from].x, states[end].x];
    let row = Math.max(0, states[from].row);
    while (taken[row]?.some(([start, stop]) => start < right && left < stop)) row++;
    taken[row] = [...(taken[row] ?? []), [left, right]];
    for (const index of route) {
      rows[index] = row;
      for (const state of [states[edges[index].from], states[edges[index].to]]) if (state.row < 0) state.row = row;
    }
  }
  return { states: states.map(({ x, row }) => ({ x, row: Math.max(0, row) })), rows };
}
