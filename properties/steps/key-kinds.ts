import { bigintKeys } from '../../impls/keys/bigint-keys.ts';
import { byteKeys } from '../../impls/keys/byte-keys.ts';
import { customKeys } from '../../impls/keys/custom-keys.ts';
import type { KeyType } from '../../impls/keys/key-type.ts';
import { numberKeys } from '../../impls/keys/number-keys.ts';
import { pinnedKeys } from '../../impls/keys/pinned-keys.ts';
import { stringKeys } from '../../impls/keys/string-keys.ts';
import { tupleKeys } from '../../impls/keys/tuple-keys.ts';
import { utf8Keys } from '../../impls/keys/utf8-keys.ts';
import { CannotRun, messageOf } from '../../support/errors.ts';
import type { OwnKeys } from '../candidate/candidate.ts';
import { literal } from './literal.ts';

export type KeyShape = 'string' | 'number' | 'bigint' | 'bytes' | 'own' | readonly KeyShape[];

/** One key type with its settings fixed, so that a name is enough to store it. */
export interface KeyKind {
  name: KeyKindName;
  /** What the candidate is given. */
  keyType: KeyType<unknown>;
  /** `keyType` as code. */
  code: string;
  shape: KeyShape;
  /** Whether the prefix methods apply. */
  hasPrefixes: boolean;
  /** The same order, written again for the oracle. */
  compare(a: unknown, b: unknown): number;
  /** Whether this is a key of the kind. */
  holds(key: unknown): boolean;
}

type KindRow = Pick<KeyKind, 'keyType' | 'code' | 'shape' | 'compare'> &
  Partial<Pick<KeyKind, 'hasPrefixes' | 'holds'>>;

function natural<T>(a: T, b: T): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

function partByPart(a: unknown, b: unknown): number {
  if (!Array.isArray(a) || !Array.isArray(b)) return natural(a, b);
  return a.reduce((order: number, part, i) => order || partByPart(part, b[i]), 0);
}

const surrogate = /[\ud800-\udfff]/;

/** UTF-8 orders as code points do, and strings first differ where their units first do. */
function byCodePoint(a: string, b: string): number {
  if (!surrogate.test(a) && !surrogate.test(b)) return natural(a, b);
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return natural(a.codePointAt(i) ?? -1, b.codePointAt(i) ?? -1);
}

function pinnedGroup(key: string): number {
  if (key.startsWith('ab')) return 1;
  if (key.startsWith('b')) return 0;
  return key.startsWith('a') ? 3 : 2;
}

// Its results are neither whole numbers nor limited to -1 and 1, as a comparator's may well be.
const shortestFirst = (a: string, b: string): number => (a.length - b.length) / 4 || natural(a, b);
const descending = (a: number, b: number): number => (a === b ? 0 : b - a);

const primitiveKeys = { string: stringKeys, number: numberKeys, bigint: bigintKeys };

function primitive(shape: keyof typeof primitiveKeys): KindRow {
  return { keyType: primitiveKeys[shape], code: `${shape}Keys`, shape, compare: natural };
}

function tuple(...shape: (keyof typeof primitiveKeys)[]): KindRow {
  const parts = shape.map(primitive);
  const code = `tupleKeys(${parts.map((part) => part.code).join(', ')})`;
  const keyType = tupleKeys(...parts.map((part) => part.keyType));
  return { keyType, code, shape, compare: partByPart };
}

/** Saved counterexamples name these, so none may ever change. */
const rows = {
  string: { ...primitive('string'), hasPrefixes: true },
  number: primitive('number'),
  bigint: primitive('bigint'),
  tuple: tuple('string', 'number'),
  'tuple-of-strings': tuple('string', 'string', 'string'),
  'tuple-with-bigint': tuple('number', 'bigint', 'string'),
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
  utf8: {
    keyType: utf8Keys,
    code: 'utf8Keys',
    shape: 'string',
    compare: byCodePoint,
    hasPrefixes: true,
    holds: (key) => typeof key === 'string' && !/\p{Cs}/u.test(key),
  },
  bytes: {
    keyType: byteKeys,
    code: 'byteKeys',
    shape: 'bytes',
    compare: Buffer.compare,
    hasPrefixes: true,
  },
} satisfies Record<string, KindRow>;

export type KeyKindName = keyof typeof rows | `own:${string}`;
export const keyKindNames = Object.keys(rows) as (keyof typeof rows)[];

function completed(name: KeyKindName, row: KindRow): KeyKind {
  return { name, hasPrefixes: false, holds: (key) => hasShape(key, row.shape), ...row };
}

const builtInKinds = new Map<string, KeyKind>(
  keyKindNames.map((name) => [name, completed(name, rows[name])]),
);

/**
 * @param ownKeys the candidate's own key types. Without them, as outside the candidate's process,
 *   a kind of its own can be printed, but orders nothing.
 */
export function keyKind(name: KeyKindName, ownKeys: readonly OwnKeys<unknown>[] = []): KeyKind {
  const builtIn = builtInKinds.get(name);
  if (builtIn !== undefined) return builtIn;
  const typeName = name.slice('own:'.length);
  const own = ownKeys.find((type) => type.name === typeName);
  const compare = (a: unknown, b: unknown): number => {
    try {
      return own === undefined ? 0 : own.compare(a, b);
    } catch (error) {
      const call = `compare(${literal(a)}, ${literal(b)})`;
      throw new CannotRun(`${typeName} keys: ${call} threw (${messageOf(error)}); fix "compare"`);
    }
  };
  const found = `candidate.keyTypes.find(({ name }) => name === ${literal(typeName)})`;
  return completed(name, {
    keyType: { ...customKeys(compare), name: typeName as 'custom' },
    code: `customKeys(${found}.compare)`,
    shape: 'own',
    compare,
  });
}

/** The kinds that a key type is checked on. A type with no built-in kind is the candidate's own. */
export function kindsOf(keyTypeName: string): KeyKindName[] {
  const names = keyKindNames.filter((name) => rows[name].keyType.name === keyTypeName);
  return names.length > 0 ? names : [`own:${keyTypeName}`];
}

function hasShape(key: unknown, shape: KeyShape): boolean {
  if (shape === 'own') return key !== undefined;
  if (shape === 'bytes') return key instanceof Uint8Array;
  if (typeof shape === 'string') return typeof key === shape && !Number.isNaN(key);
  return (
    Array.isArray(key) &&
    key.length === shape.length &&
    shape.every((part, i) => hasShape(key[i], part))
  );
}

/** A string as it is, and bytes as one code unit each, so that code for strings serves both. */
export function spellingOf(key: unknown): string | undefined {
  if (key instanceof Uint8Array) return Buffer.from(key).toString('latin1');
  return typeof key === 'string' ? key : undefined;
}

/** The low byte of each code unit. */
export function bytesOf(spelling: string): Uint8Array {
  return new Uint8Array(Buffer.from(spelling, 'latin1'));
}

/** A key of the same sort as `key`, with another spelling. */
export function respelled(key: unknown, spelling: string): unknown {
  return key instanceof Uint8Array ? bytesOf(spelling) : spelling;
}

/** The keys in order, with one of each that compare as equal. */
export function distinct(keys: readonly unknown[], compare: KeyKind['compare']): unknown[] {
  return keys.toSorted(compare).filter((key, i, all) => i === 0 || compare(all[i - 1], key) !== 0);
}
