import { pastAll, spareBits as slotBits } from '../packed/departure.ts';
import { Pages, withRoom } from '../packed/pages.ts';
import { Nodes, nodeOf, startOf, stride } from './nodes.ts';

const noCodes = new Int32Array(0);

/**
 * Nodes for keys that are references. An entry stays in the slot where it was put, and only its
 * code moves: shifting integers is far cheaper than shifting references past the write barrier.
 *
 *   codes, in key order   [ departure | slot 2 ] [ departure | slot 0 ] [ pastAll | slot 1 ] ...
 *   slots                 0: 'team', value       1: free                2: 'tea', value
 *
 * The codes past a node's size hold its free slots, and end any scan of its departures.
 * Keys that are not strings leave their departures at zero.
 */
export class SlottedNodes<K, V> extends Nodes<K, V> {
  codes = noCodes;
  /** Two cells to a slot, so that a key and its value share a cache line. */
  private readonly cells = new Pages();

  keyAt(position: number): K {
    return this.cells.get(this.cellOf(position)) as K;
  }

  valueAt(position: number): V {
    return this.cells.get(this.cellOf(position) + 1) as V;
  }

  setKey(position: number, key: K): void {
    this.cells.set(this.cellOf(position), key);
  }

  setValue(position: number, value: V): void {
    this.cells.set(this.cellOf(position) + 1, value);
  }

  setDeparture(position: number, departure: number): void {
    this.codes[position] = departure | (this.codes[position] & slotBits);
  }

  insert(position: number, key: K, value: V): void {
    const { codes } = this;
    const node = nodeOf(position);
    const end = startOf(node) + this.sizes[node]++;
    const slot = codes[end] & slotBits;
    for (let i = end; i > position; i--) codes[i] = codes[i - 1];
    codes[position] = slot;
    this.fill(position, key, value);
  }

  remove(position: number): void {
    const { codes } = this;
    const node = nodeOf(position);
    const last = startOf(node) + --this.sizes[node];
    const code = codes[position];
    this.fill(position, undefined, undefined);
    for (let i = position; i < last; i++) codes[i] = codes[i + 1];
    codes[last] = pastAll | (code & slotBits);
    // The next key now follows the one before: it departs at the shallower of the two depths.
    if (code > codes[position]) this.setDeparture(position, code & ~slotBits);
  }

  move(from: number, count: number, to: number): void {
    const toEnd = this.endOf(nodeOf(to));
    this.rotate(to, toEnd, toEnd + count);
    for (let i = 0; i < count; i++) {
      this.fill(to + i, this.keyAt(from + i), this.valueAt(from + i));
      this.setDeparture(to + i, this.codes[from + i] & ~slotBits);
      this.fill(from + i, undefined, undefined);
      this.setDeparture(from + i, pastAll);
    }
    this.rotate(from, from + count, this.endOf(nodeOf(from)));
    this.sizes[nodeOf(from)] -= count;
    this.sizes[nodeOf(to)] += count;
  }

  copy(source: this, sourceNode: number, node: number): void {
    const from = startOf(sourceNode);
    const to = startOf(node);
    this.sizes[node] = source.sizes[sourceNode];
    for (let i = 0; i < this.sizes[node]; i++) {
      this.setDeparture(to + i, source.codes[from + i] & ~slotBits);
      this.fill(to + i, source.keyAt(from + i), source.valueAt(from + i));
    }
  }

  reserve(nodes: number): void {
    this.codes = withRoom(this.codes, nodes * stride);
    this.cells.reserve(nodes * stride * 2);
  }

  protected prepare(node: number): void {
    for (let slot = 0; slot < stride; slot++) this.codes[startOf(node) + slot] = pastAll | slot;
  }

  private cellOf(position: number): number {
    return ((position & ~slotBits) | (this.codes[position] & slotBits)) << 1;
  }

  private fill(position: number, key: K | undefined, value: V | undefined): void {
    const cell = this.cellOf(position);
    this.cells.set(cell, key);
    this.cells.set(cell + 1, value);
  }

  /** Swaps the codes from `start` to `middle` with those from `middle` to `end`. */
  private rotate(start: number, middle: number, end: number): void {
    if (start === middle || middle === end) return;
    this.reverse(start, middle);
    this.reverse(middle, end);
    this.reverse(start, end);
  }

  private reverse(start: number, end: number): void {
    const { codes } = this;
    for (let low = start, high = end - 1; low < high; low++, high--) {
      const code = codes[low];
      codes[low] = codes[high];
      codes[high] = code;
    }
  }
}
