import { after, type Eventually, each } from '../../postings/eventually.js';
import { IntList } from '../../postings/format/bytes.js';
import type { StreamReader } from '../../postings/reading/stream-reader.js';
import type { TermSet } from '../../postings/reading/term-set.js';
import { seek } from '../../postings/sorted.js';

/** All of a stream's terms in one string, which `indexOf` searches at memory speed. */
interface Vocabulary {
  joined: string;
  /** Has one more element, the end. */
  starts: Int32Array;
}

function vocabularyOf(stream: StreamReader): Eventually<Vocabulary> {
  return stream.segment.structure(`vocabulary/${stream.head.name}`, () => {
    const terms: string[] = [];
    const starts = new IntList();
    starts.push(0);
    const scanned = stream.scan('', undefined, ({ term }) => {
      terms.push(term);
      starts.push(starts.values[starts.length - 1] + term.length + 1);
    });
    return after(scanned, () => {
      const value = { joined: terms.join(' '), starts: starts.toArray() };
      return { value, bytes: 300 + value.joined.length * 2 + value.starts.byteLength };
    });
  });
}

/** Some terms, and up to `most` longer ones in each segment that have one of them as a part. */
export function withCompounds(
  parts: string[],
  isPartOf: (part: string, whole: string) => boolean,
  most: number,
): TermSet {
  const has = (term: string) => parts.some((part) => term === part || (term.includes(part) && isPartOf(part, term)));
  const find = ({ joined, starts }: Vocabulary): string[] => {
    const found = new Set<string>();
    for (const part of parts) {
      let next = 0;
      for (let at = joined.indexOf(part); at >= 0 && found.size < most; at = joined.indexOf(part, starts[next])) {
        next = seek(starts, next, at + 1);
        const term = joined.slice(starts[next - 1], starts[next] - 1);
        if (has(term)) found.add(term);
      }
    }
    return [...found].sort();
  };
  return {
    key: `compounds ${JSON.stringify(parts)}`,
    label: parts.map((part) => `*${part}*`).join('|'),
    has,
    select: (stream) =>
      after(
        after(vocabularyOf(stream), (vocabulary) => each(find(vocabulary), (term) => stream.find(term))),
        (entries) => entries.filter((entry) => entry !== undefined),
      ),
  };
}
