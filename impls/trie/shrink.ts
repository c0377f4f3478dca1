import { type Branch, countOf, type TrieNode } from './branch.ts';
import { emptyBucket, startOf } from './buckets.ts';
import { bucketsUnder, Trie } from './trie.ts';

/** Removes a key, and says whether it was stored. */
export function removeKey<V>(trie: Trie<V>, key: string): boolean {
  const position = trie.find(key);
  if (position >= 0) removeFound(trie, key, undefined, position, 1);
  return position >= 0;
}

/** Removes the keys that start with `prefix`, and says how many. */
export function removeUnder<V>(trie: Trie<V>, prefix: string): number {
  const target = trie.under(prefix);
  const count = countOf(target);
  if (typeof target !== 'number') removeFound(trie, prefix, target, 0, count);
  else if (count > 0) removeFound(trie, prefix, undefined, startOf(target), count);
  return count;
}

// Removes a branch on the way to `key`, or else `count` entries of the bucket at the end of it.
// Then the branches above may have lost their reason to be:
//
//   1. The highest one left with few keys becomes a bucket.
//        "te" -+- a -- [team]    =>   [team, ten]
//              +- n -- [ten]
//   2. One left with a single child gives way to it, which merges their edges.
//        "te" --- a -- "team" ...   =>   "team" ...
function removeFound<V>(
  trie: Trie<V>,
  key: string,
  branch: Branch | undefined,
  position: number,
  count: number,
): void {
  const { buckets } = trie;
  const few = trie.nodeSize >> 1;
  let weakest: Branch | undefined; // the highest with few keys, or else the lowest
  let aboveWeakest: Branch | undefined;
  let parent: Branch | undefined;
  let node = trie.root;
  while (typeof node !== 'number' && node !== branch) {
    node.count -= count;
    if (weakest === undefined || weakest.count > few) {
      aboveWeakest = parent;
      weakest = node;
    }
    parent = node;
    node = node.childFor(key);
  }
  if (typeof node === 'number') {
    trie.attach(parent, key, buckets.cut(node, position, count));
  } else {
    for (const bucket of bucketsUnder(node)) buckets.release(bucket);
    trie.attach(parent, key, emptyBucket);
  }
  if (weakest === undefined) return;
  if (weakest.count <= few) {
    trie.attach(aboveWeakest, key, buckets.join(bucketsUnder(weakest), weakest.count));
  } else if (weakest.fanOut === 1) {
    const only = weakest.children.find((child) => child !== emptyBucket);
    trie.attach(aboveWeakest, key, only as TrieNode);
  }
}

/** The same trie in a pool that has no spare blocks. It reads no key. O(n). */
export function copied<V>(source: Trie<V>): Trie<V> {
  const trie = new Trie<V>(source.nodeSize);
  trie.buckets.reserve(source.buckets.used);
  const pending: Branch[] = [];
  trie.root = copyChild(source, source.root, trie, pending);
  for (let branch = pending.pop(); branch !== undefined; branch = pending.pop()) {
    const { children } = branch;
    for (let slot = 0; slot < children.length; slot++) {
      children[slot] = copyChild(source, children[slot], trie, pending);
    }
  }
  return trie;
}

// Not a closure, which V8 would compile again for each copy of a trie.
function copyChild<V>(
  source: Trie<V>,
  child: TrieNode,
  trie: Trie<V>,
  pending: Branch[],
): TrieNode {
  if (typeof child === 'number') return trie.buckets.copy(source.buckets, child);
  const branch = child.shallowCopy();
  pending.push(branch);
  return branch;
}
