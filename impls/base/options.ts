import type { Bounds, ScanOptions } from '../interface.ts';
import { typeName } from '../keys/key-type.ts';
import { sharedLength } from '../keys/shared-length.ts';
import type { Edge, Span } from './cursor.ts';
import type { StoredKeys } from './stored-keys.ts';

export const noOptions = {};

const optionNames = ['gt', 'gte', 'lt', 'lte', 'reverse', 'limit'];
/** What other libraries call their bounds. */
const foreignNames = ['from', 'to', 'start', 'end', 'min', 'max'];

/** Refuses options that would be ignored by mistake: `deleteRange({ from, to })` would delete all. */
export function checkOptions(options: unknown): void {
  if (options === noOptions) return;
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    refuse(typeName(options));
  let isPlain = false;
  for (const name in options) {
    isPlain = isOption(name);
    if (!isPlain) break;
  }
  if (!isPlain) checkUnusualOptions(options);
}

// Spelled out, since every range and prefix scan comes through here.
function isOption(name: string): boolean {
  const isBound = name === 'gte' || name === 'lt' || name === 'gt' || name === 'lte';
  return isBound || name === 'limit' || name === 'reverse';
}

function checkUnusualOptions(options: object): void {
  const others = foreignNames.filter((name) => name in options);
  for (const name in options) if (!isOption(name)) others.push(name);
  const hasOption = optionNames.some((name) => name in options);
  const wrong = hasOption ? others.find(isMisnamed) : others.at(0);
  if (wrong !== undefined) refuse(`the unknown option ${JSON.stringify(wrong)}`);
  // A Date or a Set has no fields at all, and is a key or a list that was given in place of bounds.
  const tag = Object.prototype.toString.call(options);
  if (!hasOption && tag !== '[object Object]') refuse(tag);
}

function refuse(given: string): never {
  throw new TypeError(`expected an object of options (${optionNames.join(', ')}), got ${given}`);
}

function isMisnamed(name: string): boolean {
  const lower = name.toLowerCase();
  return foreignNames.includes(lower) || optionNames.some((real) => isOneLetterOff(lower, real));
}

/** Whether at most one letter was added, dropped, changed, or swapped with the next. */
function isOneLetterOff(a: string, b: string): boolean {
  const at = sharedLength(a, b);
  const agreePast = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agreePast(2, 2);
  return agreePast(1, 0) || agreePast(0, 1) || agreePast(1, 1) || isSwap;
}

/** How many entries a scan may return. */
export function limitOf({ limit }: ScanOptions): number {
  if (limit === undefined) return Infinity;
  if (typeof limit !== 'number') throw new TypeError(`limit is ${typeName(limit)}; give a number`);
  if (limit < 0 || Math.floor(limit) !== limit) {
    throw new RangeError(`limit is ${limit}; give a whole number from 0, or Infinity`);
  }
  return limit;
}

/** The stored keys that `bounds` hold: on each side, the tighter bound wins. */
export function spanOf<K, S>(bounds: Bounds<K>, stored: StoredKeys<K, S>): Span<S> {
  checkOptions(bounds);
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
