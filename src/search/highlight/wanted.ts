import { matchingLeaves, type PhraseQuery, type Query, type TermQuery } from '../query.js';

export type Leaf = TermQuery | PhraseQuery;

/** What is to be marked in one field. */
export interface Wanted {
  /** A correction comes after the word that it corrects. */
  leaves: Leaf[];
  /** For each correction, the word as it was typed. A text that has the word needs no correction marked. */
  typed: Map<Leaf, Leaf[]>;
}

const isCorrection = ({ origin }: Leaf): boolean => origin.role === 'correction';

/** A word and its corrections are the alternatives of one `best`, with the corrections last. */
function noteTyped(query: Query, typed: Wanted['typed']): void {
  if (query.kind === 'preferring') noteTyped(query.query, typed);
  else if (query.kind === 'boolean') for (const part of [...query.must, ...query.should]) noteTyped(part, typed);
  else if (query.kind === 'best') {
    const last = [...matchingLeaves(query.of[query.of.length - 1])];
    if (last.every(isCorrection))
      for (const leaf of last) typed.set(leaf, typed.get(leaf) ?? [...matchingLeaves(query.of[0])]);
    for (const part of query.of) noteTyped(part, typed);
  }
}

export function wantedIn(query: Query, field: string): Wanted {
  const leaves = [...matchingLeaves(query)].filter(({ origin }) => origin.field === field);
  const typed: Wanted['typed'] = new Map();
  if (leaves.some(isCorrection)) noteTyped(query, typed);
  return { leaves, typed };
}
