import { Output, type Run } from '../../analysis/run.js';
import { createStream, positionCount, positionsOf, type Token, type TokenStream } from '../../analysis/token.js';

interface Step {
  from: number;
  to: number;
  token: Token;
}

/** Replaces each token of a graph by one or more routes between its two nodes, and numbers the nodes anew. */
export function replaceByRoutes(stream: TokenStream, run: Run, routesOf: (token: Token) => Token[][]): TokenStream {
  const positions = positionsOf(stream.tokens);
  const routes = stream.tokens.map(routesOf);
  const last = positionCount(stream);
  const added = new Map<number, number>();
  for (const [index, position] of positions.entries()) {
    added.set(
      position,
      routes[index].reduce((nodes, route) => nodes + route.length - 1, added.get(position) ?? 0),
    );
  }
  // A node's new number leaves room for the inner nodes of all routes that start before it.
  const numbers = [0];
  const numberOf = (node: number): number => {
    for (let next = numbers.length; next <= node; next++)
      numbers.push(numbers[next - 1] + 1 + (added.get(next - 1) ?? 0));
    return numbers[node];
  };

  const steps: Step[] = [];
  let inner = 0;
  for (const [index, position] of positions.entries()) {
    const end = numberOf(position + stream.tokens[index].positionLength);
    inner = Math.max(inner, numberOf(position));
    for (const route of routes[index]) {
      let from = numberOf(position);
      for (const [rank, token] of route.entries()) {
        const to = rank === route.length - 1 ? end : ++inner;
        steps.push({ from, to, token });
        from = to;
      }
    }
  }

  const output = new Output(run);
  let position = -1;
  for (const { from, to, token } of steps.sort((a, b) => a.from - b.from)) {
    output.push({ ...token, positionIncrement: from - position, positionLength: to - from });
    position = from;
  }
  return createStream(output.tokens, stream.finalOffset, numberOf(last) - 1 - position);
}
