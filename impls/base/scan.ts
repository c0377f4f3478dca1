import type { Entry } from '../interface.ts';
import type { Cursor } from './cursor.ts';
import type { StoredKeys } from './stored-keys.ts';

/** What an iterator needs of its map. */
export interface Scannable<K, S> {
  readonly stored: StoredKeys<K, S>;
  readonly version: number;
}

/** The prototype of built-in iterators, which brings `map`, `take` and the rest where they exist. */
const iteratorPrototype: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

/** An iterator written by hand: a generator costs several times as much for each item. */
export abstract class MapIterator<T> implements IterableIterator<T> {
  abstract next(): IteratorResult<T, undefined>;

  [Symbol.iterator](): this {
    return this;
  }
}
Object.setPrototypeOf(MapIterator.prototype, iteratorPrototype);

/** Iterates over a cursor, and opens another past the last key whenever the map has changed. */
export class Scan<K, V, S> extends MapIterator<Entry<K, V>> {
  private readonly map: Scannable<K, S>;
  private readonly open: (after: S | undefined) => Cursor<S, V>;
  private remaining: number;
  private cursor: Cursor<S, V> | undefined = undefined;
  private version = 0;
  private lastKey: S | undefined = undefined;

  constructor(map: Scannable<K, S>, open: (after: S | undefined) => Cursor<S, V>, limit: number) {
    super();
    this.map = map;
    this.open = open;
    this.remaining = limit;
  }

  next(): IteratorResult<Entry<K, V>, undefined> {
    const done = this.remaining <= 0 || !this.currentCursor().advance();
    let value: Entry<K, V> | undefined;
    if (done) {
      this.remaining = 0;
    } else {
      const { key, value: stored } = this.cursor as Cursor<S, V>;
      this.remaining--;
      this.lastKey = key;
      value = [this.map.stored.restore(key), stored];
    }
    // With one result made on every path, V8 need not allocate it in a for-of loop.
    return { done, value } as IteratorResult<Entry<K, V>, undefined>;
  }

  private currentCursor(): Cursor<S, V> {
    if (this.cursor === undefined || this.version !== this.map.version) {
      this.cursor = this.open(this.lastKey);
      this.version = this.map.version;
    }
    return this.cursor;
  }
}

/** The keys (`part` 0) or the values (`part` 1) of an iterator of entries. */
export class EntryParts<K, V, P extends 0 | 1> extends MapIterator<Entry<K, V>[P]> {
  private readonly entries: Iterator<Entry<K, V>>;
  private readonly part: P;

  constructor(entries: Iterator<Entry<K, V>>, part: P) {
    super();
    this.entries = entries;
    this.part = part;
  }

  next(): IteratorResult<Entry<K, V>[P], undefined> {
    const { done, value } = this.entries.next();
    return { done, value: value?.[this.part] } as IteratorResult<Entry<K, V>[P], undefined>;
  }
}
