// Under `distinct`, the documents with one value make a group. Ordinals differ between segments, and reading each
// match's term would be slow, so a value is known by a hash of 64 bits that is worked out once for each segment.
import { randomInt } from 'node:crypto';
import { type NumberColumn, numberColumnOf, type TermDecoder } from '../../index/read/column-numbers.js';
import { each } from '../../util/eventually.js';
import { PairNumbers } from '../../util/pair-numbers.js';
import { sourceOf } from '../column-sources.js';
import { fieldNamed, type Scope, unsupported } from '../scope.js';

/** Random, so that no values can be made to collide. */
const SEEDS = [randomInt(2 ** 31), randomInt(2 ** 31)];

const HASHES: TermDecoder = {
  name: 'hashes',
  width: 2,
  decode(term, into, at) {
    let [a, b] = SEEDS;
    for (let index = 0; index < term.length; index++) {
      const code = term.charCodeAt(index);
      a = Math.imul(a ^ code, 0x2c9277b5);
      b = Math.imul(b ^ code, 0x85ebca6b);
      a = (a ^ (a >>> 15)) + b;
      b = (b ^ (b >>> 13)) + a;
    }
    into[at] = a | 0;
    into[at + 1] = b | 0;
  },
};

/** Whether a document is the first of its group to count for a bucket. */
export type GroupTest = (document: number, bucket: number) => boolean;

/** Numbers one search's groups from zero on. A document with no value is a group of its own. */
export class Groups {
  readonly #numbers: PairNumbers;

  private constructor(
    private readonly scope: Scope,
    private readonly columns: (NumberColumn | undefined)[],
  ) {
    this.#numbers = new PairNumbers(scope.budget);
  }

  static async open(scope: Scope, name: string): Promise<Groups> {
    const field = fieldNamed(scope.plan, name);
    if (field.sink) throw unsupported(field, 'distinct');
    const source = sourceOf(scope, field);
    const columns = await each(
      scope.snapshot.segments,
      ({ reader, size }) => (size > 0 ? numberColumnOf(reader, source, HASHES) : undefined),
      scope.budget,
    );
    return new Groups(scope, columns);
  }

  /** How many it has met. */
  get size(): number {
    return this.#numbers.size;
  }

  /** Of several values, the least counts. */
  numberOf(segment: number, document: number): number {
    const hashed = this.columns[segment];
    if (hashed) {
      const { column, numbers } = hashed;
      const start = column.startOf(document);
      const ordinal = start < column.startOf(document + 1) ? column.values[start] : column.none;
      if (ordinal !== column.none)
        return this.#numbers.numberOf(numbers[2 * ordinal] | 0, numbers[2 * ordinal + 1] | 0);
    }
    return this.#numbers.numberOf(segment, document);
  }

  /** For one collector. It gives a test for each segment, and they share what they have counted. */
  tally(): (segment: number) => GroupTest {
    const counted = new PairNumbers(this.scope.budget);
    return (segment) => (document, bucket) => counted.isNew(this.numberOf(segment, document), bucket);
  }
}
