// A word that documents have as several, such as `icecream`. Their dictionary tells where it can be cut, and their
// positions whether the pieces do stand together.
import type { Word } from '../../../analysis/analyzer.js';
import { detach } from '../../../analysis/detach.js';
import { foldedTerm } from '../../../index/codec/streams.js';
import { commonestPrefixed } from '../../../index/read/term-set.js';
import { isPlainWord, LEAST_DIGITS } from '../../../languages/spacing/joins.js';
import { codeParts } from '../../../languages/spacing/parts.js';
import { after, type Eventually, each } from '../../../util/eventually.js';
import { boundedMemo } from '../../../util/memo.js';
import { countMatches } from '../../collect/count.js';
import type { Statistics } from '../../similarity/statistics.js';
import { KnownWords } from '../../terms/known-words.js';
import type { Slot } from '../analyze/units.js';
import { correctionsOf, documentsIn, RARE } from '../correct/corrections.js';
import type { LaneGroup } from '../lanes/group.js';
import { factsOf } from '../lanes/word-memory.js';
import { type Place, placeOf, type Respacing, rowQuery, slotsOf } from './respacing.js';

const LONGEST_WORD = 40;
/** Of a word that documents have. Shorter pieces stand together by chance: `leg end`, `man go`. */
const SHORTEST_PIECE = 3;
/** Such a word's pieces must stand together in this share of the documents that have the rarer one. */
const LEAST_TOGETHER = 0.05;
/** A spelling that is this much less frequent than the word, or than its correction, is an accident. */
const FAR_LESS_FREQUENT = { word: 50, correction: 3 };
/** Each takes a search for its phrase. */
const MOST_TRIED = 6;
const MOST_TRIED_FOR_CODE = 24;
/** The last piece of `icec` is one letter, which starts thousands of words. */
const MOST_COMPLETIONS = 200;

const REMEMBERED_PIECES = 5000;

/** The same short pieces come up in many words, and analyzing them takes longer than looking them up. */
const pieceSlots = boundedMemo<Slot[]>(REMEMBERED_PIECES);
const slotsOfPiece = (group: LaneGroup, piece: string): Slot[] =>
  pieceSlots(`${group.analyzer.fingerprint}${piece}`, () => slotsOf(group, detach(piece)));

const NO_CUTS: readonly number[] = [];

interface Cutting extends Pick<Respacing, 'isBegun' | 'isStacked'> {
  isPiece(from: number, to: number): boolean;
}

export class Splitter {
  readonly #text: string;
  #words: KnownWords | undefined;

  constructor(
    private readonly statistics: Statistics,
    private readonly group: LaneGroup,
    private readonly word: Word,
  ) {
    this.#text = foldedTerm(word.folded);
  }

  static mayCut({ folded }: Word, isBegun: boolean): boolean {
    return folded.length > SHORTEST_PIECE - Number(isBegun) && folded.length <= LONGEST_WORD && isPlainWord(folded);
  }

