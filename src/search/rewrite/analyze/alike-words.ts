import type { Word } from '../../../analysis/analyzer.js';
import { foldedTerm, type StreamName } from '../../../index/codec/streams.js';
import type { SegmentView } from '../../../index/read/segment-view.js';
import type { StreamReader } from '../../../index/read/stream-reader.js';
import { afterPrefix, prefixedTerms, scannedTerms, spellingsOf, type TermSet } from '../../../index/read/term-set.js';
import { after, type Eventually, each } from '../../../util/eventually.js';
import { addCounts } from '../../collect/term-counts.js';
import { inEachSegment, type Scope } from '../../scope.js';
import { KnownWords } from '../../terms/known-words.js';
import { termsAmong, visitContaining } from '../../terms/vocabulary.js';
import type { LaneGroup } from '../lanes/group.js';
import { hasUnspacedText } from './unspaced.js';

const ONE = { most: 1 };
/** As in `wi fi`. */
const SHORTEST_PIECE = 2;

/** The part of a word that its other forms mostly share. */
function stableStart({ folded }: Word): string {
  return foldedTerm(folded).slice(0, Math.max(3, Math.min(folded.length - 2, Math.ceil(folded.length * 0.6))));
}

function containing(part: string): TermSet {
  const set = { key: `with ${part}`, label: part, has: (term: string) => term.includes(part), most: 1 };
  return termsAmong(set, (vocabulary, visit) => visitContaining(vocabulary, part, visit));
}

/** Without spaces a word may lie inside another, so any word with its first Han character, or of its script, will do. */
function alikeUnspaced({ folded }: Word): TermSet {
  const [character] = /\p{sc=Han}/u.exec(folded) ?? [];
  if (character) return containing(character);
  const block = folded.charCodeAt(0) & ~0xff;
  const [first, last] = [String.fromCharCode(block), afterPrefix(String.fromCharCode(block + 0xff))];
  return scannedTerms({ key: 'block', label: first, first, last, expansion: ONE });
}

function hasVisible(stream: StreamReader, segment: SegmentView, terms: TermSet): Eventually<boolean> {
  return after(stream.select(terms, segment), (entries) => {
    const counts = new Map<string, number>();
    return after(addCounts(counts, stream, entries, segment.live), () => counts.size > 0);
  });
}

/** Tells whether a group's lanes have anything like a word. Hidden documents must not count, or they would change scores. */
export class AlikeWords {
  readonly #streams: StreamName[];
  readonly #known: KnownWords;
  readonly #hidesSome: boolean;

  constructor(
    private readonly scope: Scope,
    private readonly group: LaneGroup,
    /** All the words of a short query, which are also sought in compounds and in other spacings. Otherwise empty. */
    private readonly row: Word[],
  ) {
    this.#hidesSome = scope.snapshot.segments.some(({ live }) => live);
    this.#streams = group.lanes.map(({ streams }) => streams.words);
    this.#known = new KnownWords(scope, this.#streams);
  }

  #hasAny(terms: TermSet): Eventually<boolean> {
    const found = each(this.#streams, (name) =>
      inEachSegment(this.scope, name, (stream, segment) => hasVisible(stream, segment, terms)),
    );
    return after(found, (ofLanes) => ofLanes.some((ofSegments) => ofSegments.includes(true)));
  }

  #hasStart(start: string): Eventually<boolean> {
    return after(
      this.#known.hasStart(start),
      (has) => has && (!this.#hidesSome || this.#hasAny(prefixedTerms(start, ONE))),
    );
  }

  #hasWord(folded: string): Eventually<boolean> {
    return after(this.#known.has(folded), (has) => has && (!this.#hidesSome || this.#hasAny(spellingsOf(folded))));
  }

  /** As `web cam` is `webcam`. */
  #hasApart(folded: string, cut = SHORTEST_PIECE): Eventually<boolean> {
    if (cut > folded.length - SHORTEST_PIECE) return false;
    const hasBoth = after(this.#hasWord(folded.slice(0, cut)), (has) => has && this.#hasWord(folded.slice(cut)));
    return after(hasBoth, (has) => has || this.#hasApart(folded, cut + 1));
  }

  /** As `webcam` has `cam`, or `Reiseadapter` has `adapter`. */
  #hasInside(word: Word, start: string): Eventually<boolean> {
    const before = this.row[this.row.indexOf(word) - 1];
    const isJoined = before !== undefined && this.#hasStart(foldedTerm(before.folded + start));
    return after(isJoined, (has) => has || (Boolean(this.group.analyzer.isPartOf) && this.#hasAny(containing(start))));
  }

  #has(word: Word): Eventually<boolean> {
    if (hasUnspacedText(word.folded)) return this.#hasAny(alikeUnspaced(word));
    const start = stableStart(word);
    return after(this.#hasStart(start), (has) => {
      if (has || this.row.length === 0) return has;
      return after(this.#hasInside(word, start), (isInside) => isInside || this.#hasApart(foldedTerm(word.folded)));
    });
  }

  /** Whether there is a word for which the answer is `has`. */
  some(words: Word[], has: boolean, from = 0): Eventually<boolean> {
    if (from === words.length) return false;
    return after(this.#has(words[from]), (found) => found === has || this.some(words, has, from + 1));
  }
}
