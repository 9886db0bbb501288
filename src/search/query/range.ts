import { COLUMN_BLOCK, COLUMN_BLOCK_SHIFT } from '../../index/codec/columns.js';
import type { ValueStream } from '../../index/codec/streams.js';
import type { Column } from '../../index/read/column.js';
import type { TermRange } from '../../index/read/column-terms.js';
import { columnOf, columnSource } from '../../index/read/columns.js';
import { Derivation } from '../../index/read/open-segment.js';
import { PostingList } from '../../index/read/posting-list.js';
import type { SegmentReader } from '../../index/read/segment-reader.js';
import type { Postings } from '../../index/read/stored-list.js';
import { scannedTerms } from '../../index/read/term-set.js';
import { after, type Eventually } from '../../util/eventually.js';
import { inEachSegment } from '../scope.js';
import type { Statistics } from '../similarity/statistics.js';
import { postingsScorer } from './postings-scorer.js';
import { EMPTY_WEIGHT, scoreOf, type Weight } from './query.js';
import { Hits, NO_MATCH, SCORE_UNIT, type Scorer, WINDOW } from './scorer.js';
import { type TermOptions, TermQuery } from './terms.js';

/** Reading a term's postings costs about as much as scanning this many values of a column. */
const VALUES_PER_TERM = 256;
/** Where only a few candidates are to be checked, postings are read for no more terms than this. */
const MOST_TERMS_IF_PROBED = 16;
/** The greatest share of a column's terms for which postings are read, and for which a scan's matches are kept. */
const MOST_SHARE = { postings: 1 / 16, kept: 1 / 4 };

const SCANNED = new Derivation<PostingList>('passing');

/** The ordinals from `first` to before `end`, in a column whose blocks that may have one are loaded. */
export interface ColumnRange {
  column: Column;
  first: number;
  end: number;
  cost: number;
}

/**
 * Matches the documents with a value in a range, and scores each the boost. In each segment a range of few values reads
 * their postings. Any other goes by the column, and passes over the blocks whose bounds lie outside it.
 */
export class RangeQuery extends TermQuery {
  declare readonly stream: ValueStream;

  constructor(
    private readonly range: TermRange,
    { label, ...options }: Omit<TermOptions, 'terms'> & { stream: ValueStream; label: string },
  ) {
    const { first, before } = range;
    const accepts = (term: string) => term !== before;
    super({ ...options, terms: scannedTerms({ key: 'range', label, first, last: before, accepts }) });
  }

  #matchesIn(reader: SegmentReader, column: Column, isProbed: boolean): Eventually<Postings | ColumnRange | undefined> {
    return after(column.terms.between(this.range), ([first, end]): Eventually<Postings | ColumnRange | undefined> => {
      const terms = end - first;
      if (terms === 0) return undefined;
      const share = terms / column.terms.size;
      const mostTerms = isProbed ? MOST_TERMS_IF_PROBED : column.valueCount / VALUES_PER_TERM;
      if (terms === 1 || (terms <= mostTerms && share <= MOST_SHARE.postings)) {
        return reader.stream(this.stream)?.list(this.terms);
      }
      // The highest cost lets every other clause find the candidates first.
      const cost = isProbed ? column.documents : Math.min(column.documents, Math.ceil(share * column.valueCount));
      const load = () => after(column.loadValuesIn(first, end), () => ({ column, first, end, cost }));
      if (isProbed || share > MOST_SHARE.kept) return load();
      return reader.derive(SCANNED, `${first}/${end}/${this.stream}`, () =>
        after(after(load(), scan), (value) => ({ value, bytes: value.bytes })),
      );
    });
  }

  override weigh({ scope }: Statistics, isProbed = false): Eventually<Weight> {
    const source = columnSource(this.stream);
    const found = inEachSegment(scope, this.stream, (_stream, { reader }) =>
      after(columnOf(reader, source), (column) => column && this.#matchesIn(reader, column, isProbed)),
    );
    return after(found, (bySegment) => {
      if (!bySegment.some(Boolean)) return EMPTY_WEIGHT;
      const { origin, boost, terms } = this;
      const maxScore = Math.ceil(boost * SCORE_UNIT);
      const weight: Weight = {
        empty: false,
        maxScore,
        scorer(segment) {
          const matches = bySegment[segment];
          if (matches && 'column' in matches) return new ColumnScorer(matches, maxScore);
          return matches?.length ? postingsScorer(matches, maxScore, undefined) : undefined;
        },
        async explain(address) {
          const score = scoreOf(weight, address) / SCORE_UNIT;
          const description = `${origin.field}: value "${terms.label}"`;
          return score < 0 ? undefined : { score, description, ...origin, terms: terms.label, boost };
        },
      };
      return weight;
    });
  }
}

/** Lists all the matches. */
function scan(range: ColumnRange): PostingList {
  const scorer = new ColumnScorer(range, 0);
  const hits = Hits.borrow();
  const windows: Int32Array[] = [];
  for (let from = 0; from < range.column.documents; from += WINDOW) {
    windows.push(hits.documents.slice(0, scorer.find(from, Math.min(range.column.documents, from + WINDOW), hits)));
  }
  hits.giveBack();
  const list = new PostingList(
    windows.reduce((sum, { length }) => sum + length, 0),
    false,
  );
  let at = 0;
  for (const documents of windows) {
    list.documents.set(documents, at);
    at += documents.length;
  }
  return list;
}

export class ColumnScorer implements Scorer {
  readonly cost: number;

  constructor(
    private readonly range: ColumnRange,
    private readonly score: number,
  ) {
    this.cost = range.cost;
  }

  bound(from: number, to: number): number {
    const { column, first, end } = this.range;
    for (let block = from >> COLUMN_BLOCK_SHIFT; block * COLUMN_BLOCK < to; block++) {
      if (column.mayHaveValueIn(block, first, end)) return this.score;
    }
    return NO_MATCH;
  }

  /** Writes the matches in [from, to) to the hits' documents, and returns how many they are. */
  find(from: number, to: number, { documents }: Hits): number {
    const { column, first, end } = this.range;
    const { values, starts } = column;
    let length = 0;
    for (let block = from >> COLUMN_BLOCK_SHIFT; block * COLUMN_BLOCK < to; block++) {
      if (!column.mayHaveValueIn(block, first, end)) continue;
      const stop = Math.min(to, (block + 1) * COLUMN_BLOCK);
      let document = Math.max(from, block * COLUMN_BLOCK);
      for (; starts && document < stop; document++) {
        if (column.hasValueIn(document, first, end)) documents[length++] = document;
      }
      // This counts a match by the signs of two differences. A branch would often be guessed wrong.
      for (; document < stop; document++) {
        documents[length] = document;
        length += ((first - 1 - values[document]) & (values[document] - end)) >>> 31;
      }
    }
    return length;
  }

  collect(from: number, to: number, _minScore: number, hits: Hits): void {
    hits.length = this.find(from, to, hits);
    hits.scores.fill(this.score, 0, hits.length);
  }

  probe({ documents, length }: Hits, scores: Float64Array): void {
    const { range, score } = this;
    const { column, first, end } = range;
    for (let index = 0; index < length; index++) {
      scores[index] = column.hasValueIn(documents[index], first, end) ? score : NO_MATCH;
    }
  }
}
