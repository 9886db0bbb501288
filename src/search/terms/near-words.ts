import { after, type Eventually } from '../../postings/eventually.js';
import type { StreamReader } from '../../postings/reading/stream-reader.js';
import { inEachSegment, type Scope } from '../scope.js';
import { type NearOptions, type WordTrie, WordTrieBuilder } from './word-trie.js';

/** No one mistypes a longer word, and a hash or a URL would only bloat the trie. */
const LONGEST_WORD = 64;

function trieOf(stream: StreamReader, textOf: (term: string) => string): Eventually<WordTrie> {
  return stream.segment.structure(`trie/${stream.head.name}`, () => {
    const builder = new WordTrieBuilder();
    const scanned = stream.scan('', undefined, ({ term }) => {
      const word = textOf(term);
      if (word.length <= LONGEST_WORD) builder.add(word);
    });
    return after(scanned, () => {
      const value = builder.finish();
      return { value, bytes: 400 + value.bytes };
    });
  });
}

/** Each word of the stream that is near, with its distance. Some may be in hidden documents only. */
export async function nearWords(
  scope: Scope,
  stream: string,
  textOf: (term: string) => string,
  word: string,
  options: NearOptions,
): Promise<Map<string, number>> {
  const found = new Map<string, number>();
  if (word.length > LONGEST_WORD) return found;
  await inEachSegment(scope, stream, (reader) =>
    after(trieOf(reader, textOf), (trie) => trie.near(word, options, (near, edits) => found.set(near, edits))),
  );
  return found;
}
