import { isKeyType, type KeyType } from '../keys/key-type.ts';
import { stringKeys } from '../keys/string-keys.ts';

/** How a map turns its user's keys `K` into the keys `S` that its structure holds, and back. */
export interface StoredKeys<K, S> {
  readonly keyType: KeyType<K>;
  /** Checks a key that comes in. */
  store(key: K): S;
  /** Makes the key that goes out. */
  restore(stored: S): K;
  compare(a: S, b: S): number;
}

const same = <K>(key: K): K => key;

function checked<K>(keyType: KeyType<K> | undefined): KeyType<K> {
  if (keyType === undefined) return stringKeys as KeyType<unknown> as KeyType<K>;
  if (!isKeyType(keyType)) {
    throw new TypeError(
      'expected a key type, such as stringKeys or customKeys(compare); entries come after it',
    );
  }
  return keyType;
}

/** For a structure that only compares keys. It takes every key type. */
export function comparedKeys<K>(given: KeyType<K> | undefined): StoredKeys<K, K> {
  const keyType = checked(given);
  // A tuple goes out as a copy, so that changing it cannot disorder the map.
  const restore = keyType.name === 'tuple' ? keyType.accept : same;
  return { keyType, store: keyType.accept, restore, compare: keyType.compare };
}

/** For a structure built on strings. It takes every key type that has an encoding. */
export function encodedKeys<K>(
  given: KeyType<K> | undefined,
  mapName: string,
): StoredKeys<K, string> {
  const keyType = checked(given);
  const { encoding, accept } = keyType;
  if (encoding === undefined) {
    throw new TypeError(
      `${mapName} is built on strings, and keys with a custom order have no encoding as strings; use tree`,
    );
  }
  return {
    keyType,
    store:
      keyType.name === 'string'
        ? (accept as (key: unknown) => string)
        : (key) => encoding.encode(accept(key)),
    restore: encoding.decode,
    compare: stringKeys.compare,
  };
}
