/** Documents that are added in any order, and taken out in ascending order. */
export class DocumentSet {
  /** A bit for each document. */
  readonly #seen: Int32Array;
  /** A bit for each word of `#seen`, so that a few documents among many are found at once. */
  readonly #used: Int32Array;

  constructor(readonly capacity: number) {
    this.#seen = new Int32Array((capacity >> 5) + 1);
    this.#used = new Int32Array((capacity >> 10) + 1);
  }

  /** Returns 1 if it is new, and otherwise 0. */
  addOne(document: number): number {
    const word = this.#seen[document >> 5];
    this.#seen[document >> 5] = word | (1 << document);
    this.#used[document >> 10] |= 1 << (document >> 5);
    return ~(word >> document) & 1;
  }

  /** Adds the first `count` documents, each less `base`. Returns how many of them are new. */
  add(documents: Int32Array, count: number, base: number): number {
    let added = 0;
    for (let index = 0; index < count; index++) added += this.addOne(documents[index] - base);
    return added;
  }

  /** Empties the set into an array, with `base` added again. It holds `count` documents. */
  drain(into: Int32Array, count: number, base: number): void {
    const seen = this.#seen;
    const used = this.#used;
    for (let group = 0, index = 0; index < count; group++) {
      for (let words = used[group]; words !== 0; words &= words - 1) {
        const word = (group << 5) + 31 - Math.clz32(words & -words);
        const last = base + (word << 5) + 31;
        for (let bits = seen[word]; bits !== 0; bits &= bits - 1) into[index++] = last - Math.clz32(bits & -bits);
        seen[word] = 0;
      }
      used[group] = 0;
    }
  }
}
