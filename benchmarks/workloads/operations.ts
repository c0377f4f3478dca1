import type { Dataset } from '../datasets/dataset.ts';

/** How many entries a range scan covers. */
export const rangeLength = 100;
/** How many entries a prefix query asks for. */
export const completions = 10;

interface Operation {
  description: string;
  /** Set where the operation is for one type of key. */
  keyType?: Dataset['keyType'];
  /** It covers the whole map and is timed per key, so it cannot be part of a mix. */
  wholeMap?: true;
}

const table = {
  'bulk-load': { description: 'build from shuffled entries, per key', wholeMap: true },
  iterate: { description: 'visit every entry, per key', wholeMap: true },
  get: { description: 'get a stored key' },
  'get-miss': { description: 'get a key that is not stored' },
  has: { description: 'test a key, half of them stored' },
  floor: { description: 'the entry at or below a key, half of them stored' },
  ceiling: { description: 'the entry at or above a key, half of them stored' },
  lower: { description: 'the entry below a key, half of them stored' },
  higher: { description: 'the entry above a key, half of them stored' },
  range: { description: `scan the ${rangeLength} entries between two keys` },
  count: { description: 'count the keys between two keys' },
  rank: { description: 'the position of a key, half of them stored' },
  at: { description: 'the entry at a position' },
  prefix: { description: 'the first ten entries with a prefix', keyType: 'string' },
  'count-prefix': { description: 'count the keys with a prefix', keyType: 'string' },
  'longest-prefix': { description: 'the longest key that a text starts with', keyType: 'string' },
  nearest: { description: 'the entry nearest to a number', keyType: 'number' },
  update: { description: 'set a stored key' },
  insert: { description: 'set a new key' },
  delete: { description: 'delete a stored key' },
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof table;

/** Everything that can be timed. Each is a workload by itself. */
export const operations: Record<OperationName, Operation> = table;

export const operationNames = Object.keys(table) as readonly OperationName[];
