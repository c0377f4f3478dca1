import type { Entry, LiveIterator } from '../interface.ts';
import type { Cursor } from './cursor.ts';
import type { StoredKeys } from './stored-keys.ts';

/** What an iterator needs of its map. */
export interface Scannable<K, S> {
  readonly stored: StoredKeys<K, S>;
  readonly version: number;
}

/** Inherits from the prototype of built-in iterators, which has the helpers where they exist. */
function builtInIterator(): new () => object {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  return Base as unknown as new () => object;
}

/**
 * An iterator written by hand: a generator costs several times as much for each item. As on the
 * built-in `Map` it has no `return`, so it goes on after a `break`. Those of prefix scans have no
 * #private fields, which made a short scan 5% slower.
 */
export abstract class BaseIterator<T> extends /* @__PURE__ */ builtInIterator() {
  abstract next(): IteratorResult<T, undefined>;

  [Symbol.iterator](): this {
    return this;
  }
}

class Resumable<T> extends BaseIterator<T> {
  private readonly inner: Iterator<T>;

  constructor(inner: Iterator<T>) {
    super();
    this.inner = inner;
  }

  next(): IteratorResult<T, undefined> {
    return this.inner.next();
  }
}

/** A generator's items, in an iterator that a `break` does not end. */
export function resumable<T>(generator: Iterator<T>): LiveIterator<T> {
  return new Resumable(generator) as Iterable<T> as LiveIterator<T>;
}

/** Iterates over a cursor, and opens another past the last key whenever the map has changed. */
export class Scan<K, V, S> extends BaseIterator<Entry<K, V>> {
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
export class EntryParts<K, V, P extends 0 | 1> extends BaseIterator<Entry<K, V>[P]> {
  readonly #entries: Iterator<Entry<K, V>>;
  readonly #part: P;

  constructor(entries: Iterator<Entry<K, V>>, part: P) {
    super();
    this.#entries = entries;
    this.#part = part;
  }

  next(): IteratorResult<Entry<K, V>[P], undefined> {
    const { done, value } = this.#entries.next();
    return { done, value: value?.[this.#part] } as IteratorResult<Entry<K, V>[P], undefined>;
  }
}
