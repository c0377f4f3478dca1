import { BaseMap } from '../base/base-map.ts';
import type { Entries } from '../base/bulk-load.ts';
import { ArrayCursor, type Cursor, type Edge } from '../base/cursor.ts';
import { type NodeOptions, nodeSizeOf } from '../base/node-size.ts';
import { encodedKeys } from '../base/stored-keys.ts';
import type { Entry } from '../interface.ts';
import type { KeyType } from '../keys/key-type.ts';
import { stringKeys } from '../keys/string-keys.ts';
import { keepSpecimen } from '../packed/specimens.ts';
import { countOf } from './branch.ts';
import { TrieCursor } from './cursor.ts';
import { put } from './grow.ts';
import { checkTrie } from './invariants.ts';
import { copied, removeKey, removeUnder } from './shrink.ts';
import { Trie } from './trie.ts';

/** So few spare positions are not worth moving out for. */
const sparePositions = 256;

/**
 * A radix trie with subtree counts. Point operations cost the key's length, and prefix operations
 * the prefix's length plus the output, however many keys there are.
 *
 * @example
 * const words = new TrieMap(stringKeys, [['tea', 1], ['team', 2], ['to', 3]]);
 * words.countPrefix('te'); // 2
 */
export class TrieMap<K = string, V = unknown> extends BaseMap<K, V, string> {
  private trie: Trie<V>;

  constructor(keyType?: KeyType<K>, entries?: Entries<K, V>, options?: NodeOptions) {
    super(encodedKeys(keyType, 'trie'));
    this.trie = new Trie(nodeSizeOf(options));
    this.loadEntries(entries);
  }

  get size(): number {
    return countOf(this.trie.root);
  }

  override clone(): this {
    const copy = this.emptyCopy();
    copy.trie = copied(this.trie);
    return copy;
  }

  override countPrefix(prefix: string): number {
    return countOf(this.trie.under(this.acceptText(prefix)));
  }

  override deletePrefix(prefix: string): number {
    const count = removeUnder(this.trie, this.acceptText(prefix));
    this.version++;
    this.compactIfSparse();
    return count;
  }

  override longestPrefixOf(text: string): Entry<K, V> | undefined {
    const position = this.trie.prefixesOf(this.acceptText(text)).pop();
    return position === undefined ? undefined : (this.entryAt(position) as Entry<K, V>);
  }

  override prefixesOf(text: string): IterableIterator<Entry<K, V>> {
    this.acceptText(text);
    return this.iterate((after) => {
      const { buckets } = this.trie;
      const positions = this.trie
        .prefixesOf(text)
        .filter((at) => after === undefined || buckets.keyAt(at).length > after.length);
      const keys = positions.map((at) => buckets.keyAt(at));
      const values = positions.map((at) => buckets.valueAt(at));
      return new ArrayCursor(keys, values, 0, 1);
    }, Infinity);
  }

  protected read(key: string): V | undefined {
    const position = this.trie.find(key);
    return position < 0 ? undefined : this.trie.buckets.valueAt(position);
  }

  protected contains(key: string): boolean {
    return this.trie.find(key) >= 0;
  }

  protected write(key: string, value: V): void {
    put(this.trie, key, value);
    this.compactIfSparse();
  }

  protected remove(key: string): boolean {
    const removed = removeKey(this.trie, key);
    if (removed) this.compactIfSparse();
    return removed;
  }

  protected reset(): void {
    this.trie = new Trie(this.trie.nodeSize);
  }

  protected seek(from: Edge<string> | undefined, reverse: boolean): Cursor<string, V> {
    const cursor = new TrieCursor(this.trie.buckets, reverse);
    return from === undefined ? cursor.enter(this.trie.root) : cursor.seek(this.trie, from);
  }

  protected override walkPrefix(prefix: string, reverse: boolean): Cursor<string, V> {
    return new TrieCursor(this.trie.buckets, reverse).enter(this.trie.under(prefix));
  }

  protected countBelow(key: string): number {
    return this.trie.rank(key);
  }

  protected select(index: number): Entry<string, V> {
    return this.entryAt(this.trie.select(index));
  }

  protected checkStructure(): void {
    checkTrie(this.trie);
  }

  private entryAt(position: number): Entry<string, V> {
    return [this.trie.buckets.keyAt(position), this.trie.buckets.valueAt(position)];
  }

  /** The pool never shrinks, so memory comes back by moving out once half of it is spare. */
  private compactIfSparse(): void {
    const { extent, used } = this.trie.buckets;
    if (extent > 2 * used + sparePositions) this.trie = copied(this.trie);
  }
}

const branched = new TrieMap(stringKeys, undefined, { nodeSize: 4 });
for (const key of 'abc\uffff') branched.set(key, 0);
keepSpecimen(branched, branched.entries());
