import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { type KeyEntry, type PeerKey, PeerScan, SeekingMap, stepTo } from '../seeking-map.ts';

interface JsSdslPosition {
  readonly pointer: KeyEntry;
  isAccessible(): boolean;
  next(): void;
  pre(): void;
}

type JsSdslSearch =
  'find' | 'lowerBound' | 'upperBound' | 'reverseLowerBound' | 'reverseUpperBound';

interface JsSdslTree
  extends Iterable<KeyEntry>,
    Record<JsSdslSearch, (key: PeerKey) => JsSdslPosition> {
  size(): number;
  setElement(key: PeerKey, value: unknown): void;
  getElementByKey(key: PeerKey): unknown;
  getElementByPos(index: number): KeyEntry;
  eraseElementByKey(key: PeerKey): boolean;
  clear(): void;
  forEach(visit: (entry: KeyEntry) => void): void;
  front(): KeyEntry | undefined;
  back(): KeyEntry | undefined;
}

const { OrderedMap } = loadLibrary<{ OrderedMap: new (entries?: KeyEntry[]) => JsSdslTree }>(
  'js-sdsl',
);

/** `pointer` is a live view of the node, so it is copied. */
function entryAt(position: JsSdslPosition): KeyEntry | undefined {
  if (!position.isAccessible()) return undefined;
  const { pointer } = position;
  return [pointer[0], pointer[1]];
}

class JsSdslScan extends PeerScan {
  readonly #position: JsSdslPosition;

  constructor(position: JsSdslPosition) {
    super();
    this.#position = position;
  }

  next(): IteratorResult<KeyEntry> {
    const entry = entryAt(this.#position);
    if (entry !== undefined) this.#position.next();
    return stepTo(entry);
  }
}

class JsSdslAdapter extends SeekingMap {
  readonly tree: JsSdslTree;

  constructor(entries?: KeyEntry[]) {
    super();
    this.tree = new OrderedMap(entries);
  }

  get size(): number {
    return this.tree.size();
  }
  set(key: PeerKey, value: unknown): void {
    this.tree.setElement(key, value);
  }
  get(key: PeerKey): unknown {
    return this.tree.getElementByKey(key);
  }
  has(key: PeerKey): boolean {
    return this.tree.find(key).isAccessible();
  }
  delete(key: PeerKey): boolean {
    return this.tree.eraseElementByKey(key);
  }
  clear(): void {
    this.tree.clear();
  }
  entries(): Iterator<KeyEntry> {
    return this.tree[Symbol.iterator]();
  }
  [Symbol.iterator](): Iterator<KeyEntry> {
    return this.tree[Symbol.iterator]();
  }
  forEach(visit: (value: unknown, key: PeerKey) => void): void {
    this.tree.forEach((entry) => {
      visit(entry[1], entry[0]);
    });
  }
  first(): KeyEntry | undefined {
    return this.tree.front();
  }
  last(): KeyEntry | undefined {
    return this.tree.back();
  }
  floor(key: PeerKey): KeyEntry | undefined {
    return entryAt(this.tree.reverseLowerBound(key));
  }
  ceiling(key: PeerKey): KeyEntry | undefined {
    return entryAt(this.tree.lowerBound(key));
  }
  lower(key: PeerKey): KeyEntry | undefined {
    return entryAt(this.tree.reverseUpperBound(key));
  }
  higher(key: PeerKey): KeyEntry | undefined {
    return entryAt(this.tree.upperBound(key));
  }

  at(index: number): KeyEntry | undefined {
    const position = index < 0 ? index + this.size : index;
    return position >= 0 && position < this.size ? this.tree.getElementByPos(position) : undefined;
  }

  protected walk(from: PeerKey | undefined, reverse: boolean): IterableIterator<KeyEntry> {
    const start = from ?? (reverse ? this.last() : this.first())?.[0] ?? '';
    if (!reverse) return new JsSdslScan(this.tree.lowerBound(start));
    return this.#backwards(this.tree.reverseLowerBound(start));
  }

  *#backwards(position: JsSdslPosition): Generator<KeyEntry> {
    const least = this.first()?.[0];
    for (let entry = entryAt(position); entry !== undefined; entry = entryAt(position)) {
      // Stepping back from the first entry throws.
      const isLeast = entry[0] === least;
      yield entry;
      if (isLeast) return;
      position.pre();
    }
  }
}

export default {
  name: 'js-sdsl',
  create: () => new JsSdslAdapter(),
  from: (entries) => new JsSdslAdapter(entries),
  keyTypes: ['string', 'number'],
} satisfies Candidate;
