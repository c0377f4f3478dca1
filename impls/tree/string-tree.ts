import { invariant } from '../base/invariant.ts';
import { sharedLength } from '../keys/shared-length.ts';
import { headOf, noHead } from '../packed/head.ts';
import { none, startOf, stride } from './nodes.ts';
import { StringBranches, sequelOf } from './string-branches.ts';
import { StringLeaves } from './string-leaves.ts';
import { type PrefixTree, Tree } from './tree.ts';

/** The tree for string keys, searched by heads with no comparator call. */
export class StringTree<V> extends Tree<string, V> implements PrefixTree<V> {
  readonly leaves = new StringLeaves<V>();
  readonly branches = new StringBranches();
  readonly lowestFence = '';
  /** The head of the last query in the leaf that it reached. */
  private head = 0;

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
    const shared = sharedLength(below, above);
    return [above.slice(0, shared), above[shared]].join('');
  }

  override setFences(level: number, node: number, low: string, high: string | undefined): void {
    const nodes = level === 0 ? this.leaves : this.branches;
    nodes.setSkip(node, high === undefined ? 0 : sharedLength(low, high));
  }

  endOfPrefix(start: number, prefix: string): number {
    return this.leaves.endOfPrefix(start, prefix);
  }

  override checkNode(level: number, node: number, low: string, high: string | undefined): void {
    const { leaves, branches } = this;
    const nodes = level === 0 ? leaves : branches;
    const skip = nodes.skips[node];
    invariant(skip === sharedLength(low, high ?? ''), 'a node skips what its fences share');
    for (let at = startOf(node); at < nodes.endOf(node); at++) {
      const key = nodes.keyAt(at);
      const head = headOf(key, skip, 0);
      invariant(nodes.headAt(at) === head, 'each key has its head');
      if (level > 0) {
        invariant(branches.sequelAt(at) === sequelOf(key, skip, head), 'each fence has its sequel');
      } else {
        const note = leaves.noteFor(at);
        invariant(note === undefined || note === leaves.noteAt(at), 'each key has its note');
      }
    }
    for (let at = nodes.endOf(node); at < startOf(node) + stride; at++) {
      invariant(nodes.headAt(at) === noHead, 'a free place has no head');
    }
  }

  /** The first position in the key's leaf whose head is at or above the key's own. */
  private descend(key: string): number {
    const { branches, leaves, path } = this;
    let node = this.startSearch();
    let skip = 0;
    let head = headOf(key, 0, 0);
    for (let level = this.height; level > 0; level--) {
      let at = branches.firstFrom(node, head);
      if (branches.headAt(at) === head) at = branches.pastKeyInTie(at, key, skip);
      path[level] = at - 1;
      node = branches.valueAt(at - 1);
      if (level === 1) leaves.prefetch(node);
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
