import { anyTerm, spellingsOf, type TermSet, unionOf } from '../../../index/read/term-set.js';
import { extend } from '../../../util/extend.js';
import type { Query } from '../../query/query.js';
import type { Rarity } from '../../similarity/rarity.js';
import { type Slot, unitsOf } from '../analyze/units.js';
import type { LaneGroup } from '../lanes/group.js';

/** What stands at one position. */
export interface Place {
  kind: 'tokens' | 'words';
  terms: TermSet;
}

/** A unit as documents have it with other spaces: joined to its neighbours, or in pieces. */
export interface Respacing {
  row: Place[];
  /** The pieces share one position, as the parts of a name in camel case do. */
  isStacked?: boolean;
  /** It ends in the start of a word. */
  isBegun?: boolean;
  /** It stands for the neighbouring units too. */
  isJoin?: boolean;
  /** For a join: the word that it makes, as documents would spell it. */
  joined?: TermSet;
}

export function placeOf({ terms, stopWords }: Slot): Place {
  return terms.length > 0
    ? { kind: 'tokens', terms: anyTerm(terms) }
    : { kind: 'words', terms: unionOf([...new Set(stopWords)].map(spellingsOf)) };
}

/** The positions that a text would take in a document. None if it can be read in several ways. */
export function slotsOf({ analyzer }: LaneGroup, text: string, { inParts = true } = {}): Slot[] {
  const units = unitsOf(analyzer.query(text, { phrase: inParts }));
  const slots = units.map(({ routes }) => (routes.find(([first]) => first.terms.length > 0) ?? routes[0])[0]);
  return units.every(({ routes }) => routes.every(({ length }) => length === 1)) ? slots : [];
}

/** Pieces share the weight of the one word that they stand for, and count as no rarer than it. */
export function rowQuery(group: LaneGroup, { row, isStacked }: Respacing, weight = 1, atMost?: Rarity): Query {
  const words = row.map(({ kind, terms }, at) =>
    extend(group.termsIn(kind, terms, atMost), { offset: isStacked ? 0 : at }),
  );
  if (words.length > 1) return group.phraseQuery(words, 0, weight / words.length);
  return group.termQuery(words[0], words[0].kind === 'tokens' ? 'term' : 'word', weight);
}
