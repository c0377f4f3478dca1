import type { Bounds, Entry, OrderedMap, RangeOptions, ScanOptions } from '../interface.ts';
import type { KeyType } from '../keys/key-type.ts';
import { prefixBounds } from '../keys/prefix-bounds.ts';
import { sharedLength } from '../keys/shared-length.ts';
import { acceptString } from '../keys/string-keys.ts';
import { type Columns, type Entries, toColumns } from './bulk-load.ts';
import { type Cursor, CursorWhile, type Edge, type Span, spanPast } from './cursor.ts';
import { invariant } from './invariant.ts';
import { limitOf, spanOf } from './options.ts';
import { EntryParts, Scan, type Scannable } from './scan.ts';
import type { StoredKeys } from './stored-keys.ts';

/**
 * The whole interface, written once over a few primitives. A map supplies the primitives, on its
 * stored keys `S`, and overrides anything else only where its structure is faster.
 */
export abstract class BaseMap<K, V, S> implements OrderedMap<K, V> {
  protected readonly stored: StoredKeys<K, S>;
  /** Goes up with every change, which tells iterators that their cursors are stale. */
  protected version = 0;

  protected constructor(stored: StoredKeys<K, S>) {
    this.stored = stored;
  }

  abstract get size(): number;
  protected abstract read(key: S): V | undefined;
  protected abstract contains(key: S): boolean;
  protected abstract write(key: S, value: V): void;
  protected abstract remove(key: S): boolean;
  protected abstract reset(): void;
  /** A cursor whose first entry is the nearest one at or past `from`, or else at that end. */
  protected abstract seek(from: Edge<S> | undefined, reverse: boolean): Cursor<S, V>;
  /** How many stored keys are less than `key`. */
  protected abstract countBelow(key: S): number;
  /** The entry at `index`, a whole number from 0 to `size - 1`. */
  protected abstract select(index: number): Entry<S, V>;
  /** Throws when a rule of this map's own structure is broken. */
  protected abstract checkStructure(): void;

  /** Fills an empty map. The columns are in any order, and the last duplicate wins. */
  protected load({ keys, values }: Columns<S, V>): void {
    for (let i = 0; i < keys.length; i++) this.write(keys[i], values[i]);
  }

  /** The last step of each map's constructor, once its own fields exist. */
  protected loadEntries(entries: Entries<K, V> | undefined): void {
    if (entries !== undefined) this.load(toColumns(entries, this.stored));
  }

  /** An empty map like this one. A map whose constructor takes options overrides this. */
  protected emptyCopy(): this {
    return new (this.constructor as new (keyType: KeyType<K>) => this)(this.keyType);
  }

  get keyType(): KeyType<K> {
    return this.stored.keyType;
  }

  get(key: K): V | undefined {
    return this.read(this.stored.store(key));
  }

  has(key: K): boolean {
    return this.contains(this.stored.store(key));
  }

  set(key: K, value: V): this {
    this.write(this.stored.store(key), value);
    this.version++;
    return this;
  }

  delete(key: K): boolean {
    if (!this.remove(this.stored.store(key))) return false;
    this.version++;
    return true;
  }

  clear(): void {
    this.reset();
    this.version++;
  }

