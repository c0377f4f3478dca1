import type { Entries } from './base/bulk-load.ts';
import { invariant } from './base/invariant.ts';
import { encodedKeys } from './base/stored-keys.ts';
import { ScannedMap } from './hashing/scanned-map.ts';
import { TextTable } from './hashing/text-table.ts';
import type { Entry } from './interface.ts';
import type { KeyType } from './keys/key-type.ts';

/** One hash map, scanned for every ordered query: the baseline to beat. */
export class LinearScanMap<K = string, V = unknown> extends ScannedMap<K, V> {
  private table = new TextTable<V>();

  constructor(keyType?: KeyType<K>, entries?: Entries<K, V>) {
    super(encodedKeys(keyType, 'linear-scan'));
    this.loadEntries(entries);
  }

  get size(): number {
    return this.table.size;
  }

  override longestPrefixOf(text: string): Entry<K, V> | undefined {
    this.acceptText(text);
    let longest = -1;
    for (const key of this.table.keys()) {
      if (key.length > longest && text.startsWith(key)) longest = key.length;
    }
    return longest < 0 ? undefined : this.entryOf(text.slice(0, longest));
  }

  override prefixesOf(text: string): IterableIterator<Entry<K, V>> {
    this.acceptText(text);
    return this.scanWhere((key) => text.startsWith(key), false, Infinity);
  }

  protected read(key: string): V | undefined {
    return this.table.get(key);
  }

  protected contains(key: string): boolean {
    return this.table.has(key);
  }

  protected write(key: string, value: V): void {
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
