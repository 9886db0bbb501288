/** Sequences of keys, for finding the longest one that starts at some place. */
export class Trie<Key, Value> {
  value: Value | undefined;
  private children: Map<Key, Trie<Key, Value>> | undefined;

  child(key: Key): Trie<Key, Value> | undefined {
    return this.children?.get(key);
  }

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

  longestMatch(keys: ArrayLike<Key>, start: number): { value: Value; end: number } | undefined {
    let match: { value: Value; end: number } | undefined;
    let node: Trie<Key, Value> | undefined = this;
    for (let end = start; end < keys.length; ) {
      node = node.child(keys[end++]);
      if (!node) break;
      if (node.value !== undefined) match = { value: node.value, end };
    }
    return match;
  }
}
