import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { MapLike } from '../map-like.ts';
import type { KeyEntry, PeerKey } from '../seeking-map.ts';

type ToEntry = (node: { key: PeerKey; value: unknown } | undefined) => KeyEntry | undefined;
type TypedAvlNeighbour = (key: PeerKey, toEntry: ToEntry) => KeyEntry | undefined;

interface TypedAvlTree
  extends Map<PeerKey, unknown>,
    Record<'floor' | 'ceiling' | 'lower' | 'higher', TypedAvlNeighbour> {
  clone(): TypedAvlTree;
  rangeSearch(range: [PeerKey, PeerKey], toEntry: ToEntry): KeyEntry[];
  getLeftMost(toEntry: ToEntry): KeyEntry | undefined;
  getRightMost(toEntry: ToEntry): KeyEntry | undefined;
}

const { AVLTree } = loadLibrary<{ AVLTree: new () => TypedAvlTree }>('data-structure-typed');

const toEntry: ToEntry = (node) => (node ? [node.key, node.value] : undefined);

class TypedAvlAdapter extends MapLike<TypedAvlTree> {
  clone(): TypedAvlAdapter {
    return new TypedAvlAdapter(this.tree.clone());
  }
  first(): KeyEntry | undefined {
    return this.tree.getLeftMost(toEntry);
  }
  last(): KeyEntry | undefined {
    return this.tree.getRightMost(toEntry);
  }
  floor(key: PeerKey): KeyEntry | undefined {
    return this.tree.floor(key, toEntry);
  }
  ceiling(key: PeerKey): KeyEntry | undefined {
    return this.tree.ceiling(key, toEntry);
  }
  lower(key: PeerKey): KeyEntry | undefined {
    return this.tree.lower(key, toEntry);
  }
  higher(key: PeerKey): KeyEntry | undefined {
    return this.tree.higher(key, toEntry);
  }

  protected override between(gte: PeerKey, lte: PeerKey): KeyEntry[] {
    return gte <= lte ? this.tree.rangeSearch([gte, lte], toEntry) : [];
  }

  /** `rangeSearch` copies every match, so a scan that may stop early goes from key to key. */
  protected *walk(from: PeerKey | undefined, reverse: boolean): Generator<KeyEntry> {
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
  create: () => new TypedAvlAdapter(new AVLTree()),
  keyTypes: ['string', 'number'],
} satisfies Candidate;
