import type { Bounds } from '../../../impls/interface.ts';
import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { MapLike } from '../map-like.ts';
import type { KeyEntry, PeerKey } from '../seeking-map.ts';

type SortedBtreeNeighbour = (key: PeerKey | undefined) => KeyEntry | undefined;

interface SortedBtree extends Map<PeerKey, unknown> {
  entries(lowest?: PeerKey): MapIterator<KeyEntry>;
  entriesReversed(highest?: PeerKey): IterableIterator<KeyEntry>;
  clone(): SortedBtree;
  getPairOrNextLower: SortedBtreeNeighbour;
  getPairOrNextHigher: SortedBtreeNeighbour;
  nextLowerPair: SortedBtreeNeighbour;
  nextHigherPair: SortedBtreeNeighbour;
  getRange(low: PeerKey, high: PeerKey, includeHigh: boolean): KeyEntry[];
  deleteRange(low: PeerKey, high: PeerKey, includeHigh: boolean): number;
}

const { default: Tree, simpleComparator } = loadLibrary<{
  default: new (entries: KeyEntry[] | undefined, compare: unknown) => SortedBtree;
  simpleComparator: unknown;
}>('sorted-btree');

class SortedBtreeAdapter extends MapLike<SortedBtree> {
  clone(): SortedBtreeAdapter {
    return new SortedBtreeAdapter(this.tree.clone());
  }
  first(): KeyEntry | undefined {
    return this.tree.nextHigherPair(undefined);
  }
  last(): KeyEntry | undefined {
    return this.tree.nextLowerPair(undefined);
  }
  floor(key: PeerKey): KeyEntry | undefined {
    return this.tree.getPairOrNextLower(key);
  }
  ceiling(key: PeerKey): KeyEntry | undefined {
    return this.tree.getPairOrNextHigher(key);
  }
  lower(key: PeerKey): KeyEntry | undefined {
    return this.tree.nextLowerPair(key);
  }
  higher(key: PeerKey): KeyEntry | undefined {
    return this.tree.nextHigherPair(key);
  }

  /** The library wants both ends, and has no open lower one. */
  deleteRange(bounds: Bounds<PeerKey>): number {
    const [low] = this.range({ ...bounds, limit: 1 });
    const [high] = this.range({ ...bounds, limit: 1, reverse: true });
    return low && high ? this.tree.deleteRange(low[0], high[0], true) : 0;
  }

  protected override between(gte: PeerKey, lte: PeerKey): KeyEntry[] {
    return this.tree.getRange(gte, lte, true);
  }

  protected walk(from: PeerKey | undefined, reverse: boolean): IterableIterator<KeyEntry> {
    return reverse ? this.tree.entriesReversed(from) : this.tree.entries(from);
  }
}

export default {
  name: 'sorted-btree',
  create: () => new SortedBtreeAdapter(new Tree(undefined, simpleComparator)),
  from: (entries) => new SortedBtreeAdapter(new Tree(entries, simpleComparator)),
  keyTypes: ['string', 'number'],
} satisfies Candidate;
