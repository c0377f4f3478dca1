import { MapIterator } from '../base/scan.ts';
import type { Entry } from '../interface.ts';
import { type Nodes, nodeOf, none } from './nodes.ts';
import type { Tree } from './tree.ts';

/** What the iterator needs of its map. Both change when the map does. */
export interface TreeOwner<K, V> {
  readonly tree: Tree<K, V>;
  readonly version: number;
}

/** A full scan that reads the leaves itself, which takes half the time of one through a cursor. */
export class EntryIterator<K, V> extends MapIterator<Entry<K, V>> {
  private readonly map: TreeOwner<K, V>;
  private leaves: Nodes<K, V>;
  private version = -1;
  private position = 0;
  /** Just past the current leaf's entries, or `none` once there are no more. */
  private end = 0;
  private lastKey: K | undefined = undefined;

  constructor(map: TreeOwner<K, V>) {
    super();
    this.map = map;
    this.leaves = map.tree.leaves;
  }

  // With one result and one entry made on every path, V8 can allocate neither in a for-of loop.
  next(): IteratorResult<Entry<K, V>, undefined> {
    const isInLeaf = this.position < this.end && this.version === this.map.version;
    const done = !isInLeaf && !this.findLeaf();
    const entry = this.leaves.entryAt(this.position++);
    this.lastKey = entry[0];
    const result: { done: boolean; value: unknown } = { done, value: entry };
    if (done) result.value = undefined;
    return result as IteratorResult<Entry<K, V>, undefined>;
  }

  private findLeaf(): boolean {
    const { tree, version } = this.map;
    const next = this.end === none ? none : this.nextPosition(tree, version);
    this.leaves = tree.leaves;
    this.version = version;
    this.position = next === none ? 0 : next;
    this.end = next === none ? none : tree.leaves.endOf(nodeOf(next));
    return next !== none;
  }

  private nextPosition(tree: Tree<K, V>, version: number): number {
    if (this.lastKey === undefined) return tree.extreme(false);
    if (version === this.version) return tree.atOrAfter(this.position);
    return tree.nearest(this.lastKey, false, false);
  }
}
