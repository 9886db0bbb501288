import { GlossaError } from '../../errors.js';
import type { Token } from '../token.js';

export interface RouteLimits {
  /** Routes from one token. */
  routes: number;
  /** Tokens after the first one that a route may reach or pass. */
  lookAhead: number;
}

const ROUTE_LIMITS: RouteLimits = { routes: 1000, lookAhead: 100 };

/** The indexes of the tokens that leave the node where a token ends, or the first node after a hole there. */
function successors(tokens: readonly Token[], index: number): number[] {
  let next = index;
  for (let remaining = tokens[index].positionLength; remaining > 0; remaining -= tokens[next].positionIncrement) {
    if (++next === tokens.length) return [];
  }
  const stacked = [next];
  while (tokens[++next]?.positionIncrement === 0) stacked.push(next);
  return stacked;
}

/**
 * The routes through a token graph that start with `tokens[first]`, each until it is complete or the graph ends.
 * From "a" in "a b/c:2 d e" they are "a b d e" and "a c e".
 */
export function routesFrom(
  tokens: readonly Token[],
  first: number,
  isComplete: (route: readonly Token[]) => boolean = () => false,
  limits = ROUTE_LIMITS,
): Token[][] {
  const routes: Token[][] = [];
  const refuse = (message: string) => new GlossaError('LIMIT_EXCEEDED', `The token graph ${message}.`);
  // One token more than may be reached shows whether a route goes beyond the limit.
  const window = tokens.slice(first, first + limits.lookAhead + 2);
  const isCut = window.length > limits.lookAhead + 1;
  const extend = (route: Token[], last: number) => {
    const done = isComplete(route);
    const next = done ? [] : successors(window, last);
    if (isCut && !done && (next.length === 0 || next.includes(window.length - 1))) {
      throw refuse(`needs a look-ahead of more than ${limits.lookAhead} tokens`);
    }
    if (next.length === 0 && routes.push(route) > limits.routes) {
      throw refuse(`has more than ${limits.routes} routes from one token`);
    }
    for (const index of next) extend([...route, window[index]], index);
  };
  extend([window[0]], 0);
  return routes;
}
