import { BaseMap } from '../base/base-map.ts';
import type { Cursor, Edge, Span } from '../base/cursor.ts';
import { limitOf, spanOf } from '../base/options.ts';
import { Scan } from '../base/scan.ts';
import type { Bounds, Entry, ScanOptions } from '../interface.ts';
import { keyAtRank, lazilySorted } from './selection.ts';
import type { TextTable } from './text-table.ts';

type KeyTest = (key: string) => boolean;

/** Whether a walk that starts at `from` comes to `key`. */
function reaches(from: Edge<string> | undefined, reverse: boolean, key: string): boolean {
  if (from === undefined) return true;
  if (from.inclusive) return reverse ? key <= from.key : key >= from.key;
  return reverse ? key < from.key : key > from.key;
}

function inside({ low, high }: Span<string>): KeyTest {
  return (key) => reaches(low, false, key) && reaches(high, true, key);
}

/** A map that keeps no order: each ordered query is one pass over the keys of its hash tables. */
export abstract class ScannedMap<K, V> extends BaseMap<K, V, string> {
  /** Goes up with each new key. No other change makes an iterator scan again. */
  private additions = 0;

  protected abstract tables(): Iterable<TextTable<V>>;

  override set(key: K, value: V): this {
    const { size } = this;
    super.set(key, value);
    this.additions += this.size - size;
    return this;
  }

  override count(bounds: Bounds<K> = {}): number {
    return this.countWhere(inside(spanOf(bounds, this.stored)));
  }

  override withPrefix(prefix: string, options: ScanOptions = {}): IterableIterator<Entry<K, V>> {
    this.acceptText(prefix);
    const limit = limitOf(options);
    return this.scanWhere((key) => key.startsWith(prefix), Boolean(options.reverse), limit);
  }

  override hasPrefix(prefix: string): boolean {
    this.acceptText(prefix);
    for (const table of this.tables()) {
      for (const key of table.keys()) if (key.startsWith(prefix)) return true;
    }
    return false;
  }

  protected override neighbour(
    from: Edge<string> | undefined,
    reverse: boolean,
  ): Entry<K, V> | undefined {
    let best: string | undefined;
    for (const table of this.tables()) {
      for (const key of table.keys()) {
        if (!reaches(from, reverse, key)) continue;
        if (best === undefined || (reverse ? key > best : key < best)) best = key;
      }
    }
    return best === undefined ? undefined : this.entryOf(best);
  }

  protected override scan(
    span: Span<string>,
    reverse: boolean,
    limit: number,
  ): IterableIterator<Entry<K, V>> {
    return this.scanWhere(inside(span), reverse, limit);
  }

  protected seek(from: Edge<string> | undefined, reverse: boolean): Cursor<string, V> {
    return this.cursorWhere((key) => reaches(from, reverse, key), reverse);
  }

  protected countBelow(bound: string): number {
    return this.countWhere((key) => key < bound);
  }

  protected select(index: number): Entry<string, V> {
    const keys = this.keysWhere(() => true);
    const key = keyAtRank(keys, index);
    return [key, this.read(key) as V];
  }

  protected entryOf(key: string): Entry<K, V> {
    return [this.stored.restore(key), this.read(key) as V];
  }

  /** A live iterator over the entries whose keys pass the test. */
  protected scanWhere(
    test: KeyTest,
    reverse: boolean,
    limit: number,
  ): IterableIterator<Entry<K, V>> {
    const additions = (): number => this.additions;
    const source = {
      stored: this.stored,
      get version(): number {
        return additions();
      },
    };
    const open = (after: string | undefined): Cursor<string, V> => {
      const from = after === undefined ? undefined : { key: after, inclusive: false };
      return this.cursorWhere((key) => test(key) && reaches(from, reverse, key), reverse);
    };
    return new Scan(source, open, limit);
  }

  /** Looks each key up as it comes to it, so deletes and overwrites do not make it stale. */
  private cursorWhere(test: KeyTest, reverse: boolean): Cursor<string, V> {
    const keys = lazilySorted(this.keysWhere(test), reverse);
    const cursor = {
      key: '',
      value: undefined as V,
      advance: (): boolean => {
        for (let step = keys.next(); !step.done; step = keys.next()) {
          cursor.key = step.value;
          cursor.value = this.read(step.value) as V;
          if (cursor.value !== undefined || this.contains(step.value)) return true;
        }
        return false;
      },
    };
    return cursor;
  }

  private keysWhere(test: KeyTest): string[] {
    const keys: string[] = [];
    for (const table of this.tables()) {
      for (const key of table.keys()) if (test(key)) keys.push(key);
    }
    return keys;
  }

  private countWhere(test: KeyTest): number {
    let count = 0;
    for (const table of this.tables()) {
      for (const key of table.keys()) if (test(key)) count++;
    }
    return count;
  }
}
