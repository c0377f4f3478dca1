import { indexOf } from './nodes.ts';
import { NumberNodes } from './number-nodes.ts';
import { Tree } from './tree.ts';

/** The tree for number keys, searched with no comparator call. */
export class NumberTree<V> extends Tree<number, V> {
  readonly leaves = new NumberNodes<V>();
  readonly branches = new NumberNodes<number>();
  readonly lowestFence = -Infinity;

  locate(key: number): number {
    const { branches, leaves, path } = this;
    let node = this.startSearch();
    for (let level = this.height; level > 0; level--) {
      const at = branches.pastKey(node, key) - 1;
      path[level] = at;
      node = branches.valueAt(at);
    }
    if (this.height > 1) leaves.prefetch(node);
    const past = leaves.pastKey(node, key);
    return indexOf(past) > 0 && leaves.keyAt(past - 1) === key ? past - 1 : ~past;
  }
}