  clone(): this {
    const copy = this.emptyCopy();
    copy.load(this.columns());
    return copy;
  }

  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    if (typeof visit !== 'function') throw new TypeError('forEach takes a function');
    for (const [key, value] of this.entries()) visit.call(thisArg, value, key, this);
  }

  entries(): IterableIterator<Entry<K, V>> {
    return this.scan({ low: undefined, high: undefined }, false, Infinity);
  }

  keys(): IterableIterator<K> {
    return new EntryParts(this.entries(), 0);
  }

  values(): IterableIterator<V> {
    return new EntryParts(this.entries(), 1);
  }

  [Symbol.iterator](): IterableIterator<Entry<K, V>> {
    return this.entries();
  }

  first(): Entry<K, V> | undefined {
    return this.neighbour(undefined, false);
  }

  last(): Entry<K, V> | undefined {
    return this.neighbour(undefined, true);
  }

  floor(key: K): Entry<K, V> | undefined {
    return this.neighbour({ key: this.stored.store(key), inclusive: true }, true);
  }

  ceiling(key: K): Entry<K, V> | undefined {
    return this.neighbour({ key: this.stored.store(key), inclusive: true }, false);
  }

  lower(key: K): Entry<K, V> | undefined {
    return this.neighbour({ key: this.stored.store(key), inclusive: false }, true);
  }

  higher(key: K): Entry<K, V> | undefined {
    return this.neighbour({ key: this.stored.store(key), inclusive: false }, false);
  }

  rank(key: K): number {
    return this.countBelow(this.stored.store(key));
  }

  at(index: number): Entry<K, V> | undefined {
    const whole = Math.trunc(index) || 0;
    const position = whole < 0 ? whole + this.size : whole;
    if (position < 0 || position >= this.size) return undefined;
    const [key, value] = this.select(position);
    return [this.stored.restore(key), value];
  }

  range(options: RangeOptions<K> = {}): IterableIterator<Entry<K, V>> {
    return this.scan(spanOf(options, this.stored), Boolean(options.reverse), limitOf(options));
  }

  count(bounds: Bounds<K> = {}): number {
    return this.ranksOf(bounds)[1];
  }

  deleteRange(bounds: Bounds<K> = {}): number {
    const entries = this.scan(spanOf(bounds, this.stored), false, Infinity);
    const keys = Array.from(entries, (entry) => entry[0]);
    for (const key of keys) this.delete(key);
    return keys.length;
  }

  withPrefix(prefix: string, options: ScanOptions = {}): IterableIterator<Entry<K, V>> {
    this.acceptText(prefix);
    const limit = limitOf(options);
    const reverse = Boolean(options.reverse);
    const open = (after: S | undefined): Cursor<S, V> =>
      after === undefined
        ? this.walkPrefix(prefix, reverse)
        : this.walk(spanPast(this.spanOfPrefix(prefix), after, reverse), reverse);
    return this.iterate(open, limit);
  }

  hasPrefix(prefix: string): boolean {
    return this.walkPrefix(this.acceptText(prefix), false).advance();
  }

  countPrefix(prefix: string): number {
    return this.count(this.boundsOfPrefix(prefix));
  }

  deletePrefix(prefix: string): number {
    return this.deleteRange(this.boundsOfPrefix(prefix));
  }

  longestPrefixOf(text: string): Entry<K, V> | undefined {
    // A floor that is no prefix of the text shows how long a stored prefix can be, at most.
    for (let rest = this.acceptText(text); ; ) {
      const entry = this.floor(rest as K);
      if (entry === undefined) return undefined;
      const key = entry[0] as string;
      const shared = sharedLength(key, rest);
      if (shared === key.length) return entry;
      rest = rest.slice(0, shared);
    }
  }

  prefixesOf(text: string): IterableIterator<Entry<K, V>> {
    return this.eachPrefixOf(this.acceptText(text));
  }

  /** Throws when the structure is broken. For tests: it costs at least O(n). */
  checkInvariants(): void {
    this.checkStructure();
    let count = 0;
    let previous: S | undefined;
    for (const cursor = this.seek(undefined, false); cursor.advance(); count++) {
      const ascends = previous === undefined || this.stored.compare(previous, cursor.key) < 0;
      invariant(ascends, 'keys ascend');
      previous = cursor.key;
    }
    invariant(count === this.size, 'size is the number of keys');
  }

  /** Every entry, in key order. */
  protected columns(): Columns<S, V> {
    const columns: Columns<S, V> = { keys: [], values: [] };
    for (const cursor = this.seek(undefined, false); cursor.advance(); ) {
      columns.keys.push(cursor.key);
      columns.values.push(cursor.value);
    }
    return columns;
  }

  /** The rank of the first key within the bounds, and how many there are. */
  protected ranksOf(bounds: Bounds<K>): [start: number, count: number] {
    const { low, high } = spanOf(bounds, this.stored);
    const start = low === undefined ? 0 : this.countUpTo(low.key, !low.inclusive);
    const end = high === undefined ? this.size : this.countUpTo(high.key, high.inclusive);
    return [start, Math.max(0, end - start)];
  }

  /** The nearest entry at or past `from`. */
  protected neighbour(from: Edge<S> | undefined, reverse: boolean): Entry<K, V> | undefined {
    const cursor = this.seek(from, reverse);
    return cursor.advance() ? [this.stored.restore(cursor.key), cursor.value] : undefined;
  }

  /** A cursor over exactly the keys in `span`. */
  protected walk({ low, high }: Span<S>, reverse: boolean): Cursor<S, V> {
    const cursor = this.seek(reverse ? high : low, reverse);
    const end = reverse ? low : high;
    if (end === undefined) return cursor;
    return new CursorWhile(cursor, (key) => {
      const order = this.stored.compare(key, end.key);
      if (order === 0) return end.inclusive;
      return reverse ? order > 0 : order < 0;
    });
  }

  /** A cursor over exactly the keys that start with `prefix`. */
  protected walkPrefix(prefix: string, reverse: boolean): Cursor<S, V> {
    return this.walk(this.spanOfPrefix(prefix), reverse);
  }

  protected scan(span: Span<S>, reverse: boolean, limit: number): IterableIterator<Entry<K, V>> {
    return this.iterate(
      (after) => this.walk(after === undefined ? span : spanPast(span, after, reverse), reverse),
      limit,
    );
  }

  /** The entry with the shortest key of at least `minLength` units that `text` starts with. */
  protected shortestPrefixOf(text: string, minLength: number): Entry<K, V> | undefined {
    // A ceiling that is no prefix of the text shows how long a stored prefix must be, at least.
    for (let length = minLength; length <= text.length; ) {
      const entry = this.ceiling(text.slice(0, length) as K);
      if (entry === undefined) return undefined;
      const key = entry[0] as string;
      const shared = sharedLength(key, text);
      if (shared === key.length) return entry;
      if (key > text) return undefined;
      length = shared + 1;
    }
    return undefined;
  }

  /** Checks the argument of a prefix method. From here on `K` and `S` are both `string`. */
  protected acceptText(text: string): string {
    const { name } = this.stored.keyType;
    if (name !== 'string') {
      throw new TypeError(`prefix methods need stringKeys, and this map has ${name} keys`);
    }
    return acceptString(text);
  }

  private *eachPrefixOf(text: string): IterableIterator<Entry<K, V>> {
    for (let entry = this.shortestPrefixOf(text, 0); entry !== undefined; ) {
      const { length } = entry[0] as string;
      yield entry;
      entry = this.shortestPrefixOf(text, length + 1);
    }
  }

  /** A live iterator. `open` gives a cursor from the start, or past the last key returned. */
  protected iterate(open: (after: S | undefined) => Cursor<S, V>, limit: number): Scan<K, V, S> {
    // The cast lends the iterator two protected members, which stay out of the public type.
    return new Scan(this as unknown as Scannable<K, S>, open, limit);
  }

  private spanOfPrefix(prefix: string): Span<S> {
    return spanOf(this.boundsOfPrefix(prefix), this.stored);
  }

  private boundsOfPrefix(prefix: string): Bounds<K> {
    return prefixBounds(this.acceptText(prefix)) as Bounds<K>;
  }

  private countUpTo(key: S, inclusive: boolean): number {
    return this.countBelow(key) + (inclusive && this.contains(key) ? 1 : 0);
  }
}
