import type { Entry } from '../interface.ts';
import { BaseMap } from './base-map.ts';
import type { Columns } from './bulk-load.ts';
import { type Cursor, CursorWhile, type Edge, prefixSpan, type Span, spanPast } from './cursor.ts';

/** Where a new map starts: it needs only point operations, ranks, and a cursor from `seek`. */
export abstract class CursorMap<K, V, S> extends BaseMap<K, V, S> {
  protected copyFrom(source: this): void {
    this.load(source.columns());
  }

  protected load({ keys, values }: Columns<S, V>): void {
    for (let i = 0; i < keys.length; i++) this.write(keys[i], values[i]);
  }

  protected readOrWrite(key: S, compute: () => V): V {
    const found = this.read(key);
    if (found !== undefined || this.contains(key)) return found as V;
    const value = compute();
    this.write(key, value);
    this.changed();
    return value;
  }

  protected removeIn(span: Span<S>): number {
    return this.removeEach(this.columns(this.walk(span, false)).keys);
  }

  protected neighbour(from: Edge<S> | undefined, reverse: boolean): Entry<S, V> | undefined {
    const cursor = this.seek(from, reverse);
    return cursor.advance() ? [cursor.key, cursor.value] : undefined;
  }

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

  protected visitEach(visit: (value: V, key: K, map: this) => void): void {
    for (const [key, value] of this.scanAll()) visit(value, key, this);
  }

  /** A cursor over exactly the keys that start with `prefix`. */
  protected walkPrefix(prefix: string, reverse: boolean): Cursor<S, V> {
    return this.walk(prefixSpan(prefix), reverse);
  }

  protected scanPrefix(prefix: string, reverse: boolean, limit: number): Iterable<Entry<K, V>> {
    const open = (after: S | undefined): Cursor<S, V> =>
      after === undefined
        ? this.walkPrefix(prefix, reverse)
        : this.walk(spanPast(prefixSpan(prefix), after, reverse), reverse);
    return this.iterate(open, limit);
  }

  protected containsPrefix(prefix: string): boolean {
    return this.walkPrefix(prefix, false).advance();
  }
}
