import fc from 'fast-check';
import { literal } from './steps/literal.ts';

type Compare<K> = (a: K, b: K) => number;

export interface Breach<K> {
  law: 'reflexivity' | 'antisymmetry' | 'transitivity';
  /** As few keys as show it: one, two or three of the sample. */
  keys: K[];
}

/** What `checkComparator` throws. */
export class ComparatorBreach<K> extends Error implements Breach<K> {
  override readonly name = 'ComparatorBreach';
  readonly law: Breach<K>['law'];
  readonly keys: K[];

  constructor({ law, keys }: Breach<K>, compare: Compare<K>) {
    const [a, b = a, c] = keys;
    const call = (x: K, y: K): string =>
      `compare(${literal(x)}, ${literal(y)}) is ${literal(compare(x, y))}`;
    const calls = {
      reflexivity: () => [call(a, a)],
      antisymmetry: () => [call(a, b), call(b, a)],
      transitivity: () => [call(a, b), call(b, c), call(a, c)],
    }[law]();
    super(`the comparator breaks ${law}: ${calls.join(', ')}`);
    this.law = law;
    this.keys = keys;
  }
}

/** Up to this many keys, every pair is compared, which proves the laws on the sample. */
const exhaustiveLimit = 2000;

/**
 * Throws a `ComparatorBreach` unless `compare` is a consistent order on the sample keys.
 * O(n²) comparisons for up to 2,000 keys; a larger sample is checked in overlapping parts.
 *
 * @example
 * checkComparator((a, b) => (Math.abs(a - b) < 1 ? 0 : a - b), [0, 0.6, 1.2]); // throws
 */
export function checkComparator<K>(compare: Compare<K>, sample: Iterable<K>): void {
  if (typeof compare !== 'function') {
    throw new TypeError('checkComparator takes a comparator function, and then sample keys');
  }
  const keys = [...new Set(sample ?? [])];
  if (keys.length === 0) throw new RangeError('there are no sample keys; give at least one');
  for (const part of partsOf(keys, compare)) {
    if (findBreach(compare, part) === undefined) continue;
    throw new ComparatorBreach(simplest(compare, part), compare);
  }
}

/** Keys that sort close together are the likeliest to breach, and a random draw covers the rest. */
function* partsOf<K>(keys: K[], compare: Compare<K>): Generator<K[]> {
  if (keys.length <= exhaustiveLimit) {
    yield keys;
    return;
  }
  const sorted = keys.toSorted(compare);
  for (let start = 0; start < sorted.length; start += 50) yield sorted.slice(start, start + 100);
  const indices = fc.sample(fc.noBias(fc.nat(keys.length - 1)), {
    numRuns: exhaustiveLimit,
    seed: 1,
  });
  yield [...new Set(indices)].map((index) => keys[index]);
}

/** The breach among the shortest keys that have one. */
function simplest<K>(compare: Compare<K>, keys: K[]): Breach<K> {
  const byLength = keys.toSorted((a, b) => literal(a).length - literal(b).length);
  for (let count = 1; count < keys.length; count = Math.ceil(count * 1.25)) {
    const breach = findBreach(compare, byLength.slice(0, count));
    if (breach !== undefined) return breach;
  }
  return findBreach(compare, keys) as Breach<K>;
}

function findBreach<K>(compare: Compare<K>, keys: K[]): Breach<K> | undefined {
  const sign = (a: K, b: K): number => Math.sign(compare(a, b));
  const irreflexive = keys.findIndex((key) => compare(key, key) !== 0);
  if (irreflexive >= 0) return { law: 'reflexivity', keys: [keys[irreflexive]] };
  for (const [i, b] of keys.entries()) {
    const a = keys.findIndex((key, j) => j < i && sign(key, b) !== -sign(b, key));
    if (a >= 0) return { law: 'antisymmetry', keys: [keys[a], b] };
  }
  const triple = intransitiveTriple((a: K, b: K) => sign(a, b) <= 0, keys);
  return triple && { law: 'transitivity', keys: triple };
}

/**
 * Keys with a <= b and b <= c, but not a <= c. In a true order, a <= b means that every key at or
 * above b is at or above a, so b cannot have more such keys than a has. Counting them finds a
 * suspect pair without trying every triple.
 */
function intransitiveTriple<K>(atMost: (a: K, b: K) => boolean, keys: K[]): K[] | undefined {
  const above = keys.map((key) => keys.filter((other) => atMost(key, other)).length);
  for (const [i, a] of keys.entries()) {
    for (const [j, b] of keys.entries()) {
      // Where a < b, a counts itself and b does not count a, so equal counts are suspect too.
      if (above[j] < above[i] || !atMost(a, b) || (above[j] === above[i] && atMost(b, a))) continue;
      const c = keys.findIndex((key) => atMost(b, key) && !atMost(a, key));
      if (c >= 0) return [a, b, keys[c]];
    }
  }
  return undefined;
}
