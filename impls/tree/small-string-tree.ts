import { startsWith } from '../keys/shared-length.ts';
import { indexOf, nodeOf, startOf } from './nodes.ts';
import { PlainNodes } from './plain-nodes.ts';
import { StringTree } from './string-tree.ts';
import { type PrefixTree, Tree } from './tree.ts';

/**
 * The tree for a few hundred string keys. They all stay in the cache, where comparing strings costs
 * less than making heads does, and a plain array is cheaper to create than a typed one.
 */
export class SmallStringTree<V> extends Tree<string, V> implements PrefixTree<V> {
  readonly leaves = new PlainNodes<string, V>();
  readonly branches = new PlainNodes<string, number>();
  readonly lowestFence = '';

  override blank(size = 0): Tree<string, V> {
    return new (this.isOutgrown(size) ? StringTree : SmallStringTree)<V>(this.nodeSize);
  }

  override isOutgrown(size = this.size): boolean {
    return 2 * size > this.nodeSize * this.nodeSize;
  }

  locate(key: string): number {
    const { branches, leaves, path } = this;
    let node = this.startSearch();
    for (let level = this.height; level > 0; level--) {
      path[level] = pastKey(branches, startOf(node) + 1, branches.endOf(node), key) - 1;
      node = branches.valueAt(path[level]);
    }
    const past = pastKey(leaves, startOf(node), leaves.endOf(node), key);
    return indexOf(past) > 0 && leaves.keyAt(past - 1) === key ? past - 1 : ~past;
  }

  endOfPrefix(start: number, prefix: string): number {
    const { leaves } = this;
    let low = start;
    let high = leaves.endOf(nodeOf(start));
    // Most prefixes match few keys, so the probes start near and go out in growing steps.
    for (let step = 0; low < high; step = 2 * step + 1) {
      const probe = Math.min(low + step, (low + high) >> 1);
      if (startsWith(leaves.keyAt(probe), prefix)) low = probe + 1;
      else high = probe;
    }
    return low;
  }
}

function pastKey(
  nodes: PlainNodes<string, unknown>,
  start: number,
  end: number,
  key: string,
): number {
  let low = start;
  for (let high = end; low < high; ) {
    const middle = (low + high) >> 1;
    if (nodes.keyAt(middle) <= key) low = middle + 1;
    else high = middle;
  }
  return low;
}
