import { sharedLength } from '../keys/shared-length.ts';
import { depthOf } from '../packed/departure.ts';
import { type Branch, countOf, type TrieNode } from './branch.ts';
import { Buckets, emptyBucket, startOf } from './buckets.ts';

/**
 * A radix trie with subtree counts, whose small subtrees are buckets: its state, and its searches.
 *
 * A bucket has fewer than `nodeSize` keys, and a branch has more than half that many under it.
 */
export class Trie<V> {
  readonly buckets = new Buckets<V>();
  readonly nodeSize: number;
  root: TrieNode = emptyBucket;

  constructor(nodeSize: number) {
    this.nodeSize = nodeSize;
  }

  /** The bucket that holds `key` if any does. Reads no edge: comparing the key found covers them. */
  bucketFor(key: string): number {
    let node = this.root;
    while (typeof node !== 'number') node = node.childFor(key);
    return node;
  }

  /** The position of `key`, or a negative number. */
  find(key: string): number {
    return this.buckets.find(this.bucketFor(key), key);
  }

  /** The branch, or the part of a bucket, that holds just the keys starting with `prefix`. */
  under(prefix: string): TrieNode {
    let node = this.root;
    let known = 0;
    while (known < prefix.length) {
      if (typeof node === 'number') return this.buckets.narrow(node, prefix, known);
      const matched = node.matched(prefix, known);
      if (matched === prefix.length) break;
      if (matched < node.depth) return emptyBucket;
      known = node.depth + 1;
      node = node.childFor(prefix);
    }
    return node;
  }

  /** How many keys are less than `key`. */
  rank(key: string): number {
    let node = this.root;
    let known = 0;
    let rank = 0;
    while (typeof node !== 'number') {
      const matched = node.matched(key, known);
      if (matched < node.depth) return node.isAbove(key, matched) ? rank : rank + node.count;
      const slot = node.slotFor(key);
      for (let i = (slot < 0 ? ~slot : slot) - 1; i >= 0; i--) rank += countOf(node.children[i]);
      if (slot < 0) return rank;
      known = node.depth + 1;
      node = node.children[slot];
    }
    const found = this.buckets.locate(node, key, known);
    return rank + (found < 0 ? ~found : found) - startOf(node);
  }

  /** The position of the entry with this rank, which is below the trie's size. */
  select(rank: number): number {
    let node = this.root;
    let rest = rank;
    while (typeof node !== 'number') {
      let slot = 0;
      for (; rest >= countOf(node.children[slot]); slot++) rest -= countOf(node.children[slot]);
      node = node.children[slot];
    }
    return startOf(node) + rest;
  }

  /** The positions of the keys that `text` starts with, shortest first. */
  prefixesOf(text: string): number[] {
    const positions: number[] = [];
    let node = this.root;
    let known = 0;
    while (typeof node !== 'number') {
      if (node.matched(text, known) < node.depth) return positions;
      const ending = node.children[0] as number;
      if (ending !== emptyBucket) positions.push(startOf(ending));
      if (node.depth === text.length) return positions;
      known = node.depth + 1;
      node = node.childFor(text);
    }
    this.addPrefixesInBucket(positions, node, text, known);
    return positions;
  }

  /** Makes `child` the one under which `key` belongs, in `parent` or else at the root. */
  attach(parent: Branch | undefined, key: string, child: TrieNode): void {
    if (parent === undefined) this.root = child;
    else parent.setChild(key, child);
  }

  // Walks down from the floor of the text. A key whose successor departs from it deeper than the
  // text does is too long to be a prefix, and is not read.
  private addPrefixesInBucket(found: number[], bucket: number, text: string, known: number): void {
    const { buckets } = this;
    const located = buckets.locate(bucket, text, known);
    const floor = located < 0 ? ~located - 1 : located;
    const insertAt = found.length;
    for (let at = floor, shared = text.length; at >= startOf(bucket); at--) {
      if (at < floor && depthOf(buckets.departureAt(at + 1)) > shared) continue;
      const key = buckets.keyAt(at);
      shared = sharedLength(text, key, known);
      if (shared === key.length) found.splice(insertAt, 0, at);
    }
  }
}

/** The buckets under a node that hold keys, in key order. */
export function bucketsUnder(top: TrieNode): number[] {
  const buckets: number[] = [];
  for (const pending = [top]; pending.length > 0; ) {
    const node = pending.pop() as TrieNode;
    if (typeof node === 'number') {
      if (node !== emptyBucket) buckets.push(node);
    } else {
      for (let slot = node.children.length - 1; slot >= 0; slot--)
        pending.push(node.children[slot]);
    }
  }
  return buckets;
}
