import { resumable } from '../base/scan.ts';
import type { LiveIterator, OrderedMap } from '../interface.ts';

/** The keys from `from` up to, but not including, `to`. The last bucket has no `to`. */
export interface KeyBucket<K, V> {
  from: K;
  to: K | undefined;
  value: V;
}

/**
 * A lazy iterator that reads each key as the start of a bucket. Costs one `higher` for each, so
 * that a bucket is right even if the map has just changed. `floor` finds the bucket of one number.
 *
 * @example
 * [...buckets(hours)]; // { from: 0, to: 12, … }, { from: 12, to: undefined, … }
 */
export function buckets<K, V>(map: OrderedMap<K, V>): LiveIterator<KeyBucket<K, V>> {
  return resumable(eachBucket(map));
}

function* eachBucket<K, V>(map: OrderedMap<K, V>): Iterator<KeyBucket<K, V>> {
  for (const [from, value] of map) yield { from, to: map.higher(from)?.[0], value };
}
