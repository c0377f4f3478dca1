import { resumable } from '../base/scan.ts';
import type { LiveIterator, OrderedMap } from '../interface.ts';
import { acceptNumber, numberKeys } from '../keys/number-keys.ts';
import { createMap, type MapName } from '../registry.ts';

/**
 * Values for ranges of numbers that do not overlap, with both ends inclusive. Gaps are allowed.
 *
 * @example
 * new RangeTable<string>().set(1, 10, 'small').set(11, 30, 'medium').get(10); // 'small'
 */
export class RangeTable<V = unknown> {
  private readonly byStart: OrderedMap<number, { to: number; value: V }>;

  constructor(mapName: MapName = 'tree') {
    this.byStart = createMap(mapName, numberKeys);
  }

  /** How many ranges are stored. O(1). */
  get size(): number {
    return this.byStart.size;
  }

  /** Adds a range. One that overlaps a stored range is a `RangeError`. O(log n). */
  set(from: number, to: number, value: V): this {
    if (acceptNumber(from) > acceptNumber(to)) {
      throw new RangeError(`the range ${from} to ${to} runs backwards; give the lower end first`);
    }
    // Ranges are disjoint, so of those that start by `to`, the last one ends last.
    const last = this.byStart.floor(to);
    if (last !== undefined && last[1].to >= from) {
      const [start, { to: end }] = last;
      throw new RangeError(
        `the range ${from} to ${to} overlaps ${start} to ${end}; delete that one first`,
      );
    }
    this.byStart.set(from, { to, value });
    return this;
  }

  /** The value of the range that holds `x`, or `undefined`. O(log n). */
  get(x: number): V | undefined {
    const range = this.byStart.floor(x)?.[1];
    return range !== undefined && x <= range.to ? range.value : undefined;
  }

  /** Removes the range that starts at `from`, and says whether there was one. O(log n). */
  delete(from: number): boolean {
    return this.byStart.delete(from);
  }

  /** A lazy iterator over the ranges in order. */
  [Symbol.iterator](): LiveIterator<{ from: number; to: number; value: V }> {
    return resumable(this.eachRange());
  }

  private *eachRange(): Iterator<{ from: number; to: number; value: V }> {
    for (const [from, { to, value }] of this.byStart) yield { from, to, value };
  }
}
