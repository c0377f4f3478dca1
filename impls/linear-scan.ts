import type { Entries } from './base/bulk-load.ts';
import { type KeysOrEntries, keysAndEntries } from './base/constructor-arguments.ts';
import type { Cursor } from './base/cursor.ts';
import { invariant } from './base/invariant.ts';
import { encodedKeys } from './base/stored-keys.ts';
import { ScannedMap } from './hashing/scanned-map.ts';
import { TextTable } from './hashing/text-table.ts';
import type { AnyValue, Entry } from './interface.ts';

/** One hash map, scanned for every ordered query: the baseline to beat. */
export class LinearScanMap<K = string, V = AnyValue> extends ScannedMap<K, V> {
  declare private table: TextTable<V>;

  constructor(first?: KeysOrEntries<K, V>, second?: Entries<K, V> | null) {
    const [keyType, entries] = keysAndEntries(first, second);
    super(encodedKeys(keyType, 'linear-scan'));
    this.hold({ table: new TextTable() });
    this.loadEntries(entries);
  }

  get size(): number {
    return this.table.size;
  }

  protected override longestPrefix(text: string): Entry<string, V> | undefined {
    let longest = -1;
    for (const key of this.table.keys()) {
      if (key.length > longest && text.startsWith(key)) longest = key.length;
    }
    return longest < 0 ? undefined : this.entryOf(text.slice(0, longest));
  }

  protected override walkPrefixesOf(text: string, minLength: number): Cursor<string, V> {
    return this.cursorWhere((key) => key.length >= minLength && text.startsWith(key), false);
  }

  protected read(key: string): V | undefined {
    return this.table.get(key);
  }

  protected contains(key: string): boolean {
    return this.table.has(key);
  }

  protected put(key: string, value: V): void {
    this.table.set(key, value);
  }

  protected remove(key: string): boolean {
    return this.table.delete(key);
  }

  protected reset(): void {
    this.table = new TextTable();
  }

  protected tables(): Iterable<TextTable<V>> {
    return [this.table];
  }

  protected checkStructure(): void {
    for (const key of this.table.keys()) invariant(this.table.has(key), 'each key can be found');
  }
}
