import { type KeyEntry, type PeerKey, SeekingMap } from './seeking-map.ts';

/** An ordered library that already has the methods of a `Map`. */
export abstract class MapLike<Tree extends Map<PeerKey, unknown>> extends SeekingMap {
  readonly tree: Tree;

  constructor(tree: Tree) {
    super();
    this.tree = tree;
  }

  get size(): number {
    return this.tree.size;
  }
  set(key: PeerKey, value: unknown): void {
    this.tree.set(key, value);
  }
  get(key: PeerKey): unknown {
    return this.tree.get(key);
  }
  has(key: PeerKey): boolean {
    return this.tree.has(key);
  }
  delete(key: PeerKey): boolean {
    return this.tree.delete(key);
  }
  clear(): void {
    this.tree.clear();
  }
  entries(): Iterable<KeyEntry> {
    return this.tree.entries();
  }
  keys(): Iterable<PeerKey> {
    return this.tree.keys();
  }
  values(): Iterable<unknown> {
    return this.tree.values();
  }
  [Symbol.iterator](): Iterator<KeyEntry> {
    return this.tree[Symbol.iterator]();
  }
  forEach(visit: (value: unknown, key: PeerKey) => void): void {
    this.tree.forEach(visit);
  }
}
