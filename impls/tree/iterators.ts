import { type Span, spanPast } from '../base/cursor.ts';
import { BaseIterator, type Scannable } from '../base/scan.ts';
import type { Entry } from '../interface.ts';
import { startsWith } from '../keys/shared-length.ts';
import { type Nodes, nodeOf, none } from './nodes.ts';
import type { PrefixTree, Tree } from './tree.ts';

/** What an iterator needs of its map. A change to the map may replace the tree. */
export interface TreeOwner<K, V> extends Scannable<K, K> {
  readonly tree: Tree<K, V>;
}

/** A full scan that reads the leaves itself, which takes half the time of one through a cursor. */
export class EntryIterator<K, V> extends BaseIterator<Entry<K, V>> {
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

  // With one result made on every path, V8 need not allocate it in a for-of loop.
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
    return this.lastKey === undefined ? tree.extreme(false) : this.nextInMap(tree);
  }

  /** The position of the key after the last one returned, or `none`. */
  protected nextInMap(tree: Tree<K, V>): number {
    if (this.version !== this.map.version) return tree.nearest(this.lastKey as K, false, false);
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

/** More than a tree holds. A count that stays a small integer is cheaper than `Infinity`. */
const mostEntries = 2 ** 30 - 1;

/** A scan of some of the keys, up to a limit that it applies a leaf at a time. */
abstract class PartIterator<K, V> extends EntryIterator<K, V> {
  /** How many entries may still come, counted from `start`. */
  private allowed: number;
  private start = 0;

  constructor(map: TreeOwner<K, V>, limit: number) {
    super(map);
    this.allowed = Math.min(limit, mostEntries);
  }

  /** As `nextPosition`, but for the limit. */
  protected abstract nextInPart(tree: Tree<K, V>): number;
  /** As `endFrom`, but for the limit. */
  protected abstract endInPart(tree: Tree<K, V>, start: number): number;

  protected override nextPosition(tree: Tree<K, V>): number {
    this.allowed -= this.position - this.start;
    this.start = this.position;
    return this.allowed === 0 ? none : this.nextInPart(tree);
  }

  protected override endFrom(tree: Tree<K, V>, start: number): number {
    this.start = start;
    return Math.min(this.endInPart(tree, start), start + this.allowed);
  }
}

/** Walks up the keys with a prefix. Each leaf knows where they end, which saves a second search. */
export class PrefixIterator<V> extends PartIterator<string, V> {
  private readonly prefix: string;

  constructor(map: TreeOwner<string, V>, prefix: string, limit: number) {
    super(map, limit);
    this.prefix = prefix;
  }

  protected nextInPart(tree: Tree<string, V>): number {
    let next: number;
    if (this.lastKey === undefined) {
      const found = tree.locate(this.prefix);
      const gap = found < 0 ? ~found : found;
      next = tree.atOrAfter(gap);
      if (next === gap) return gap;
    } else {
      const hasEnded =
        this.version === this.map.version && tree.atOrAfter(this.position) === this.position;
      next = hasEnded ? none : this.nextInMap(tree);
    }
    return next !== none && startsWith(tree.leaves.keyAt(next), this.prefix) ? next : none;
  }

  protected endInPart(tree: PrefixTree<V>, start: number): number {
    return tree.endOfPrefix(start, this.prefix);
  }
}

/** Walks up the keys in a span. It finds both ends first, and compares no key on the way. */
export class RangeIterator<K, V> extends PartIterator<K, V> {
  readonly #span: Span<K>;
  #greatest = none;

  constructor(map: TreeOwner<K, V>, span: Span<K>, limit: number) {
    super(map, limit);
    this.#span = span;
  }

  protected nextInPart(tree: Tree<K, V>): number {
    const { map, lastKey } = this;
    if (this.version === map.version) {
      return this.position === this.#greatest + 1 ? none : this.nextInMap(tree);
    }
    const rest = spanPast(this.#span, lastKey, false);
    const ends = tree.endsOf(rest, map.stored.compare);
    if (ends === undefined) return none;
    this.#greatest = ends.greatest;
    return ends.least;
  }

  protected endInPart(tree: Tree<K, V>, start: number): number {
    const leaf = nodeOf(start);
    return leaf === nodeOf(this.#greatest) ? this.#greatest + 1 : tree.leaves.endOf(leaf);
  }
}
