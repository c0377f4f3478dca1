import { orderedHalf } from '../keys/number-keys.ts';
import { sharedLength } from '../keys/shared-length.ts';
import { headOf, unitsIn } from '../packed/head.ts';
import type { Columns } from './bulk-load.ts';
import type { StoredKeys } from './stored-keys.ts';

/** The columns in key order. Of equal keys, the first is kept with the last one's value. */
export function sortColumns<S, V>(
  columns: Columns<S, V>,
  { kind, compare }: StoredKeys<unknown, S>,
): Columns<S, V> {
  const { keys, values } = columns;
  if (keys.every((key, i) => i === 0 || compare(keys[i - 1], key) < 0)) return columns;
  const order =
    kind === 'other'
      ? keys.map((_, index) => index).sort((a, b) => compare(keys[a], keys[b]))
      : radixOrder(keys as (string | number)[]);
  // Gathering in loops that do nothing else lets the cache misses overlap.
  const sortedKeys = gathered(keys, order);
  const sortedValues = gathered(values, order);
  let last = 0;
  for (let i = 1; i < keys.length; i++) {
    const key = sortedKeys[i];
    const isNew =
      kind === 'other' ? compare(sortedKeys[last], key) !== 0 : sortedKeys[last] !== key;
    if (isNew) sortedKeys[++last] = key;
    sortedValues[last] = sortedValues[i];
  }
  sortedKeys.length = sortedValues.length = last + 1;
  return { keys: sortedKeys, values: sortedValues };
}

function gathered<T>(items: T[], order: ArrayLike<number>): T[] {
  const copy = items.slice();
  for (let i = 0; i < order.length; i++) copy[i] = items[order[i]];
  return copy;
}

/** Up to this many keys, insertion costs less than a call of the native sort. */
const shortRun = 8;

/**
 * The indexes of the keys, in stable key order: a radix sort with 32-bit digits, the highest first.
 * Each digit is paired with its key's index in a 64-bit integer, which the engine sorts natively.
 */
function radixOrder(keys: readonly (string | number)[]): Int32Array {
  const order = new Int32Array(keys.length).map((_, index) => index);
  const isText = typeof keys[0] === 'string';
  const pairs = new BigInt64Array(keys.length);
  const halves = new Int32Array(pairs.buffer);
  const high = new Uint8Array(Uint16Array.of(1).buffer)[0]; // 1 on a little-endian machine
  // Each pending run is a start, an end, and how many units its keys are known to share.
  for (const pending = [0, keys.length, 0]; pending.length > 0; ) {
    const known = pending.pop() as number;
    const end = pending.pop() as number;
    const start = pending.pop() as number;
    const skip = sharedByAll(keys, order, start, end, known);
    for (let i = start; i < end; i++) {
      const key = keys[order[i]];
      halves[2 * i + high] = isText
        ? headOf(key as string, skip, 0)
        : orderedHalf(key as number, skip);
      halves[2 * i + 1 - high] = order[i];
    }
    pairs.subarray(start, end).sort();
    for (let first = start, i = start; i < end; i++) {
      order[i] = halves[2 * i + 1 - high];
      const digit = halves[2 * i + high];
      if (i + 1 < end && halves[2 * i + 2 + high] === digit) continue;
      const next = skip + (isText ? unitsIn(digit) : 1);
      if (i - first < shortRun) sortByInsertion(keys, order, first, i + 1);
      else if (next <= (isText ? (keys[order[i]] as string).length : 1))
        pending.push(first, i + 1, next);
      first = i + 1;
    }
  }
  return order;
}

/** Skipping all that a run shares saves a pass for each four units of a folder's name. */
function sharedByAll(
  keys: readonly (string | number)[],
  order: Int32Array,
  start: number,
  end: number,
  known: number,
): number {
  const first = keys[order[start]];
  if (typeof first !== 'string') return known;
  let shared = first.length;
  // This pass also asks for all the strings, so that their cache misses overlap.
  for (let i = start; i < end; i++) shared = Math.min(shared, (keys[order[i]] as string).length);
  for (let i = end - 1; i > start && shared > known; i--) {
    shared = sharedLength(first, keys[order[i]] as string, known, shared);
  }
  return shared;
}

function sortByInsertion(
  keys: readonly (string | number)[],
  order: Int32Array,
  start: number,
  end: number,
): void {
  for (let i = start + 1; i < end; i++) {
    const index = order[i];
    let at = i;
    for (; at > start && keys[order[at - 1]] > keys[index]; at--) order[at] = order[at - 1];
    order[at] = index;
  }
}
