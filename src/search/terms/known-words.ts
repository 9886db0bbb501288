// Whether a dictionary has a word, or one that starts so. These read no postings, so hidden documents count too.

import { SPELLING_MARK_UNIT, type StreamName } from '../../index/codec/streams.js';
import type { StreamReader } from '../../index/read/stream-reader.js';
import type { Eventually } from '../../util/eventually.js';
import { sortFew } from '../../util/sorted.js';
import type { Scope } from '../scope.js';

/** The time is looked at after this many dictionaries. */
const PACED_READERS = 16;

const largestFirst = (a: StreamReader, b: StreamReader): number =>
  (b.normsInfo?.totalLength ?? 0) - (a.normsInfo?.totalLength ?? 0);

/** Looks a text up in many dictionaries, until one has it. */
export class KnownWords {
  readonly #readers: StreamReader[] = [];

  constructor(
    private readonly scope: Scope,
    streams: readonly StreamName[],
  ) {
    for (const name of streams) {
      for (const reader of scope.snapshot.readers(name)) if (reader) this.#readers.push(reader);
    }
    // The largest is the likeliest to have a word.
    sortFew(this.#readers, largestFirst);
  }

  #has(prefix: string, mostAfter: number, from = 0): Eventually<boolean> {
    const readers = this.#readers;
    for (let at = from; at < readers.length; at++) {
      const unit = readers[at].unitAfter(prefix);
      if (unit instanceof Promise || (at % PACED_READERS === PACED_READERS - 1 && this.scope.budget.due)) {
        return this.#goOn(prefix, mostAfter, at + 1, unit);
      }
      if (unit !== undefined && unit <= mostAfter) return true;
    }
    return false;
  }

  async #goOn(prefix: string, mostAfter: number, from: number, read: Eventually<number | undefined>): Promise<boolean> {
    const unit = await read;
    if (unit !== undefined && unit <= mostAfter) return true;
    return this.scope.budget.paced(() => this.#has(prefix, mostAfter, from));
  }

  /** In any spelling. */
  has(folded: string): Eventually<boolean> {
    return this.#has(folded, SPELLING_MARK_UNIT);
  }

  hasStart(start: string): Eventually<boolean> {
    return this.#has(start, 0xffff);
  }
}
