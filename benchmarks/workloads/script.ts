import type { Key } from '../datasets/dataset.ts';
import type { OperationName } from './operations.ts';

/** A key, a prefix, a position, or a lower and an upper bound. */
export type Query = Key | [Key, Key];

/** The keys of a map as a process gets them: shuffled, each with its value. */
export interface Contents {
  keys: Key[];
  values: Int32Array;
}

/** A workload's operations on one dataset, with the right answers. The lists are parallel. */
export interface Script {
  operations: OperationName[];
  /** The length of the workload's period. */
  period: number;
  /** Each is a position in `operations`. */
  kinds: Uint8Array;
  queries: Query[];
  /** The value that a write stores, or that a deleted key had. */
  values: Int32Array;
  /**
   * After this many operations the script moves to another copy of the map, so that writes change
   * no map's size by more than an eighth.
   */
  operationsPerMap: number;
  expected: Expected;
}

export interface Expected {
  /** The sum of the answer's values, or the answer itself where that is a number. */
  byValue: Int32Array;
  /** The same for a set, from `digestOf` each key. */
  byKey: Int32Array;
  /** How many entries the answer has. */
  entries: Int32Array;
  /** The size of the map afterwards. */
  size: Int32Array;
}

/** Stands for a key in a checksum. It must cost next to nothing, since it is timed. */
export function digestOf(key: Key): number {
  if (typeof key === 'number') return (key * 1024) | 0;
  return key.length + (key.charCodeAt(key.length - 1) | 0);
}
