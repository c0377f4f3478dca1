import type { TrieNode } from './branch.ts';
import { emptyBucket, sizeOf, startOf } from './buckets.ts';
import type { Trie } from './trie.ts';
import type { TrieMap } from './trie-map.ts';

/**
 * The nodes of a trie, one to a line, for debugging. It is no method, so that bundles leave it out.
 *
 *   "te": 4 keys
 *     ["tea", "team"]
 *     ["ten", "tent"]
 */
export function printTrie<K, V>(map: TrieMap<K, V>): string {
  const { root, buckets } = (map as unknown as { trie: Trie<V> }).trie;
  const lines: string[] = [];
  for (const pending: [TrieNode, string][] = [[root, '']]; pending.length > 0; ) {
    const [node, indent] = pending.pop() as [TrieNode, string];
    if (typeof node === 'number') {
      const keys = Array.from({ length: sizeOf(node) }, (_, i) => buckets.keyAt(startOf(node) + i));
      lines.push(`${indent}[${keys.map((key) => JSON.stringify(key)).join(', ')}]`);
    } else {
      lines.push(`${indent}${JSON.stringify(node.label.slice(0, node.depth))}: ${node.count} keys`);
      for (const child of node.children.toReversed()) {
        if (child !== emptyBucket) pending.push([child, `${indent}  `]);
      }
    }
  }
  return lines.join('\n');
}
