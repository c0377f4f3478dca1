import { typeName } from '../keys/key-type.ts';
import type { StoredKeys } from './stored-keys.ts';

/** Entries in any order, as the built-in `Map` takes them. */
export type Entries<K, V> = Iterable<readonly [K, V]>;

/** Entries as parallel arrays. */
export interface Columns<S, V> {
  keys: S[];
  values: V[];
}

/** A string is left out: one that stands for a list is a mistake. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** Checks every key, and keeps the order given. */
export function toColumns<K, V, S>(
  entries: Entries<K, V>,
  stored: StoredKeys<K, S>,
): Columns<S, V> {
  if (!isIterable(entries)) {
    throw new TypeError(`the entries are ${typeName(entries)}; give [key, value] pairs`);
  }
  const keys: S[] = [];
  const values: V[] = [];
  for (const entry of entries) {
    if (typeof entry !== 'object' || entry === null) {
      throw new TypeError(`entry ${keys.length} is ${typeName(entry)}; give [key, value] pairs`);
    }
    keys.push(stored.store(entry[0]));
    values.push(entry[1]);
  }
  return { keys, values };
}
