import { invariant } from '../base/invariant.ts';
import { none, startOf } from './nodes.ts';
import type { Tree } from './tree.ts';

/** Throws when the tree breaks a rule stated on `Tree`. */
export function checkTree<K, V>(tree: Tree<K, V>, compare: (a: K, b: K) => number): void {
  const seen = { leaves: 0, branches: 0 };
  let lastLeaf = none;
  let lastKey: K | undefined;

  function checkLeaf(leaf: number, fence: K): number {
    seen.leaves++;
    invariant(tree.previousLeaf[leaf] === lastLeaf, 'a leaf links to the one before it');
    if (lastLeaf !== none) {
      invariant(tree.nextLeaf[lastLeaf] === leaf, 'a leaf links to the one after it');
      invariant(compare(lastKey as K, fence) < 0, 'keys are below the next fence');
      const firstKey = tree.leaves.keyAt(startOf(leaf));
      invariant(compare(fence, firstKey) <= 0, 'keys are at or above their fence');
    }
    lastLeaf = leaf;
    if (tree.size > 0) lastKey = tree.leaves.keyAt(tree.leaves.endOf(leaf) - 1);
    return tree.leaves.sizes[leaf];
  }

  function checkBranch(level: number, branch: number, fence: K, high: K | undefined): number {
    const { branches } = tree;
    seen.branches++;
    invariant(branches.sizes[branch] >= 2, 'a branch has two children or more');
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
    const nodes = tree.nodesAt(level);
    invariant(nodes.sizes[node] < tree.nodeSize, 'no node is full');
    invariant(level === tree.height || nodes.sizes[node] >= tree.minSize, 'no node is too small');
    tree.checkNode(level, node, fence, high);
    return level === 0 ? checkLeaf(node, fence) : checkBranch(level, node, fence, high);
  }

  const count = checkNode(tree.height, tree.root, tree.lowestFence, undefined);
  invariant(count === tree.size, 'the tree counts its keys');
  invariant(tree.nextLeaf[lastLeaf] === none, 'nothing follows the last leaf');
  invariant(seen.leaves === tree.leaves.used, 'every leaf in use is in the tree');
  invariant(seen.branches === tree.branches.used, 'every branch in use is in the tree');
}
