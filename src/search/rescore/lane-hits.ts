import { LENGTH_OF_NORM } from '../../index/codec/norms.js';
import { PositionCursor, type StoredPositions } from '../../index/codec/position-cursor.js';
import { isDerivedTerm } from '../../index/codec/streams.js';
import type { TermSet } from '../../index/read/term-set.js';
import { after, type Eventually, each } from '../../util/eventually.js';
import type { Found } from '../collect/driver.js';
import { postingsScorer } from '../query/postings-scorer.js';
import { Hits } from '../query/scorer.js';
import { loadWordPositions, WordPositions } from '../query/word-positions.js';
import type { AlikeWords, RowWord, WordRow } from '../rewrite/build/word-row.js';
import type { Member } from '../rewrite/lanes/group.js';
import type { Nearness, Places } from '../similarity/nearness.js';
import type { Statistics, StreamTerms, TermStatistics } from '../similarity/statistics.js';
import { LIKENESS, likenessAt } from '../similarity/weights.js';

/** A bit for each of a segment's hits, of which there are at most 31. */
type HitSet = number;

const includes = (set: HitSet, hit: number): boolean => (set & (1 << hit)) !== 0;
const firstOf = (set: HitSet): number => 31 - Math.clz32(set & -set);

/**
 * What one lane holds of the query's words, for the hits of one segment. The first phase's lists tell which hit has
 * which word. Positions and spellings are read only for the hits in which they can matter.
 */
export class LaneHits {
  /** For each word. */
  #having: HitSet[] = [];

  constructor(
    private readonly statistics: Statistics,
    private readonly row: WordRow,
    private readonly member: Member,
    /** In the order of their documents, each with its evidence so far. */
    private readonly hits: { found: Found; nearness: Nearness }[],
  ) {}

