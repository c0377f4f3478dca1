import { MapIterator } from '../base/scan.ts';
import type { Entry } from '../interface.ts';
import { startsWith } from '../keys/shared-length.ts';
import { type Nodes, nodeOf, none } from './nodes.ts';
import type { PrefixTree, Tree } from './tree.ts';

/** What an iterator needs of its map. Both change when the map does. */
export interface TreeOwner<K, V> {
  readonly tree: Tree<K, V>;
  readonly version: number;
}

/** A full scan that reads the leaves itself, which takes half the time of one through a cursor. */
export class EntryIterator<K, V> extends MapIterator<Entry<K, V>> {
  protected readonly map: TreeOwner<K, V>;
  protected version = -1;
  protected position = 0;
  protected lastKey: K | undefined = undefined;
  private leaves: Nodes<K, V>;
  /** Just past the entries to visit in the current leaf, or `none` once there are no more. */
  private end = 0;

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

  /** Where the scan goes on, or `none`. */
  protected nextPosition(tree: Tree<K, V>): number {
    if (this.lastKey === undefined) return tree.extreme(false);
    if (this.version !== this.map.version) return tree.nearest(this.lastKey, false, false);
    const next = tree.atOrAfter(this.position);
    if (next !== none) tree.leaves.prefetch(nodeOf(next));
    return next;
  }

  /** Just past the entries to visit from `start` on, in its leaf. */
  protected endFrom(tree: Tree<K, V>, start: number): number {
    return tree.leaves.endOf(nodeOf(start));
  }

  private findLeaf(): boolean {
    const { tree, version } = this.map;
    const start = this.end === none ? none : this.nextPosition(tree);
    const end = start === none ? none : this.endFrom(tree, start);
    const isFound = start < end;
    this.leaves = tree.leaves;
    this.version = version;
    this.position = isFound ? start : 0;
    this.end = isFound ? end : none;
    return isFound;
  }
}

/** Walks up the keys with a prefix. Each leaf knows where they end, which saves a second search. */
export class PrefixIterator<V> extends EntryIterator<string, V> {
  private readonly prefix: string;
  /** How many entries may still come, counted from `start`. */
  private allowed: number;
  private start = 0;

  constructor(map: TreeOwner<string, V>, prefix: string, limit: number) {
    super(map);
    this.prefix = prefix;
    this.allowed = Math.min(limit, mostEntries);
  }

  protected override nextPosition(tree: Tree<string, V>): number {
    this.allowed -= this.position - this.start;
    if (this.allowed === 0) return none;
    let next: number;
    if (this.lastKey === undefined) {
      const found = tree.locate(this.prefix);
      const gap = found < 0 ? ~found : found;
      next = tree.atOrAfter(gap);
      if (next === gap) return gap;
    } else {
      const hasEnded =
        this.version === this.map.version && tree.atOrAfter(this.position) === this.position;
      next = hasEnded ? none : super.nextPosition(tree);
    }
    return next !== none && startsWith(tree.leaves.keyAt(next), this.prefix) ? next : none;
  }

  protected override endFrom(tree: PrefixTree<V>, start: number): number {
    this.start = start;
    return Math.min(tree.endOfPrefix(start, this.prefix), start + this.allowed);
  }
}

/** More than a tree holds. A count that stays a small integer is cheaper than `Infinity`. */
const mostEntries = 2 ** 30 - 1;
