import { type Cursor, type Edge, PulledCursor, type Span } from '../base/cursor.ts';
import { CursorMap } from '../base/cursor-map.ts';
import type { StoredKeys } from '../base/stored-keys.ts';
import type { Entry } from '../interface.ts';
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
export abstract class ScannedMap<K, V> extends CursorMap<K, V, string> {
  /** Goes up with each new key. No other change makes an iterator scan again. */
  declare private additions: number;

  protected constructor(stored: StoredKeys<K, string>) {
    super(stored);
    this.hold({ additions: 0 });
  }

  protected abstract tables(): Iterable<TextTable<V>>;
  protected abstract put(key: string, value: V): void;

  protected override get version(): number {
    return this.additions;
  }

  protected write(key: string, value: V): void {
    const { size } = this;
    this.put(key, value);
    this.additions += this.size - size;
  }

  protected override countIn(span: Span<string>): number {
    return this.countWhere(inside(span));
  }

  protected override walkPrefix(prefix: string, reverse: boolean): Cursor<string, V> {
    return this.cursorWhere((key) => key.startsWith(prefix), reverse);
  }

  protected override containsPrefix(prefix: string): boolean {
    for (const table of this.tables()) {
      for (const key of table.keys()) if (key.startsWith(prefix)) return true;
    }
    return false;
  }

  protected override neighbour(
    from: Edge<string> | undefined,
    reverse: boolean,
  ): Entry<string, V> | undefined {
    let best: string | undefined;
    for (const table of this.tables()) {
      for (const key of table.keys()) {
        if (!reaches(from, reverse, key)) continue;
        if (best === undefined || (reverse ? key > best : key < best)) best = key;
      }
    }
    return best === undefined ? undefined : this.entryOf(best);
  }

  protected override walk(span: Span<string>, reverse: boolean): Cursor<string, V> {
    return this.cursorWhere(inside(span), reverse);
  }

  protected seek(from: Edge<string> | undefined, reverse: boolean): Cursor<string, V> {
    return this.cursorWhere((key) => reaches(from, reverse, key), reverse);
  }

  protected countBelow(bound: string): number {
    return this.countWhere((key) => key < bound);
  }

  protected select(index: number): Entry<string, V> {
    const keys = this.keysWhere(() => true);
    return this.entryOf(keyAtRank(keys, index));
  }

  protected entryOf(key: string): Entry<string, V> {
    return [key, this.read(key) as V];
  }

  /** Looks each key up as it comes to it, so deletes and overwrites do not make it stale. */
  protected cursorWhere(test: KeyTest, reverse: boolean): Cursor<string, V> {
    const keys = lazilySorted(this.keysWhere(test), reverse);
    return new PulledCursor(() => {
      for (let step = keys.next(); !step.done; step = keys.next()) {
        const entry = this.entryOf(step.value);
        if (entry[1] !== undefined || this.contains(step.value)) return entry;
      }
      return undefined;
    });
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
