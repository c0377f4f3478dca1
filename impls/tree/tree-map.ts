import { BaseMap } from '../base/base-map.ts';
import type { Columns, Entries } from '../base/bulk-load.ts';
import type { Cursor, Edge, Span } from '../base/cursor.ts';
import { type NodeOptions, nodeSizeOf } from '../base/node-size.ts';
import { limitOf } from '../base/options.ts';
import { comparedKeys } from '../base/stored-keys.ts';
import type { Bounds, Entry, ScanOptions } from '../interface.ts';
import type { KeyType } from '../keys/key-type.ts';
import { numberKeys } from '../keys/number-keys.ts';
import { stringKeys } from '../keys/string-keys.ts';
import { keepSpecimen } from '../packed/specimens.ts';
import { copied, packed, planted } from './build.ts';
import { ComparedTree } from './compared-tree.ts';
import { RangeCursor } from './cursors.ts';
import { checkTree } from './invariants.ts';
import { EntryIterator, PrefixIterator, RangeIterator, type TreeOwner } from './iterators.ts';
import { nodeOf, none } from './nodes.ts';
import { NumberTree } from './number-tree.ts';
import { insertAt, removeAt } from './rebalance.ts';
import { SmallStringTree } from './small-string-tree.ts';
import type { Tree } from './tree.ts';

/**
 * A B+tree with subtree counts. Point, neighbour, rank and count operations are O(log n).
 *
 * @example
 * const prices = new TreeMap(numberKeys, [[100, 'standard'], [200, 'express']]);
 * prices.floor(150); // [100, 'standard']
 */
export class TreeMap<K = string, V = unknown> extends BaseMap<K, V, K> {
  private tree: Tree<K, V>;

  constructor(keyType?: KeyType<K>, entries?: Entries<K, V>, options?: NodeOptions) {
    super(comparedKeys(keyType));
    this.tree = planted(blankTree(this.keyType, nodeSizeOf(options)));
    this.loadEntries(entries);
  }

  get size(): number {
    return this.tree.size;
  }

  override clone(): this {
    const copy = this.emptyCopy();
    copy.tree = copied(this.tree);
    return copy;
  }

  /** Deletes by rank, so that a comparator cannot throw once the first key has gone. */
  override deleteRange(bounds: Bounds<K> = {}): number {
    const [start, count] = this.ranksOf(bounds);
    for (let i = 0; i < count; i++) this.removeFound(this.tree.select(start));
    this.version++;
    return count;
  }

  override entries(): IterableIterator<Entry<K, V>> {
    if (this.keyType.name === 'tuple') return super.entries(); // each key goes out as a copy
    return new EntryIterator(this as unknown as TreeOwner<K, V>);
  }

  override withPrefix(prefix: string, options: ScanOptions = {}): IterableIterator<Entry<K, V>> {
    this.acceptText(prefix);
    const limit = limitOf(options);
    if (options.reverse) return super.withPrefix(prefix, options);
    const scan: unknown = new PrefixIterator(
      this as unknown as TreeOwner<string, V>,
      prefix,
      limit,
    );
    return scan as IterableIterator<Entry<K, V>>;
  }

  override hasPrefix(prefix: string): boolean {
    return !this.withPrefix(prefix, { limit: 1 }).next().done;
  }

