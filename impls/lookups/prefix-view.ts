import { BaseMap } from '../base/base-map.ts';
import type { Cursor, Edge, Span } from '../base/cursor.ts';
import { invariant } from '../base/invariant.ts';
import { spanOf } from '../base/options.ts';
import { Scan } from '../base/scan.ts';
import { comparedKeys } from '../base/stored-keys.ts';
import type { Bounds, Entry, StringMap } from '../interface.ts';
import { prefixBounds } from '../keys/prefix-bounds.ts';
import { acceptString, stringKeys } from '../keys/string-keys.ts';
import { createMap } from '../registry.ts';

/** Holds nothing of its own. Its cursors are the parent's iterators, so they see every change. */
class PrefixView<V> extends BaseMap<string, V, string> {
  readonly parent: StringMap<V>;
  readonly prefix: string;

  constructor(parent: StringMap<V>, prefix: string) {
    super(comparedKeys(stringKeys));
    this.parent = parent;
    this.prefix = prefix;
  }

  get size(): number {
    return this.parent.countPrefix(this.prefix);
  }

  override count(bounds: Bounds<string> = {}): number {
    return this.parent.count(this.parentBounds(spanOf(bounds, this.stored)));
  }

  override deleteRange(bounds: Bounds<string> = {}): number {
    return this.parent.deleteRange(this.parentBounds(spanOf(bounds, this.stored)));
  }

  override longestPrefixOf(text: string): Entry<string, V> | undefined {
    const entry = this.parent.longestPrefixOf(this.prefix + acceptString(text));
    return entry && entry[0].length >= this.prefix.length ? this.stripped(entry) : undefined;
  }

  override prefixesOf(text: string): IterableIterator<Entry<string, V>> {
    return this.thoseInView(this.parent.prefixesOf(this.prefix + acceptString(text)));
  }

  protected read(key: string): V | undefined {
    return this.parent.get(this.prefix + key);
  }

  protected contains(key: string): boolean {
    return this.parent.has(this.prefix + key);
  }

  protected write(key: string, value: V): void {
    this.parent.set(this.prefix + key, value);
  }

  protected remove(key: string): boolean {
    return this.parent.delete(this.prefix + key);
  }

  protected reset(): void {
    this.parent.deletePrefix(this.prefix);
  }

  /** A clone is independent, so it gets a parent of its own. */
  protected override emptyCopy(): this {
    return new PrefixView(createMap<V>('tree'), '') as this;
  }

  protected seek(from: Edge<string> | undefined, reverse: boolean): Cursor<string, V> {
    const span = reverse ? { low: undefined, high: from } : { low: from, high: undefined };
    return this.walk(span, reverse);
  }

  /** A cursor is never stale, so a write through the view need not open another. */
  protected override iterate(
    open: (after: string | undefined) => Cursor<string, V>,
    limit: number,
  ): Scan<string, V, string> {
    return new Scan({ stored: this.stored, version: 0 }, open, limit);
  }

  protected override walk(span: Span<string>, reverse: boolean): Cursor<string, V> {
    const entries = this.parent.range({ ...this.parentBounds(span), reverse });
    const cursor = {
      key: '',
      value: undefined as V,
      advance: (): boolean => {
        const step = entries.next();
        if (!step.done) [cursor.key, cursor.value] = this.stripped(step.value);
        return !step.done;
      },
    };
    return cursor;
  }

  protected countBelow(key: string): number {
    return this.parent.count({ gte: this.prefix, lt: this.prefix + key });
  }

  protected select(index: number): Entry<string, V> {
    const entry = this.parent.at(this.parent.rank(this.prefix) + index);
    return this.stripped(entry as Entry<string, V>);
  }

  protected checkStructure(): void {
    invariant(!(this.parent instanceof PrefixView), 'a view of a view reads the map directly');
  }

  private parentBounds({ low, high }: Span<string>): Bounds<string> {
    const bounds: Bounds<string> = prefixBounds(this.prefix);
    if (low !== undefined) bounds[low.inclusive ? 'gte' : 'gt'] = this.prefix + low.key;
    if (high !== undefined) bounds[high.inclusive ? 'lte' : 'lt'] = this.prefix + high.key;
    return bounds;
  }

  private stripped([key, value]: Entry<string, V>): Entry<string, V> {
    return [key.slice(this.prefix.length), value];
  }

  private *thoseInView(entries: Iterable<Entry<string, V>>): IterableIterator<Entry<string, V>> {
    for (const entry of entries) {
      if (entry[0].length >= this.prefix.length) yield this.stripped(entry);
    }
  }
}

/**
 * A live map of the keys under `prefix`, with the prefix stripped. Writes go through to `map`, and
 * views nest. O(1) to create; each call then costs what it does on `map`.
 *
 * @example
 * prefixView(settings, 'db.').set('port', 5432); // stores 'db.port'
 */
export function prefixView<V>(map: StringMap<V>, prefix: string): StringMap<V> {
  if (map?.keyType?.name !== 'string') {
    throw new TypeError('prefixView needs a map with stringKeys');
  }
  acceptString(prefix);
  return map instanceof PrefixView
    ? new PrefixView(map.parent, map.prefix + prefix)
    : new PrefixView(map, prefix);
}
