import type { Entry } from '../interface.ts';
import type { Cursor, Edge, Span } from './cursor.ts';
import type { StoredKeys } from './stored-keys.ts';

/** What an iterator needs of its map. */
export interface Scannable<K, V, S> {
  readonly stored: StoredKeys<K, S>;
  readonly version: number;
  seek(from: Edge<S> | undefined, reverse: boolean): Cursor<S, V>;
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

/** Iterates over a span, and seeks past the last key it returned whenever the map has changed. */
export class Scan<K, V, S> extends MapIterator<Entry<K, V>> {
  private readonly map: Scannable<K, V, S>;
  private readonly reverse: boolean;
  private readonly start: Edge<S> | undefined;
  private readonly end: Edge<S> | undefined;
  private remaining: number;
  private cursor: Cursor<S, V> | undefined;
  private version = 0;
  private lastKey: S | undefined;

  constructor(map: Scannable<K, V, S>, span: Span<S>, reverse: boolean, limit: number) {
    super();
    this.map = map;
    this.reverse = reverse;
    this.start = reverse ? span.high : span.low;
    this.end = reverse ? span.low : span.high;
    this.remaining = limit;
  }

  next(): IteratorResult<Entry<K, V>, undefined> {
    if (this.remaining > 0) {
      const cursor = this.currentCursor();
      if (cursor.advance() && this.isBeforeEnd(cursor.key)) {
        this.remaining--;
        this.lastKey = cursor.key;
        return { done: false, value: [this.map.stored.restore(cursor.key), cursor.value] };
      }
      this.remaining = 0;
    }
    return { done: true, value: undefined };
  }

  private currentCursor(): Cursor<S, V> {
    if (this.cursor === undefined || this.version !== this.map.version) {
      const key = this.lastKey;
      const from = key === undefined ? this.start : { key, inclusive: false };
      this.cursor = this.map.seek(from, this.reverse);
      this.version = this.map.version;
    }
    return this.cursor;
  }

  private isBeforeEnd(key: S): boolean {
    if (this.end === undefined) return true;
    const order = this.map.stored.compare(key, this.end.key);
    if (order === 0) return this.end.inclusive;
    return this.reverse ? order > 0 : order < 0;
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
    const step = this.entries.next();
    if (step.done) return { done: true, value: undefined };
    return { done: false, value: step.value[this.part] };
  }
}
