import { resumable } from '../base/scan.ts';
import type { Entry, LiveIterator, OrderedMap } from '../interface.ts';
import { typeName } from '../keys/key-type.ts';
import { acceptNumber } from '../keys/number-keys.ts';

function checkTolerance(tolerance: unknown): void {
  if (typeof tolerance !== 'number') {
    throw new TypeError(`the tolerance is ${typeName(tolerance)}; give a number from 0`);
  }
  if (!(tolerance >= 0)) {
    throw new RangeError(`the tolerance is ${tolerance}; give a number from 0`);
  }
}

/** An infinity is at no distance from itself, though subtraction says `NaN`. */
function distance(key: number, x: number): number {
  return key === x ? 0 : Math.abs(key - x);
}

/**
 * The entry whose key is closest to `x`, if it is within the tolerance. A tie goes to the lower
 * key. Costs one `floor` and one `ceiling`.
 *
 * @example
 * nearest(angles, Math.tan(Math.PI / 4), 1e-9); // [1, '45°']
 */
export function nearest<V>(
  map: Pick<OrderedMap<number, V>, 'floor' | 'ceiling'>,
  x: number,
  tolerance = Infinity,
): Entry<number, V> | undefined {
  acceptNumber(x);
  checkTolerance(tolerance);
  const below = map.floor(x);
  if (below?.[0] === x) return below;
  const above = map.ceiling(x);
  const aboveWins = !below || (above && distance(above[0], x) < distance(below[0], x));
  const closest = aboveWins ? above : below;
  return closest && distance(closest[0], x) <= tolerance ? closest : undefined;
}

/**
 * A lazy iterator over the entries with `key === x` or `Math.abs(key - x) <= tolerance`, in key
 * order. Costs one `range`.
 *
 * @example
 * [...within(masses, 18, 0.05)]; // [[18.015, 'water'], [18.038, 'ammonium']]
 */
export function within<V>(
  map: Pick<OrderedMap<number, V>, 'range'>,
  x: number,
  tolerance: number,
): LiveIterator<Entry<number, V>> {
  acceptNumber(x);
  checkTolerance(tolerance);
  // `x + tolerance` and `key - x` round differently, so the range is a little too wide, and each
  // key in it is tested as the definition says.
  const reach = tolerance * (1 + 2 * Number.EPSILON);
  const bounds =
    reach === Infinity ? { gte: -Infinity, lte: Infinity } : { gte: x - reach, lte: x + reach };
  return resumable(closeEntries(map.range(bounds), x, tolerance));
}

function* closeEntries<V>(
  entries: Iterable<Entry<number, V>>,
  x: number,
  tolerance: number,
): IterableIterator<Entry<number, V>> {
  for (const entry of entries) if (distance(entry[0], x) <= tolerance) yield entry;
}
