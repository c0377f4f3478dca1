import { invariant } from '../base/invariant.ts';
import { none, startOf } from './nodes.ts';
import type { Tree } from './tree.ts';

/** Throws when the tree breaks a rule stated on `Tree`. */
export function checkTree<K, V>(tree: Tree<K, V>, compare: (a: K, b: K) => number): void {
  const { leaves, branches } = tree;
  let unseen = leaves.used + branches.used;
  let lastLeaf = none;
  let lastKey: K | undefined;

  function checkLeaf(leaf: number, fence: K): number {
    const isLinked = lastLeaf === none || tree.nextLeaf[lastLeaf] === leaf;
    invariant(isLinked && tree.previousLeaf[leaf] === lastLeaf, 'leaves link both ways');
    if (lastLeaf !== none) {
      const parts =
        compare(lastKey as K, fence) < 0 && compare(fence, leaves.keyAt(startOf(leaf))) <= 0;
      invariant(parts, 'a fence parts its leaves');
    }
    lastLeaf = leaf;
    if (tree.size > 0) lastKey = leaves.keyAt(leaves.endOf(leaf) - 1);
    return leaves.sizes[leaf];
  }

  function checkBranch(level: number, branch: number, fence: K, high: K | undefined): number {
    invariant(branches.keyAt(startOf(branch)) === fence, 'a branch starts with its own fence');
    let count = 0;
    for (let at = startOf(branch); at < branches.endOf(branch); at++) {
      const next = at + 1 < branches.endOf(branch) ? branches.keyAt(at + 1) : high;
      count += checkNode(level - 1, branches.valueAt(at), branches.keyAt(at), next);
    }
    invariant(tree.counts[branch] === count, 'a branch counts the keys under it');
    return count;
  }

  function checkNode(level: number, node: number, fence: K, high: K | undefined): number {
    const size = tree.nodesAt(level).sizes[node];
    const least = level < tree.height ? tree.minSize : Math.min(2, 2 * level);
    invariant(size >= least && size < tree.nodeSize, 'no node is too small or full');
    unseen--;
    tree.checkNode(level, node, fence, high);
    return level === 0 ? checkLeaf(node, fence) : checkBranch(level, node, fence, high);
  }

  checkNode(tree.height, tree.root, tree.lowestFence, undefined);
  invariant(tree.nextLeaf[lastLeaf] === none, 'nothing follows the last leaf');
  invariant(unseen === 0, 'every node in use is in the tree');
}
