import { invariant } from '../base/invariant.ts';
import { departureFrom } from '../packed/departure.ts';
import { type Branch, countOf, type TrieNode } from './branch.ts';
import { type Bucket, emptyBucket, endOf, roomOf, sizeOf, startOf } from './buckets.ts';
import type { Trie } from './trie.ts';

/** Throws when the trie breaks a rule stated on `Trie`, `Branch` or `Buckets`. */
export function checkTrie<V>(trie: Trie<V>): void {
  let room = 0;
  for (const pending = [trie.root]; pending.length > 0; ) {
    const node = pending.pop() as TrieNode;
    if (typeof node === 'number') {
      checkBucket(trie, node);
      room += roomOf(node);
    } else {
      for (const child of checkBranch(trie, node)) pending.push(child);
    }
  }
  invariant(room === trie.buckets.used, 'every block in use is in the trie');
}

function checkBucket<V>({ buckets, nodeSize }: Trie<V>, bucket: Bucket): void {
  invariant(sizeOf(bucket) < nodeSize, 'no bucket is full');
  for (let at = startOf(bucket) + 1; at < endOf(bucket); at++) {
    const departure = departureFrom(buckets.keyAt(at - 1), buckets.keyAt(at));
    invariant(buckets.departureAt(at) === departure, 'a key departs from the one before it');
  }
}

/** Returns the children that hold keys. */
function checkBranch<V>({ buckets, nodeSize }: Trie<V>, branch: Branch): TrieNode[] {
  const children = branch.children.filter((child) => child !== emptyBucket);
  invariant(children.length === branch.fanOut, 'a branch counts its children');
  invariant(children.length >= 2, 'keys part ways at every branch');
  invariant(branch.count > nodeSize >> 1, 'a small subtree is a bucket');
  const count = children.reduce<number>((sum, child) => sum + countOf(child), 0);
  invariant(branch.count === count, 'a branch counts the keys under it');
  const path = branch.label.slice(0, branch.depth);
  for (const child of children) {
    invariant(typeof child === 'number' || child.depth > branch.depth, 'depth grows downwards');
    const keys =
      typeof child === 'number'
        ? [buckets.keyAt(startOf(child)), buckets.keyAt(endOf(child) - 1)]
        : [child.label];
    for (const key of keys) {
      invariant(key.slice(0, branch.depth) === path, 'keys have the path of their branch');
      invariant(branch.childFor(key) === child, 'keys lie under their own unit');
    }
  }
  return children;
}
