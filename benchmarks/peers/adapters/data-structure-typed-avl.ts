import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { type Key, type KeyEntry, SeekingMap } from '../seeking-map.ts';

type ToEntry = (node: { key: Key; value: unknown } | undefined) => KeyEntry | undefined;
type Neighbour = (key: Key, toEntry: ToEntry) => KeyEntry | undefined;

interface Tree
  extends Map<Key, unknown>,
    Record<'floor' | 'ceiling' | 'lower' | 'higher', Neighbour> {
  clone(): Tree;
  getLeftMost(toEntry: ToEntry): KeyEntry | undefined;
  getRightMost(toEntry: ToEntry): KeyEntry | undefined;
}

const { AVLTree } = loadLibrary<{ AVLTree: new () => Tree }>('data-structure-typed');

const toEntry: ToEntry = (node) => (node ? [node.key, node.value] : undefined);

class Adapter extends SeekingMap {
  readonly #tree: Tree;

  constructor(tree: Tree) {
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
    return this.#tree[Symbol.iterator]();
  }
  forEach(visit: (value: unknown, key: Key) => void): void {
    this.#tree.forEach(visit);
  }
  first(): KeyEntry | undefined {
    return this.#tree.getLeftMost(toEntry);
  }
  last(): KeyEntry | undefined {
    return this.#tree.getRightMost(toEntry);
  }
  floor(key: Key): KeyEntry | undefined {
    return this.#tree.floor(key, toEntry);
  }
  ceiling(key: Key): KeyEntry | undefined {
    return this.#tree.ceiling(key, toEntry);
  }
  lower(key: Key): KeyEntry | undefined {
    return this.#tree.lower(key, toEntry);
  }
  higher(key: Key): KeyEntry | undefined {
    return this.#tree.higher(key, toEntry);
  }

  /** `rangeSearch` copies every match, so a scan that may stop early goes from key to key. */
  protected *walk(from: Key | undefined, reverse: boolean): Iterable<KeyEntry> {
    let entry =
      from === undefined
        ? this[reverse ? 'last' : 'first']()
        : this[reverse ? 'floor' : 'ceiling'](from);
    while (entry !== undefined) {
      const [key] = entry;
      yield entry;
      entry = reverse ? this.lower(key) : this.higher(key);
    }
  }
}

export default {
  name: 'data-structure-typed-avl',
  create: () => new Adapter(new AVLTree()),
  keyTypes: ['string', 'number'],
} satisfies Candidate;
