import { limitOf } from '../base/options.ts';
import type { Entry, OrderedMap, StringMap } from '../interface.ts';
import { type KeyType, typeName } from '../keys/key-type.ts';
import { stringKeys } from '../keys/string-keys.ts';
import { createMap, type MapName } from '../registry.ts';

type Counted = Entry<string, number>;

/** By falling count, and then by key. Only `Tally` makes these keys, so they need no check. */
const rankOrder: KeyType<Counted> = {
  name: 'custom',
  compare: (a, b) => b[1] - a[1] || stringKeys.compare(a[0], b[0]),
  accept: (key) => key as Counted,
};

/** The `k` entries that rank highest, in O(n log k). */
function highest(entries: Iterable<Counted>, k: number): Counted[] {
  const best: Counted[] = [];
  let cutOff = 0;
  for (const entry of entries) {
    // Entries come in key order, so one that only equals the cut-off loses the tie.
    if (entry[1] <= cutOff) continue;
    if (best.push(entry) < 2 * k) continue;
    best.sort(rankOrder.compare).length = k;
    cutOff = best[k - 1][1];
  }
  return best.sort(rankOrder.compare).slice(0, k);
}

/**
 * Counts of strings, with the ranking kept up as they change.
 *
 * @example
 * const letters = new Tally();
 * for (const letter of 'tree') letters.add(letter);
 * letters.top(2); // [['e', 2], ['r', 1]]
 */
export class Tally {
  private readonly counts: StringMap<number>;
  private readonly ranking: OrderedMap<Counted, undefined> = createMap('tree', rankOrder);

  /** `mapName` names the map that holds the counts. The ranking beside it is always a tree. */
  constructor(mapName: MapName = 'tree') {
    this.counts = createMap<number>(mapName);
  }

  /** How many keys have a count. O(1). */
  get size(): number {
    return this.counts.size;
  }

  /**
   * Adds `n` to the key's count, and returns the new count. A negative `n` takes away, and a key
   * whose count comes to zero is dropped. O(log n).
   */
  add(key: string, n = 1): number {
    if (typeof n !== 'number') throw new TypeError(`n is ${typeName(n)}; give a number`);
    const before = this.count(key);
    const after = before + n;
    if (!(after >= 0 && after < Infinity)) {
      throw new RangeError(`adding ${n} to ${before} gives ${after}; a count is finite and from 0`);
    }
    if (after > 0) this.counts.set(key, after);
    else this.counts.delete(key);
    if (before > 0) this.ranking.delete([key, before]);
    if (after > 0) this.ranking.set([key, after], undefined);
    return after;
  }

  /** The key's count, or 0. O(log n). */
  count(key: string): number {
    return this.counts.get(key) ?? 0;
  }

  /**
   * The `k` most counted keys that start with `prefix`, by falling count, and ties by key.
   * O(log n + k) with no prefix; with one, never more than a pass over the keys that start with it.
   */
  top(k: number, prefix = ''): Entry<string, number>[] {
    const wanted = limitOf({ limit: k });
    // Under a common prefix the matches soon turn up in the ranking, and under a rare one it is
    // quicker to go through them all. So the ranking gets as many steps as that would take.
    const matches = prefix === '' ? this.size : this.counts.countPrefix(prefix);
    const found: Counted[] = [];
    for (const [[key, count]] of this.ranking.range({ limit: matches })) {
      if (found.length === wanted) break;
      if (key.startsWith(prefix)) found.push([key, count]);
    }
    if (found.length === Math.min(wanted, matches)) return found;
    return highest(this.counts.withPrefix(prefix), wanted);
  }
}
