import { indexOf, nodeOf, startOf } from './nodes.ts';
import { recount, refillUpwards, removeAt, tellFences } from './rebalance.ts';
import type { Tree } from './tree.ts';

/**
 * Removes `count` keys from the rank `start` on. Whole subtrees go first, from the tallest down, so
 * the tree is rebalanced O(log n) times. Going by rank, it calls no comparator, which might throw.
 */
export function removeRange<K, V>(tree: Tree<K, V>, start: number, count: number): void {
  const sizeAfter = tree.size - count;
  for (let level = tree.height - 1; level >= 0; level--) {
    while (level < tree.height && findSubtree(tree, level, start, tree.size - sizeAfter)) {
      removeSubtree(tree, level);
    }
  }
  while (tree.size > sizeAfter) removeAt(tree, tree.select(start));
}

/** Points `path` at the first node of this level that has only keys in the range, if there is one. */
function findSubtree<K, V>(tree: Tree<K, V>, level: number, start: number, count: number): boolean {
  for (let rank = start; rank < start + count; ) {
    const first = rank - tree.rankOnPath(tree.select(rank), level);
    rank = first + tree.countOf(level, tree.branches.valueAt(tree.path[level + 1]));
    if (first >= start) return rank <= start + count;
  }
  return false;
}

// A sibling takes over the keys between the subtree's fences, and so do the nodes down its near edge.
//
//   (a)   (f)   (p)           (a)         (p)
//    |     |     |      =>     |           |
//   a..e  f..o  p..z          a..o        p..z
function removeSubtree<K, V>(tree: Tree<K, V>, level: number): void {
  const { branches, path } = tree;
  const at = path[level + 1];
  const fence = branches.keyAt(at);
  recount(tree, level, -tree.countOf(level, branches.valueAt(at)));
  discard(tree, level, branches.valueAt(at));
  branches.remove(at);
  const wasFirst = indexOf(at) === 0;
  for (let below = level, heir = wasFirst ? at : at - 1; below >= 0; below--) {
    if (wasFirst) branches.setKey(heir, fence);
    path[below + 1] = heir;
    tellFences(tree, below, heir);
    const child = branches.valueAt(heir);
    if (below > 0) heir = wasFirst ? startOf(child) : branches.endOf(child) - 1;
  }
  refillUpwards(tree, level + 1, nodeOf(at));
}

/** Empties the nodes of a subtree, which lets go of their keys and values, and releases them. */
function discard<K, V>(tree: Tree<K, V>, level: number, node: number): void {
  const nodes = tree.nodesAt(level);
  if (level === 0) tree.link(tree.previousLeaf[node], tree.nextLeaf[node]);
  for (let at = startOf(node); level > 0 && at < nodes.endOf(node); at++) {
    discard(tree, level - 1, tree.branches.valueAt(at));
  }
  for (let at = nodes.endOf(node) - 1; at >= startOf(node); at--) nodes.remove(at);
  nodes.release(node);
}
