import { lines } from '../options.js';
import { defineCharFilter, OptionError } from '../step.js';
import { readEscapes } from '../text/escapes.js';
import { Trie } from '../text/trie.js';
import { entriesOf } from '../text/word-list.js';
import { Rewriter } from './rewriter.js';

/** Bounds the work at each character of a text. */
const MAX_SOURCE_LENGTH = 255;

function parseRule(rule: string): [source: string, target: string] {
  const arrow = [...rule.matchAll(/"\s*=>\s*(?=")/g)].findLast(({ index }) => index > 0);
  const target = arrow && rule.slice(arrow.index + arrow[0].length + 1);
  if (!arrow || !rule.startsWith('"') || !target?.endsWith('"')) {
    throw new OptionError(`the rule ${rule} is not of the form "a" => "b".`);
  }
  const source = readEscapes(rule.slice(1, arrow.index));
  if (source === '' || source.length > MAX_SOURCE_LENGTH) {
    throw new OptionError(`the rule ${rule} must replace from 1 to ${MAX_SOURCE_LENGTH} characters.`);
  }
  return [source, readEscapes(target.slice(0, -1))];
}

export const mapping = defineCharFilter({
  type: 'mapping',
  description: 'Replaces strings. The longest match wins, and a replacement is not looked at again.',
  options: { mapping: lines('Rules such as `"ß" => "ss"`, with escapes such as `\\n` and `\\u00df`.').default([]) },
  create(options) {
    const rules = entriesOf(options.mapping).map(parseRule);
    const trie = new Trie<string, string>();
    const isFirst = new Uint8Array(0x10000);
    for (const [source, target] of rules) {
      const node = trie.reach(source.split(''));
      if (node.value !== undefined) throw new OptionError(`"${source}" is mapped twice.`);
      node.value = target;
      isFirst[source.charCodeAt(0)] = 1;
    }
    return {
      folds: true,
      wordwise: !rules.some(([source]) => /[ \t\r\n]/.test(source)),
      run(text, run) {
        const rewriter = new Rewriter(text, run);
        for (let offset = 0; offset < text.length; ) {
          const match = isFirst[text.charCodeAt(offset)] ? trie.matches(text, offset).at(-1) : undefined;
          if (match) rewriter.replace(offset, match.end, match.value);
          offset = match?.end ?? offset + 1;
        }
        return rewriter.finish();
      },
    };
  },
});
