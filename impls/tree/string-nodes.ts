import { departureFrom, spareBits } from '../packed/departure.ts';
import { withRoom } from '../packed/pages.ts';
import { Placement } from '../packed/placement.ts';
import { headOf, noHead } from './head.ts';
import { indexOf, nodeOf, startOf, stride } from './nodes.ts';
import { SlottedNodes } from './slotted-nodes.ts';

const noHeads = new Int32Array(0);
/** The skip of a node whose heads were made with different skips. */
const mixed = 2 ** 30 - 1;

/**
 * Nodes for string keys. A node skips the prefix that its two fences share, and a search compares
 * heads from there. Keys whose heads tie are told apart in one of two ways:
 *
 * - by comparing strings, which is the faster while the strings are in the cache;
 * - once `trackDepartures` is called, by departures, which reads just one string however many tie.
 *   Each key whose head ties with the one before it then has its departure from that key.
 */
export class StringNodes<V> extends SlottedNodes<string, V> {
  /** In key order, and `noHead` past a node's size. */
  heads = noHeads;
  readonly skips: number[] = [];
  placement: Placement | undefined = undefined;

  /** The first position in `node` whose head is at or above `head`. */
  firstFrom(node: number, head: number): number {
    // Adding comparisons up leaves no branch to mispredict, and each round's loads run together.
    const { heads } = this;
    let at = startOf(node);
    at += (+(heads[at + 7] < head) + +(heads[at + 15] < head) + +(heads[at + 23] < head)) << 3;
    at += (+(heads[at + 1] < head) + +(heads[at + 3] < head) + +(heads[at + 5] < head)) << 1;
    return at + +(heads[at] < head);
  }

  /** The position just past the keys whose heads tie with the one at `first`. */
  endOfTie(first: number): number {
    const { heads } = this;
    let end = first + 1;
    while (heads[end] === heads[first]) end++;
    return end;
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

  tiesWithPrevious(position: number): boolean {
    return indexOf(position) > 0 && this.heads[position] === this.heads[position - 1];
  }

  departureAt(position: number): number {
    return this.codes[position] & ~spareBits;
  }

  trackDepartures(): void {
    this.placement = new Placement();
    for (let node = 0; node < this.sizes.length; node++) {
      for (let at = startOf(node); at < this.endOf(node); at++) this.renewDeparture(at);
    }
  }

  /** Works out the departure at a position, if it needs one. */
  renewDeparture(position: number): void {
    if (this.placement === undefined || !this.tiesWithPrevious(position)) return;
    const skip = this.skips[nodeOf(position)];
    this.setDeparture(
      position,
      departureFrom(this.keyAt(position - 1), this.keyAt(position), skip),
    );
  }

  /** Makes a node's heads start after `skip` units, which all keys between its fences share. */
  setSkip(node: number, skip: number): void {
    const before = this.skips[node];
    if (skip === before) return;
    this.skips[node] = skip;
    const end = this.endOf(node);
    for (let at = startOf(node); at < end; at++) this.heads[at] = headOf(this.keyAt(at), skip, 0);
    // Keys that tie from a later unit on tied before, so only a lesser skip makes new ties.
    if (skip < before) for (let at = startOf(node); at < end; at++) this.renewDeparture(at);
  }

  override setKey(position: number, key: string): void {
    super.setKey(position, key);
    this.heads[position] = headOf(key, this.skips[nodeOf(position)], 0);
  }

  override insert(position: number, key: string, value: V): void {
    this.insertWithHead(position, key, value, headOf(key, this.skips[nodeOf(position)], 0));
  }

  insertWithHead(position: number, key: string, value: V, head: number): void {
    const { heads } = this;
    for (let i = this.endOf(nodeOf(position)); i > position; i--) heads[i] = heads[i - 1];
    heads[position] = head;
    super.insert(position, key, value);
  }

  override remove(position: number): void {
    this.closeHeads(position, 1);
    super.remove(position);
  }

  /** The node that gains entries must be given its skip next. */
  override move(from: number, count: number, to: number): void {
    const { heads, skips } = this;
    const node = nodeOf(to);
    const wasEmpty = this.sizes[node] === 0;
    for (let i = this.endOf(node) - 1; i >= to; i--) heads[i + count] = heads[i];
    for (let i = 0; i < count; i++) heads[to + i] = heads[from + i];
    this.closeHeads(from, count);
    super.move(from, count, to);
    if (wasEmpty) skips[node] = skips[nodeOf(from)];
    else if (skips[node] !== skips[nodeOf(from)]) skips[node] = mixed;
    // Siblings with one skip share a fence, and so the units skipped: their heads go together.
    else this.renewDeparture(indexOf(to) === 0 ? to + count : to);
  }

  override copy(source: this, sourceNode: number, node: number): void {
    super.copy(source, sourceNode, node);
    this.skips[node] = source.skips[sourceNode];
    if (source.placement !== undefined) this.placement ??= new Placement();
    for (let i = 0; i < this.sizes[node]; i++) {
      this.heads[startOf(node) + i] = source.heads[startOf(sourceNode) + i];
    }
  }

  override reserve(nodes: number): void {
    super.reserve(nodes);
    this.heads = withRoom(this.heads, nodes * stride);
  }

  override release(node: number): void {
    super.release(node);
    this.skips[node] = 0;
  }

  protected override prepare(node: number): void {
    super.prepare(node);
    this.skips.push(0);
    for (let i = startOf(node); i < startOf(node + 1); i++) this.heads[i] = noHead;
  }

  private closeHeads(position: number, count: number): void {
    const { heads } = this;
    const end = this.endOf(nodeOf(position)) - count;
    for (let i = position; i < end; i++) heads[i] = heads[i + count];
    for (let i = end; i < end + count; i++) heads[i] = noHead;
  }
}
