// A query names streams and terms, and knows nothing of segments. Its weight is the query bound to one snapshot, with
// postings loaded and statistics known. The weight makes a scorer for each segment. Each kind of query is one file.

import { type Eventually, each } from '../../util/eventually.js';
import { groupBy } from '../../util/group-by.js';
import { sortFew } from '../../util/sorted.js';
import type { Statistics } from '../similarity/statistics.js';
import { Hits, NO_MATCH, type Scorer } from './scorer.js';

export interface Query {
  /** The queries whose matches are this one's reason to match. Highlights mark what those find. */
  readonly matching?: readonly Query[];
  /** `isProbed` tells that it will only be asked about a few candidates, which some kinds can do more cheaply. */
  weigh(statistics: Statistics, isProbed?: boolean): Eventually<Weight>;
}

export interface Weight {
  /** Whether it is known that no live document matches. */
  readonly empty: boolean;
  /** No score is higher, payloads aside. */
  readonly maxScore: number;
  /** For the segment at that index; undefined where nothing matches. Without `needsScores` it only has to match. */
  scorer(segment: number, needsScores: boolean): Scorer | undefined;
  /** Undefined where it adds nothing to the document's score. */
  explain(address: DocumentAddress): Promise<Explanation | undefined>;
}

export interface DocumentAddress {
  /** The segment's index in the snapshot. */
  segment: number;
  /** The document's number in that segment. */
  document: number;
}

/** What a clause is for, as explanations and highlights need it. */
export interface Origin {
  field: string;
  analyzer?: string;
  role:
    | 'term'
    | 'word'
    | 'form'
    | 'compound'
    | 'translation'
    | 'correction'
    | 'spelling'
    | 'hint'
    | 'value'
    | 'whole'
    | 'start';
}

export interface Explanation extends Partial<Origin> {
  score: number;
  description: string;
  details?: Explanation[];
  [figure: string]: unknown;
}

export const EMPTY_WEIGHT: Weight = {
  empty: true,
  maxScore: 0,
  scorer: () => undefined,
  explain: async () => undefined,
};

export const NOTHING: Query = { weigh: () => EMPTY_WEIGHT };

export const isSomething = (query: Query): boolean => query !== NOTHING;

/** Leaves out the weights that match nothing. */
export function weighEach(queries: readonly Query[], statistics: Statistics, isProbed?: boolean): Eventually<Weight[]> {
  const weights = each(queries, (query) => query.weigh(statistics, isProbed), statistics.scope.budget);
  const keep = (all: Weight[]): Weight[] => all.filter(({ empty }) => !empty);
  return weights instanceof Promise ? weights.then(keep) : keep(weights);
}

export function scorersOf(weights: Weight[], segment: number, needsScores: boolean): Scorer[] {
  const scorers: Scorer[] = [];
  for (const weight of weights) {
    const scorer = weight.scorer(segment, needsScores);
    if (scorer) scorers.push(scorer);
  }
  return scorers;
}

/** In score units, or NO_MATCH. One scorer serves all those of a segment. No address may come twice. */
export function scoresOf<Address extends DocumentAddress>(
  weight: Pick<Weight, 'scorer'>,
  addresses: Address[],
): Map<Address, number> {
  const scores = new Map<Address, number>();
  for (const [segment, own] of groupBy(addresses, (address) => address.segment)) {
    const asked = Hits.borrow();
    const probed = Hits.borrow();
    for (const { document } of sortFew(own, (a, b) => a.document - b.document))
      asked.documents[asked.length++] = document;
    const scorer = weight.scorer(segment, true);
    scorer?.probe(asked, probed.scores);
    for (const [at, address] of own.entries()) scores.set(address, scorer ? probed.scores[at] : NO_MATCH);
    probed.giveBack();
    asked.giveBack();
  }
  return scores;
}

export function scoreOf(weight: Pick<Weight, 'scorer'>, address: DocumentAddress): number {
  return scoresOf(weight, [address]).get(address) ?? NO_MATCH;
}

/** Explains a score that is made of other weights' scores. Where only one of them counts, it stands alone. */
export async function explainParts(
  summary: Explanation,
  parts: Weight[],
  address: DocumentAddress,
  { scope: { budget } }: Statistics,
): Promise<Explanation | undefined> {
  if (summary.score < 0) return undefined;
  const details: Explanation[] = [];
  for (const part of parts) {
    if (budget.due) await budget.pause();
    const detail = await part.explain(address);
    if (detail) details.push(detail);
  }
  return details.length === 1 ? details[0] : { ...summary, details };
}
