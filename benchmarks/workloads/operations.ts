// Everything that can be timed. Each method in the method table is an operation, and its row says
// what to ask it. This file adds only names, descriptions, and the methods that have two cases.

import {
  isListed,
  isWholeScan,
  type MethodName,
  methodNames,
  methods,
} from '../../properties/methods.ts';
import type { Dataset } from '../datasets/dataset.ts';

/** How many entries a range scan covers. */
export const rangeLength = 100;
/** How many entries a prefix query asks for, and how many one bulk write adds or removes. */
export const completions = 10;
/** The size of the maps that `clear` empties, since each call needs a map of its own. */
export const clearedSize = 32;

/** What an operation's argument is drawn as. */
export type Draw =
  | 'nothing'
  | 'position'
  | 'stored'
  | 'absent'
  | 'half-stored'
  | 'new'
  | 'to-delete'
  | 'prefix'
  | 'text'
  | 'short-span'
  | 'span'
  | 'any-span';

export interface Operation {
  name: string;
  method: MethodName | 'nearest';
  description: string;
  draws: Draw;
  /** Set where the operation is for one type of key. */
  keyType?: Dataset['keyType'];
  /** It covers the whole map, so it cannot be part of a mix. */
  wholeMap: boolean;
}

type OperationCase = [name: string, description: string, rest?: Partial<Operation>];

const halfStored = 'a key, half of them stored';

const cases: Partial<Record<Operation['method'], OperationCase[]>> = {
  set: [
    ['update', 'set a stored key', { draws: 'stored' }],
    ['insert', 'set a new key'],
    ['fill', 'set every key on an empty map, per key', { wholeMap: true }],
  ],
  get: [
    ['get', 'get a stored key', { draws: 'stored' }],
    ['get-miss', 'get a key that is not stored', { draws: 'absent' }],
  ],
  has: [['has', `test ${halfStored}`]],
  delete: [['delete', 'delete a stored key']],
  clear: [['clear', `empty a map of ${clearedSize} keys`]],
  clone: [['clone', 'copy the map']],
  from: [['bulk-load', 'build from shuffled entries, per key']],
  iterator: [['iterate', 'visit every entry, per key']],
  floor: [['floor', `the entry at or below ${halfStored}`]],
  ceiling: [['ceiling', `the entry at or above ${halfStored}`]],
  lower: [['lower', `the entry below ${halfStored}`]],
  higher: [['higher', `the entry above ${halfStored}`]],
  rank: [['rank', `the position of ${halfStored}`]],
  at: [['at', 'the entry at a position']],
  range: [['range', `scan the ${rangeLength} entries between two keys`]],
  count: [['count', 'count the keys between two keys']],
  deleteRange: [['delete-range', `delete the ${completions} entries between two keys`]],
  withPrefix: [['prefix', 'the first ten entries with a prefix']],
  countPrefix: [['count-prefix', 'count the keys with a prefix']],
  deletePrefix: [['delete-prefix', 'delete a stored key and those that start with it']],
  longestPrefixOf: [['longest-prefix', 'the longest key that a text starts with']],
  nearest: [['nearest', 'the entry nearest to a number']],
};

function drawFor(method: Operation['method']): Draw {
  const { takes, gives, writes, keyIs } = methods[method];
  if (takes === 'nothing') return 'nothing';
  if (takes === 'index') return 'position';
  if (takes === 'bounds') return writes ? 'short-span' : isListed(gives) ? 'span' : 'any-span';
  if (takes === 'entry' || takes === 'entries') return 'new';
  if (writes) return 'to-delete';
  return keyIs === 'point' ? 'absent' : (keyIs ?? 'half-stored');
}

function operationsOf(method: Operation['method']): Operation[] {
  const { needs, writes, takes, family } = methods[method];
  const detail = isWholeScan(method)
    ? ', per key'
    : takesMany(method)
      ? ` with ${completions} keys`
      : '';
  const plain: OperationCase = [
    method.replace(/[A-Z]/g, '-$&').toLowerCase(),
    `call ${method}${detail}`,
  ];
  return (cases[method] ?? [plain]).map(([name, description, rest]) => ({
    name,
    method,
    description,
    draws: drawFor(method),
    keyType: needs === 'prefixes' ? 'string' : needs === 'numbers' ? 'number' : undefined,
    wholeMap: isWholeScan(method) || family === 'build' || (writes === true && takes === 'nothing'),
    ...rest,
  }));
}

export function takesMany(method: Operation['method']): boolean {
  return methods[method].takes === 'entries' || methods[method].takes === 'keys';
}

/** Each is a workload by itself. */
export const operations: readonly Operation[] = [...methodNames, 'nearest' as const].flatMap(
  operationsOf,
);

/** The operation that a method's own name stands for, as `set` does for `insert`. */
export function operationNamed(name: string): Operation | undefined {
  const wanted = name === 'set' ? 'insert' : name;
  return (
    operations.find((it) => it.name === wanted) ??
    operations.find((it) => it.method.toLowerCase() === wanted)
  );
}
