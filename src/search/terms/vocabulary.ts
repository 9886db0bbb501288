import { IntList } from '../../index/codec/bytes.js';
import { Derivation } from '../../index/read/open-segment.js';
import { expand, type TermDictionary, type TermSet } from '../../index/read/term-set.js';
import { after, type Eventually, each } from '../../util/eventually.js';
import { seek } from '../../util/sorted.js';

const GROUP_BITS = 3;
const BUCKET_BITS = 10;
const GRAM = 3;
/** The stack must have room for this many arguments. */
const UNITS_AT_ONCE = 8192;

/**
 * A stream's terms, and for each hash of three letters in a row a bit for each group of neighbouring terms that has
 * it. A part can only be in the groups that have all of its own.
 */
export interface Vocabulary {
  joined: string;
  /** Has one more element, the end. */
  starts: Int32Array;
  /** `words` elements for each hash. */
  groups: Int32Array;
  words: number;
}

function bucketAt(text: string, at: number): number {
  const gram = text.charCodeAt(at) * 961 + text.charCodeAt(at + 1) * 31 + text.charCodeAt(at + 2);
  return Math.imul(gram, 0x9e3779b1) >>> (32 - BUCKET_BITS);
}

function vocabularyFrom(joined: string, starts: Int32Array): Vocabulary {
  const words = (starts.length >> (GROUP_BITS + 5)) + 1;
  const groups = new Int32Array(words << BUCKET_BITS);
  for (let term = 0; term < starts.length - 1; term++) {
    const group = term >> GROUP_BITS;
    for (let at = starts[term]; at + GRAM <= starts[term + 1]; at++) {
      groups[bucketAt(joined, at) * words + (group >> 5)] |= 1 << group;
    }
  }
  return { joined, starts, groups, words };
}

/** `String.fromCharCode` gives a string of single bytes where it can, which is smaller and quicker to search. */
function textOf(units: Uint16Array): string {
  const parts: string[] = [];
  for (let at = 0; at < units.length; at += UNITS_AT_ONCE) {
    parts.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + UNITS_AT_ONCE)));
  }
  return parts.join('');
}

const VOCABULARY = new Derivation<Vocabulary>('costly');

export function vocabularyOf(stream: TermDictionary): Eventually<Vocabulary> {
  return stream.derive(VOCABULARY, '', () => {
    // A string for each term would cost more than all the rest.
    let all = new Uint16Array(1024);
    let end = 0;
    const starts = new IntList();
    starts.push(0);
    const scanned = stream.scan('', undefined, ({ units: { units, length } }) => {
      if (end + length > all.length) {
        const grown = new Uint16Array(2 * (end + length));
        grown.set(all);
        all = grown;
      }
      for (let at = 0; at < length; at++) all[end + at] = units[at];
      end += length;
      starts.push(end);
    });
    return after(scanned, () => {
      const value = vocabularyFrom(textOf(all.subarray(0, end)), starts.toArray());
      return { value, bytes: 300 + value.joined.length * 2 + value.starts.byteLength + value.groups.byteLength };
    });
  });
}

/** Visits, in order, the terms that contain the part, until `visit` returns false. */
export function visitContaining(
  { joined, starts, groups, words }: Vocabulary,
  part: string,
  visit: (term: string) => boolean,
): void {
  const rows: number[] = [];
  for (let at = 0; at + GRAM <= part.length; at++) rows.push(bucketAt(part, at) * words);
  const terms = starts.length - 1;
  const visitBetween = (first: number, end: number): boolean => {
    const text = joined.slice(starts[first], starts[end]);
    for (let at = text.indexOf(part), next = first; at >= 0; at = text.indexOf(part, starts[next] - starts[first])) {
      next = seek(starts, next, starts[first] + at + 1);
      const term = joined.slice(starts[next - 1], starts[next]);
      if (term.includes(part) && !visit(term)) return false;
    }
    return true;
  };
  if (rows.length === 0) visitBetween(0, terms);
  for (let word = 0; word < words && rows.length > 0; word++) {
    let bits = -1;
    for (let row = 0; row < rows.length && bits !== 0; row++) bits &= groups[rows[row] + word];
    for (; bits !== 0; bits &= bits - 1) {
      const first = ((word << 5) + 31 - Math.clz32(bits & -bits)) << GROUP_BITS;
      if (!visitBetween(first, Math.min(terms, first + (1 << GROUP_BITS)))) return;
    }
  }
}

/** The terms that `find` visits in each segment's vocabulary, in any order. The first `most` of them count. */
export function termsAmong(
  { most, ...set }: Pick<TermSet, 'key' | 'label' | 'has' | 'partOf'> & { most: number },
  find: (vocabulary: Vocabulary, visit: (term: string) => true) => void,
): TermSet {
  return {
    ...set,
    select: (stream, keepLive) =>
      after(vocabularyOf(stream), (vocabulary) => {
        const found = new Set<string>();
        find(vocabulary, (term) => {
          found.add(term);
          return true;
        });
        const terms = [...found].sort();
        const read = (count: number) =>
          after(
            each(terms.splice(0, count), (term) => stream.find(term)),
            (entries) => entries.filter((entry) => entry !== undefined),
          );
        return expand(read, { most }, keepLive);
      }),
  };
}
