import type { Entry } from '../interface.ts';
import type { KeyType } from '../keys/key-type.ts';
import { sharedLength } from '../keys/shared-length.ts';
import type { Columns } from './bulk-load.ts';
import { type Cursor, type Edge, PulledCursor, prefixSpan, type Span, spanPast } from './cursor.ts';
import { invariant } from './invariant.ts';
import { Scan, type Scannable } from './scan.ts';
import type { StoredKeys } from './stored-keys.ts';

/**
 * What a map does with its stored keys `S`, which have been checked. A map supplies the abstract
 * methods, half of which `CursorMap` has, and overrides the rest only where it is faster. Wherever a prefix or a
 * text is passed, `S` is `string`.
 */
export abstract class Structure<K, V, S> {
  declare protected readonly stored: StoredKeys<K, S>;
  declare private changes: number;

  protected constructor(stored: StoredKeys<K, S>) {
    this.hold({ stored, changes: 0 });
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
  /** Fills an empty map with the entries of another of its class. */
  protected abstract copyFrom(source: this): void;
  /** Fills an empty map. The columns are in any order, and the last duplicate wins. */
  protected abstract load(columns: Columns<S, V>): void;
  /** The stored value, or else the computed one, which is then stored. `compute` may use the map. */
  protected abstract readOrWrite(key: S, compute: () => V): V;
  protected abstract removeIn(span: Span<S>): number;
  /** The nearest entry at or past `from`. */
  protected abstract neighbour(
    from: Edge<S> | undefined,
    reverse: boolean,
  ): Entry<S, V> | undefined;
  /** A cursor over exactly the keys in `span`. */
  protected abstract walk(span: Span<S>, reverse: boolean): Cursor<S, V>;
  protected abstract visitEach(visit: (value: V, key: K, map: this) => void): void;
  protected abstract scanPrefix(
    prefix: string,
    reverse: boolean,
    limit: number,
  ): Iterable<Entry<K, V>>;
  protected abstract containsPrefix(prefix: string): boolean;
  /** Throws when a rule of this map's own structure is broken. */
  protected abstract checkStructure(): void;

  /** Throws when the structure is broken. For tests: it costs at least O(n). */
  checkInvariants(): void {
    this.checkStructure();
    const { keys } = this.columns();
    const ascend = keys.every((key, i) => i === 0 || this.stored.compare(keys[i - 1], key) < 0);
    invariant(ascend, 'keys ascend');
    invariant(keys.length === this.size, 'size is the number of keys');
  }

  /**
   * Gives the map its fields, which it only `declare`s. They are not enumerable, so deep equality
   * passes over them. #private fields would do that too, but cannot be reached through a `Proxy`.
   */
  protected hold(fields: Record<string, unknown>): void {
    for (const name in fields) {
      Object.defineProperty(this, name, {
        value: fields[name],
        writable: true,
        configurable: true,
      });
    }
  }

  /** Differs after each change that makes cursors stale. */
  protected get version(): number {
    return this.changes;
  }

  protected changed(): void {
    this.changes++;
  }

  /** An empty map like this one. */
  protected emptyCopy(): this {
    return new (this.constructor as new (keyType: KeyType<K>) => this)(this.stored.keyType);
  }

  protected removeEach(keys: S[]): number {
    return keys.filter((key) => this.remove(key)).length;
  }

  /** The entries that a cursor has left, by default all of them. */
  protected columns(cursor = this.seek(undefined, false)): Columns<S, V> {
    const columns: Columns<S, V> = { keys: [], values: [] };
    while (cursor.advance()) {
      columns.keys.push(cursor.key);
      columns.values.push(cursor.value);
    }
    return columns;
  }

  protected countIn(span: Span<S>): number {
    return this.ranksOf(span)[1];
  }

  /** The rank of the first key in the span, and how many there are. */
  protected ranksOf({ low, high }: Span<S>): [start: number, count: number] {
    const start = low === undefined ? 0 : this.countUpTo(low.key, !low.inclusive);
    const end = high === undefined ? this.size : this.countUpTo(high.key, high.inclusive);
    return [start, Math.max(0, end - start)];
  }

  private countUpTo(key: S, inclusive: boolean): number {
    return this.countBelow(key) + (inclusive && this.contains(key) ? 1 : 0);
  }

  /** A live iterator. `open` gives a cursor from the start, or past the last key returned. */
  protected iterate(
    open: (after: S | undefined) => Cursor<S, V>,
    limit: number,
  ): Iterable<Entry<K, V>> {
    // The cast lends the iterator two protected members, which stay out of the public type.
    return new Scan(this as unknown as Scannable<K, S>, open, limit);
  }

  protected scan(span: Span<S>, reverse: boolean, limit: number): Iterable<Entry<K, V>> {
    return this.iterate((after) => this.walk(spanPast(span, after, reverse), reverse), limit);
  }

  protected scanAll(): Iterable<Entry<K, V>> {
    return this.scan({ low: undefined, high: undefined }, false, Infinity);
  }

  protected countUnder(prefix: string): number {
    return this.countIn(prefixSpan(prefix));
  }

  protected removeUnder(prefix: string): number {
    return this.removeIn(prefixSpan(prefix));
  }

  /** The entry with the longest key that `text` starts with. */
  protected longestPrefix(text: string): Entry<string, V> | undefined {
    // A floor that is no prefix of the text shows how long a stored prefix can be, at most.
    for (let rest = text; ; ) {
      const entry = this.neighbourOfText(rest, true);
      if (entry === undefined) return undefined;
      const shared = sharedLength(entry[0], rest);
      if (shared === entry[0].length) return entry;
      rest = rest.slice(0, shared);
    }
  }

  /** The entry with the shortest key of at least `minLength` units that `text` starts with. */
  protected shortestPrefix(text: string, minLength: number): Entry<string, V> | undefined {
    // A ceiling that is no prefix of the text shows how long a stored prefix must be, at least.
    for (let length = minLength; length <= text.length; ) {
      const entry = this.neighbourOfText(text.slice(0, length), false);
      if (entry === undefined || entry[0] > text) return undefined;
      const shared = sharedLength(entry[0], text);
      if (shared === entry[0].length) return entry;
      length = shared + 1;
    }
    return undefined;
  }

  /** A cursor over the keys of at least `minLength` units that `text` starts with. */
  protected walkPrefixesOf(text: string, minLength: number): Cursor<string, V> {
    let length = minLength;
    return new PulledCursor(() => {
      const entry = this.shortestPrefix(text, length);
      if (entry !== undefined) length = entry[0].length + 1;
      return entry;
    });
  }

  protected scanPrefixesOf(text: string): Iterable<Entry<K, V>> {
    return this.iterate((after) => {
      const minLength = after === undefined ? 0 : (after as string).length + 1;
      return this.walkPrefixesOf(text, minLength) as Cursor<S, V>;
    }, Infinity);
  }

  private neighbourOfText(text: string, reverse: boolean): Entry<string, V> | undefined {
    const entry = this.neighbour({ key: text as S, inclusive: true }, reverse);
    return entry as Entry<string, V> | undefined;
  }
}
