import type { Cursor } from '../base/cursor.ts';
import { sharedLength } from '../keys/shared-length.ts';
import { depthOf, maxDepth } from '../packed/departure.ts';
import { indexOf, none } from './nodes.ts';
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
 * Walks up the keys with a prefix. A key that departs from a match at or past the prefix's length
 * is a match too, which saves both reading it and a second search for the end.
 */
export class PrefixCursor<V> extends TreeCursor<string, V> {
  private readonly codes: Int32Array;
  private readonly prefix: string;

  constructor(tree: StringTree<V>, prefix: string) {
    super(tree, tree.nearest(prefix, true, false), none, false);
    this.codes = tree.leaves.codes;
    this.prefix = prefix;
  }

  override advance(): boolean {
    const followsMatch = this.position !== none;
    if (!super.advance()) return false;
    const { length } = this.prefix;
    if (followsMatch && indexOf(this.position) > 0 && length <= maxDepth) {
      return depthOf(this.codes[this.position]) >= length;
    }
    return sharedLength(this.key, this.prefix) === length;
  }
}
