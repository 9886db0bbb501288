import type { BlockIndex } from '../../index/codec/block-index.js';
import type { DictionaryCursor } from '../../index/codec/dictionary.js';
import { isWordsStream, SPELLING_MARK_UNIT, type StreamName } from '../../index/codec/streams.js';
import { Derivation, type Derived } from '../../index/read/open-segment.js';
import type { SliceReader } from '../../index/read/slice-reader.js';
import { after, type Eventually, each } from '../../util/eventually.js';
import { giveWay } from '../../util/give-way.js';
import { inEachSegment, type Scope } from '../scope.js';
import type { NearOptions } from './edit-table.js';
import { blocksNear } from './near-blocks.js';
import { type WordTrie, WordTrieBuilder } from './word-trie.js';

/** No one mistypes a longer word, and a hash or a URL would only bloat the trie. */
const LONGEST_WORD = 64;
/** This many blocks of a dictionary take about a millisecond to put into a trie. */
const BLOCKS_PER_TURN = 256;
/** Making the trie of a large slice pays once it has been searched this often. */
const SEARCHES_BEFORE_TRIE = 8;

const TRIE = new Derivation<WordTrie>('costly');
const searchesWithoutTrie = new WeakMap<SliceReader, number>();

/** The words of one slice of a stream. */
class SliceWords {
  readonly #builder = new WordTrieBuilder();

  constructor(
    private readonly slice: SliceReader,
    private readonly index: BlockIndex,
    private readonly hasSpellings: boolean,
  ) {}

  #read(first: number, end: number): Eventually<DictionaryCursor | undefined> {
    const { index } = this;
    return this.slice.blocks(index.firstTerm(first), index.firstTerm(Math.min(index.blocks, end) - 1));
  }

  #add(cursor: DictionaryCursor | undefined): void {
    while (cursor?.next()) {
      const { units, length } = cursor.units;
      let end = this.hasSpellings ? 0 : length;
      while (end < length && units[end] !== SPELLING_MARK_UNIT) end++;
      if (end <= LONGEST_WORD) this.#builder.add(units, end);
    }
  }

  trieOf(blocks: number[]): Eventually<WordTrie> {
    return after(
      each(blocks, (block) => this.#read(block, block + 1)),
      (cursors) => {
        for (const cursor of cursors) this.#add(cursor);
        return this.#builder.finish();
      },
    );
  }

  /** All but the first turn is background work. */
  wholeTrie(first = 0): Eventually<Derived<WordTrie>> {
    const end = first + BLOCKS_PER_TURN;
    return after(this.#read(first, end), (cursor) => {
      this.#add(cursor);
      if (end < this.index.blocks) return giveWay().then(() => this.wholeTrie(end));
      const value = this.#builder.finish();
      return { value, bytes: 400 + value.bytes };
    });
  }
}

/**
 * A trie with at least those of a slice's words that are near one. No search waits for that of a large slice: until it
 * has been made in the background, each makes its own from the few blocks that can matter to it.
 */
function trieFor(slice: SliceReader, hasSpellings: boolean, word: string, options: NearOptions): Eventually<WordTrie> {
  return after(slice.blockIndex(), (index) => {
    const words = () => new SliceWords(slice, index, hasSpellings);
    const whole = () => slice.derive(TRIE, () => words().wholeTrie());
    if (index.blocks <= BLOCKS_PER_TURN) return whole();
    const searches = (searchesWithoutTrie.get(slice) ?? 0) + 1;
    searchesWithoutTrie.set(slice, searches % SEARCHES_BEFORE_TRIE);
    // A search that needs what could not be read will meet the same failure, and report it.
    if (searches === SEARCHES_BEFORE_TRIE)
      giveWay()
        .then(whole)
        .catch(() => {});
    return words().trieOf(blocksNear(index, word, options));
  });
}

/** Each word of the stream that is near, without its spelling and with its distance. Some may be in hidden documents only. */
export async function nearWords(
  scope: Scope,
  stream: StreamName,
  word: string,
  options: NearOptions,
): Promise<Map<string, number>> {
  const found = new Map<string, number>();
  if (word.length > LONGEST_WORD) return found;
  const search = (slice: SliceReader) =>
    after(slice.cached(TRIE) ?? trieFor(slice, isWordsStream(stream), word, options), (trie) =>
      trie.near(word, options, (near, edits) => found.set(near, edits)),
    );
  await inEachSegment(scope, stream, ({ slices }) => each(slices, (slice) => scope.budget.paced(() => search(slice))));
  return found;
}
