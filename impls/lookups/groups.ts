import type { Entry, OrderedMap } from '../interface.ts';

type GroupedKey = readonly unknown[];

function neighbourInGroup<K extends GroupedKey, V>(
  map: OrderedMap<K, V>,
  tuple: K,
  side: 'floor' | 'ceiling',
): Entry<K, V> | undefined {
  const { keyType } = map;
  if (keyType.name !== 'tuple') {
    throw new TypeError(`${side}InGroup needs tupleKeys, and this map has ${keyType.name} keys`);
  }
  const entry = map[side](tuple);
  if (entry === undefined) return undefined;
  const [key] = entry;
  // The key type decides what is equal: a part may be a tuple, or have an order of its own.
  const withSameEnd = tuple.with(-1, key.at(-1)) as GroupedKey as K;
  return keyType.compare(withSameEnd, key) === 0 ? entry : undefined;
}

/**
 * The floor among the keys that equal `tuple` in all but the last part. Costs one `floor`.
 *
 * @example
 * floorInGroup(readings, ['var2', 150]); // [['var2', 100], …], and never a 'var1' entry
 */
export function floorInGroup<K extends GroupedKey, V>(
  map: OrderedMap<K, V>,
  tuple: NoInfer<K>,
): Entry<K, V> | undefined {
  return neighbourInGroup(map, tuple, 'floor');
}

/**
 * The ceiling among the keys that equal `tuple` in all but the last part. Costs one `ceiling`.
 *
 * @example
 * ceilingInGroup(readings, ['var2', 150]); // [['var2', 200], …], and never a 'var3' entry
 */
export function ceilingInGroup<K extends GroupedKey, V>(
  map: OrderedMap<K, V>,
  tuple: NoInfer<K>,
): Entry<K, V> | undefined {
  return neighbourInGroup(map, tuple, 'ceiling');
}
