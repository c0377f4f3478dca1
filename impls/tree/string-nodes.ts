import { headOf } from '../packed/head.ts';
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
    // A first pass asks for all the strings, so that their cache misses overlap.
    for (let at = startOf(node); at < end; at++) this.touched ^= this.keyAt(at).length;
    for (let at = startOf(node); at < end; at++) this.renew(at);
  }

  /** The node that gains entries must be given its skip next. */
  override move(from: number, count: number, to: number): void {
    const { skips } = this;
    const node = nodeOf(to);
    if (this.sizes[node] === 0) skips[node] = skips[nodeOf(from)];
    else if (skips[node] !== skips[nodeOf(from)]) this.unsettle(node);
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

  /** Makes the next `setSkip` work everything out again. */
  protected unsettle(node: number): void {
    this.skips[node] = mixed;
  }

  /** Works out from its string what the node keeps of one key. */
  protected renew(position: number): void {
    this.setHead(position, headOf(this.keyAt(position), this.skips[nodeOf(position)], 0));
  }

  protected override prepare(node: number): void {
    super.prepare(node);
    this.skips.push(0);
  }
}
