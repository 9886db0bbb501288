import { z } from 'zod';
import { folding } from '../../analysis/filters/shapes.js';
import { defineTokenFilter } from '../../analysis/step.js';

/** Takes pairs such as `ß>ss`. The longest match wins. */
export function replacer(pairs: string[]): (text: string) => string {
  const table = new Map(pairs.map((pair) => pair.split('>') as [string, string]));
  const sources = [...table.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(sources.join('|'), 'gu');
  return (text) => text.replace(pattern, (found) => table.get(found) as string);
}

const pair = z.string().regex(/^[\p{L}\p{M}'·]{1,4}>[\p{L}\p{M}]{0,4}$/u, 'Expected letters, > and letters');

export const letterMapping = defineTokenFilter({
  type: 'letterMapping',
  description: 'Replaces letters in terms, also in wildcard, prefix and fuzzy ones. The longest match wins.',
  options: { mapping: z.array(pair).min(1).max(1000).describe('Pairs such as `ä>æ`, of up to four letters each.') },
  create: ({ mapping }) => folding(replacer(mapping)),
});
