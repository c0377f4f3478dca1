import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';
import { MapLike } from '../map-like.ts';
import type { Key, KeyEntry } from '../seeking-map.ts';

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

class Adapter extends MapLike<Tree> {
  clone(): Adapter {
    return new Adapter(this.tree.clone());
  }
  first(): KeyEntry | undefined {
    return this.tree.getLeftMost(toEntry);
  }
  last(): KeyEntry | undefined {
    return this.tree.getRightMost(toEntry);
  }
  floor(key: Key): KeyEntry | undefined {
    return this.tree.floor(key, toEntry);
  }
  ceiling(key: Key): KeyEntry | undefined {
    return this.tree.ceiling(key, toEntry);
  }
  lower(key: Key): KeyEntry | undefined {
    return this.tree.lower(key, toEntry);
  }
  higher(key: Key): KeyEntry | undefined {
    return this.tree.higher(key, toEntry);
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
