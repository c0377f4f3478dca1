import type { Bounds } from '../../../impls/interface.ts';
import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { type Key, type KeyEntry, SeekingMap } from '../seeking-map.ts';

type Neighbour = (key: Key | undefined) => KeyEntry | undefined;

interface BTree extends Omit<Map<Key, unknown>, 'entries'> {
  entries(lowest?: Key): IterableIterator<KeyEntry>;
  entriesReversed(highest?: Key): IterableIterator<KeyEntry>;
  clone(): BTree;
  getPairOrNextLower: Neighbour;
  getPairOrNextHigher: Neighbour;
  nextLowerPair: Neighbour;
  nextHigherPair: Neighbour;
  deleteRange(low: Key, high: Key, includeHigh: boolean): number;
}

const { default: Tree, simpleComparator } = loadLibrary<{
  default: new (entries: KeyEntry[] | undefined, compare: unknown) => BTree;
  simpleComparator: unknown;
}>('sorted-btree');

class Adapter extends SeekingMap {
  readonly #tree: BTree;

  constructor(tree: BTree) {
    super();
    this.#tree = tree;
  }

  get size(): number {
    return this.#tree.size;
  }
  set(key: Key, value: unknown): void {
    this.#tree.set(key, value);
  }
  get(key: Key): unknown {
    return this.#tree.get(key);
  }
  has(key: Key): boolean {
    return this.#tree.has(key);
  }
  delete(key: Key): boolean {
    return this.#tree.delete(key);
  }
  clear(): void {
    this.#tree.clear();
  }
  clone(): Adapter {
    return new Adapter(this.#tree.clone());
  }
  entries(): Iterable<KeyEntry> {
    return this.#tree.entries();
  }
  keys(): Iterable<Key> {
    return this.#tree.keys();
  }
  values(): Iterable<unknown> {
    return this.#tree.values();
  }
  [Symbol.iterator](): Iterator<KeyEntry> {
    return this.#tree.entries();
  }
  forEach(visit: (value: unknown, key: Key) => void): void {
    this.#tree.forEach(visit);
  }
  first(): KeyEntry | undefined {
    return this.#tree.nextHigherPair(undefined);
  }
  last(): KeyEntry | undefined {
    return this.#tree.nextLowerPair(undefined);
  }
  floor(key: Key): KeyEntry | undefined {
    return this.#tree.getPairOrNextLower(key);
  }
  ceiling(key: Key): KeyEntry | undefined {
    return this.#tree.getPairOrNextHigher(key);
  }
  lower(key: Key): KeyEntry | undefined {
    return this.#tree.nextLowerPair(key);
  }
  higher(key: Key): KeyEntry | undefined {
    return this.#tree.nextHigherPair(key);
  }

  /** The library wants both ends, and has no open lower one. */
  deleteRange(bounds: Bounds<Key>): number {
    const [low] = this.range({ ...bounds, limit: 1 });
    const [high] = this.range({ ...bounds, limit: 1, reverse: true });
    return low && high ? this.#tree.deleteRange(low[0], high[0], true) : 0;
  }

  protected walk(from: Key | undefined, reverse: boolean): Iterable<KeyEntry> {
    return reverse ? this.#tree.entriesReversed(from) : this.#tree.entries(from);
  }
}

export default {
  name: 'sorted-btree',
  create: () => new Adapter(new Tree(undefined, simpleComparator)),
  from: (entries) => new Adapter(new Tree(entries, simpleComparator)),
  keyTypes: ['string', 'number'],
} satisfies Candidate;
