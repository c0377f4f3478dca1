import type { Cursor, Edge } from '../base/cursor.ts';
import type { Branch, TrieNode } from './branch.ts';
import { type Bucket, type Buckets, emptyBucket, endOf, startOf } from './buckets.ts';
import type { Trie } from './trie.ts';

/** A branch that a walk is inside, and the slot to visit next. */
interface Frame {
  readonly branch: Branch;
  slot: number;
  readonly outer: Frame | undefined;
}

/** Walks the keys under a node, with a stack of its own: keys decide how deep a trie is. */
export class TrieCursor<V> implements Cursor<string, V> {
  private readonly buckets: Buckets<V>;
  private readonly step: 1 | -1;
  private frame: Frame | undefined = undefined;
  private position = 0;
  /** How many entries of the current bucket are still to come. */
  private remaining = 0;

  constructor(buckets: Buckets<V>, reverse: boolean) {
    this.buckets = buckets;
    this.step = reverse ? -1 : 1;
  }

  /** Puts all the keys under `node` next in the walk. */
  enter(node: TrieNode): this {
    const reverse = this.step < 0;
    if (typeof node === 'number') this.enterBucket(node, reverse ? endOf(node) : startOf(node));
    else this.enterBranch(node, reverse ? node.children.length - 1 : 0);
    return this;
  }

  /** Starts the walk at the nearest key at or past `from`. */
  seek(trie: Trie<V>, { key, inclusive }: Edge<string>): this {
    const reverse = this.step < 0;
    let node = trie.root;
    let known = 0;
    while (typeof node !== 'number') {
      const matched = node.matched(key, known);
      if (matched < node.depth)
        return node.isAbove(key, matched) === reverse ? this : this.enter(node);
      const slot = node.slotFor(key);
      if (slot < 0) return this.enterBranch(node, reverse ? ~slot - 1 : ~slot);
      this.enterBranch(node, slot + this.step);
      known = node.depth + 1;
      node = node.children[slot];
    }
    const found = this.buckets.locate(node, key, known);
    return this.enterBucket(node, found < 0 ? ~found : found + Number(inclusive === reverse));
  }

  advance(): boolean {
    if (this.remaining === 0 && !this.findBucket()) return false;
    this.remaining--;
    this.position += this.step;
    return true;
  }

  get key(): string {
    return this.buckets.keyAt(this.position);
  }

  get value(): V {
    return this.buckets.valueAt(this.position);
  }

  private findBucket(): boolean {
    while (this.remaining === 0) {
      const { frame, step } = this;
      if (frame === undefined) return false;
      const { children } = frame.branch;
      const stop = step < 0 ? -1 : children.length;
      let { slot } = frame;
      while (slot !== stop && children[slot] === emptyBucket) slot += step;
      if (slot === stop) {
        this.frame = frame.outer;
      } else {
        frame.slot = slot + step;
        this.enter(children[slot]);
      }
    }
    return true;
  }

  private enterBranch(branch: Branch, slot: number): this {
    this.frame = { branch, slot, outer: this.frame };
    return this;
  }

  /** The walk starts between the entry at `gap` and the one before it. */
  private enterBucket(bucket: Bucket, gap: number): this {
    const reverse = this.step < 0;
    this.position = reverse ? gap : gap - 1;
    this.remaining = reverse ? gap - startOf(bucket) : endOf(bucket) - gap;
    return this;
  }
}
