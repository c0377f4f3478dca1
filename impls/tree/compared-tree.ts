import { startOf } from './nodes.ts';
import { SlottedNodes } from './slotted-nodes.ts';
import { Tree } from './tree.ts';

/** The tree for any keys: binary search with a comparator. */
export class ComparedTree<K, V> extends Tree<K, V> {
  readonly leaves = new SlottedNodes<K, V>();
  readonly branches = new SlottedNodes<K, number>();
  /** There may be no least key, but a search never looks at a branch's first fence. */
  readonly lowestFence = undefined as K;
  readonly #compare: (a: K, b: K) => number;

  constructor(nodeSize: number, compare: (a: K, b: K) => number) {
    super(nodeSize);
    this.#compare = compare;
  }

  override blank(): Tree<K, V> {
    return new ComparedTree(this.nodeSize, this.#compare);
  }

  locate(key: K): number {
    const { branches, leaves } = this;
    let node = this.startSearch();
    for (let level = this.height; level > 0; level--) {
      const found = this.#bisect(branches, startOf(node) + 1, branches.endOf(node), key);
      this.path[level] = found < 0 ? ~found - 1 : found;
      node = branches.valueAt(this.path[level]);
    }
    return this.#bisect(leaves, startOf(node), leaves.endOf(node), key);
  }

  #bisect(nodes: SlottedNodes<K, unknown>, start: number, end: number, key: K): number {
    const compare = this.#compare;
    let low = start;
    for (let high = end; low < high; ) {
      const middle = (low + high) >>> 1;
      const order = compare(nodes.keyAt(middle), key);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }
}
