import { bigintKeys } from '../keys/bigint-keys.ts';
import { customKeys } from '../keys/custom-keys.ts';
import { isKeyType, type KeyType, typeName } from '../keys/key-type.ts';
import { numberKeys } from '../keys/number-keys.ts';
import { stringKeys } from '../keys/string-keys.ts';
import { type Entries, isIterable } from './bulk-load.ts';

/** A constructor's first argument: a key type, a comparator, or entries that imply the key type. */
export type KeysOrEntries<K, V> = KeyType<K> | ((a: K, b: K) => number) | Entries<K, V> | null;

/** The key type and the entries that a constructor's first two arguments stand for. */
export function keysAndEntries<K, V>(
  first: KeysOrEntries<K, V> | undefined,
  second: Entries<K, V> | null | undefined,
): [KeyType<K>, Entries<K, V> | undefined] {
  const entries = second ?? undefined;
  const keyType: unknown = first ?? stringKeys;
  if (isKeyType(keyType)) return [keyType as KeyType<K>, entries];
  if (typeof first === 'function') return [customKeys(first), entries];
  if (!isIterable(first)) {
    throw new TypeError(
      `expected a key type, a comparator or [key, value] pairs, got ${typeName(first)}`,
    );
  }
  if (entries !== undefined) {
    throw new TypeError('expected a key type first; entries come after it');
  }
  const other = (first as { keyType?: unknown }).keyType;
  if (isKeyType(other)) return [other as KeyType<K>, first as Entries<K, V>];
  const listed = Array.isArray(first) ? first : Array.from(first as Entries<K, V>);
  return [keyTypeOf(listed[0]) as KeyType<K>, listed];
}

function keyTypeOf(entry: unknown): KeyType<unknown> {
  // With no entry the keys are strings. One that is no pair gets its error from the bulk load.
  const key = typeof entry === 'object' && entry !== null ? (entry as unknown[])[0] : '';
  if (typeof key === 'string') return stringKeys;
  if (typeof key === 'number') return numberKeys;
  if (typeof key === 'bigint') return bigintKeys;
  throw new TypeError(
    `the first key is ${typeName(key)}; give a key type or a comparator before the entries`,
  );
}
