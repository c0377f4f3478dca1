import type { Entry } from '../interface.ts';

/**
 * Pairs each key with the value at the same index, ready for a bulk load. O(n).
 *
 * @example
 * new TreeMap(numberKeys, entriesOf([0, 12], ['morning', 'afternoon']));
 */
export function entriesOf<K, V>(keys: ArrayLike<K>, values: ArrayLike<V>): Entry<K, V>[] {
  if (typeof keys?.length !== 'number' || typeof values?.length !== 'number') {
    throw new TypeError('entriesOf takes an array of keys and an array of values');
  }
  if (keys.length !== values.length) {
    throw new RangeError(
      `the keys have length ${keys.length} and the values ${values.length}; give one value for each key`,
    );
  }
  return Array.from({ length: keys.length }, (_, index) => [keys[index], values[index]]);
}
