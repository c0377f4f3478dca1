import { indexOf, nodeOf, startOf } from './nodes.ts';
import type { Tree } from './tree.ts';

/** Adds a key at the position that `locate` has just given, and splits the nodes that it fills. */
export function insertAt<K, V>(tree: Tree<K, V>, position: number, key: K, value: V): void {
  tree.insertLocated(position, key, value);
  recount(tree, 0, 1);
  if (tree.leaves.sizes[nodeOf(position)] === tree.nodeSize) splitUpwards(tree, position);
}

/** Removes the entry that `find` has just given, and refills the nodes that it leaves too small. */
export function removeAt<K, V>(tree: Tree<K, V>, position: number): void {
  tree.leaves.remove(position);
  recount(tree, 0, -1);
  if (tree.leaves.sizes[nodeOf(position)] < tree.minSize) refillUpwards(tree, 0, nodeOf(position));
}

/** Changes the counts on the path, above the level `changed`. */
export function recount<K, V>(tree: Tree<K, V>, changed: number, change: number): void {
  const { counts, path } = tree;
  tree.size += change;
  for (let level = tree.height; level > changed; level--) counts[nodeOf(path[level])] += change;
}

function splitUpwards<K, V>(tree: Tree<K, V>, leafPosition: number): void {
  let added = leafPosition;
  for (let level = 0; tree.nodesAt(level).sizes[nodeOf(added)] === tree.nodeSize; level++) {
    if (level === tree.height) addRoot(tree);
    added = split(tree, level, added);
  }
}

function addRoot<K, V>(tree: Tree<K, V>): void {
  const root = tree.branches.allocate();
  tree.branches.insert(startOf(root), tree.lowestFence, tree.root);
  tree.counts[root] = tree.size;
  tree.root = root;
  tree.path[tree.addLevel()] = startOf(root);
}

// A full node gives its upper entries to a new sibling. Returns the sibling's place in the parent.
//
//      (a)                (a)     (c)
//       |          =>      |       |
//   [a b c d]            [a b]   [c d]
function split<K, V>(tree: Tree<K, V>, level: number, added: number): number {
  const left = nodeOf(added);
  const right = level === 0 ? tree.addLeaf(left) : tree.branches.allocate();
  if (level > 0) tree.counts[right] = 0;
  const kept = sizeToKeep(tree, indexOf(added));
  moveEntries(tree, level, startOf(left) + kept, tree.nodeSize - kept, startOf(right));
  const at = tree.path[level + 1] + 1;
  tree.branches.insert(at, fenceFor(tree, level, left, right), right);
  tellFences(tree, level, at - 1);
  tellFences(tree, level, at);
  return at;
}

/** Keys that arrive in order keep landing at one end, so the other side is left the fuller. */
function sizeToKeep<K, V>({ nodeSize, minSize }: Tree<K, V>, addedIndex: number): number {
  if (addedIndex === nodeSize - 1) return nodeSize - minSize;
  return addedIndex === 0 ? minSize : nodeSize >> 1;
}

/** Refills a node on the path if it is too small, and then its ancestors likewise. */
export function refillUpwards<K, V>(tree: Tree<K, V>, from: number, shrunk: number): void {
  const { branches } = tree;
  let node = shrunk;
  for (let level = from; level < tree.height; level++) {
    if (tree.nodesAt(level).sizes[node] >= tree.minSize) return;
    const at = tree.path[level + 1];
    refill(tree, level, indexOf(at) === 0 ? at + 1 : at);
    node = nodeOf(at);
  }
  if (tree.height > 0 && branches.sizes[tree.root] === 1) {
    tree.root = branches.valueAt(startOf(node));
    tree.height--;
    branches.remove(startOf(node));
    branches.release(node);
  }
}

// One of two siblings is too small. `at` is the right one's place in their parent.
//
//   1. They fit in one node, and merge:     [a] [b c]     =>  [a b c]
//   2. The left one borrows:                [a] [b c d]   =>  [a b] [c d]
//   3. The right one borrows:               [a b c] [d]   =>  [a b] [c d]
function refill<K, V>(tree: Tree<K, V>, level: number, at: number): void {
  const nodes = tree.nodesAt(level);
  const { branches } = tree;
  const left = branches.valueAt(at - 1);
  const right = branches.valueAt(at);
  const leftSize = nodes.sizes[left];
  const rightSize = nodes.sizes[right];
  const leftEnd = nodes.endOf(left);
  if (leftSize + rightSize < tree.nodeSize) {
    moveEntries(tree, level, startOf(right), rightSize, leftEnd);
    if (level === 0) tree.link(left, tree.nextLeaf[right]);
    nodes.release(right);
    branches.remove(at);
  } else {
    const count = Math.abs(leftSize - rightSize) >> 1;
    if (leftSize < rightSize) moveEntries(tree, level, startOf(right), count, leftEnd);
    else moveEntries(tree, level, leftEnd - count, count, startOf(right));
    branches.setKey(at, fenceFor(tree, level, left, right));
    tellFences(tree, level, at);
  }
  tellFences(tree, level, at - 1);
}

/** Moves entries between siblings. */
function moveEntries<K, V>(
  tree: Tree<K, V>,
  level: number,
  from: number,
  count: number,
  to: number,
): void {
  if (level > 0) {
    const keys = tree.countBetween(level, from, from + count);
    tree.counts[nodeOf(from)] -= keys;
    tree.counts[nodeOf(to)] += keys;
  }
  tree.nodesAt(level).move(from, count, to);
}

/** A fence that parts two siblings. */
function fenceFor<K, V>(tree: Tree<K, V>, level: number, left: number, right: number): K {
  const nodes = tree.nodesAt(level);
  const first = nodes.keyAt(startOf(right));
  return level > 0 ? first : tree.fenceBetween(nodes.keyAt(nodes.endOf(left) - 1), first);
}

/** Tells the child at `at`, in a branch on the path, the fences that it lies between. */
export function tellFences<K, V>(tree: Tree<K, V>, level: number, at: number): void {
  const { branches } = tree;
  let high: K | undefined;
  for (let up = level + 1; up <= tree.height && high === undefined; up++) {
    const own = up === level + 1 ? at : tree.path[up];
    if (own + 1 < branches.endOf(nodeOf(own))) high = branches.keyAt(own + 1);
  }
  tree.setFences(level, branches.valueAt(at), branches.keyAt(at), high);
}
