import { headOf } from './head.ts';
import { nodeOf, startOf } from './nodes.ts';
import { SlottedNodes } from './slotted-nodes.ts';

/** The skip of a node whose heads were made with different skips. Above every real one. */
const mixed = 2 ** 30 - 1;

/** Nodes for string keys. A node skips the prefix that its fences share, and has heads from there. */
export class StringNodes<V> extends SlottedNodes<string, V> {
  readonly skips: number[] = [];

  /** The first position in `node` whose head is at or above `head`. */
  firstFrom(node: number, head: number): number {
    // Adding comparisons up leaves no branch to mispredict, and each round's loads run together.
    const { words } = this;
    let at = startOf(node) << 1;
    at += (+(words[at + 14] < head) + +(words[at + 30] < head) + +(words[at + 46] < head)) << 4;
    at += (+(words[at + 2] < head) + +(words[at + 6] < head) + +(words[at + 10] < head)) << 2;
    return (at >> 1) + +(words[at] < head);
  }

  /** The position just past the keys whose heads tie with the one at `first`. */
  endOfTie(first: number): number {
    const head = this.headAt(first);
    return this.headAt(first + 1) === head ? this.firstFrom(nodeOf(first), head + 1) : first + 1;
  }

  /** The position just past the keys from `start` to `end` that are at or below `key`. */
  pastKey(start: number, end: number, key: string): number {
    let low = start;
    for (let high = end; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.keyAt(middle) <= key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Makes a node's heads start after `skip` units, which all keys between its fences share. */
  setSkip(node: number, skip: number): void {
    if (skip === this.skips[node]) return;
    this.skips[node] = skip;
    const end = this.endOf(node);
    for (let at = startOf(node); at < end; at++) this.setHead(at, headOf(this.keyAt(at), skip, 0));
  }

  override insert(position: number, key: string, value: V): void {
    this.insertWithHead(position, key, value, headOf(key, this.skips[nodeOf(position)], 0));
  }

  insertWithHead(position: number, key: string, value: V, head: number): void {
    super.insert(position, key, value);
    this.setHead(position, head);
  }

  /** The node that gains entries must be given its skip next. */
  override move(from: number, count: number, to: number): void {
    const { skips } = this;
    const node = nodeOf(to);
    if (this.sizes[node] === 0) skips[node] = skips[nodeOf(from)];
    else if (skips[node] !== skips[nodeOf(from)]) skips[node] = mixed;
    super.move(from, count, to);
  }

  override copy(source: this, sourceNode: number, node: number): void {
    super.copy(source, sourceNode, node);
    this.skips[node] = source.skips[sourceNode];
  }

  override release(node: number): void {
    super.release(node);
    this.skips[node] = 0;
  }

  protected override prepare(node: number): void {
    super.prepare(node);
    this.skips.push(0);
  }
}

/** Holds each child in the note beside its head, which saves a cache miss at each level. */
export class StringBranches extends StringNodes<number> {
  override valueAt(position: number): number {
    return nodeOf(this.noteAt(position));
  }

  override setValue(position: number, child: number): void {
    this.setNote(position, startOf(child));
  }

  override setKey(position: number, fence: string): void {
    super.setKey(position, fence);
    this.setHead(position, headOf(fence, this.skips[nodeOf(position)], 0));
  }

  override insert(position: number, fence: string, child: number): void {
    super.insert(position, fence, 0);
    this.setValue(position, child);
  }
}
