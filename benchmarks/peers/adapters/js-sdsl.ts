import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { type Key, type KeyEntry, SeekingMap } from '../seeking-map.ts';

interface Position {
  readonly pointer: KeyEntry;
  isAccessible(): boolean;
  next(): void;
  pre(): void;
}

type Search = 'find' | 'lowerBound' | 'upperBound' | 'reverseLowerBound' | 'reverseUpperBound';

interface Tree extends Iterable<KeyEntry>, Record<Search, (key: Key) => Position> {
  size(): number;
  setElement(key: Key, value: unknown): void;
  getElementByKey(key: Key): unknown;
  getElementByPos(index: number): KeyEntry;
  eraseElementByKey(key: Key): boolean;
  clear(): void;
  forEach(visit: (entry: KeyEntry) => void): void;
  front(): KeyEntry | undefined;
  back(): KeyEntry | undefined;
}

const { OrderedMap } = loadLibrary<{ OrderedMap: new (entries?: KeyEntry[]) => Tree }>('js-sdsl');

/** `pointer` is a live view of the node, so it is copied. */
function entryAt(position: Position): KeyEntry | undefined {
  if (!position.isAccessible()) return undefined;
  const { pointer } = position;
  return [pointer[0], pointer[1]];
}

class Adapter extends SeekingMap {
  readonly #tree: Tree;

  constructor(entries?: KeyEntry[]) {
    super();
    this.#tree = new OrderedMap(entries);
  }

  get size(): number {
    return this.#tree.size();
  }
  set(key: Key, value: unknown): void {
    this.#tree.setElement(key, value);
  }
  get(key: Key): unknown {
    return this.#tree.getElementByKey(key);
  }
  has(key: Key): boolean {
    return this.#tree.find(key).isAccessible();
  }
  delete(key: Key): boolean {
    return this.#tree.eraseElementByKey(key);
  }
  clear(): void {
    this.#tree.clear();
  }
  entries(): Iterator<KeyEntry> {
    return this.#tree[Symbol.iterator]();
  }
  [Symbol.iterator](): Iterator<KeyEntry> {
    return this.#tree[Symbol.iterator]();
  }
  forEach(visit: (value: unknown, key: Key) => void): void {
    this.#tree.forEach((entry) => {
      visit(entry[1], entry[0]);
    });
  }
  first(): KeyEntry | undefined {
    return this.#tree.front();
  }
  last(): KeyEntry | undefined {
    return this.#tree.back();
  }
  floor(key: Key): KeyEntry | undefined {
    return entryAt(this.#tree.reverseLowerBound(key));
  }
  ceiling(key: Key): KeyEntry | undefined {
    return entryAt(this.#tree.lowerBound(key));
  }
  lower(key: Key): KeyEntry | undefined {
    return entryAt(this.#tree.reverseUpperBound(key));
  }
  higher(key: Key): KeyEntry | undefined {
    return entryAt(this.#tree.upperBound(key));
  }

  at(index: number): KeyEntry | undefined {
    const position = index < 0 ? index + this.size : index;
    return position >= 0 && position < this.size ? this.#tree.getElementByPos(position) : undefined;
  }

  protected *walk(from: Key | undefined, reverse: boolean): Iterable<KeyEntry> {
    const start = from ?? (reverse ? this.last() : this.first())?.[0];
    if (start === undefined) return;
    const position = reverse ? this.#tree.reverseLowerBound(start) : this.#tree.lowerBound(start);
    const least = reverse ? this.first()?.[0] : undefined;
    for (let entry = entryAt(position); entry !== undefined; entry = entryAt(position)) {
      // Stepping back from the first entry throws.
      const isLeast = entry[0] === least;
      yield entry;
      if (isLeast) return;
      if (reverse) position.pre();
      else position.next();
    }
  }
}

export default {
  name: 'js-sdsl',
  create: () => new Adapter(),
  from: (entries) => new Adapter(entries),
  keyTypes: ['string', 'number'],
} satisfies Candidate;
