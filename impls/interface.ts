import type { KeyType } from './keys/key-type.ts';

/** A key and its value. Changing a returned entry never changes the map. */
export type Entry<K, V> = [key: K, value: V];

/** Each bound may be left out, and all that are given apply. Crossed bounds hold nothing. */
export interface Bounds<K> {
  gt?: K | undefined;
  gte?: K | undefined;
  lt?: K | undefined;
  lte?: K | undefined;
}

export interface ScanOptions {
  /** Go from the greatest key to the least. */
  reverse?: boolean | undefined;
  /** Stop after this many entries, counted after `reverse`: a whole number from 0, or `Infinity`. */
  limit?: number | undefined;
}

export interface RangeOptions<K> extends Bounds<K>, ScanOptions {}

/**
 * A map in key order. The costs given are the tree's; docs/maps.md has every map's.
 *
 * A key of the wrong type is a `TypeError`, and a call that throws leaves the map unchanged.
 * An iterator survives changes to its map: it goes on from the last key it returned.
 */
export interface OrderedMap<K, V> extends Iterable<Entry<K, V>> {
  readonly keyType: KeyType<K>;
  /** How many keys are stored. O(1). */
  readonly size: number;

  /** The value stored under `key`, or `undefined`. O(log n). */
  get(key: K): V | undefined;
  /** Whether `key` is stored, even with the value `undefined`. O(log n). */
  has(key: K): boolean;
  /** Stores `value` under `key`, replacing any earlier value. O(log n). */
  set(key: K, value: V): this;
  /** Removes `key`, and says whether it was stored. O(log n). */
  delete(key: K): boolean;
  /** Removes every key. O(1). */
  clear(): void;
  /** An independent map with the same entries. The values themselves are shared. O(n). */
  clone(): this;

  /** Calls `visit` on each entry in key order. O(n). */
  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void;
  /** A lazy iterator over the entries in key order. */
  entries(): IterableIterator<Entry<K, V>>;
  /** A lazy iterator over the keys in order. */
  keys(): IterableIterator<K>;
  /** A lazy iterator over the values in key order. */
  values(): IterableIterator<V>;
  [Symbol.iterator](): IterableIterator<Entry<K, V>>;

  /** The entry with the least key. O(log n). */
  first(): Entry<K, V> | undefined;
  /** The entry with the greatest key. O(log n). */
  last(): Entry<K, V> | undefined;

  /**
   * The entry with the greatest key at or below `key`. O(log n).
   *
   * @example
   * prices.floor(150); // [100, 'standard']
   */
  floor(key: K): Entry<K, V> | undefined;

  /**
   * The entry with the least key at or above `key`. O(log n).
   *
   * @example
   * prices.ceiling(150); // [200, 'express']
   */
  ceiling(key: K): Entry<K, V> | undefined;

  /** The entry with the greatest key below `key`. O(log n). */
  lower(key: K): Entry<K, V> | undefined;
  /** The entry with the least key above `key`. O(log n). */
  higher(key: K): Entry<K, V> | undefined;

  /**
   * How many keys are less than `key`, whether or not it is stored. O(log n).
   *
   * @example
   * prices.rank(150); // 1
   */
  rank(key: K): number;

  /**
   * The entry at a position in key order, as `Array.prototype.at`. O(log n).
   *
   * @example
   * prices.at(-1); // [200, 'express']
   */
  at(index: number): Entry<K, V> | undefined;

  /**
   * A lazy iterator over the entries within the bounds. O(log n) plus the output.
   *
   * @example
   * [...prices.range({ gte: 100, reverse: true, limit: 1 })]; // [[200, 'express']]
   */
  range(options?: RangeOptions<K>): IterableIterator<Entry<K, V>>;

  /** How many keys are within the bounds. O(log n). */
  count(bounds?: Bounds<K>): number;
  /** Removes the keys within the bounds, and says how many. O(log n + k) for k keys. */
  deleteRange(bounds?: Bounds<K>): number;
}

/** What a map can be asked where its keys have prefixes. */
interface PrefixMethods<K, V> {
  /**
   * A lazy iterator over the entries whose key starts with `prefix`; `''` matches all.
   * O(log n) plus the output.
   *
   * @example
   * [...words.withPrefix('te', { limit: 2 })]; // [['tea', 1], ['team', 2]]
   */
  withPrefix(prefix: K, options?: ScanOptions): IterableIterator<Entry<K, V>>;

  /** Whether any key starts with `prefix`. O(log n). */
  hasPrefix(prefix: K): boolean;
  /** How many keys start with `prefix`. O(log n). */
  countPrefix(prefix: K): number;
  /** Removes the keys that start with `prefix`, and says how many. O(log n + k) for k keys. */
  deletePrefix(prefix: K): number;

  /**
   * The entry with the longest key that `text` starts with. O(log n) for each place where a
   * stored key branches off `text`, at worst.
   *
   * @example
   * routes.longestPrefixOf('/products/fruit/bananas'); // ['/products/fruit', listFruit]
   */
  longestPrefixOf(text: K): Entry<K, V> | undefined;

  /** A lazy iterator over the entries whose key `text` starts with, shortest first. */
  prefixesOf(text: K): IterableIterator<Entry<K, V>>;
}

/** A map with `stringKeys` or `utf8Keys`, which can also be asked about prefixes. */
export interface StringMap<V> extends OrderedMap<string, V>, PrefixMethods<string, V> {}

/**
 * An iterator like those of the built-in `Map`: it goes on after a `break`, and it has `map`, `take`
 * and the other helpers wherever the runtime and the compiler's `lib` have them.
 */
export type LiveIterator<T> = IterableIterator<T> & ReturnType<Map<T, unknown>['keys']>;

/** A built-in map: an `OrderedMap` that is also assignable to `Map<K, V>`. */
export interface SortedMap<K, V> extends OrderedMap<K, V> {
  readonly [Symbol.toStringTag]: string;

  /** The value stored under `key`. Where there is none, stores `value` first. O(log n). */
  getOrInsert(key: K, value: V): V;

  /**
   * As `getOrInsert`, but the value is made only if it is needed. O(log n).
   *
   * @example
   * byCity.getOrInsertComputed('Oslo', () => []).push(order);
   */
  getOrInsertComputed(key: K, compute: (key: K) => V): V;

  /** Stores each entry in turn, once all their keys have been checked. O(log n) for each. */
  setMany(entries: Iterable<readonly [K, V]>): this;
  /** Removes the keys, once all have been checked, and says how many were stored. O(log n) for each. */
  deleteMany(keys: Iterable<K>): number;
  /** The entries as an array, which the constructor takes back. O(n). */
  toJSON(): Entry<K, V>[];

  entries(): LiveIterator<Entry<K, V>>;
  keys(): LiveIterator<K>;
  values(): LiveIterator<V>;
  [Symbol.iterator](): LiveIterator<Entry<K, V>>;
  range(options?: RangeOptions<K>): LiveIterator<Entry<K, V>>;
}

/** A built-in map with `stringKeys`, `utf8Keys` or `byteKeys`. */
export interface PrefixMap<K, V> extends SortedMap<K, V>, PrefixMethods<K, V> {
  withPrefix(prefix: K, options?: ScanOptions): LiveIterator<Entry<K, V>>;
  prefixesOf(text: K): LiveIterator<Entry<K, V>>;
}

/** The type of values that nothing says more about, as in `new Map()`. */
// biome-ignore lint/suspicious/noExplicitAny: code written for the built-in Map must compile
export type AnyValue = any;