  get #segment(): number {
    return this.hits[0].found.segment;
  }

  #hitsWith({ stream, terms }: StreamTerms): Eventually<HitSet> {
    const found = this.statistics.ofTerms(stream, terms);
    return found instanceof Promise ? found.then(this.#hitsIn.bind(this)) : this.#hitsIn(found);
  }

  #hitsIn({ lists }: TermStatistics): HitSet {
    const list = lists[this.#segment];
    if (!list?.length) return 0;
    const asked = Hits.borrow();
    for (const { found } of this.hits) asked.documents[asked.length++] = found.document;
    postingsScorer(list, 0, undefined).probe(asked, asked.scores);
    let set = 0;
    for (let hit = 0; hit < asked.length; hit++) if (asked.scores[hit] >= 0) set |= 1 << hit;
    asked.giveBack();
    return set;
  }

  #positions(terms: StreamTerms): Eventually<StoredPositions[]> {
    return loadWordPositions(this.statistics.scope.snapshot.segments[this.#segment], terms);
  }

  /** The word's own terms, and its forms that have another stem. */
  #termsOf({ kind, terms, otherStems }: RowWord): StreamTerms[] {
    const { streams } = this.member.lane;
    const own = { stream: streams[kind], terms };
    return otherStems ? [own, { stream: streams.words, terms: otherStems }] : [own];
  }

  #reader(word: RowWord): Eventually<WordPositions> {
    const loaded = each(this.#termsOf(word), (terms) => this.#positions(terms));
    return after(loaded, ([own, ofForms]) => new WordPositions(0, ofForms?.length ? own.concat(ofForms) : own));
  }

  #hitsWithWord(word: RowWord): Eventually<HitSet> {
    if (!word.otherStems) return this.#hitsWith(this.#termsOf(word)[0]);
    const sets = each(this.#termsOf(word), (terms) => this.#hitsWith(terms));
    return after(sets, ([own, ofForms]) => own | ofForms);
  }

  /** Finds out which hits have which words, and tells for each word whether any has it. */
  findWords(): Eventually<boolean[]> {
    const { hasShortValues } = this.member.lane;
    const found = each(this.row.words, (word) => (word.isPlaced || hasShortValues ? this.#hitsWithWord(word) : 0));
    return after(found, (having) => {
      this.#having = having;
      return having.map(Boolean);
    });
  }

  addPlaces(): Eventually<void> {
    const { row, member, hits } = this;
    const having = this.#having;
    let withOne = 0;
    let withSeveral = 0;
    for (const [word, set] of having.entries()) {
      if (!row.words[word].isPlaced) continue;
      withSeveral |= withOne & set;
      withOne |= set;
    }
    if (withOne === 0) return;
    const { reader } = this.statistics.scope.snapshot.segments[this.#segment];
    const opened = each(row.words, (word, at) =>
      word.isPlaced && having[at] & withSeveral ? this.#reader(word) : undefined,
    );
    return after(opened, (readers) =>
      after(reader.stream(member.lane.streams.words)?.norms(), (norms) => {
        const field = { boost: row.group.boostOf(member), prominence: member.prominence };
        const has = having.map(() => false);
        const places = having.map((): Places | undefined => undefined);
        for (let hit = 0; hit < hits.length; hit++) {
          if (!includes(withOne, hit)) continue;
          const { found, nearness } = hits[hit];
          for (let word = 0; word < having.length; word++) {
            has[word] = includes(having[word], hit);
            places[word] =
              has[word] && includes(withSeveral, hit) ? readers[word]?.placesIn(found.document) : undefined;
          }
          nearness.addField(field, LENGTH_OF_NORM[norms?.[found.document] ?? 1], has, places);
        }
      }),
    );
  }

  /** The hits that have the word here, and that would gain by a spelling of this likeness. */
  #undecided(word: number, likeness: number): HitSet {
    let set = 0;
    for (let left = this.#having[word]; left !== 0; left &= left - 1) {
      const { nearness } = this.hits[firstOf(left)];
      if ((nearness.likeness[word] ?? 0) < likeness && nearness.hasOrder) set |= left & -left;
    }
    return set;
  }

  #markSpelled(word: number, set: HitSet): void {
    for (let left = set; left !== 0; left &= left - 1) this.hits[firstOf(left)].nearness.likeness[word] = 1;
  }

  /** Gives each hit that has one of the surface words that word's likeness, which is at most `most`. */
  #addAlike(word: number, terms: TermSet, most: number, likenessOf = (_term: string) => most): Eventually<void> {
    if (this.#undecided(word, most) === 0) return;
    return after(this.#positions({ stream: this.member.lane.streams.words, terms }), (loaded) => {
      for (const stored of loaded) {
        const { term } = stored.entry;
        const likeness = isDerivedTerm(term) ? 0 : likenessOf(term);
        const undecided = this.#undecided(word, likeness);
        if (undecided === 0) continue;
        const cursor = new PositionCursor(stored);
        for (let left = undecided; left !== 0; left &= left - 1) {
          const { found, nearness } = this.hits[firstOf(left)];
          if (cursor.moveTo(found.document) > 0) nearness.likeness[word] = likeness;
        }
      }
    });
  }

  #addEndings(word: number, { endings, forms }: AlikeWords): Eventually<void> {
    if (!forms) return this.#addAlike(word, endings, 1);
    const added = this.#addAlike(word, forms.all, LIKENESS.lemma, (term) =>
      likenessAt(forms.distanceTo(term) ?? Infinity),
    );
    return after(added, () => this.#addAlike(word, endings, LIKENESS.ending));
  }

  addSpellings(): Eventually<unknown> {
    const stream = this.member.lane.streams.words;
    if (!this.#having.some(Boolean)) return undefined;
    return each(this.row.words, ({ isPlaced, spelled, alike }, word) => {
      const undecided = isPlaced ? this.#undecided(word, 1) : 0;
      if (undecided === 0) return undefined;
      return after(spelled ? this.#hitsWith({ stream, terms: spelled }) : undecided, (set) => {
        this.#markSpelled(word, set & undecided);
        return alike && (undecided & ~set) !== 0 ? this.#addEndings(word, alike()) : undefined;
      });
    });
  }
}
