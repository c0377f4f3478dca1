import type { Columns, Entries } from './base/bulk-load.ts';
import { type KeysOrEntries, keysAndEntries } from './base/constructor-arguments.ts';
import { ArrayCursor, type Cursor, type Edge, type Span } from './base/cursor.ts';
import { CursorMap } from './base/cursor-map.ts';
import { cut } from './base/cut.ts';
import { invariant } from './base/invariant.ts';
import { sortColumns } from './base/sort.ts';
import { comparedKeys } from './base/stored-keys.ts';
import type { AnyValue, Entry } from './interface.ts';

/**
 * Parallel sorted arrays with binary search: O(log n) reads, O(n) writes, and the least memory.
 *
 * @example
 * new SortedArrayMap(numberKeys, [[200, 'express'], [100, 'standard']]).floor(150);
 */
export class SortedArrayMap<K = string, V = AnyValue> extends CursorMap<K, V, K> {
  declare private sortedKeys: K[];
  declare private sortedValues: V[];

  constructor(first?: KeysOrEntries<K, V>, second?: Entries<K, V> | null) {
    const [keyType, entries] = keysAndEntries(first, second);
    super(comparedKeys(keyType));
    this.hold({ sortedKeys: [], sortedValues: [] });
    this.loadEntries(entries);
  }

  get size(): number {
    return this.sortedKeys.length;
  }

  /** One shift for the whole range, where deleting key by key would cost O(n) each. */
  protected override removeIn(span: Span<K>): number {
    const [start, count] = this.ranksOf(span);
    this.cut(start, count);
    return count;
  }

  protected read(key: K): V | undefined {
    const index = this.countBelow(key);
    return this.holds(index, key) ? this.sortedValues[index] : undefined;
  }

  protected contains(key: K): boolean {
    return this.holds(this.countBelow(key), key);
  }

  protected write(key: K, value: V): void {
    const index = this.countBelow(key);
    if (this.holds(index, key)) {
      this.sortedValues[index] = value;
    } else {
      this.sortedKeys.splice(index, 0, key);
      this.sortedValues.splice(index, 0, value);
    }
  }

  protected remove(key: K): boolean {
    const index = this.countBelow(key);
    if (!this.holds(index, key)) return false;
    this.cut(index, 1);
    return true;
  }

  protected reset(): void {
    this.sortedKeys = [];
    this.sortedValues = [];
  }

  protected override load(columns: Columns<K, V>): void {
    const { keys, values } = sortColumns(columns, this.stored);
    this.sortedKeys = keys;
    this.sortedValues = values;
  }

  protected seek(from: Edge<K> | undefined, reverse: boolean): Cursor<K, V> {
    const end = reverse ? this.size : 0;
    const gap = from === undefined ? end : this.bisect(from.key, from.inclusive === reverse);
    return reverse
      ? new ArrayCursor(this.sortedKeys, this.sortedValues, gap - 1, -1)
      : new ArrayCursor(this.sortedKeys, this.sortedValues, gap, 1);
  }

  protected countBelow(key: K): number {
    return this.bisect(key, false);
  }

  protected select(index: number): Entry<K, V> {
    return [this.sortedKeys[index], this.sortedValues[index]];
  }

  protected checkStructure(): void {
    invariant(this.sortedKeys.length === this.sortedValues.length, 'each key has a value');
  }

  /** How many keys are below `key`, or at or below it. */
  private bisect(key: K, orEqual: boolean): number {
    const { compare } = this.stored;
    let low = 0;
    let high = this.sortedKeys.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(this.sortedKeys[middle], key);
      if (order < 0 || (orEqual && order === 0)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private holds(index: number, key: K): boolean {
    return index < this.size && this.stored.compare(this.sortedKeys[index], key) === 0;
  }

  private cut(start: number, count: number): void {
    cut(this.sortedKeys, start, count);
    cut(this.sortedValues, start, count);
  }
}
