import type { Columns } from '../base/bulk-load.ts';
import { none, startOf } from './nodes.ts';
import type { Tree } from './tree.ts';

/** Gives a blank tree its one, empty leaf. */
export function withRoot<K, V>(blank: Tree<K, V>): Tree<K, V> {
  blank.root = blank.addLeaf(none);
  return blank;
}

/** Fills a blank tree bottom-up, from one or more strictly ascending keys. O(n). */
export function packed<K, V>(blank: Tree<K, V>, entries: Columns<K, V>): Tree<K, V> {
  let nodes = packLevel(blank, 0, entries);
  while (nodes.keys.length > 1) nodes = packLevel(blank, blank.addLevel(), nodes);
  blank.root = nodes.values[0];
  blank.size = entries.keys.length;
  return blank;
}

/** Deals entries out evenly among new nodes, and returns those nodes with their fences. */
function packLevel<K, V>(
  tree: Tree<K, V>,
  level: number,
  { keys, values }: Columns<K, unknown>,
): Columns<K, number> {
  const nodes = tree.nodesAt(level);
  // An eighth stays free, so that the first writes do not each split a node.
  const nodeCount = Math.ceil(keys.length / Math.floor((tree.nodeSize * 7) / 8));
  nodes.reserve(nodes.sizes.length + nodeCount);
  const made: Columns<K, number> = { keys: [tree.lowestFence], values: [] };
  for (let i = 0, next = 0, node = none; i < nodeCount; i++) {
    node = level === 0 ? tree.addLeaf(node) : nodes.allocate();
    const end = Math.round(((i + 1) * keys.length) / nodeCount);
    if (end < keys.length) {
      made.keys.push(level === 0 ? tree.fenceBetween(keys[end - 1], keys[end]) : keys[end]);
    }
    // Fences come first for the sake of the inserts, and again for what depends on the entries.
    tree.setFences(level, node, made.keys[i], made.keys.at(i + 1));
    for (let at = startOf(node); next < end; at++, next++) {
      nodes.insert(at, keys[next], values[next]);
    }
    tree.setFences(level, node, made.keys[i], made.keys.at(i + 1));
    if (level > 0) tree.counts[node] = tree.countBetween(level, startOf(node), nodes.endOf(node));
    made.values.push(node);
  }
  return made;
}

/** The same nodes in pools that have no spare ones. It reads no key. O(n). */
export function copied<K, V>(source: Tree<K, V>): Tree<K, V> {
  const tree = source.blank();
  tree.leaves.reserve(source.leaves.used);
  tree.branches.reserve(source.branches.used);
  tree.root = copySubtree(source, source.height, source.root, tree);
  while (tree.height < source.height) tree.addLevel();
  tree.size = source.size;
  return tree;
}

// Not a closure: V8 drops a closure's compiled code with it, and compiles it again for the next copy.
function copySubtree<K, V>(
  source: Tree<K, V>,
  level: number,
  sourceNode: number,
  tree: Tree<K, V>,
): number {
  const { leaves, branches } = tree;
  if (level === 0) {
    const leaf = tree.addLeaf(leaves.used === 0 ? none : leaves.used - 1);
    leaves.copy(source.leaves, sourceNode, leaf);
    return leaf;
  }
  const node = branches.allocate();
  branches.copy(source.branches, sourceNode, node);
  tree.counts[node] = source.counts[sourceNode];
  for (let at = startOf(node); at < branches.endOf(node); at++) {
    branches.setValue(at, copySubtree(source, level - 1, branches.valueAt(at), tree));
  }
  return node;
}
