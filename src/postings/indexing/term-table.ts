import { IntList } from '../format/bytes.js';

/** V8 keeps a whole text alive for as long as a slice of it is; this copy lets go of the text. */
export function detach(slice: string): string {
  return slice.length < 13 ? slice : structuredClone(slice);
}

const KEY_UNITS = 4;
/** What a key of 28 bits leaves of a double's 53. */
const PLACES = 2 ** 25;

/** Seven bits for each of the first units. Where two keys differ, the terms differ the same way. */
function keyOf(term: string): number {
  let key = 0;
  let exact = true;
  for (let at = 0; at < KEY_UNITS; at++) {
    const unit: number = exact && at < term.length ? Math.min(127, term.charCodeAt(at)) : 0;
    key = (key << 7) | unit;
    exact &&= unit < 127;
  }
  return key;
}

/** Numbers terms in the order in which they are first met. */
export class TermTable {
  readonly terms: string[] = [];
  readonly #keys = new IntList();
  readonly #numbers = new Map<string, number>();

  /** A table that outlives its batch keeps copies. */
  constructor(private readonly keep = (term: string) => term) {}

  numberOf(term: string): number {
    let number = this.#numbers.get(term);
    if (number === undefined) {
      const kept = this.keep(term);
      number = this.terms.push(kept) - 1;
      this.#keys.push(keyOf(kept));
      this.#numbers.set(kept, number);
    }
    return number;
  }

  /** By their terms. A native sort by key does most of it, and only the terms that start alike are compared. */
  sort(numbers: Int32Array): Int32Array {
    const { terms } = this;
    const keys = this.#keys.values;
    const packed = new Float64Array(numbers.length);
    for (let at = 0; at < packed.length; at++) packed[at] = keys[numbers[at]] * PLACES + numbers[at];
    packed.sort();
    const sorted = new Int32Array(packed.length);
    for (let at = 0; at < packed.length; at++) sorted[at] = packed[at] - Math.floor(packed[at] / PLACES) * PLACES;
    for (let from = 0, to = 1; from < sorted.length; from = to++) {
      while (to < sorted.length && keys[sorted[to]] === keys[sorted[from]]) to++;
      if (to - from > 16) {
        sorted.set(
          Array.from(sorted.subarray(from, to)).sort((a, b) => (terms[a] < terms[b] ? -1 : 1)),
          from,
        );
        continue;
      }
      for (let next = from + 1; next < to; next++) {
        const number = sorted[next];
        let place = next;
        for (; place > from && terms[sorted[place - 1]] > terms[number]; place--) sorted[place] = sorted[place - 1];
        sorted[place] = number;
      }
    }
    return sorted;
  }
}
