import { sharedLength } from '../keys/shared-length.ts';
import { depthOf, maxDepth } from '../packed/departure.ts';
import { Branch, type TrieNode, unitAt } from './branch.ts';
import { type Bucket, type Buckets, bucketOf, endOf, sizeOf, startOf } from './buckets.ts';
import type { Trie } from './trie.ts';

/** Where the way down for a key ends: at a bucket, or at a branch whose edge the key leaves. */
interface Descent {
  parent: Branch | undefined;
  node: TrieNode;
}

export function descend<V>(trie: Trie<V>, key: string): Descent {
  let parent: Branch | undefined;
  let node = trie.root;
  while (typeof node !== 'number' && node.matched(key, (parent?.depth ?? -1) + 1) === node.depth) {
    parent = node;
    node = node.childFor(key);
  }
  return { parent, node };
}

/** Stores an entry. `from` saves the way down, where the trie has not changed since it was found. */
export function put<V>(trie: Trie<V>, key: string, value: V, from?: Descent): void {
  const { buckets } = trie;
  let parent = from?.parent;
  let node = from?.node ?? trie.root;
  let known = (parent?.depth ?? -1) + 1;
  for (;;) {
    if (typeof node === 'number') {
      const found = buckets.locate(node, key, known);
      if (found >= 0) {
        buckets.setValue(found, value);
        return;
      }
      if (sizeOf(node) < trie.nodeSize - 1) {
        trie.attach(parent, key, buckets.insertLocated(node, ~found, key, value));
        break;
      }
      node = burst(buckets, node, known);
      trie.attach(parent, key, node);
    }
    const matched = node.matched(key, known);
    if (matched < node.depth) {
      node = splitEdge(node, matched);
      trie.attach(parent, key, node);
    }
    parent = node;
    known = node.depth + 1;
    node = node.childFor(key);
  }
  for (node = trie.root; typeof node !== 'number'; node = node.childFor(key)) node.count++;
}

// A full bucket becomes a branch where its keys first part ways.
//
//   [team, teams, ten]   =>   "te" -+- a -- [team, teams]
//                                   +- n -- [ten]
function burst<V>(buckets: Buckets<V>, bucket: Bucket, known: number): Branch {
  const end = endOf(bucket);
  const label = buckets.keyAt(startOf(bucket));
  const depth = sharedLength(label, buckets.keyAt(end - 1), known);
  const branch = new Branch(depth, label, sizeOf(bucket));
  const partsAt = (at: number): boolean =>
    depth < maxDepth
      ? depthOf(buckets.departureAt(at)) === depth
      : unitAt(buckets.keyAt(at), depth) !== unitAt(buckets.keyAt(at - 1), depth);
  for (let first = startOf(bucket), at = first + 1; at <= end; at++) {
    if (at < end && !partsAt(at)) continue;
    branch.setChild(buckets.keyAt(first), buckets.copy(buckets, bucketOf(first, at - first)));
    first = at;
  }
  buckets.release(bucket);
  return branch;
}

// The new key leaves the edge part-way, so the edge splits there.
//
//   "team" ...   + "ten"   =>   "te" -+- a -- "team" ...
//                                     +- n -- [ten]
function splitEdge(below: Branch, depth: number): Branch {
  const branch = new Branch(depth, below.label, below.count);
  branch.setChild(below.label, below);
  return branch;
}
