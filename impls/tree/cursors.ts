import type { Cursor } from '../base/cursor.ts';
import { nodeOf, none, startOf } from './nodes.ts';
import type { Tree } from './tree.ts';

/**
 * Walks from the position `first` to the position `last`, so it compares no keys on the way. It goes
 * a leaf at a time, so that most steps are one comparison and one addition.
 */
export class RangeCursor<K, V> implements Cursor<K, V> {
  readonly #tree: Tree<K, V>;
  readonly #last: number;
  readonly #reverse: boolean;
  #position = none;
  /** The last position to visit in the current leaf. */
  #stop = none;
  #upcoming: number;

  /** With `none` for `last` it goes on to the end of the tree. */
  constructor(tree: Tree<K, V>, first: number, last: number, reverse: boolean) {
    this.#tree = tree;
    this.#upcoming = first;
    this.#last = last;
    this.#reverse = reverse;
  }

  advance(): boolean {
    if (this.#position === this.#stop) return this.#enterLeaf();
    this.#position += this.#reverse ? -1 : 1;
    return true;
  }

  get key(): K {
    return this.#tree.leaves.keyAt(this.#position);
  }

  get value(): V {
    return this.#tree.leaves.valueAt(this.#position);
  }

  #enterLeaf(): boolean {
    const tree = this.#tree;
    const upcoming = this.#upcoming;
    if (upcoming === none) return false;
    const leaf = nodeOf(upcoming);
    tree.leaves.prefetch(leaf);
    this.#position = upcoming;
    if (leaf === nodeOf(this.#last)) {
      this.#stop = this.#last;
      this.#upcoming = none;
    } else {
      this.#stop = this.#reverse ? startOf(leaf) : tree.leaves.endOf(leaf) - 1;
      this.#upcoming = this.#reverse ? tree.before(this.#stop) : tree.atOrAfter(this.#stop + 1);
    }
    return true;
  }
}
