import type { Entries } from './base/bulk-load.ts';
import { type KeysOrEntries, keysAndEntries } from './base/constructor-arguments.ts';
import { invariant } from './base/invariant.ts';
import { partitionPoint } from './base/partition-point.ts';
import { encodedKeys } from './base/stored-keys.ts';
import { ScannedMap } from './hashing/scanned-map.ts';
import { TextTable } from './hashing/text-table.ts';
import type { AnyValue, Entry } from './interface.ts';

/**
 * A hash map for each key length. A longest-prefix lookup tries only the lengths that are in use,
 * longest first; ordered queries scan.
 */
export class ByLengthMap<K = string, V = AnyValue> extends ScannedMap<K, V> {
  declare private tableOfLength: Map<number, TextTable<V>>;
  /** The lengths that have a table, ascending. No table is empty. */
  declare private lengths: number[];
  declare private keyCount: number;

  constructor(first?: KeysOrEntries<K, V>, second?: Entries<K, V> | null) {
    const [keyType, entries] = keysAndEntries(first, second);
    super(encodedKeys(keyType, 'by-length'));
    this.hold({ tableOfLength: new Map(), lengths: [], keyCount: 0 });
    this.loadEntries(entries);
  }

  get size(): number {
    return this.keyCount;
  }

  protected override longestPrefix(text: string): Entry<string, V> | undefined {
    for (let i = this.lengthsBelow(text.length + 1) - 1; i >= 0; i--) {
      const prefix = text.slice(0, this.lengths[i]);
      if (this.contains(prefix)) return this.entryOf(prefix);
    }
    return undefined;
  }

  protected override shortestPrefix(text: string, minLength: number): Entry<string, V> | undefined {
    const end = this.lengthsBelow(text.length + 1);
    for (let i = this.lengthsBelow(minLength); i < end; i++) {
      const prefix = text.slice(0, this.lengths[i]);
      if (this.contains(prefix)) return this.entryOf(prefix);
    }
    return undefined;
  }

  protected read(key: string): V | undefined {
    return this.tableOfLength.get(key.length)?.get(key);
  }

  protected contains(key: string): boolean {
    return this.tableOfLength.get(key.length)?.has(key) ?? false;
  }

  protected put(key: string, value: V): void {
    const table = this.tableOfLength.get(key.length) ?? this.addTable(key.length);
    const before = table.size;
    table.set(key, value);
    this.keyCount += table.size - before;
  }

  protected remove(key: string): boolean {
    const table = this.tableOfLength.get(key.length);
    if (!table?.delete(key)) return false;
    this.keyCount--;
    if (table.size === 0) {
      this.tableOfLength.delete(key.length);
      this.lengths.splice(this.lengthsBelow(key.length), 1);
    }
    return true;
  }

  protected reset(): void {
    this.tableOfLength = new Map();
    this.lengths = [];
    this.keyCount = 0;
  }

  protected tables(): Iterable<TextTable<V>> {
    return this.tableOfLength.values();
  }

  protected checkStructure(): void {
    const inUse = Array.from(this.tableOfLength.keys()).sort((a, b) => a - b);
    invariant(inUse.join() === this.lengths.join(), 'the lengths in use are listed in order');
    for (const [length, table] of this.tableOfLength) {
      invariant(table.size > 0, 'no table is empty');
      for (const key of table.keys()) invariant(key.length === length, 'a table has one length');
    }
  }

  private addTable(length: number): TextTable<V> {
    const table = new TextTable<V>();
    this.tableOfLength.set(length, table);
    this.lengths.splice(this.lengthsBelow(length), 0, length);
    return table;
  }

  private lengthsBelow(bound: number): number {
    return partitionPoint(this.lengths, (length) => length < bound);
  }
}
