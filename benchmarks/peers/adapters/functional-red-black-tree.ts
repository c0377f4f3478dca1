import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { type KeyEntry, type PeerKey, PeerScan, SeekingMap, stepTo } from '../seeking-map.ts';

interface RedBlackPosition {
  readonly valid: boolean;
  readonly key: PeerKey;
  readonly value: unknown;
  readonly index: number;
  update(value: unknown): RedBlackTree;
  remove(): RedBlackTree;
  next(): void;
  prev(): void;
}

interface RedBlackTree
  extends Record<'find' | 'ge' | 'gt' | 'le' | 'lt', (key: PeerKey) => RedBlackPosition> {
  readonly length: number;
  readonly keys: PeerKey[];
  readonly values: unknown[];
  readonly begin: RedBlackPosition;
  readonly end: RedBlackPosition;
  insert(key: PeerKey, value: unknown): RedBlackTree;
  get(key: PeerKey): unknown;
  at(index: number): RedBlackPosition;
  forEach(visit: (key: PeerKey, value: unknown) => void): void;
}

const createTree = loadLibrary<() => RedBlackTree>('functional-red-black-tree');

function entryAt(position: RedBlackPosition): KeyEntry | undefined {
  return position.valid ? [position.key, position.value] : undefined;
}

class RedBlackScan extends PeerScan {
  readonly #position: RedBlackPosition;
  readonly #reverse: boolean;

  constructor(position: RedBlackPosition, reverse: boolean) {
    super();
    this.#position = position;
    this.#reverse = reverse;
  }

  next(): IteratorResult<KeyEntry> {
    const entry = entryAt(this.#position);
    if (this.#reverse) this.#position.prev();
    else this.#position.next();
    return stepTo(entry);
  }
}

class RedBlackAdapter extends SeekingMap {
  tree: RedBlackTree;

  constructor(tree: RedBlackTree) {
    super();
    this.tree = tree;
  }

  /** `insert` alone would keep both entries of a repeated key. */
  set(key: PeerKey, value: unknown): void {
    const position = this.tree.find(key);
    this.tree = position.valid ? position.update(value) : this.tree.insert(key, value);
  }

  delete(key: PeerKey): boolean {
    const position = this.tree.find(key);
    if (!position.valid) return false;
    this.tree = position.remove();
    return true;
  }

  get size(): number {
    return this.tree.length;
  }
  get(key: PeerKey): unknown {
    return this.tree.get(key);
  }
  has(key: PeerKey): boolean {
    return this.tree.find(key).valid;
  }
  clone(): RedBlackAdapter {
    return new RedBlackAdapter(this.tree);
  }
  entries(): Iterable<KeyEntry> {
    return this.walk(undefined, false);
  }
  keys(): PeerKey[] {
    return this.tree.keys;
  }
  values(): unknown[] {
    return this.tree.values;
  }
  forEach(visit: (value: unknown, key: PeerKey) => void): void {
    this.tree.forEach((key, value) => {
      visit(value, key);
    });
  }
  first(): KeyEntry | undefined {
    return entryAt(this.tree.begin);
  }
  last(): KeyEntry | undefined {
    return entryAt(this.tree.end);
  }
  floor(key: PeerKey): KeyEntry | undefined {
    return entryAt(this.tree.le(key));
  }
  ceiling(key: PeerKey): KeyEntry | undefined {
    return entryAt(this.tree.ge(key));
  }
  lower(key: PeerKey): KeyEntry | undefined {
    return entryAt(this.tree.lt(key));
  }
  higher(key: PeerKey): KeyEntry | undefined {
    return entryAt(this.tree.gt(key));
  }
  rank(key: PeerKey): number {
    return this.tree.ge(key).index;
  }

  at(index: number): KeyEntry | undefined {
    const position = index < 0 ? index + this.size : index;
    return position >= 0 && position < this.size ? entryAt(this.tree.at(position)) : undefined;
  }

  protected walk(from: PeerKey | undefined, reverse: boolean): IterableIterator<KeyEntry> {
    const tree = this.tree;
    const position =
      from === undefined ? tree[reverse ? 'end' : 'begin'] : tree[reverse ? 'le' : 'ge'](from);
    return new RedBlackScan(position, reverse);
  }
}

export default {
  name: 'functional-red-black-tree',
  create: () => new RedBlackAdapter(createTree()),
  keyTypes: ['string', 'number'],
} satisfies Candidate;