  /** Hidden documents count too. That only lets a cut be tried, and the phrase is then sought among the visible ones. */
  #isWord(from: number, to: number): Eventually<boolean> {
    this.#words ??= new KnownWords(this.statistics.scope, this.group.streams('words'));
    return this.#words.has(this.#text.slice(from, to));
  }

  async #cuts(from: number, shortest: number, shortestRest: number): Promise<number[]> {
    const cuts: number[] = [];
    for (let cut = from + shortest; cut <= this.#text.length - shortestRest; cut++) {
      const found = this.#isWord(from, cut);
      if (found === true || (found && (await found))) cuts.push(cut);
    }
    return cuts;
  }

  #pieces(cuts: number[]): string[] {
    return [0, ...cuts].map((from, at) => this.#text.slice(from, cuts.at(at)));
  }

  #slots(pieces: string[]): Slot[] {
    const { group } = this;
    const slots = group.isPlain
      ? pieces.flatMap((piece) => slotsOfPiece(group, piece))
      : slotsOf(group, pieces.join(' '));
    return slots.length === pieces.length ? slots : [];
  }

  #documentsWith({ kind, terms }: Place): Eventually<number> {
    return documentsIn(this.statistics, this.group.streams(kind), terms);
  }

  #matches(respacing: Respacing): Promise<number> {
    return countMatches(this.statistics.scope, rowQuery(this.group, respacing), this.statistics);
  }

  #rowAt(cut: number): Place[] {
    return this.#slots(this.#pieces([cut])).map(placeOf);
  }

  async #usualCuts(documents: number): Promise<number[]> {
    const { length } = this.#text;
    const usual: number[] = [];
    // A rare word is more likely a slip for `t shirt` or `wi fi`.
    const [shortest, shortestRest] =
      documents < RARE ? [1, Math.min(SHORTEST_PIECE, length - 2)] : [SHORTEST_PIECE, SHORTEST_PIECE];
    for (let cut = shortest; cut <= length - shortestRest; cut++) {
      const found = after(this.#isWord(0, cut), (isWord) => isWord && this.#isWord(cut, length));
      if (found === false || !(await found)) continue;
      const row = this.#rowAt(cut);
      if (row.length === 0 || row.some(({ kind }) => kind === 'words')) continue;
      const rarer = Math.min(...(await each(row, (place) => this.#documentsWith(place))));
      const least = Math.max(rarer * LEAST_TOGETHER, documents / FAR_LESS_FREQUENT.word);
      if (rarer >= least && (await this.#matches({ row })) >= least) usual.push(cut);
    }
    return usual;
  }

  /** For a word that so many documents have as it was typed. */
  ofKnownWord(documents: number): Eventually<Respacing[]> {
    if (this.#text.length <= SHORTEST_PIECE) return [];
    const facts = this.statistics.isPinned ? undefined : factsOf(this.group, this.word);
    return after(facts?.cuts ?? this.#usualCuts(documents), (cuts) => {
      if (facts) facts.cuts = cuts.length > 0 ? cuts : NO_CUTS;
      return cuts.map((cut) => ({ row: this.#rowAt(cut) }));
    });
  }

  /** Two pieces before three, and even ones first. */
  async #cuttings(): Promise<number[][]> {
    const { length } = this.#text;
    const firsts = (await this.#cuts(0, 1, 1)).sort((a, b) => Math.abs(2 * a - length) - Math.abs(2 * b - length));
    const cuttings = firsts.map((cut) => [cut]);
    for (const first of firsts.filter((cut) => cut >= SHORTEST_PIECE)) {
      for (const second of await this.#cuts(first, 1, SHORTEST_PIECE)) {
        if (await this.#isWord(second, length)) cuttings.push([first, second]);
      }
    }
    return cuttings;
  }

  /** `wether` is rather `weather` than `wet her`. */
  async #isRatherMistyped(pieces: string[], matches: number): Promise<boolean> {
    const corrections = await correctionsOf(this.statistics, this.group, this.word, { edits: 1, prefix: false });
    return corrections.some(
      ({ folded, documents }) => !pieces.includes(folded) && documents > matches * FAR_LESS_FREQUENT.correction,
    );
  }

  /** For a word that hardly any document has, any cut will do. */
  async ofUnknownWord(): Promise<Respacing[]> {
    let tried = 0;
    for (const cuts of this.#text.length > SHORTEST_PIECE ? await this.#cuttings() : []) {
      const pieces = this.#pieces(cuts);
      const slots = this.#slots(pieces);
      const last = slots.at(-1);
      // `pasta` is not `past a`, nor `cats` `cat s`.
      if (!last || (last.end - last.start === 1 && (last.terms.length === 0 || pieces.at(-1) === 's'))) continue;
      const row = slots.map(placeOf);
      if (row.every(({ kind }) => kind === 'words') || (await this.#documentsWith(placeOf(last))) === 0) continue;
      const found: Respacing[] = [];
      let matches = 0;
      for (const respacing of [{ row }, { row, isStacked: true }]) {
        const own =
          respacing.isStacked && pieces.some(({ length }) => length < SHORTEST_PIECE)
            ? 0
            : await this.#matches(respacing);
        matches += own;
        if (own > 0) found.push(respacing);
      }
      if (matches > 0) return (await this.#isRatherMistyped(pieces, matches)) ? [] : found;
      if (++tried === MOST_TRIED) break;
    }
    return [];
  }

  /** Of each place in the text, where its next piece may end so that the dictionary has the rest too. Longest first. */
  async #ends({ isPiece, isBegun }: Cutting, from = 0, known = new Map<number, number[]>()): Promise<typeof known> {
    const { length } = this.#text;
    const ends: number[] = [];
    known.set(from, ends);
    for (let to = length; to > from; to--) {
      if (!isPiece(from, to) || !((isBegun && to === length) || (await this.#isWord(from, to)))) continue;
      if (to < length && !known.has(to)) await this.#ends({ isPiece, isBegun }, to, known);
      if (to === length || known.get(to)?.length) ends.push(to);
    }
    return known;
  }

  /** The first row of more than `fewer` words that spells the text, and that a document has. It grows word by word. */
  async #row(cutting: Cutting, fewer: number, mostTried: number): Promise<Respacing[]> {
    const { isBegun, isStacked } = cutting;
    const { length } = this.#text;
    const ends = await this.#ends(cutting);
    let tried = 0;
    const grown = async (row: Place[], from: number): Promise<Respacing[]> => {
      for (const to of ends.get(from) ?? []) {
        if (to === length && row.length < fewer) continue;
        const piece = this.#text.slice(from, to);
        const [place]: Place[] =
          isBegun && to === length
            ? [{ kind: 'words', terms: commonestPrefixed(piece, MOST_COMPLETIONS) }]
            : this.#slots([piece]).map(placeOf);
        if (!place || (await this.#documentsWith(place)) === 0) continue;
        const longer = { row: [...row, place], isBegun, isStacked };
        if (row.length > 0 && (tried++ >= mostTried || (await this.#matches(longer)) === 0)) continue;
        const found = to === length ? [longer] : await grown(longer.row, to);
        if (found.length > 0) return found;
      }
      return [];
    };
    return grown([], 0);
  }

  /** For a code that documents cut inside its letters, or inside a long number: `wf c5790 dwf`, `1K0 615 301 AA`. */
  async ofCode(isBegun: boolean): Promise<Respacing[]> {
    const parts = this.#text.length <= LONGEST_WORD ? codeParts(this.#text) : [];
    if (parts.length === 0) return [];
    const isPiece = (from: number, to: number) => {
      const part = parts.find(({ start, end }) => from >= start && to <= end);
      if (!part) return false;
      const whole = this.#text.slice(part.start, part.end);
      return to - from === whole.length || isPlainWord(whole) || whole.length >= LEAST_DIGITS.alone;
    };
    return this.#row({ isPiece, isBegun }, parts.length, MOST_TRIED_FOR_CODE);
  }

  /**
   * For the start of a word that hardly any document has: `icecr` on the way to `icecream`. Where none has it, the first
   * piece may be short or a stop word too, as in `wif` and `deni`.
   */
  async ofUnknownStart(documents: number): Promise<Respacing[]> {
    const text = this.#text;
    const isFirst = (to: number) => {
      const isStopWord = !this.#slots([text.slice(0, to)])[0]?.terms.length;
      if (to >= SHORTEST_PIECE && !isStopWord) return true;
      return documents === 0 && text.length - to >= (isStopWord || to === 1 ? 2 : 1);
    };
    const firsts = new Set(await this.#cuts(0, 1, 1).then((cuts) => cuts.filter(isFirst)));
    const isPiece = (from: number, to: number) => (from === 0 ? firsts.has(to) : to === text.length || to - from > 1);
    const row = await this.#row({ isPiece, isBegun: true }, 1, MOST_TRIED);
    if (row.length > 0) return row;
    // A name's parts share a position, where a part would also pass for the start of the next.
    const isPart = (from: number, to: number) =>
      from === 0 ? firsts.has(to) && to >= SHORTEST_PIECE : to === text.length && !text.startsWith(text.slice(from));
    return this.#row({ isPiece: isPart, isBegun: true, isStacked: true }, 1, MOST_TRIED);
  }
}
