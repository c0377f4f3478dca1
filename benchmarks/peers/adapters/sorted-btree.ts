import type { Bounds } from '../../../impls/interface.ts';
import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { MapLike } from '../map-like.ts';
import type { Key, KeyEntry } from '../seeking-map.ts';

type Neighbour = (key: Key | undefined) => KeyEntry | undefined;

interface BTree extends Map<Key, unknown> {
  entries(lowest?: Key): MapIterator<KeyEntry>;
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

class Adapter extends MapLike<BTree> {
  clone(): Adapter {
    return new Adapter(this.tree.clone());
  }
  first(): KeyEntry | undefined {
    return this.tree.nextHigherPair(undefined);
  }
  last(): KeyEntry | undefined {
    return this.tree.nextLowerPair(undefined);
  }
  floor(key: Key): KeyEntry | undefined {
    return this.tree.getPairOrNextLower(key);
  }
  ceiling(key: Key): KeyEntry | undefined {
    return this.tree.getPairOrNextHigher(key);
  }
  lower(key: Key): KeyEntry | undefined {
    return this.tree.nextLowerPair(key);
  }
  higher(key: Key): KeyEntry | undefined {
    return this.tree.nextHigherPair(key);
  }

  /** The library wants both ends, and has no open lower one. */
  deleteRange(bounds: Bounds<Key>): number {
    const [low] = this.range({ ...bounds, limit: 1 });
    const [high] = this.range({ ...bounds, limit: 1, reverse: true });
    return low && high ? this.tree.deleteRange(low[0], high[0], true) : 0;
  }

  protected walk(from: Key | undefined, reverse: boolean): Iterable<KeyEntry> {
    return reverse ? this.tree.entriesReversed(from) : this.tree.entries(from);
  }
}

export default {
  name: 'sorted-btree',
  create: () => new Adapter(new Tree(undefined, simpleComparator)),
  from: (entries) => new Adapter(new Tree(entries, simpleComparator)),
  keyTypes: ['string', 'number'],
} satisfies Candidate;
