import type { StreamName } from '../../index/codec/streams.js';
import type { TermSet } from '../../index/read/term-set.js';
import { after, type Eventually, each } from '../../util/eventually.js';
import { inverseFrequency } from './bm25.js';
import { greatestOf, type Statistics } from './statistics.js';

/**
 * How rare a word is in the repository. It goes by the field and language that have the word most often, so a common
 * word does not look rare among titles, or among a few documents whose language was guessed wrong.
 */
export class Rarity {
  #statistics: Statistics | undefined;
  #idf: Eventually<Idf> | undefined;

  constructor(
    private readonly streams: readonly StreamName[],
    private readonly terms: TermSet,
    /** The word is no rarer than this one. */
    private readonly atMost?: Rarity,
  ) {}

  #measure(statistics: Statistics): Eventually<Idf> {
    const { streams, terms, atMost } = this;
    const counts = each(streams, (stream) => statistics.documentFrequency(stream, terms));
    const matching = after(counts, (own) =>
      after(statistics.frequencyInPeers(streams, terms), (inPeers) => greatestOf(own) + inPeers),
    );
    return after(matching, (own) =>
      after(atMost?.idf(statistics), (least) => idfOf(Math.max(own, least?.documentsWithTerm ?? 0), statistics)),
    );
  }

  idf(statistics: Statistics): Eventually<Idf> {
    if (this.#statistics !== statistics || !this.#idf) {
      this.#idf = this.#measure(statistics);
      this.#statistics = statistics;
    }
    return this.#idf;
  }
}

function idfOf(documentsWithTerm: number, statistics: Statistics): Eventually<Idf> {
  return after(statistics.documents(), (documents) => ({
    idf: inverseFrequency(documentsWithTerm, documents),
    documentsWithTerm,
    documents,
  }));
}

/** An inverse document frequency, with the counts that it comes from. */
export interface Idf {
  idf: number;
  documentsWithTerm: number;
  documents: number;
}
