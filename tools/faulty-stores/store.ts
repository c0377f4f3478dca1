import { deserialize, serialize } from 'node:v8';
import { MemoryLevel } from 'memory-level';
import { prefixBounds } from '../../impls/index.ts';
import type { KeyType } from '../../impls/keys/key-type.ts';

export type StoreKey = string | Uint8Array;
export type StoreEntry = [key: StoreKey, value: unknown];
export type StoreSpan = { gt?: StoreKey; gte?: StoreKey; lt?: StoreKey; limit?: number };

/** A right map over memory-level. Each faulty store overrides a part of it. */
export class Store {
  readonly db: MemoryLevel<StoreKey, Buffer>;
  readonly keyType: KeyType<StoreKey>;

  constructor(keyType: KeyType<StoreKey>) {
    const keyEncoding = keyType.name === 'bytes' ? 'view' : 'utf8';
    this.db = new MemoryLevel({ keyEncoding, valueEncoding: 'buffer' });
    this.keyType = keyType;
  }

  set(key: StoreKey, value: unknown): Promise<void> {
    return this.db.put(key, serialize(value));
  }

  async get(key: StoreKey): Promise<unknown> {
    const stored = await this.db.get(key);
    return stored && deserialize(stored);
  }

  async delete(key: StoreKey): Promise<boolean> {
    const had = await this.db.has(key);
    await this.db.del(key);
    return had;
  }

  async setMany(entries: StoreEntry[]): Promise<void> {
    for (const [key, value] of entries) await this.set(key, value);
  }

  clear(): Promise<void> {
    return this.db.clear();
  }

  entries(): AsyncIterable<StoreEntry> {
    return this.scan({});
  }

  withPrefix(prefix: StoreKey): AsyncIterable<StoreEntry> {
    return this.scan(prefixBounds(prefix as string, this.keyType as KeyType<string>));
  }

  async *scan(span: StoreSpan): AsyncGenerator<StoreEntry> {
    for await (const [key, stored] of this.db.iterator(span)) yield [key, deserialize(stored)];
  }
}
