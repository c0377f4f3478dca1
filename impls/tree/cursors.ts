import type { Cursor } from '../base/cursor.ts';
import { startsWith } from '../keys/shared-length.ts';
import { type Nodes, nodeOf, none, startOf } from './nodes.ts';
import type { Tree } from './tree.ts';

/** Walks a leaf at a time, so that most steps are one comparison and one addition. */
abstract class LeafCursor<K, V> implements Cursor<K, V> {
  protected position = none;
  /** The last position to visit in the current leaf. */
  protected stop = none;
  private readonly leaves: Nodes<K, V>;
  private readonly step: number;

  constructor(leaves: Nodes<K, V>, reverse: boolean) {
    this.leaves = leaves;
    this.step = reverse ? -1 : 1;
  }

  /** Sets `position` and `stop` in the next leaf, and says whether there is one to visit. */
  protected abstract enterLeaf(): boolean;

  advance(): boolean {
    if (this.position === this.stop) return this.enterLeaf();
    this.position += this.step;
    return true;
  }

  get key(): K {
    return this.leaves.keyAt(this.position);
  }

  get value(): V {
    return this.leaves.valueAt(this.position);
  }
}

/** Walks from the position `first` to the position `last`, so it compares no keys on the way. */
export class RangeCursor<K, V> extends LeafCursor<K, V> {
  private readonly tree: Tree<K, V>;
  private readonly last: number;
  private readonly reverse: boolean;
  private upcoming: number;

  /** With `none` for `last` it goes on to the end of the tree. */
  constructor(tree: Tree<K, V>, first: number, last: number, reverse: boolean) {
    super(tree.leaves, reverse);
    this.tree = tree;
    this.upcoming = first;
    this.last = last;
    this.reverse = reverse;
  }

  protected enterLeaf(): boolean {
    const { tree, upcoming } = this;
    if (upcoming === none) return false;
    const leaf = nodeOf(upcoming);
    this.position = upcoming;
    if (leaf === nodeOf(this.last)) {
      this.stop = this.last;
      this.upcoming = none;
    } else {
      this.stop = this.reverse ? startOf(leaf) : tree.leaves.endOf(leaf) - 1;
      this.upcoming = this.reverse ? tree.before(this.stop) : tree.atOrAfter(this.stop + 1);
    }
    return true;
  }
}

/** A tree of string keys. */
export interface PrefixTree<V> extends Tree<string, V> {
  /** The position just past the keys in the leaf, from `start` on, that have `prefix`. */
  endOfPrefix(start: number, prefix: string): number;
}

/** Walks up the keys with a prefix. Each leaf knows where they end, which saves a second search. */
export class PrefixCursor<V> extends LeafCursor<string, V> {
  private readonly tree: PrefixTree<V>;
  private readonly prefix: string;

  constructor(tree: PrefixTree<V>, prefix: string) {
    super(tree.leaves, false);
    this.tree = tree;
    this.prefix = prefix;
  }

  protected enterLeaf(): boolean {
    const { tree, prefix } = this;
    let gap = this.stop + 1;
    if (this.stop === none) {
      const found = tree.locate(prefix);
      gap = found < 0 ? ~found : found;
      if (gap < tree.leaves.endOf(nodeOf(gap))) return this.enterAt(gap);
    }
    const next = tree.atOrAfter(gap);
    if (next === gap || next === none) return false;
    return startsWith(tree.leaves.keyAt(next), prefix) && this.enterAt(next);
  }

  private enterAt(start: number): boolean {
    this.position = start;
    this.stop = this.tree.endOfPrefix(start, this.prefix) - 1;
    return this.stop >= start;
  }
}
