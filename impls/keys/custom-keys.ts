import { type KeyType, typeName } from './key-type.ts';

/**
 * Keys in an order of your own. Keys that compare as zero are the same key, and `undefined` is
 * none. No encoding can exist, so the maps that are built on strings refuse this type.
 *
 * @example
 * new TreeMap(customKeys<Date>((a, b) => a.getTime() - b.getTime()));
 */
export function customKeys<K>(compare: (a: K, b: K) => number): KeyType<K> {
  if (typeof compare !== 'function') {
    throw new TypeError(`customKeys takes a comparator function, got ${typeName(compare)}`);
  }

  function checkedCompare(a: K, b: K): number {
    const order: unknown = compare(a, b);
    if (typeof order === 'number' && !Number.isNaN(order)) return order;
    const fix = 'it must return a negative number, zero or a positive number';
    if (typeof order === 'number') throw new RangeError(`the comparator returned NaN; ${fix}`);
    throw new TypeError(`the comparator returned ${typeName(order)}; ${fix}`);
  }

  function accept(key: unknown): K {
    if (key === undefined) throw new TypeError('undefined is not a key');
    // An empty map compares nothing, so a key that the comparator cannot handle would get in.
    if (checkedCompare(key as K, key as K) !== 0) {
      throw new RangeError('the comparator says that a key differs from itself; it must return 0');
    }
    return key as K;
  }

  return { name: 'custom', compare: checkedCompare, accept };
}
