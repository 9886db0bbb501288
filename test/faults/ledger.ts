// Documents are written and deleted in fixed groups, a batch at a time, so any answer shows whether a batch is
// half there. The ledger knows when each write began and ended, and so which of them an answer may show.

/** From one row and one round trip, to COPY and pages. */
export const GROUP_SIZES = [1, 1, 2, 5, 20, 60, 110, 150];

export const FIELDS = [{ name: 'body' }, { name: 'stamp', type: 'KEYWORD' }];

/** Numbers in [0, 1), the same for the same seed. */
export function seeded(seed) {
  let state = (Math.abs(seed) * 7919) % 2147483646 || 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** A group's documents as one write has them. */
export function documentsOf(group, stamp, count = GROUP_SIZES[group]) {
  const random = seeded(stamp * 100 + group);
  const word = () => Math.floor(random() ** 2 * 1e6).toString(36);
  return Array.from({ length: count }, (_, place) => ({
    id: `${group}/${place}`,
    fields: { body: `group${group} stamp${stamp} ${Array.from({ length: 30 }, word).join(' ')}`, stamp: `${stamp}` },
  }));
}

export class Ledger {
  #clock = 0;
  /** By group. A deletion has the stamp null. One that got no answer can take effect at any time. */
  #writes = GROUP_SIZES.map(() => [{ stamp: null, began: 0, ended: 0 }]);

  now() {
    return ++this.#clock;
  }

  begin(group, deletes) {
    const began = this.now();
    const write = { stamp: deletes ? null : began, began, ended: Number.POSITIVE_INFINITY };
    this.#writes[group].push(write);
    return write;
  }

  acknowledge(write) {
    write.ended = this.now();
  }

  /** For where a write without an answer must not have happened. */
  forgetUnanswered() {
    this.#writes = this.#writes.map((writes) => writes.filter(({ ended }) => Number.isFinite(ended)));
  }

  /** The stamps that a read which began then may show: all but those that an acknowledged write had replaced. */
  allowed(group, readAt) {
    const writes = this.#writes[group];
    const floor = writes.findLast(({ ended }) => ended < readAt).began;
    return writes.filter(({ ended }) => ended >= floor).map(({ stamp }) => stamp);
  }

  /** With nothing under way, what a group was seen to hold is all that it can hold. */
  settle(group, stamp) {
    const now = this.now();
    this.#writes[group] = [{ stamp, began: now, ended: now }];
  }
}
