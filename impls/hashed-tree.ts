import type { Columns, Entries } from './base/bulk-load.ts';
import { type KeysOrEntries, keysAndEntries } from './base/constructor-arguments.ts';
import type { Span } from './base/cursor.ts';
import { invariant } from './base/invariant.ts';
import type { NodeOptions } from './base/node-size.ts';
import { TextTable } from './hashing/text-table.ts';
import type { AnyValue } from './interface.ts';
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
export class HashedTreeMap<K = string, V = AnyValue> extends TreeMap<K, V> {
  declare private index: Index<V>;
  /** Absent for strings and numbers, which are hashed as they are. */
  declare private readonly encode: ((key: K) => string) | undefined;

  constructor(first?: KeysOrEntries<K, V>, second?: Entries<K, V> | null, options?: NodeOptions) {
    const [keyType, entries] = keysAndEntries(first, second);
    super(keyType, undefined, options);
    const { encoding } = this.keyType;
    if (encoding === undefined) {
      throw new TypeError(
        'hashed-tree hashes its keys, and keys with a custom order have no encoding to hash; use tree',
      );
    }
    const encode = this.stored.kind === 'other' ? encoding.encode : undefined;
    this.hold({ index: this.emptyIndex(), encode });
    this.loadEntries(entries);
  }

  protected override copyFrom(source: this): void {
    super.copyFrom(source);
    this.index = this.indexOf(this.columns());
  }

  protected override removeIn(span: Span<K>): number {
    const doomed = this.columns(this.walk(span, false)).keys;
    const count = super.removeIn(span); // first, since it reads the index
    for (const key of doomed) this.index.delete(this.hashed(key));
    return count;
  }

  protected override readOrWrite(key: K, compute: () => V): V {
    if (this.contains(key)) return this.read(key) as V;
    const value = compute();
    this.write(key, value);
    this.changed();
    return value;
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
    this.index = this.indexOf(columns); // first, since it throws when full
    super.load(columns);
  }

  protected override checkStructure(): void {
    super.checkStructure();
    invariant(this.index.size === this.size, 'the index has as many keys as the tree');
    for (const cursor = this.seek(undefined, false); cursor.advance(); ) {
      const agrees = this.contains(cursor.key) && Object.is(this.read(cursor.key), cursor.value);
      invariant(agrees, 'the index has each entry of the tree');
    }
  }

  private emptyIndex(): Index<V> {
    return this.keyType.name === 'number' ? new Map<unknown, V>() : new TextTable<V>();
  }

  private indexOf({ keys, values }: Columns<K, V>): Index<V> {
    const index = this.emptyIndex();
    for (let i = 0; i < keys.length; i++) index.set(this.hashed(keys[i]), values[i]);
    return index;
  }

  private hashed(key: K): unknown {
    return this.encode === undefined ? key : this.encode(key);
  }
}
