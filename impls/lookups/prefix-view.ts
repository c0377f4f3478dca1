import { type Cursor, type Edge, PulledCursor, type Span } from '../base/cursor.ts';
import { CursorMap } from '../base/cursor-map.ts';
import { invariant } from '../base/invariant.ts';
import { comparedKeys } from '../base/stored-keys.ts';
import type { Bounds, Entry, PrefixMap, StringMap } from '../interface.ts';
import { prefixBounds } from '../keys/prefix-bounds.ts';
import { acceptString, stringKeys } from '../keys/string-keys.ts';
import { TreeMap } from '../tree/tree-map.ts';

/** Holds nothing of its own. Its cursors are the parent's iterators, so they see every change. */
class PrefixView<V> extends CursorMap<string, V, string> {
  declare private readonly parent: StringMap<V>;
  declare private readonly prefix: string;

  constructor(parent: StringMap<V>, prefix: string) {
    super(comparedKeys(stringKeys));
    const isView = parent instanceof PrefixView;
    this.hold(
      isView ? { parent: parent.parent, prefix: parent.prefix + prefix } : { parent, prefix },
    );
  }

  get size(): number {
    return this.parent.countPrefix(this.prefix);
  }

  /** A cursor is never stale, so a write through the view need not open another. */
  protected override get version(): number {
    return 0;
  }

  protected override countIn(span: Span<string>): number {
    return this.parent.count(this.parentBounds(span));
  }

  protected override removeIn(span: Span<string>): number {
    return this.parent.deleteRange(this.parentBounds(span));
  }

  protected override longestPrefix(text: string): Entry<string, V> | undefined {
    const entry = this.parent.longestPrefixOf(this.prefix + text);
    return entry && entry[0].length >= this.prefix.length ? this.stripped(entry) : undefined;
  }

  protected override walkPrefixesOf(text: string): Cursor<string, V> {
    return this.cursorOver(this.parent.prefixesOf(this.prefix + text));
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
    return new PrefixView(new TreeMap<string, V>(), '') as this;
  }

  protected seek(from: Edge<string> | undefined, reverse: boolean): Cursor<string, V> {
    const span = reverse ? { low: undefined, high: from } : { low: from, high: undefined };
    return this.walk(span, reverse);
  }

  protected override walk(span: Span<string>, reverse: boolean): Cursor<string, V> {
    return this.cursorOver(this.parent.range({ ...this.parentBounds(span), reverse }));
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

  /** Passes over the keys that are too short to be in the view. */
  private cursorOver(entries: Iterator<Entry<string, V>>): Cursor<string, V> {
    return new PulledCursor(() => {
      for (let step = entries.next(); !step.done; step = entries.next()) {
        if (step.value[0].length >= this.prefix.length) return this.stripped(step.value);
      }
      return undefined;
    });
  }
}

/**
 * A live map of the keys under `prefix`, with the prefix stripped. Writes go through to `map`, and
 * views nest. O(1) to create; each call then costs what it does on `map`.
 *
 * @example
 * prefixView(settings, 'db.').set('port', 5432); // stores 'db.port'
 */
export function prefixView<V>(map: StringMap<V>, prefix: string): PrefixMap<string, V> {
  if (map?.keyType?.name !== 'string') {
    throw new TypeError('prefixView needs a map with stringKeys');
  }
  return new PrefixView(map, acceptString(prefix));
}
