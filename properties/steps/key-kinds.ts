import { bigintKeys } from '../../impls/keys/bigint-keys.ts';
import { customKeys } from '../../impls/keys/custom-keys.ts';
import type { KeyType } from '../../impls/keys/key-type.ts';
import { numberKeys } from '../../impls/keys/number-keys.ts';
import { pinnedKeys } from '../../impls/keys/pinned-keys.ts';
import { stringKeys } from '../../impls/keys/string-keys.ts';
import { tupleKeys } from '../../impls/keys/tuple-keys.ts';

export type KeyShape = 'string' | 'number' | 'bigint' | readonly KeyShape[];

/** One key type with its settings fixed, so that a name is enough to store it. */
export interface KeyKind {
  /** What the candidate is given. */
  keyType: KeyType<unknown>;
  /** `keyType` as code. */
  code: string;
  shape: KeyShape;
  /** The same order, written again for the oracle. */
  compare(a: unknown, b: unknown): number;
}

function natural<T>(a: T, b: T): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

function partByPart(a: unknown, b: unknown): number {
  if (!Array.isArray(a) || !Array.isArray(b)) return natural(a, b);
  return a.reduce((order: number, part, i) => order || partByPart(part, b[i]), 0);
}

function pinnedGroup(key: string): number {
  if (key.startsWith('ab')) return 1;
  if (key.startsWith('b')) return 0;
  return key.startsWith('a') ? 3 : 2;
}

// Its results are neither whole numbers nor limited to -1 and 1, as a comparator's may well be.
const shortestFirst = (a: string, b: string): number => (a.length - b.length) / 4 || natural(a, b);
const descending = (a: number, b: number): number => (a === b ? 0 : b - a);

/** Saved counterexamples name these, so none may ever change. */
export const keyKinds = {
  string: { keyType: stringKeys, code: 'stringKeys', shape: 'string', compare: natural },
  number: { keyType: numberKeys, code: 'numberKeys', shape: 'number', compare: natural },
  bigint: { keyType: bigintKeys, code: 'bigintKeys', shape: 'bigint', compare: natural },
  tuple: {
    keyType: tupleKeys(stringKeys, numberKeys),
    code: 'tupleKeys(stringKeys, numberKeys)',
    shape: ['string', 'number'],
    compare: partByPart,
  },
  'tuple-of-strings': {
    keyType: tupleKeys(stringKeys, stringKeys, stringKeys),
    code: 'tupleKeys(stringKeys, stringKeys, stringKeys)',
    shape: ['string', 'string', 'string'],
    compare: partByPart,
  },
  'tuple-with-bigint': {
    keyType: tupleKeys(numberKeys, bigintKeys, stringKeys),
    code: 'tupleKeys(numberKeys, bigintKeys, stringKeys)',
    shape: ['number', 'bigint', 'string'],
    compare: partByPart,
  },
  'custom-shortest-first': {
    keyType: customKeys(shortestFirst),
    code: 'customKeys((a, b) => (a.length - b.length) / 4 || (a < b ? -1 : +(a > b)))',
    shape: 'string',
    compare: shortestFirst,
  },
  'custom-descending': {
    keyType: customKeys(descending),
    code: 'customKeys((a, b) => (a === b ? 0 : b - a))',
    shape: 'number',
    compare: descending,
  },
  pinned: {
    keyType: pinnedKeys({ first: ['b', 'ab'], last: ['a'] }),
    code: "pinnedKeys({ first: ['b', 'ab'], last: ['a'] })",
    shape: 'string',
    compare: (a: string, b: string) => pinnedGroup(a) - pinnedGroup(b) || natural(a, b),
  },
} satisfies Record<string, KeyKind>;

export type KeyKindName = keyof typeof keyKinds;
export const keyKindNames = Object.keys(keyKinds) as KeyKindName[];

export function keyKind(name: KeyKindName): KeyKind {
  return keyKinds[name];
}

export function kindsOf(keyTypeName: string): KeyKindName[] {
  return keyKindNames.filter((name) => keyKinds[name].keyType.name === keyTypeName);
}

export function hasShape(key: unknown, shape: KeyShape): boolean {
  if (typeof shape === 'string') return typeof key === shape && !Number.isNaN(key);
  return (
    Array.isArray(key) &&
    key.length === shape.length &&
    shape.every((part, i) => hasShape(key[i], part))
  );
}
