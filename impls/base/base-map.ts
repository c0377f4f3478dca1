import type {
  Bounds,
  Entry,
  LiveIterator,
  RangeOptions,
  ScanOptions,
  SortedMap,
} from '../interface.ts';
import { type KeyType, requirePrefixes, typeName } from '../keys/key-type.ts';
import { type Entries, isIterable, toColumns } from './bulk-load.ts';
import { customInspect, type Inspect, type InspectOptions, inspected } from './inspect.ts';
import { checkOptions, limitOf, noOptions, spanOf } from './options.ts';
import { EntryParts } from './scan.ts';
import type { StoredKeys } from './stored-keys.ts';
import { Structure } from './structure.ts';

/** What a prefix method takes: a string, or bytes where the keys are bytes. */
type Text<K> = string | (K & Uint8Array);

// Deep equality, in every test library, goes by own enumerable properties. So a map keeps all of its
// state hidden, and shows just this property. A symbol would not do: some libraries skip it.
const contents: PropertyDescriptor = {
  enumerable: true,
  get(this: Iterable<unknown>): unknown[] {
    return [...this];
  },
};

/**
 * The public interface, written once. Each method checks its arguments, turns keys into stored keys
 * `S`, asks the `Structure`, and turns the answer back. No map overrides these.
 */
export abstract class BaseMap<K, V, S> extends Structure<K, V, S> implements SortedMap<K, V> {
  protected constructor(stored: StoredKeys<K, S>) {
    super(stored);
    Object.defineProperty(this, 'contents', contents);
  }

  /** The last step of each map's constructor, once its own fields exist. */
  protected loadEntries(entries: Entries<K, V> | undefined): void {
    if (entries !== undefined) this.load(toColumns(entries, this.stored));
  }

  get keyType(): KeyType<K> {
    return this.stored.keyType;
  }

  get(key: K): V | undefined {
    return this.read(this.stored.store(key));
  }

  has(key: K): boolean {
    return this.contains(this.stored.store(key));
  }

  set(key: K, value: V): this {
    this.write(this.stored.store(key), value);
    this.changed();
    return this;
  }

  getOrInsert(key: K, value: V): V {
    return this.readOrWrite(this.stored.store(key), () => value);
  }

  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    if (typeof compute !== 'function') throw new TypeError('getOrInsertComputed takes a function');
    const stored = this.stored.store(key);
    return this.readOrWrite(stored, () => compute(this.stored.restore(stored)));
  }

  setMany(entries: Entries<K, V>): this {
    const columns = toColumns(entries, this.stored);
    this.changed();
    if (this.size === 0) this.load(columns);
    else for (const [i, key] of columns.keys.entries()) this.write(key, columns.values[i]);
    return this;
  }

  delete(key: K): boolean {
    if (!this.remove(this.stored.store(key))) return false;
    this.changed();
    return true;
  }

  deleteMany(keys: Iterable<K>): number {
    if (!isIterable(keys)) throw new TypeError(`expected a list of keys, got ${typeName(keys)}`);
    const stored = Array.from(keys, (key) => this.stored.store(key));
    this.changed();
    return this.removeEach(stored);
  }

  clear(): void {
    this.reset();
    this.changed();
  }

  clone(): this {
    const copy = this.emptyCopy();
    copy.copyFrom(this);
    return copy;
  }

  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    if (typeof visit !== 'function') throw new TypeError('forEach takes a function');
    this.visitEach(thisArg === undefined ? visit : visit.bind(thisArg));
  }

  entries(): LiveIterator<Entry<K, V>> {
    return this.scanAll() as LiveIterator<Entry<K, V>>;
  }

  keys(): LiveIterator<K> {
    return new EntryParts(this.entries(), 0) as Iterable<K> as LiveIterator<K>;
  }

  values(): LiveIterator<V> {
    return new EntryParts(this.entries(), 1) as Iterable<V> as LiveIterator<V>;
  }

  [Symbol.iterator](): LiveIterator<Entry<K, V>> {
    return this.entries();
  }

  first(): Entry<K, V> | undefined {
    return this.restored(this.neighbour(undefined, false));
  }

  last(): Entry<K, V> | undefined {
    return this.restored(this.neighbour(undefined, true));
  }

  floor(key: K): Entry<K, V> | undefined {
    return this.entryBeside(key, true, true);
  }

  ceiling(key: K): Entry<K, V> | undefined {
    return this.entryBeside(key, true, false);
  }

  lower(key: K): Entry<K, V> | undefined {
    return this.entryBeside(key, false, true);
  }

  higher(key: K): Entry<K, V> | undefined {
    return this.entryBeside(key, false, false);
  }

  rank(key: K): number {
    return this.countBelow(this.stored.store(key));
  }

  at(index: number): Entry<K, V> | undefined {
    const whole = Math.trunc(index) || 0;
    const position = whole < 0 ? whole + this.size : whole;
    return position < 0 || position >= this.size ? undefined : this.restored(this.select(position));
  }

  range(options: RangeOptions<K> = noOptions): LiveIterator<Entry<K, V>> {
    const span = spanOf(options, this.stored);
    const scan = this.scan(span, Boolean(options.reverse), limitOf(options));
    return scan as LiveIterator<Entry<K, V>>;
  }

  count(bounds: Bounds<K> = noOptions): number {
    return this.countIn(spanOf(bounds, this.stored));
  }

  deleteRange(bounds: Bounds<K> = noOptions): number {
    const span = spanOf(bounds, this.stored);
    this.changed();
    return this.removeIn(span);
  }

  withPrefix(prefix: Text<K>, options: ScanOptions = noOptions): LiveIterator<Entry<K, V>> {
    const stored = this.storeText(prefix);
    checkOptions(options);
    const scan = this.scanPrefix(stored, Boolean(options.reverse), limitOf(options));
    return scan as LiveIterator<Entry<K, V>>;
  }

  hasPrefix(prefix: Text<K>): boolean {
    return this.containsPrefix(this.storeText(prefix));
  }

  countPrefix(prefix: Text<K>): number {
    return this.countUnder(this.storeText(prefix));
  }

  deletePrefix(prefix: Text<K>): number {
    const stored = this.storeText(prefix);
    this.changed();
    return this.removeUnder(stored);
  }

  longestPrefixOf(text: Text<K>): Entry<K, V> | undefined {
    return this.restored(this.longestPrefix(this.storeText(text)) as Entry<S, V> | undefined);
  }

  prefixesOf(text: Text<K>): LiveIterator<Entry<K, V>> {
    return this.scanPrefixesOf(this.storeText(text)) as LiveIterator<Entry<K, V>>;
  }

  toJSON(): Entry<K, V>[] {
    // Test runners print a copy of the own properties, which has none of the hidden ones.
    return (this as unknown as { contents: Entry<K, V>[] }).contents;
  }

  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  [customInspect](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return inspected(this, depth, options, inspect);
  }

  private entryBeside(key: K, inclusive: boolean, below: boolean): Entry<K, V> | undefined {
    return this.restored(this.neighbour({ key: this.stored.store(key), inclusive }, below));
  }

  /** Turns a fresh entry of the structure into the user's, in place. */
  private restored(entry: Entry<S | K, V> | undefined): Entry<K, V> | undefined {
    const { stored } = this;
    if (entry !== undefined && !stored.isVerbatim) entry[0] = stored.restore(entry[0] as S);
    return entry as Entry<K, V> | undefined;
  }

  private storeText(text: Text<K>): string {
    requirePrefixes(this.stored.keyType);
    return this.stored.store(text as K) as string;
  }
}
