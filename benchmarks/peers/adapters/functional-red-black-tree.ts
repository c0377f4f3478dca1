import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { type Key, type KeyEntry, SeekingMap } from '../seeking-map.ts';

interface Position {
  readonly valid: boolean;
  readonly key: Key;
  readonly value: unknown;
  readonly index: number;
  update(value: unknown): Tree;
  remove(): Tree;
  next(): void;
  prev(): void;
}

interface Tree extends Record<'find' | 'ge' | 'gt' | 'le' | 'lt', (key: Key) => Position> {
  readonly length: number;
  readonly keys: Key[];
  readonly values: unknown[];
  readonly begin: Position;
  readonly end: Position;
  insert(key: Key, value: unknown): Tree;
  get(key: Key): unknown;
  at(index: number): Position;
  forEach(visit: (key: Key, value: unknown) => void): void;
}

const createTree = loadLibrary<() => Tree>('functional-red-black-tree');

function entryAt(position: Position): KeyEntry | undefined {
  return position.valid ? [position.key, position.value] : undefined;
}

class Adapter extends SeekingMap {
  #tree: Tree;

  constructor(tree: Tree) {
    super();
    this.#tree = tree;
  }

  /** `insert` alone would keep both entries of a repeated key. */
  set(key: Key, value: unknown): void {
    const position = this.#tree.find(key);
    this.#tree = position.valid ? position.update(value) : this.#tree.insert(key, value);
  }

  delete(key: Key): boolean {
    const position = this.#tree.find(key);
    if (!position.valid) return false;
    this.#tree = position.remove();
    return true;
  }

  get size(): number {
    return this.#tree.length;
  }
  get(key: Key): unknown {
    return this.#tree.get(key);
  }
  has(key: Key): boolean {
    return this.#tree.find(key).valid;
  }
  clone(): Adapter {
    return new Adapter(this.#tree);
  }
  entries(): Iterable<KeyEntry> {
    return this.walk(undefined, false);
  }
  keys(): Key[] {
    return this.#tree.keys;
  }
  values(): unknown[] {
    return this.#tree.values;
  }
  forEach(visit: (value: unknown, key: Key) => void): void {
    this.#tree.forEach((key, value) => {
      visit(value, key);
    });
  }
  first(): KeyEntry | undefined {
    return entryAt(this.#tree.begin);
  }
  last(): KeyEntry | undefined {
    return entryAt(this.#tree.end);
  }
  floor(key: Key): KeyEntry | undefined {
    return entryAt(this.#tree.le(key));
  }
  ceiling(key: Key): KeyEntry | undefined {
    return entryAt(this.#tree.ge(key));
  }
  lower(key: Key): KeyEntry | undefined {
    return entryAt(this.#tree.lt(key));
  }
  higher(key: Key): KeyEntry | undefined {
    return entryAt(this.#tree.gt(key));
  }
  rank(key: Key): number {
    return this.#tree.ge(key).index;
  }

  at(index: number): KeyEntry | undefined {
    const position = index < 0 ? index + this.size : index;
    return position >= 0 && position < this.size ? entryAt(this.#tree.at(position)) : undefined;
  }

  protected *walk(from: Key | undefined, reverse: boolean): Iterable<KeyEntry> {
    const tree = this.#tree;
    const position =
      from === undefined ? tree[reverse ? 'end' : 'begin'] : tree[reverse ? 'le' : 'ge'](from);
    while (position.valid) {
      yield [position.key, position.value];
      if (reverse) position.prev();
      else position.next();
    }
  }
}

export default {
  name: 'functional-red-black-tree',
  create: () => new Adapter(createTree()),
  keyTypes: ['string', 'number'],
} satisfies Candidate;
