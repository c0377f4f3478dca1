import { sharedLength } from '../keys/shared-length.ts';

// In a sorted run of strings, each key has a *departure*: the depth at which it leaves the key
// before it, and its unit there. The departures spell the run's trie, so a search can follow them
// as plain integers and read just one string at the end. Reading a string is usually a cache miss.
//
//   key      departure            bits:  31 ......... 21 20 ...... 5 4 ... 0
//   tea      (0, t)                      1022 - depth    unit        zero
//   team     (3, m)
//   ten      (2, n)
//   to       (1, o)
//
// Of two keys above the same key, the one with the lesser departure is the lesser. In external
// sorting a departure is called an offset-value code (Conner's).

/** Sorted strings, each but the first with its departure from the one before. */
export interface Run {
  keyAt(index: number): string;
  departureAt(index: number): number;
}

const unitShift = 5;
const depthShift = 21;
const depthBias = 1022;

const belowDepth = (1 << depthShift) - 1;

/** Departures at this depth or more are all recorded as one, and only the strings tell them apart. */
export const maxDepth = 2045;
const tooDeep = (depthBias - maxDepth) << depthShift;
/** The key is the same as the one before it. Less than every departure. */
const noDeparture = -1 << 31;

/** The departure of `key` from a lesser or equal key with which it shares exactly `depth` units. */
export function departureAt(key: string, depth: number): number {
  if (depth >= key.length) return noDeparture;
  if (depth >= maxDepth) return tooDeep;
  return ((depthBias - depth) << depthShift) | (key.charCodeAt(depth) << unitShift);
}

/** The departure of `key` from the lesser or equal key `previous`. */
export function departureFrom(previous: string, key: string, known = 0): number {
  return departureAt(key, sharedLength(previous, key, known));
}

export function depthOf(departure: number): number {
  return depthBias - (departure >> depthShift);
}

/**
 * The index of a key that shares the longest prefix with `key` (up to `maxDepth` units), in the run
 * from `first` to `end`, without reading any of them.
 */
export function closestMatch(run: Run, first: number, end: number, key: string): number {
  let match = first;
  let passed = noDeparture; // departures up to this one lie in a branch that `key` does not take
  for (let i = first + 1; i < end; i++) {
    const departure = run.departureAt(i);
    if (departure <= passed) continue;
    const depth = depthOf(departure);
    if (depth < key.length && key.charCodeAt(depth) >= ((departure >> unitShift) & 0xffff)) {
      match = i;
      passed = noDeparture;
    } else {
      passed = departure | belowDepth;
    }
  }
  return match;
}

export function isTooDeep(departure: number): boolean {
  return departure === tooDeep;
}
