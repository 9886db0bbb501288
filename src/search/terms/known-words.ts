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
  /** The last start that no word was found to have. A word is cut after each of its letters in turn, so this spares the rest. */
  #deadEnd: string | undefined;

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

  #has(prefix: string, mostAfter: number, from = 0, isBegun = false): Eventually<boolean> {
    if (this.#deadEnd !== undefined && prefix.startsWith(this.#deadEnd)) return false;
    const readers = this.#readers;
    let isDeadEnd = !isBegun;
    for (let at = from; at < readers.length; at++) {
      const unit = readers[at].unitAfter(prefix);
      if (unit instanceof Promise || (at % PACED_READERS === PACED_READERS - 1 && this.scope.budget.due)) {
        return this.#goOn(prefix, mostAfter, at + 1, !isDeadEnd, unit);
      }
      if (unit === undefined) continue;
      if (unit <= mostAfter) return true;
      isDeadEnd = false;
    }
    if (isDeadEnd) this.#deadEnd = prefix;
    return false;
  }

  async #goOn(
    prefix: string,
    mostAfter: number,
    from: number,
    isBegun: boolean,
    read: Eventually<number | undefined>,
  ): Promise<boolean> {
    const unit = await read;
    if (unit !== undefined && unit <= mostAfter) return true;
    return this.scope.budget.paced(() => this.#has(prefix, mostAfter, from, isBegun || unit !== undefined));
  }

  /** In any spelling. */
  has(folded: string): Eventually<boolean> {
    return this.#has(folded, SPELLING_MARK_UNIT);
  }

  hasStart(start: string): Eventually<boolean> {
    return this.#has(start, 0xffff);
  }
}
