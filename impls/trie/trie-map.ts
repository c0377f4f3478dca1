// The map for prefix questions. A key's own units lead to it, so a search compares no other key on
// the way, and all keys with a prefix lie under one node. A node for each key would take several
// times a tree's memory, so small subtrees are sorted *buckets* in one pool, and a full bucket bursts
// into a branch (Heinz, Zobel and Williams's burst trie). Edges are compressed as in a radix trie.
//
//   "te" -+- (end) -- [te]
//         +- a ------ "team" -+- (end) -- [team]
//         |                   +- s ------ [teams, teamster, ...]
//         +- n ------ [ten, tend, tense]
//
// trie.ts searches, grow.ts and shrink.ts write, branch.ts and buckets.ts are the nodes, and
// print.ts shows them.

import type { Entries } from '../base/bulk-load.ts';
import { type KeysOrEntries, keysAndEntries } from '../base/constructor-arguments.ts';
import { type Cursor, type Edge, PulledCursor } from '../base/cursor.ts';
import { CursorMap } from '../base/cursor-map.ts';
import { type NodeOptions, nodeSizeOf } from '../base/node-size.ts';
import { encodedKeys } from '../base/stored-keys.ts';
import type { AnyValue, Entry } from '../interface.ts';
import { stringKeys } from '../keys/string-keys.ts';
import { keepSpecimens } from '../packed/specimens.ts';
import { countOf } from './branch.ts';
import { TrieCursor } from './cursor.ts';
import { descend, put } from './grow.ts';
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
export class TrieMap<K = string, V = AnyValue> extends CursorMap<K, V, string> {
  declare protected trie: Trie<V>;

  constructor(first?: KeysOrEntries<K, V>, second?: Entries<K, V> | null, options?: NodeOptions) {
    const [keyType, entries] = keysAndEntries(first, second);
    super(encodedKeys(keyType, 'trie'));
    this.hold({ trie: new Trie(nodeSizeOf(options)) });
    keepSpecimens('trie', trieSpecimens);
    this.loadEntries(entries);
  }

  get size(): number {
    return countOf(this.trie.root);
  }

  protected override copyFrom(source: this): void {
    this.trie = copied(source.trie);
  }

  protected override countUnder(prefix: string): number {
    return countOf(this.trie.under(prefix));
  }

  protected override removeUnder(prefix: string): number {
    const count = removeUnder(this.trie, prefix);
    this.compactIfSparse();
    return count;
  }

  protected override longestPrefix(text: string): Entry<string, V> | undefined {
    const position = this.trie.prefixesOf(text).pop();
    return position === undefined ? undefined : this.entryAt(position);
  }

  protected override walkPrefixesOf(text: string, minLength: number): Cursor<string, V> {
    const entries = this.trie.prefixesOf(text).map((position) => this.entryAt(position));
    const wanted = entries.filter(([key]) => key.length >= minLength).reverse();
    return new PulledCursor(() => wanted.pop());
  }

  /** One descent serves the read and the write, unless `compute` changes the map. */
  protected override readOrWrite(key: string, compute: () => V): V {
    const { version } = this;
    const trie = this.trie;
    const stop = descend(trie, key);
    const position = typeof stop.node === 'number' ? trie.buckets.find(stop.node, key) : -1;
    if (position >= 0) return trie.buckets.valueAt(position);
    const value = compute();
    put(this.trie, key, value, this.version === version ? stop : undefined);
    this.compactIfSparse();
    this.changed();
    return value;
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

function trieSpecimens(): Iterator<unknown>[] {
  return [new TrieMap(stringKeys, new Set('abc\uffff').entries(), { nodeSize: 4 }).entries()];
}
