/** Sequences of keys, for finding those that start at some place. */
export class Trie<Key, Value> {
  value: Value | undefined;
  private children: Map<Key, Trie<Key, Value>> | undefined;

  /** The node at the end of a sequence, which is added if it is new. */
  reach(keys: Iterable<Key>): Trie<Key, Value> {
    let node: Trie<Key, Value> = this;
    for (const key of keys) {
      node.children ??= new Map();
      const next = node.children.get(key) ?? new Trie<Key, Value>();
      node.children.set(key, next);
      node = next;
    }
    return node;
  }

  /** The values of the sequences that start at some place among the keys, shortest first. */
  matches(keys: ArrayLike<Key>, start: number): { value: Value; end: number }[] {
    const matches: { value: Value; end: number }[] = [];
    let node: Trie<Key, Value> | undefined = this;
    for (let end = start; node && end < keys.length; ) {
      node = node.children?.get(keys[end++]);
      if (node?.value !== undefined) matches.push({ value: node.value, end });
    }
    return matches;
  }
}
