// The general-purpose map: a B+tree, because a large map's time goes on cache misses, and wide nodes
// need the fewest. Nodes are numbers into pooled arrays, so there is no object to follow or collect.
// Each branch counts the keys under it, which gives `rank`, `at` and `count`.
//
//   branch          [ "" | "ten" | "to" ]             a *fence* (separator key) for each child
//                     /      |       \
//   leaves   [tea team] <-> [ten tent] <-> [to toe]
//
// tree.ts moves about in it, rebalance.ts and remove-range.ts write, build.ts packs and copies, and
// print.ts shows it. Each kind of key has its own search and its own layout of a node:
//
//   keys                   search                 nodes
//   strings                string-tree.ts         integer heads and notes, so that few strings are read
//   a few hundred strings  small-string-tree.ts   one plain array
//   numbers                number-tree.ts         unboxed floats
//   any other              compared-tree.ts       references, searched with the comparator

import { BaseMap } from '../base/base-map.ts';
import type { Columns, Entries } from '../base/bulk-load.ts';
import { type KeysOrEntries, keysAndEntries } from '../base/constructor-arguments.ts';
import { type Cursor, type Edge, prefixSpan, type Span } from '../base/cursor.ts';
import { type NodeOptions, nodeSizeOf } from '../base/node-size.ts';
import { sortColumns } from '../base/sort.ts';
import { comparedKeys, type StoredKeys } from '../base/stored-keys.ts';
import type { AnyValue, Entry } from '../interface.ts';
import { numberKeys } from '../keys/number-keys.ts';
import { startsWith } from '../keys/shared-length.ts';
import { stringKeys } from '../keys/string-keys.ts';
import { keepSpecimens } from '../packed/specimens.ts';
import { copied, packed, withRoot } from './build.ts';
import { ComparedTree } from './compared-tree.ts';
import { RangeCursor } from './cursors.ts';
import { checkTree } from './invariants.ts';
import { EntryIterator, PrefixIterator, RangeIterator, type TreeOwner } from './iterators.ts';
import { nodeOf, none } from './nodes.ts';
import { NumberTree } from './number-tree.ts';
import { insertAt, removeAt } from './rebalance.ts';
import { removeRange } from './remove-range.ts';
import { SmallStringTree } from './small-string-tree.ts';
import type { Tree } from './tree.ts';

/**
 * A B+tree with subtree counts. Point, neighbour, rank and count operations are O(log n).
 *
 * @example
 * const prices = new TreeMap(numberKeys, [[100, 'standard'], [200, 'express']]);
 * prices.floor(150); // [100, 'standard']
 */
export class TreeMap<K = string, V = AnyValue> extends BaseMap<K, V, K> {
  declare protected tree: Tree<K, V>;

  constructor(first?: KeysOrEntries<K, V>, second?: Entries<K, V> | null, options?: NodeOptions) {
    const [keyType, entries] = keysAndEntries(first, second);
    super(comparedKeys(keyType));
    this.hold({ tree: withRoot(blankTree(this.stored, nodeSizeOf(options))) });
    keepSpecimens(this.stored.kind, specimensOf);
    this.loadEntries(entries);
  }

  get size(): number {
    return this.tree.size;
  }

  protected copyFrom(source: this): void {
    this.tree = copied(source.tree);
  }

  protected removeIn(span: Span<K>): number {
    const [start, count] = this.ranksOf(span);
    if (count === this.size) this.reset();
    else removeRange(this.tree, start, count);
    this.compactIfSparse();
    return count;
  }

  protected override scanAll(): Iterable<Entry<K, V>> {
    if (!this.stored.isVerbatim) return super.scanAll();
    return new EntryIterator(this as unknown as TreeOwner<K, V>);
  }

  protected scanPrefix(prefix: string, reverse: boolean, limit: number): Iterable<Entry<K, V>> {
    if (reverse || !this.stored.isVerbatim) return super.scan(prefixSpan(prefix), reverse, limit);
    const owner = this as unknown as TreeOwner<string, V>;
    return new PrefixIterator(owner, prefix, limit) as Iterable<unknown> as Iterable<Entry<K, V>>;
  }

  protected containsPrefix(prefix: string): boolean {
    const ceiling = this.neighbour({ key: prefix as K, inclusive: true }, false);
    return ceiling !== undefined && startsWith(ceiling[0] as string, prefix);
  }

