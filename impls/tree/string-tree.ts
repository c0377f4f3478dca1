import { invariant } from '../base/invariant.ts';
import { sharedLength } from '../keys/shared-length.ts';
import { departureFrom } from '../packed/departure.ts';
import { headOf, noHead } from './head.ts';
import { none, startOf, stride } from './nodes.ts';
import { StringLeaves } from './string-leaves.ts';
import { StringBranches } from './string-nodes.ts';
import { Tree } from './tree.ts';

/** A tree this high has more keys than stay in the cache, so its leaves track departures. */
const coldHeight = 2;

/** The tree for string keys, searched by heads with no comparator call. */
export class StringTree<V> extends Tree<string, V> {
  readonly leaves = new StringLeaves<V>();
  readonly branches = new StringBranches();
  readonly lowestFence = '';
  /** The head of the last query in the leaf that it reached. */
  private head = 0;

  blank(): Tree<string, V> {
    return new StringTree(this.nodeSize);
  }

  locate(key: string): number {
    const first = this.descend(key);
    return this.leaves.headAt(first) === this.head ? this.leaves.locateInTie(first, key) : ~first;
  }

  override find(key: string): number {
    const first = this.descend(key);
    return this.leaves.headAt(first) === this.head ? this.leaves.findInTie(first, key) : none;
  }

  override insertLocated(position: number, key: string, value: V): void {
    this.leaves.insertLocated(position, key, value, this.head);
  }

  /** The shortest fence that will do. `join` makes a string of its own, where a slice may not. */
  override fenceBetween(below: string, above: string): string {
    if (!this.leaves.tracksDepartures) return above;
    const shared = sharedLength(below, above);
    return [above.slice(0, shared), above[shared]].join('');
  }

  override setFences(level: number, node: number, low: string, high: string | undefined): void {
    const nodes = level === 0 ? this.leaves : this.branches;
    nodes.setSkip(node, high === undefined ? 0 : sharedLength(low, high));
  }

  override grewTaller(): void {
    if (this.height >= coldHeight && !this.leaves.tracksDepartures) {
      this.leaves.trackDepartures();
    }
  }

  override checkNode(level: number, node: number, low: string, high: string | undefined): void {
    const nodes = level === 0 ? this.leaves : this.branches;
    const skip = nodes.skips[node];
    invariant(skip === sharedLength(low, high ?? ''), 'a node skips what its fences share');
    for (let at = startOf(node); at < startOf(node) + stride; at++) {
      const isUsed = at < nodes.endOf(node);
      const head = isUsed ? headOf(nodes.keyAt(at), skip, 0) : noHead;
      invariant(nodes.headAt(at) === head, 'each key has its head');
      if (
        isUsed &&
        level === 0 &&
        this.leaves.tracksDepartures &&
        this.leaves.tiesWithPrevious(at)
      ) {
        const departure = departureFrom(nodes.keyAt(at - 1), nodes.keyAt(at));
        invariant(nodes.noteAt(at) === departure, 'a key in a tie has its departure');
      }
    }
  }

  /** The first position in the key's leaf whose head is at or above the key's own. */
  private descend(key: string): number {
    const { branches, leaves, path } = this;
    let node = this.root;
    let skip = 0;
    let head = headOf(key, 0, 0);
    for (let level = this.height; level > 0; level--) {
      let at = branches.firstFrom(node, head);
      if (branches.headAt(at) === head) at = branches.pastKey(at, branches.endOfTie(at), key);
      path[level] = at - 1;
      node = branches.valueAt(at - 1);
      if (level === 1 && leaves.tracksDepartures) leaves.prefetch(node);
      const childSkip = (level > 1 ? branches : leaves).skips[node];
      if (childSkip !== skip) {
        skip = childSkip;
        head = headOf(key, skip, 0);
      }
    }
    this.head = head;
    return leaves.firstFrom(node, head);
  }
}
