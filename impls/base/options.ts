import type { Bounds, ScanOptions } from '../interface.ts';
import { typeName } from '../keys/key-type.ts';
import type { Edge, Span } from './cursor.ts';
import type { StoredKeys } from './stored-keys.ts';

function requireObject(options: unknown): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`expected an object of options, got ${typeName(options)}`);
  }
}

/** How many entries a scan may return. */
export function limitOf(options: ScanOptions): number {
  requireObject(options);
  const { limit } = options;
  if (limit === undefined) return Infinity;
  if (typeof limit !== 'number') throw new TypeError(`limit is ${typeName(limit)}; give a number`);
  if (limit < 0 || Math.floor(limit) !== limit) {
    throw new RangeError(`limit is ${limit}; give a whole number from 0, or Infinity`);
  }
  return limit;
}

/** The stored keys that `bounds` hold: on each side, the tighter bound wins. */
export function spanOf<K, S>(bounds: Bounds<K>, stored: StoredKeys<K, S>): Span<S> {
  requireObject(bounds);
  return {
    low: tighterEdge(bounds.gt, bounds.gte, 1, stored),
    high: tighterEdge(bounds.lt, bounds.lte, -1, stored),
  };
}

function tighterEdge<K, S>(
  open: K | undefined,
  closed: K | undefined,
  inward: 1 | -1,
  stored: StoredKeys<K, S>,
): Edge<S> | undefined {
  const without = open === undefined ? undefined : { key: stored.store(open), inclusive: false };
  if (closed === undefined) return without;
  const key = stored.store(closed);
  if (without !== undefined && stored.compare(key, without.key) * inward <= 0) return without;
  return { key, inclusive: true };
}
