import type { Edge, Span } from '../base/cursor.ts';
import { indexOf, type Nodes, nodeOf, none, startOf } from './nodes.ts';

interface Ends {
  least: number;
  greatest: number;
}

/**
 * A B+tree with subtree counts: its state, and the ways to move about in it. Each kind of key has a
 * subclass with its own search.
 *
 * - Leaves hold the entries, all at one depth, and are linked in key order.
 * - A branch's entries are (fence, child). A child's keys are at or above its fence, and below the
 *   next. The first fence of a branch is the one that its parent holds for it.
 * - A node has fewer than `nodeSize` entries, and, unless it is the root, at least `minSize`.
 * - `counts` has the number of keys under each branch.
 */
export abstract class Tree<K, V> {
  abstract readonly leaves: Nodes<K, V>;
  abstract readonly branches: Nodes<K, number>;
  /** The fence of the leftmost nodes. */
  abstract readonly lowestFence: K;
  readonly nodeSize: number;
  readonly minSize: number;
  root = 0;
  /** Levels of branches above the leaves. Level 0 is the leaves. */
  height = 0;
  size = 0;
  readonly counts: number[] = [];
  readonly nextLeaf: number[] = [];
  readonly previousLeaf: number[] = [];
  /** For each level from 1 up, the position that the last search went down through. */
  readonly path: number[] = [none];
  /** Differs after each search, which may have changed `path`. */
  searches = 0;

  constructor(nodeSize: number) {
    this.nodeSize = nodeSize;
    this.minSize = Math.max(2, Math.floor(nodeSize / 3));
  }

  /** The position of `key`, or the complement (`~`) of the position where it would go. Sets `path`. */
  abstract locate(key: K): number;

  /** A tree with no nodes yet: of this kind, unless another suits `size` keys better. */
  blank(_size?: number): Tree<K, V> {
    return new (this.constructor as new (nodeSize: number) => Tree<K, V>)(this.nodeSize);
  }

  /** Whether the map should move to another kind of tree. */
  isOutgrown(): boolean {
    return false;
  }

  /** The position of `key`, or a negative number. Sets `path`. */
  find(key: K): number {
    return this.locate(key);
  }

  /** Puts an entry at the position for which `locate` has just been asked. */
  insertLocated(position: number, key: K, value: V): void {
    this.leaves.insert(position, key, value);
  }

  /** A fence above `_below`, and at or below `above`. */
  fenceBetween(_below: K, above: K): K {
    return above;
  }

  /** Told a node's fences whenever they change. The rightmost nodes have no `_high`. */
  setFences(_level: number, _node: number, _low: K, _high: K | undefined): void {}

  /** Throws when what the subclass keeps for its search is wrong in this node. */
  checkNode(_level: number, _node: number, _low: K, _high: K | undefined): void {}

  /** Returns the root. */
  protected startSearch(): number {
    this.searches = (this.searches + 1) | 0;
    return this.root;
  }

  nodesAt(level: number): Nodes<K, unknown> {
    return level === 0 ? this.leaves : this.branches;
  }

  countOf(level: number, node: number): number {
    return level === 0 ? this.leaves.sizes[node] : this.counts[node];
  }

  /** How many keys are under the entries of one node, from position `start` up to `end`. */
  countBetween(level: number, start: number, end: number): number {
    if (level === 0) return end - start;
    const counts = level === 1 ? this.leaves.sizes : this.counts;
    let count = 0;
    for (let at = start; at < end; at++) count += counts[this.branches.valueAt(at)];
    return count;
  }

  /** How many keys are less than `key`. */
  rank(key: K): number {
    const found = this.locate(key);
    return this.rankOnPath(found < 0 ? ~found : found, this.height);
  }

  /** How many keys come before the position that was just found, under its ancestor at level `top`. */
  rankOnPath(position: number, top: number): number {
    let rank = indexOf(position);
    for (let level = 1; level <= top; level++) {
      const at = this.path[level];
      rank += this.countBetween(level, at - indexOf(at), at);
    }
    return rank;
  }

  /** The position of the entry with this rank, which is below `size`. Sets `path`. */
  select(rank: number): number {
    let node = this.startSearch();
    let rest = rank;
    for (let level = this.height; level > 0; level--) {
      for (let at = startOf(node); ; at++) {
        node = this.branches.valueAt(at);
        const count = this.countOf(level - 1, node);
        this.path[level] = at;
        if (rest < count) break;
        rest -= count;
      }
    }
    return startOf(node) + rest;
  }

  /** The position of the least or the greatest key, or `none`. */
  extreme(greatest: boolean): number {
    if (this.size === 0) return none;
    let at = none;
    for (let level = this.height, node = this.root; level >= 0; level--) {
      at = greatest ? this.nodesAt(level).endOf(node) - 1 : startOf(node);
      if (level > 0) node = this.branches.valueAt(at);
    }
    return at;
  }

  /** The position of the nearest entry above `key`, or below it, or `none`. */
  nearest(key: K, inclusive: boolean, below: boolean): number {
    const found = this.locate(key);
    if (found < 0) return below ? this.before(~found) : this.atOrAfter(~found);
    if (inclusive) return found;
    return below ? this.before(found) : this.atOrAfter(found + 1);
  }

  /** The position of the nearest entry at or past `from`, or else at that end, or `none`. */
  positionOf(from: Edge<K> | undefined, reverse: boolean): number {
    return from === undefined
      ? this.extreme(reverse)
      : this.nearest(from.key, from.inclusive, reverse);
  }

  /** The positions of the least and the greatest key in `span`, if it has any. */
  endsOf({ low, high }: Span<K>, compare: (a: K, b: K) => number): Ends | undefined {
    // Comparing the edges saves reading the two keys that are found, each usually a cache miss.
    if (low !== undefined && high !== undefined) {
      const order = compare(low.key, high.key);
      if (order > 0 || (order === 0 && !(low.inclusive && high.inclusive))) return undefined;
    }
    const least = this.positionOf(low, false);
    const greatest = this.positionOf(high, true);
    const isEmpty = least === none || greatest === none || this.before(least) === greatest;
    return isEmpty ? undefined : { least, greatest };
  }

  /** The entry at a position that may be just past the end of its leaf, or `none`. */
  atOrAfter(position: number): number {
    const leaf = nodeOf(position);
    if (indexOf(position) < this.leaves.sizes[leaf]) return position;
    const next = this.nextLeaf[leaf];
    return next === none ? none : startOf(next);
  }

  /** The entry before a position, or `none`. */
  before(position: number): number {
    if (indexOf(position) > 0) return position - 1;
    const previous = this.previousLeaf[nodeOf(position)];
    return previous === none ? none : this.leaves.endOf(previous) - 1;
  }

  /** Returns the new height. A search that had to grow `path` would lose its compiled code. */
  addLevel(): number {
    this.path[++this.height] = none;
    return this.height;
  }

  /** A new, empty leaf that follows `previous`, which is `none` for the first leaf of all. */
  addLeaf(previous: number): number {
    const leaf = this.leaves.allocate();
    this.link(leaf, previous === none ? none : this.nextLeaf[previous]);
    this.link(previous, leaf);
    return leaf;
  }

  link(left: number, right: number): void {
    if (left !== none) this.nextLeaf[left] = right;
    if (right !== none) this.previousLeaf[right] = left;
  }
}

/** A tree of string keys. */
export interface PrefixTree<V> extends Tree<string, V> {
  /** The position just past the keys in the leaf, from `start` on, that have `prefix`. */
  endOfPrefix(start: number, prefix: string): number;
}
