import { isKeyType, type KeyType, typeName } from './key-type.ts';
import { tupleEncoding } from './tuple-encoding.ts';

/** It takes read-only tuples and hands out copies, so a map's key may be declared either way. */
export interface TupleKeyType<T extends readonly unknown[]> extends KeyType<Readonly<T>> {
  readonly name: 'tuple';
  accept(key: unknown): T;
  readonly pastPrefix?: never;
  readonly encoding?: { encode(key: Readonly<T>): string; decode(text: string): T } | undefined;
}

type Tuple = readonly unknown[];

/**
 * Arrays of a fixed length, ordered by the first part that differs. A part is any key type, a
 * tuple included. Keys are copied on the way in and out, and no separator can collide.
 *
 * @example
 * new TreeMap(tupleKeys(stringKeys, numberKeys)).set(['var2', 100], 'low');
 */
export function tupleKeys<T extends unknown[]>(
  ...parts: { [I in keyof T]: KeyType<T[I]> }
): TupleKeyType<T>;
export function tupleKeys(...parts: KeyType<unknown>[]): TupleKeyType<Tuple> {
  if (parts.length === 0 || !parts.every(isKeyType)) {
    throw new TypeError(
      'tupleKeys takes a key type for each part, as in tupleKeys(stringKeys, numberKeys)',
    );
  }
  const shape = `[${parts.map((part) => part.name).join(', ')}]`;

  function compare(a: Tuple, b: Tuple): number {
    for (let i = 0; i < parts.length; i++) {
      const order = parts[i].compare(a[i], b[i]);
      if (order !== 0) return order;
    }
    return 0;
  }

  function accept(key: unknown): Tuple {
    if (!Array.isArray(key) || key.length !== parts.length) {
      const given = Array.isArray(key) ? `a tuple of length ${key.length}` : typeName(key);
      throw new TypeError(`expected a tuple key ${shape} of length ${parts.length}, got ${given}`);
    }
    return parts.map((part, index) => part.accept(key[index]));
  }

  return { name: 'tuple', compare, accept, encoding: tupleEncoding(parts) };
}
