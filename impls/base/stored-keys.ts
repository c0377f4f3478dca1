import { type Encoding, hasPrefixes, type KeyType } from '../keys/key-type.ts';
import { stringKeys } from '../keys/string-keys.ts';

/**
 * How a map turns its user's keys `K` into the keys `S` that its structure holds, and back. Keys
 * that have prefixes are always stored as strings, so each prefix search is written once.
 */
export interface StoredKeys<K, S> {
  readonly keyType: KeyType<K>;
  /** What the stored keys are, where a structure can do without `compare`. */
  readonly kind: 'string' | 'number' | 'other';
  /** Whether a key goes out just as it is stored, so that `restore` can be skipped. */
  readonly isVerbatim: boolean;
  /** Checks a key that comes in. */
  store(key: K): S;
  /** Makes the key that goes out. */
  restore(stored: S): K;
  compare(a: S, b: S): number;
}

const same = <K>(key: K): K => key;

/** For a structure that only compares keys, and so takes every key type. */
export function comparedKeys<K>(keyType: KeyType<K>): StoredKeys<K, K> {
  const { name, accept, compare, encoding } = keyType;
  if (name !== 'string' && encoding !== undefined && hasPrefixes(keyType)) {
    return asStrings(keyType, encoding) as StoredKeys<K, unknown> as StoredKeys<K, K>;
  }
  const kind = name === 'string' || name === 'number' ? name : 'other';
  // A tuple goes out as a copy, so that changing it cannot disorder the map.
  const isVerbatim = name !== 'tuple';
  return { keyType, kind, isVerbatim, store: accept, restore: isVerbatim ? same : accept, compare };
}

/** For a structure built on strings. It takes every key type that has an encoding. */
export function encodedKeys<K>(keyType: KeyType<K>, mapName: string): StoredKeys<K, string> {
  const { encoding } = keyType;
  if (encoding === undefined) {
    throw new TypeError(
      `${mapName} is built on strings, and keys with a custom order have no encoding as strings; use tree`,
    );
  }
  return asStrings(keyType, encoding);
}

function asStrings<K>(keyType: KeyType<K>, encoding: Encoding<K>): StoredKeys<K, string> {
  const { accept } = keyType;
  const isVerbatim = keyType.name === 'string';
  return {
    keyType,
    kind: 'string',
    isVerbatim,
    store: isVerbatim
      ? (accept as (key: unknown) => string)
      : (key) => encoding.encode(accept(key)),
    restore: encoding.decode,
    compare: stringKeys.compare,
  };
}
