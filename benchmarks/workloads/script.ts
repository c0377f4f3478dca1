import type { Key } from '../datasets/dataset.ts';
import type { Packed } from '../engine/fresh-copies.ts';
import type { Operation } from './operations.ts';

/** A key, a prefix or a position; two bounds or several keys; or several entries. */
export type ScriptQuery = Key | Key[] | [Key, number][];

/** The keys of a map as a process gets them: shuffled, each with its place in order plus 1. */
export interface Contents {
  keys: Packed;
  values: Int32Array;
}

/** A workload's operations on one dataset, with the right answers. The lists are parallel. */
export interface WorkloadScript {
  operations: Operation[];
  /** The length of the workload's period. */
  period: number;
  /** Each is a position in `operations`. */
  kinds: Uint8Array;
  queries: Packed;
  /** The value that a `set` stores. */
  values: Int32Array;
  /** The dataset's entries that the script removes, as a step followed by the entry's value. */
  removals: Int32Array;
  /**
   * After this many operations the script moves to another copy of the map, so that writes change
   * no map's size by more than an eighth.
   */
  operationsPerMap: number;
  expected: Checksums;
}

export interface Checksums {
  /** The sum of the answer's values, or the answer itself where that is a number. */
  byValue: Int32Array;
  /** The same for a set, from `digestOf` each key. */
  byKey: Int32Array;
  /** How many entries the answer has. */
  entries: Int32Array;
  /** The size of the map afterwards. */
  size: Int32Array;
}

/** A peer whose `delete` answers nothing is timed through this method, which spares it a lookup. */
export const quietDelete = Symbol.for('mapcheck.quietDelete');

/** Stands for a key in a checksum. It must cost next to nothing, since it is timed. */
export function digestOf(key: Key): number {
  if (typeof key === 'number') return (key * 1024) | 0;
  return key.length + (key.charCodeAt(key.length - 1) | 0);
}

/** The keys among a query. */
export function keysIn(query: ScriptQuery): Key[] {
  return Array.isArray(query) ? query.map((it) => (Array.isArray(it) ? it[0] : it)) : [query];
}