  /** A plain loop over each leaf saves an iterator's two allocations for each entry. */
  override forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    if (typeof visit !== 'function') throw new TypeError('forEach takes a function');
    const call = thisArg === undefined ? visit : visit.bind(thisArg);
    const { restore } = this.stored;
    for (let at = this.tree.extreme(false); at !== none; ) {
      const { tree, version } = this;
      const { leaves } = tree;
      const end = leaves.endOf(nodeOf(at));
      leaves.prefetch(nodeOf(at));
      let key: K;
      do {
        key = leaves.keyAt(at);
        call(leaves.valueAt(at), restore(key), this);
      } while (++at < end && this.version === version);
      at = this.version === version ? tree.atOrAfter(at) : this.tree.nearest(key, false, false);
    }
  }

  protected read(key: K): V | undefined {
    const position = this.tree.find(key);
    return position < 0 ? undefined : this.tree.leaves.valueAt(position);
  }

  protected contains(key: K): boolean {
    return this.tree.find(key) >= 0;
  }

  protected write(key: K, value: V): void {
    const { tree } = this;
    const position = tree.locate(key);
    if (position < 0) insertAt(tree, ~position, key, value);
    else tree.leaves.setValue(position, value);
    if (tree.size > tree.capacity) this.tree = packed(tree.blankFor(tree.size), this.columns());
  }

  protected remove(key: K): boolean {
    const position = this.tree.find(key);
    if (position >= 0) this.removeFound(position);
    return position >= 0;
  }

  private removeFound(position: number): void {
    const { tree } = this;
    removeAt(tree, position);
    // Pools never shrink, so memory comes back by moving out once half the leaves are spare.
    if (tree.leaves.sizes.length > 2 * tree.leaves.used + spareLeaves) this.tree = copied(tree);
  }

  protected reset(): void {
    this.tree = planted(blankTree(this.keyType, this.tree.nodeSize));
  }

  /** Keys in any other order are inserted one by one: the tree sorts faster than `sort` does. */
  protected override load(columns: Columns<K, V>): void {
    const { keys } = columns;
    const { compare } = this.stored;
    const ascends = keys.every((key, i) => i === 0 || compare(keys[i - 1], key) < 0);
    if (ascends && keys.length > 0) this.tree = packed(this.tree.blankFor(keys.length), columns);
    else super.load(columns);
  }

  protected override neighbour(
    from: Edge<K> | undefined,
    reverse: boolean,
  ): Entry<K, V> | undefined {
    const position = this.positionOf(from, reverse);
    if (position === none) return undefined;
    const { leaves } = this.tree;
    return [this.stored.restore(leaves.keyAt(position)), leaves.valueAt(position)];
  }

  protected seek(from: Edge<K> | undefined, reverse: boolean): Cursor<K, V> {
    return new RangeCursor(this.tree, this.positionOf(from, reverse), none, reverse);
  }

  protected override walk(span: Span<K>, reverse: boolean): Cursor<K, V> {
    const { tree } = this;
    const { least = none, greatest = none } = tree.endsOf(span, this.stored.compare) ?? {};
    return reverse
      ? new RangeCursor(tree, greatest, least, true)
      : new RangeCursor(tree, least, greatest, false);
  }

  protected override scan(
    span: Span<K>,
    reverse: boolean,
    limit: number,
  ): IterableIterator<Entry<K, V>> {
    if (reverse || this.keyType.name === 'tuple') return super.scan(span, reverse, limit);
    return new RangeIterator(this as unknown as TreeOwner<K, V>, span, limit);
  }

  protected countBelow(key: K): number {
    return this.tree.rank(key);
  }

  protected select(index: number): Entry<K, V> {
    const position = this.tree.select(index);
    return [this.tree.leaves.keyAt(position), this.tree.leaves.valueAt(position)];
  }

  protected checkStructure(): void {
    checkTree(this.tree, this.stored.compare);
  }

  private positionOf(from: Edge<K> | undefined, reverse: boolean): number {
    if (from === undefined) return this.tree.extreme(reverse);
    return this.tree.nearest(from.key, from.inclusive, reverse);
  }
}

/** So few spare leaves are not worth moving out for. */
const spareLeaves = 8;

function blankTree<K, V>(keyType: KeyType<K>, nodeSize: number): Tree<K, V> {
  if (keyType.name === 'string')
    return new SmallStringTree<V>(nodeSize) as Tree<unknown, V> as Tree<K, V>;
  if (keyType.name === 'number')
    return new NumberTree<V>(nodeSize) as Tree<unknown, V> as Tree<K, V>;
  return new ComparedTree(nodeSize, keyType.compare);
}

const words = new TreeMap(stringKeys, [['a', 0]]);
const manyWords = new TreeMap(
  stringKeys,
  Array.from('abcdefghi', (key) => [key, 0]),
  { nodeSize: 4 },
);
const numbers = new TreeMap(numberKeys, [[0, 0]]);
keepSpecimen(
  [words, manyWords, numbers],
  numbers.entries(),
  words.entries(),
  words.range(),
  words.range({ reverse: true }),
  words.withPrefix(''),
);
