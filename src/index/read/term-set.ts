import { after, type Eventually, each } from '../../util/eventually.js';
import type { DictionaryCursor, TermEntry } from '../codec/dictionary.js';
import { foldedTerm, SPELLING_MARK } from '../codec/streams.js';
import { Derivation, type Derived } from './open-segment.js';

/** The sorted terms of one stream of one segment. */
export interface TermDictionary {
  find(term: string): Eventually<TermEntry | undefined>;
  /** Visits the terms from `first` to `last`, both included, until `visit` returns false. */
  scan(first: string, last: string | undefined, visit: (cursor: DictionaryCursor) => unknown): Eventually<void>;
  /** Works out something that serves many queries, or takes it from the cache. */
  derive<T>(kind: Derivation<T>, key: string, compute: () => Eventually<Derived<T>>): Eventually<T>;
}

/** Keeps the entries that a live document has. It reads their postings, so it is only asked about too many terms. */
export type LiveFilter = (entries: TermEntry[]) => Promise<TermEntry[]>;

/** Terms that count as one in a query. Each segment finds those that it has. */
export interface TermSet {
  /** Equal only for equal sets. */
  readonly key: string;
  /** For explanations. */
  readonly label: string;
  /** Its term, where it is just one. */
  readonly single?: string;
  select(stream: TermDictionary, keepLive?: LiveFilter): Eventually<TermEntry[]>;
  has(term: string): boolean;
  /** Where only a part of a surface word is what was asked for: that part of its folded text. */
  partOf?(term: string): { start: number; end: number } | undefined;
}

export function oneTerm(term: string, label = term): TermSet {
  return {
    key: `=${term}`,
    single: term,
    label,
    select: (stream) => after(stream.find(term), (entry) => (entry ? [entry] : [])),
    has: (other) => other === term,
  };
}

/** The sets must not overlap. */
export function unionOf(sets: TermSet[], label = sets.map((set) => set.label).join('|')): TermSet {
  if (sets.length === 1) return label === sets[0].label ? sets[0] : { ...sets[0], label };
  return {
    key: JSON.stringify(sets.map(({ key }) => key)),
    label,
    select: (stream, keepLive) =>
      after(
        each(sets, (set) => set.select(stream, keepLive)),
        (parts) => parts.flat(),
      ),
    has: (term) => sets.some((set) => set.has(term)),
  };
}

export function anyTerm(terms: string[], label?: string): TermSet {
  const distinct = terms.length === 1 ? terms : [...new Set(terms)].sort();
  return distinct.length === 1
    ? oneTerm(terms[0], label)
    : unionOf(
        distinct.map((term) => oneTerm(term)),
        label,
      );
}

/** How many terms a set may stand for in one segment, and what happens beyond: an error, or without one a cut. */
export interface Expansion {
  most: number;
  refuse?: () => Error;
}

/**
 * Reads a set's entries in order, up to its limit. Terms that only deleted or hidden documents have do not count, or
 * one tenant's words could crowd out another's. `read` gives the next `count` entries, and fewer at the end.
 */
export function expand(
  read: (count: number) => Eventually<TermEntry[]>,
  { most, refuse }: Expansion,
  keepLive: LiveFilter | undefined,
): Eventually<TermEntry[]> {
  return after(read(most + 1), (first) => {
    if (first.length <= most) return first;
    const limit = async (): Promise<TermEntry[]> => {
      let kept = keepLive ? await keepLive(first) : first;
      for (let batch = first; keepLive && kept.length <= most && batch.length > most; ) {
        batch = await read(most + 1);
        kept = kept.concat(await keepLive(batch));
      }
      if (kept.length > most && refuse) throw refuse();
      return kept.slice(0, most);
    };
    return limit();
  });
}

export interface Scan {
  /** Names `accepts`, among all scans between the same terms. */
  key: string;
  label: string;
  first: string;
  /** Included. Undefined scans to the end. */
  last: string | undefined;
  accepts?: (term: string) => boolean;
  expansion?: Expansion;
}

export function scannedTerms({ key, label, first, last, accepts, expansion }: Scan): TermSet {
  return {
    key: `${expansion?.refuse ? '!' : ''}${expansion?.most} ${first.length} ${last?.length} ${first}${last}${key}`,
    label,
    select(stream, keepLive) {
      let from = first;
      const read = (count: number): Eventually<TermEntry[]> => {
        const entries: TermEntry[] = [];
        const scanned = stream.scan(from, last, (cursor) => {
          if (!accepts || accepts(cursor.term)) entries.push(cursor.entry());
          return entries.length < count;
        });
        return after(scanned, () => {
          if (entries.length === count) from = `${entries[count - 1].term}\0`;
          return entries;
        });
      };
      return expansion ? expand(read, expansion, keepLive) : read(Infinity);
    },
    has: (term) => term >= first && (last === undefined || term <= last) && (!accepts || accepts(term)),
  };
}

/** A term that sorts after all that start with the prefix, or undefined if there is none. */
export function afterPrefix(prefix: string): string | undefined {
  let end = prefix.length;
  while (end > 0 && prefix.charCodeAt(end - 1) === 0xffff) end--;
  return end === 0 ? undefined : prefix.slice(0, end - 1) + String.fromCharCode(prefix.charCodeAt(end - 1) + 1);
}

export function prefixedTerms(prefix: string, expansion?: Expansion, label = `${prefix}*`): TermSet {
  const accepts = (term: string) => term.startsWith(prefix);
  return scannedTerms({ key: 'prefix', label, first: prefix, last: afterPrefix(prefix), accepts, expansion });
}

const BY_FREQUENCY = new Derivation<TermEntry[]>('passing');
/** The memory of a term's entry in the cache. */
export const TERM_ENTRY_BYTES = 120;

/** The commonest terms with a prefix, for a phrase that is only a guess and must not read the positions of them all. */
export function commonestPrefixed(prefix: string, most: number): TermSet {
  const all = prefixedTerms(prefix);
  const sorted = (entries: TermEntry[]): Derived<TermEntry[]> => ({
    value: entries.sort((a, b) => b.documents - a.documents),
    bytes: entries.length * TERM_ENTRY_BYTES,
  });
  return {
    ...all,
    key: `${most} commonest of ${all.key}`,
    select: (stream, keepLive) =>
      after(
        stream.derive(BY_FREQUENCY, prefix, () => after(all.select(stream), sorted)),
        (entries) => {
          let from = 0;
          const read = (count: number): TermEntry[] => {
            from += count;
            return entries.slice(from - count, from);
          };
          return expand(read, { most }, keepLive);
        },
      ),
  };
}

/** In a stream of surface words: every spelling of a folded word. */
export function spellingsOf(folded: string): TermSet {
  const first = foldedTerm(folded);
  const accepts = (term: string) => term === first || term.startsWith(first + SPELLING_MARK);
  return scannedTerms({ key: 'spellings', label: folded, first, last: afterPrefix(first + SPELLING_MARK), accepts });
}
