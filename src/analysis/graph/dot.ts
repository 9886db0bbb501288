import type { TokenStream } from '../token.js';
import { connect } from './connect.js';

/** Graphviz reads backslashes and entities in a label, and cannot take control characters. */
function quote(label: string): string {
  const visible = label
    .toWellFormed()
    .replace(/\p{Cc}/gu, (control) => `U+${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `"${visible.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}

/** The token graph in Graphviz's language. Nodes are positions, and a dotted edge is a hole. */
export function toDot(stream: TokenStream): string {
  const edges = connect({ stream, placed: [], displaced: [] });
  const lines = edges.map(({ from, to, kind, token }) => {
    return `  ${from} -> ${to} [${kind === 'term' ? `label=${quote(token.term)}` : 'style=dotted'}];`;
  });
  const last = edges.reduce((node, { to }) => Math.max(node, to), 0);
  return [
    'digraph tokens {',
    '  rankdir=LR;',
    '  node [shape=circle];',
    `  ${last} [shape=doublecircle];`,
    ...lines,
    '}',
    '',
  ].join('\n');
}