  /** A plain loop over each leaf saves an iterator's two allocations for each entry. */
  protected visitEach(visit: (value: V, key: K, map: this) => void): void {
    const { restore } = this.stored;
    for (let at = this.tree.extreme(false); at !== none; ) {
      const { tree, version } = this;
      const { leaves } = tree;
      const end = leaves.endOf(nodeOf(at));
      leaves.prefetch(nodeOf(at));
      let key: K;
      do {
        key = leaves.keyAt(at);
        visit(leaves.valueAt(at), restore(key), this);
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
    const position = this.tree.locate(key);
    if (position < 0) this.insertLocated(~position, key, value);
    else this.tree.leaves.setValue(position, value);
  }

  /** One search serves the read and the write, unless `compute` uses the map. */
  protected readOrWrite(key: K, compute: () => V): V {
    const { tree, version } = this;
    const position = tree.locate(key);
    if (position >= 0) return tree.leaves.valueAt(position);
    const { searches } = tree;
    const value = compute();
    const isUndisturbed = tree.searches === searches && this.version === version;
    if (isUndisturbed) this.insertLocated(~position, key, value);
    else this.write(key, value);
    this.changed();
    return value;
  }

  private insertLocated(position: number, key: K, value: V): void {
    const tree = this.tree;
    insertAt(tree, position, key, value);
    if (tree.isOutgrown()) this.tree = packed(tree.blank(tree.size), this.columns());
  }

  protected remove(key: K): boolean {
    const position = this.tree.find(key);
    if (position < 0) return false;
    removeAt(this.tree, position);
    this.compactIfSparse();
    return true;
  }

  /** Pools never shrink, so memory comes back by moving out once half the leaves are spare. */
  private compactIfSparse(): void {
    const { leaves } = this.tree;
    if (leaves.sizes.length > 2 * leaves.used + spareLeaves) this.tree = copied(this.tree);
  }

  protected reset(): void {
    this.tree = withRoot(blankTree(this.stored, this.tree.nodeSize));
  }

  protected load(columns: Columns<K, V>): void {
    const sorted = sortColumns(columns, this.stored);
    if (sorted.keys.length > 0) this.tree = packed(this.tree.blank(sorted.keys.length), sorted);
  }

  protected neighbour(from: Edge<K> | undefined, reverse: boolean): Entry<K, V> | undefined {
    const position = this.tree.positionOf(from, reverse);
    return position === none ? undefined : this.tree.leaves.entryAt(position);
  }

  protected seek(from: Edge<K> | undefined, reverse: boolean): Cursor<K, V> {
    return new RangeCursor(this.tree, this.tree.positionOf(from, reverse), none, reverse);
  }

  protected walk(span: Span<K>, reverse: boolean): Cursor<K, V> {
    const tree = this.tree;
    const { least = none, greatest = none } = tree.endsOf(span, this.stored.compare) ?? {};
    return reverse
      ? new RangeCursor(tree, greatest, least, true)
      : new RangeCursor(tree, least, greatest, false);
  }

  protected override scan(span: Span<K>, reverse: boolean, limit: number): Iterable<Entry<K, V>> {
    if (reverse || !this.stored.isVerbatim) return super.scan(span, reverse, limit);
    return new RangeIterator(this as unknown as TreeOwner<K, V>, span, limit);
  }

  protected countBelow(key: K): number {
    return this.tree.rank(key);
  }

  protected select(index: number): Entry<K, V> {
    return this.tree.leaves.entryAt(this.tree.select(index));
  }

  protected checkStructure(): void {
    checkTree(this.tree, this.stored.compare);
  }
}

/** So few spare leaves are not worth moving out for. */
const spareLeaves = 8;

function blankTree<K, V>({ kind, compare }: StoredKeys<K, K>, nodeSize: number): Tree<K, V> {
  if (kind === 'string') return new SmallStringTree<V>(nodeSize) as Tree<unknown, V> as Tree<K, V>;
  if (kind === 'number') return new NumberTree<V>(nodeSize) as Tree<unknown, V> as Tree<K, V>;
  return new ComparedTree(nodeSize, compare);
}

function specimensOf(kind: string): Iterator<unknown>[] {
  if (kind !== 'string') {
    const map = new TreeMap(kind === 'number' ? numberKeys : (a: number, b: number) => a - b, [
      [0, 0],
    ]);
    return [map.entries(), map.range(), map.range({ reverse: true })];
  }
  const few = new TreeMap([['a', 0]]);
  const many = new TreeMap(stringKeys, new Set('abcdefghi').entries(), { nodeSize: 4 });
  return [many.entries(), few.range(), few.range({ reverse: true }), few.withPrefix('')];
}
