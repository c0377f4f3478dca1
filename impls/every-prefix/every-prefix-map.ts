import type { Entries } from '../base/bulk-load.ts';
import { type KeysOrEntries, keysAndEntries } from '../base/constructor-arguments.ts';
import type { Cursor, Edge } from '../base/cursor.ts';
import { CursorMap } from '../base/cursor-map.ts';
import { invariant } from '../base/invariant.ts';
import { LinkedCursor } from '../base/linked-cursor.ts';
import { encodedKeys } from '../base/stored-keys.ts';
import type { AnyValue, Entry } from '../interface.ts';
import { EntryLink, Prefix } from './prefix.ts';

/** The text in a key's prefixes grows with the square of its length. */
const maxKeyLength = 1024;

/**
 * A hash entry for each prefix of each key, which points at its run in a list of all entries:
 * memory for speed. Finding or counting the keys under a prefix is one hash lookup.
 */
export class EveryPrefixMap<K = string, V = AnyValue> extends CursorMap<K, V, string> {
  // Getters, since a bundler has to keep any class that has a static field assigned.
  static get maxKeyLength(): number {
    return maxKeyLength;
  }

  /** Half of what a built-in `Map` can hold, so that there is always room for it to rehash. */
  static get maxPrefixes(): number {
    return 2 ** 23;
  }

  declare private end: EntryLink<V>;
  declare private root: Prefix<V>;
  declare private prefixes: Map<string, Prefix<V>>;

  constructor(first?: KeysOrEntries<K, V>, second?: Entries<K, V> | null) {
    const [keyType, entries] = keysAndEntries(first, second);
    super(encodedKeys(keyType, 'every-prefix'));
    this.hold({ end: undefined, root: undefined, prefixes: undefined });
    this.reset();
    this.loadEntries(entries);
  }

  get size(): number {
    return this.root.count;
  }

  protected override containsPrefix(prefix: string): boolean {
    return this.countUnder(prefix) > 0;
  }

  protected override countUnder(prefix: string): number {
    return this.prefixes.get(prefix)?.count ?? 0;
  }

  protected override longestPrefix(text: string): Entry<string, V> | undefined {
    const path = this.pathTo(text);
    const link = path.findLast((prefix, length) => this.isKey(prefix, length))?.first;
    return link && [link.key, link.value];
  }

  protected read(key: string): V | undefined {
    return this.linkOf(key)?.value;
  }

  protected contains(key: string): boolean {
    return this.linkOf(key) !== undefined;
  }

  protected write(key: string, value: V): void {
    const existing = this.linkOf(key);
    if (existing !== undefined) {
      existing.value = value;
      return;
    }
    const path = this.pathTo(key);
    this.checkLimits(key, key.length + 1 - path.length);
    const link = new EntryLink(key, value);
    link.insertBefore(this.linkAfter(path, key));
    for (const prefix of path) prefix.include(link);
    for (let length = path.length; length <= key.length; length++) {
      path.push(new Prefix(key.charCodeAt(length - 1), link, 1));
      path[length - 1].addExtension(path[length]);
      this.prefixes.set(key.slice(0, length), path[length]);
    }
  }

  protected remove(key: string): boolean {
    const link = this.linkOf(key);
    if (link === undefined) return false;
    const path = this.pathTo(key);
    for (const prefix of path) prefix.exclude(link);
    link.unlink();
    for (let length = key.length; length > 0 && path[length].count === 0; length--) {
      path[length - 1].removeExtension(path[length]);
      this.prefixes.delete(key.slice(0, length));
    }
    return true;
  }

  protected reset(): void {
    this.end = new EntryLink('', undefined as V);
    this.root = new Prefix(0, this.end, 0);
    this.prefixes = new Map([['', this.root]]);
  }

  protected seek(from: Edge<string> | undefined, reverse: boolean): Cursor<string, V> {
    const end = this.end;
    if (from === undefined)
      return new LinkedCursor(reverse ? end.previous : end.next, end, reverse);
    const { key, inclusive } = from;
    let after = this.prefixes.get(key)?.first ?? this.linkAfter(this.pathTo(key), key);
    if (after !== end && after.key === key && inclusive === reverse) after = after.next;
    return new LinkedCursor(reverse ? after.previous : after, end, reverse);
  }

  protected countBelow(key: string): number {
    let below = 0;
    for (const [length, prefix] of this.pathTo(key).slice(0, key.length).entries()) {
      if (this.isKey(prefix, length)) below++;
      for (const extension of prefix.extensions) {
        if (extension.unit >= key.charCodeAt(length)) break;
        below += extension.count;
      }
    }
    return below;
  }

  protected select(index: number): Entry<string, V> {
    let prefix = this.root;
    for (let rest = index, length = 0; rest > 0; length++) {
      if (this.isKey(prefix, length)) rest--;
      const { extensions } = prefix;
      let next = 0;
      while (rest >= extensions[next].count) rest -= extensions[next++].count;
      prefix = extensions[next];
    }
    return [prefix.first.key, prefix.first.value];
  }

  protected checkStructure(): void {
    let reached = 1;
    for (const [text, prefix] of this.prefixes) {
      const ownKeys = this.isKey(prefix, text.length) ? 1 : 0;
      const count = prefix.extensions.reduce((sum, longer) => sum + longer.count, ownKeys);
      invariant(prefix.count === count, 'a count is the number of keys that start with its prefix');
      reached += prefix.extensions.length;
      if (prefix === this.root && count === 0) continue;
      const { first, last } = prefix;
      const matches = (link: EntryLink<V>): boolean =>
        link !== this.end && link.key.slice(0, text.length) === text;
      invariant(matches(first) && matches(last), 'a run starts and ends with its prefix');
      invariant(!matches(first.previous) && !matches(last.next), 'a run leaves no key out');
    }
    invariant(reached === this.prefixes.size, 'each prefix extends one other');
  }

  private checkLimits(key: string, newPrefixes: number): void {
    const { maxPrefixes } = EveryPrefixMap;
    if (key.length > maxKeyLength) {
      throw new RangeError(
        `every-prefix holds keys of up to ${maxKeyLength} code units, and this one takes ${key.length}; use trie`,
      );
    }
    if (this.prefixes.size + newPrefixes > maxPrefixes) {
      throw new RangeError(
        `every-prefix holds up to ${maxPrefixes} distinct prefixes, and these keys have more; use trie`,
      );
    }
  }

  /** Whether a prefix, of the given length, is itself a key. */
  private isKey(prefix: Prefix<V>, length: number): boolean {
    return prefix.count > 0 && prefix.first.key.length === length;
  }

  private linkOf(key: string): EntryLink<V> | undefined {
    const prefix = this.prefixes.get(key);
    return prefix !== undefined && this.isKey(prefix, key.length) ? prefix.first : undefined;
  }

  /** The known prefixes of `text`, indexed by length. Walking to them saves hashing each one. */
  private pathTo(text: string): Prefix<V>[] {
    const path = [this.root];
    for (let i = 0; i < text.length; i++) {
      const longer = path[i].extendedBy(text.charCodeAt(i));
      if (longer === undefined) break;
      path.push(longer);
    }
    return path;
  }

  /** The first link at or after `text`, given the path to it. */
  private linkAfter(path: Prefix<V>[], text: string): EntryLink<V> {
    const known = path.length - 1;
    return known === text.length ? path[known].first : path[known].linkFrom(text.charCodeAt(known));
  }
}
