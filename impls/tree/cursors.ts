import type { Cursor } from '../base/cursor.ts';
import { startsWith } from '../keys/shared-length.ts';
import { depthOf, maxDepth } from '../packed/departure.ts';
import { headOf } from './head.ts';
import { indexOf, nodeOf, none } from './nodes.ts';
import type { StringLeaves } from './string-leaves.ts';
import type { StringTree } from './string-tree.ts';
import type { Tree } from './tree.ts';

/** Walks from the position `first` to the position `last`, so it compares no keys on the way. */
export class TreeCursor<K, V> implements Cursor<K, V> {
  protected readonly tree: Tree<K, V>;
  protected position = none;
  private upcoming: number;
  private readonly last: number;
  private readonly reverse: boolean;

  /** With `none` for `last` it goes on to the end of the tree. */
  constructor(tree: Tree<K, V>, first: number, last: number, reverse: boolean) {
    this.tree = tree;
    this.upcoming = first;
    this.last = last;
    this.reverse = reverse;
  }

  advance(): boolean {
    const position = this.upcoming;
    if (position === none) return false;
    this.position = position;
    if (position === this.last) this.upcoming = none;
    else if (this.reverse) this.upcoming = this.tree.before(position);
    else this.upcoming = this.tree.atOrAfter(position + 1);
    return true;
  }

  get key(): K {
    return this.tree.leaves.keyAt(this.position);
  }

  get value(): V {
    return this.tree.leaves.valueAt(this.position);
  }
}

/**
 * Walks up the keys with a prefix. Within a leaf, a key's head or departure shows whether it matches
 * as the one before it did, which saves both reading it and a second search for the end.
 */
export class PrefixCursor<V> extends TreeCursor<string, V> {
  private readonly leaves: StringLeaves<V>;
  private readonly prefix: string;
  /** The greatest head that a match can have in the current leaf. */
  private lastHead = 0;

  constructor(tree: StringTree<V>, prefix: string) {
    super(tree, tree.nearest(prefix, true, false), none, false);
    this.leaves = tree.leaves;
    this.prefix = prefix;
  }

  override advance(): boolean {
    const previous = this.position;
    if (!super.advance()) return false;
    const { leaves, position, prefix } = this;
    if (previous === none || indexOf(position) === 0) {
      this.lastHead = headOf(prefix, leaves.skips[nodeOf(position)], -1);
    } else if (leaves.headAt(position) !== leaves.headAt(previous)) {
      return leaves.headAt(position) <= this.lastHead;
    } else if (leaves.tracksDepartures && prefix.length <= maxDepth) {
      return depthOf(leaves.departureAt(position)) >= prefix.length;
    }
    return startsWith(this.key, prefix);
  }
}
