import type { Columns, Entries } from './base/bulk-load.ts';
import { invariant } from './base/invariant.ts';
import type { NodeOptions } from './base/node-size.ts';
import { spanOf } from './base/options.ts';
import { TextTable } from './hashing/text-table.ts';
import type { Bounds } from './interface.ts';
import type { KeyType } from './keys/key-type.ts';
import { TreeMap } from './tree/tree-map.ts';

interface Index<V> {
  readonly size: number;
  get(key: unknown): V | undefined;
  has(key: unknown): boolean;
  set(key: unknown, value: V): void;
  delete(key: unknown): boolean;
}

/**
 * A tree with a hash index beside it: `get` and `has` are O(1), and every write pays for both.
 * It holds up to 2^24 keys, as many as the built-in `Map` does.
 */
export class HashedTreeMap<K = string, V = unknown> extends TreeMap<K, V> {
  private index = this.emptyIndex();
  /** Absent for strings and numbers, which are hashed as they are. */
  private readonly encode: ((key: K) => string) | undefined;

  constructor(keyType?: KeyType<K>, entries?: Entries<K, V>, options?: NodeOptions) {
    super(keyType, undefined, options);
    const { name, encoding } = this.keyType;
    if (encoding === undefined) {
      throw new TypeError(
        'hashed-tree hashes its keys, and keys with a custom order have no encoding to hash; use tree',
      );
    }
    this.encode = name === 'string' || name === 'number' ? undefined : encoding.encode;
    this.loadEntries(entries);
  }

  override clone(): this {
    const copy = super.clone();
    copy.indexAll();
    return copy;
  }

  override deleteRange(bounds: Bounds<K> = {}): number {
    const doomed = [...this.scan(spanOf(bounds, this.stored), false, Infinity)];
    const count = super.deleteRange(bounds); // first, since it reads the index
    for (const [key] of doomed) this.index.delete(this.hashed(key));
    return count;
  }

  protected override read(key: K): V | undefined {
    return this.index.get(this.hashed(key));
  }

  protected override contains(key: K): boolean {
    return this.index.has(this.hashed(key));
  }

  protected override write(key: K, value: V): void {
    this.index.set(this.hashed(key), value); // first, since it throws when full
    super.write(key, value);
  }

  protected override remove(key: K): boolean {
    return this.index.delete(this.hashed(key)) && super.remove(key);
  }

  protected override reset(): void {
    this.index = this.emptyIndex();
    super.reset();
  }

  protected override load(columns: Columns<K, V>): void {
    super.load(columns);
    if (this.index.size < this.size) this.indexAll(); // a packed tree does not go through `write`
  }

  protected override checkStructure(): void {
    super.checkStructure();
    invariant(this.index.size === this.size, 'the index has as many keys as the tree');
    this.forEach((value, key) => {
      const agrees = this.contains(key) && Object.is(this.read(key), value);
      invariant(agrees, 'the index has each entry of the tree');
    });
  }

  private emptyIndex(): Index<V> {
    return this.keyType.name === 'number' ? new Map<unknown, V>() : new TextTable<V>();
  }

  private indexAll(): void {
    this.forEach((value, key) => {
      this.index.set(this.hashed(key), value);
    });
  }

  private hashed(key: K): unknown {
    return this.encode === undefined ? key : this.encode(key);
  }
}
